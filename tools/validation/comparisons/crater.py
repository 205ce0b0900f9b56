"""Whether the walking speed settles as the cut-off grows, for each way of reading the slope."""

from validation.bench import Bench
from validation.page import Page

CUTOFFS = (2, 4, 6, 8, 12)  # k_F
SLOPES = {
    "`full`, from a point (the paper)": ("drop.slope=full", "drop.footprint=0"),
    "`full`, over the drop's radius": ("drop.slope=full",),
    "`incident`": (),
}


def speed(bench: Bench, slope: str, cutoff: int) -> float:
    words = ("bath.box=40", "run.periods=120", "solver.engine=march", f"solver.cutoff={cutoff}")
    return bench("run", "walker.ini", *words, *SLOPES[slope]).speed


def write(bench: Bench, page: Page) -> None:
    page.table(
        ["slope", *(f"{cutoff} k_F" for cutoff in CUTOFFS)],
        [[slope, *(f"{speed(bench, slope, cutoff):.3f}" for cutoff in CUTOFFS)] for slope in SLOPES],
    )
