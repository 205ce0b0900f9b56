class PilotwaveError(Exception):
    """Anything that this package refuses or cannot do."""


class ResultError(PilotwaveError):
    """A result is missing, damaged or too new, or lacks what was asked for."""


class RunError(PilotwaveError):
    """The program did not finish. Its `code` is 1 (failed), 2 (bad input) or 75 (run again to go on)."""

    def __init__(self, message: str, code: int = 1) -> None:
        super().__init__(message)
        self.code = code
