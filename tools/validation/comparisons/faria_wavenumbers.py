"""The wavenumbers behind Faria's coefficient b = tanh(kh)/k, against those of Faria (2017)."""

import numpy as np
from scipy.optimize import brentq

from validation.bench import Bench
from validation.page import Page

DEEP, SHALLOW, BOX = 6.09, 0.42, 40
PUBLISHED = {DEEP: 1.265, SHALLOW: 1.555}  # /mm, by depth


def wavenumber(bench: Bench, depth: float) -> float:
    """The lowest mode has the eigenvalue b (2π/box)². A slit under its crest sets the greatest depth."""
    bath = ("bath.dimensions=1", f"bath.box={BOX}", f"bath.barrier={0.99 * BOX}", f"bath.depth={DEEP}")
    modes = bench("modes", "ridge.ini", *bath, f"bath.film={depth}", "solver.dtn=faria")
    b = modes.summary["dtn_eigenvalues_per_mm"][0] * (BOX / (2 * np.pi)) ** 2
    return float(brentq(lambda k: np.tanh(k * depth) / k - b, 0.1, 10))


def write(bench: Bench, page: Page) -> None:
    found = {depth: wavenumber(bench, depth) for depth in PUBLISHED}
    page.table(
        ["depth (mm)", "published (/mm)", "measured (/mm)", "difference"],
        [[h, k, f"{found[h]:.4f}", f"{found[h] / k - 1:+.2%}"] for h, k in PUBLISHED.items()],
    )
