"""The tables and plots of one comparison, and their place in the page."""

import contextlib
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

import matplotlib
from matplotlib.figure import Figure

# Text stays text, and the same data give the same file.
STYLE: Any = {"svg.fonttype": "none", "svg.hashsalt": "pilotwave", "font.size": 9, "legend.frameon": False}


class Page:
    def __init__(self, path: Path, name: str) -> None:
        self.path = path
        self.name = name
        self.parts: list[str] = []

    def text(self, paragraph: str) -> None:
        self.parts.append(paragraph)

    def table(self, heads: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
        lines = [heads, ["---"] * len(heads), *rows]
        self.parts.append("\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines))

    @contextlib.contextmanager
    def plot(self, description: str, panels: int = 1, suffix: str = "") -> Iterator[Any]:
        """Yields the axes, or an array of them. A second plot of one comparison needs a suffix."""
        link = f"figures/validation-{self.name}{suffix}.svg".replace("_", "-")
        (self.path.parent / "figures").mkdir(exist_ok=True)
        with matplotlib.rc_context(STYLE):
            figure = Figure(figsize=(2.5 + 3 * panels, 3.2), layout="constrained")
            yield figure.subplots(1, panels)
            figure.savefig(self.path.parent / link, metadata={"Date": None, "Creator": None})
        self.parts.append(f"![{description}]({link})")

    def save(self) -> None:
        begin, end = f"<!-- begin {self.name} -->", f"<!-- end {self.name} -->"
        before, _, rest = self.path.read_text(encoding="utf-8").partition(begin)
        _, found, after = rest.partition(end)
        if not found:
            raise LookupError(f"{self.path} has no place for {self.name}; add the lines {begin} and {end}")
        self.path.write_text(before + "\n\n".join([begin, *self.parts, end]) + after, encoding="utf-8")
