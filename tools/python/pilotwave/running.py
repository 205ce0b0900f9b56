import collections
import os
import shutil
import subprocess
import sys
from collections.abc import Iterable, Mapping, Sequence

from pilotwave.errors import RunError
from pilotwave.result import Result, load

PathLike = str | os.PathLike[str]


def _spell(value: object) -> str:
    """A value as a case file would give it: (3, 2) is "3, 2", and [(0, 0), (1, 0)] is "(0, 0) (1, 0)"."""
    if isinstance(value, bool):
        return "on" if value else "off"
    if isinstance(value, str) or not isinstance(value, Iterable):
        return str(value)
    items = list(value)
    if any(isinstance(item, Iterable) and not isinstance(item, str) for item in items):
        return " ".join(f"({_spell(item)})" for item in items)
    return ", ".join(map(_spell, items))


def _find(program: PathLike, remedy: str) -> str:
    found = shutil.which(os.fspath(program))
    if found is None:
        raise RunError(f"{program}: no such program; {remedy}", 2)
    return found


def _execute(words: Sequence[str], quiet: bool) -> None:
    last_lines: collections.deque[str] = collections.deque(maxlen=20)
    with subprocess.Popen(
        words,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        text=True,
        errors="replace",
    ) as process:
        try:
            for line in process.stderr or []:
                last_lines.append(line)
                if not quiet:
                    sys.stderr.write(line)
        except KeyboardInterrupt:
            process.terminate()  # which lets the job write a checkpoint
            process.communicate()
            raise
    if process.returncode != 0:
        raise RunError("".join(last_lines).strip() or f"exit code {process.returncode}", process.returncode)


def run(
    command: str,
    case: PathLike,
    overrides: Mapping[str, object] | None = None,
    *,
    out: PathLike,
    ranks: int = 1,
    options: Sequence[PathLike] = (),
    program: PathLike = "pilotwave",
    launcher: str = "mpirun",
    quiet: bool = False,
) -> Result:
    """Runs a command, such as "ensemble" or "sweep run", on a case, and loads the result from `out`.

    `overrides` are by "section.key", and `options` are further words of the command line, such as
    ["--overwrite"]. As there, the same call resumes or extends what `out` holds. With several `ranks` the
    `launcher` (mpirun or srun) starts the program.
    """
    if ranks < 1:
        raise RunError(f"ranks is {ranks}; give 1 or more", 2)
    folder = os.path.expanduser(out)
    words = [_find(program, "put it on PATH, or give its path as program="), *command.split()]
    if ranks > 1:
        words = [_find(launcher, "load your MPI, or give launcher="), "-n", str(ranks), *words]
    words.append(os.path.expanduser(case))
    words += [f"{key}={_spell(value)}" for key, value in (overrides or {}).items()]
    _execute([*words, *(os.fspath(word) for word in options), "--out", folder], quiet)
    return load(folder, check=False)  # the program has just read it back
