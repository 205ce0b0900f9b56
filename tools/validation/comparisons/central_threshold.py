"""The Faraday threshold that central differences have on each grid."""

from validation.bench import Bench
from validation.page import Page

GRIDS = (128, 256, 512, 1024)


def threshold(bench: Bench, grid: int | None) -> float:
    words = ["solver.laplacian=central", f"solver.grid={grid}"] if grid else []
    return float(bench("threshold", "walker.ini", *words).summary["threshold_g"])


def write(bench: Bench, page: Page) -> None:
    page.table(
        ["Laplacian", *(f"central, {grid}²" for grid in GRIDS), "spectral"],
        [["threshold (g)", *(f"{threshold(bench, grid):.4f}" for grid in (*GRIDS, None))]],
    )
