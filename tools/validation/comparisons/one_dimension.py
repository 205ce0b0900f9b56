"""One dimension, against a box too narrow for any wave along y."""

import numpy as np

from validation.bench import Bench
from validation.page import Page

BOTTOMS = {
    "flat": ("bath.shape=flat",),
    "ridge": ("bath.shape=ridge", "bath.barrier=1", "bath.film=1"),
    "cosine": ("bath.shape=cosine", "bath.depth=3", "bath.amplitude=1", "bath.wavelength=10"),
}


def paths(bench: Bench, bottom: str, engine: str) -> tuple[float, float]:
    """How far the drop gets from its start, and the largest difference between the two paths, in mm."""
    words = (
        "walker.ini",
        *BOTTOMS[bottom],
        "forcing.acceleration=3.4",
        "drop.position=-6,0",
        "run.periods=40",
    )
    words += (f"solver.engine={engine}",)
    line = bench("run", *words, "bath.box=40", "bath.dimensions=1", "bath.line_length=0.7")["position"]
    narrow = bench("run", *words, "bath.box=40 x 0.7")["position"]
    return float(np.abs(line - line[0]).max()), float(np.abs(line - narrow).max())


def write(bench: Bench, page: Page) -> None:
    found = {
        (bottom, engine): paths(bench, bottom, engine)
        for bottom in BOTTOMS
        for engine in ("march", "floquet")
    }
    page.table(
        ["bottom", "engine", "distance walked (mm)", "largest difference (mm)"],
        [[*key, f"{walked:.2f}", f"{apart:.0e}"] for key, (walked, apart) in found.items()],
    )
