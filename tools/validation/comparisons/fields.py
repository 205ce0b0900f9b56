"""Stored wave fields, across rank counts and engines."""

import numpy as np

from validation.bench import Bench, Outcome
from validation.page import Page

RANKS = (2, 3, 5)
WELL = (
    "walker.ini",
    "bath.shape=corral",
    "bath.radius=4",
    "bath.film=1",
    "bath.box=14 x 12",
    "solver.accuracy=draft",
)
WALK = (*WELL, "drop.position=1,0.5", "run.periods=4", "output.fields_every=2")
CASES = {
    "march": (*WALK, "solver.engine=march"),
    "floquet": (*WALK, "solver.engine=floquet"),
    "march with faria": (*WALK, "solver.engine=march", "solver.dtn=faria", "run.periods=2"),
    "stroboscopic": ("stroboscopic.ini", "bath.box=14 x 12", "run.periods=4", "output.fields_every=2"),
    "a packet in one dimension": (
        "submerged-bar.ini",
        "solver.cutoff=1/m",
        "run.periods=8",
        "output.fields_every=4",
    ),
}


def difference(one: Outcome, other: Outcome) -> float:
    """The largest in the height or the potential, over that field's peak."""
    names = [name for name in ("height", "potential") if one[name].any()]
    return max(float(np.abs(one[name] - other[name]).max() / np.abs(one[name]).max()) for name in names)


def across_ranks(bench: Bench, case: str, counts: tuple[int, ...] = RANKS) -> list[float]:
    alone = bench("run", *CASES[case])
    return [difference(alone, bench("run", *CASES[case], ranks=ranks)) for ranks in counts]


def across_engines(bench: Bench, accuracy: str) -> float:
    """With the same cut-offs at each accuracy."""
    words = (f"solver.accuracy={accuracy}", "solver.cutoff=2.25", "solver.dtn_cutoff=4")
    return difference(*(bench("run", *CASES[engine], *words) for engine in ("march", "floquet")))


def write(bench: Bench, page: Page) -> None:
    page.table(
        ["run", *(f"{ranks} ranks" for ranks in RANKS)],
        [[case, *(f"{d:.0e}" for d in across_ranks(bench, case))] for case in CASES],
    )
    levels = [f"{across_engines(bench, level):.0e} at `{level}`" for level in ("draft", "standard", "fine")]
    page.text(f"The fields of `floquet` differ from those of `march` by {', '.join(levels)} accuracy.")
