"""Orders of convergence, from where a slowing drop is after ten periods."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from validation.bench import Bench
from validation.page import Page

STEPS = {"leapfrog": (128, 256, 512, 1024), "rk4": (64, 128, 256, 512)}
GRIDS = (128, 256, 512, 1024)
LAPLACIANS = {"spectral": (), "central": ("solver.laplacian=central", "solver.grid=128")}


@dataclass(frozen=True)
class Refinement:
    sizes: Sequence[int]
    errors: Sequence[float]  # mm

    @property
    def order(self) -> float:
        """Between the two finest."""
        return float(np.log2(self.errors[-2] / self.errors[-1]))


def travel(bench: Bench, *words: str) -> float:
    run = bench("run", "speed-decay.ini", "run.periods=10", "bath.box=24", "solver.engine=march", *words)
    return float(run.summary["drops"][0]["position_mm"][0])


def in_time(bench: Bench, stepper: str, laplacian: str) -> Refinement:
    words = LAPLACIANS[laplacian]
    limit = travel(bench, *words, "solver.stepper=rk4", "solver.steps=2048")
    found = [travel(bench, *words, f"solver.stepper={stepper}", f"solver.steps={n}") for n in STEPS[stepper]]
    return Refinement(STEPS[stepper], [abs(value - limit) for value in found])


def in_space(bench: Bench) -> Refinement:
    limit = travel(bench)
    found = [travel(bench, "solver.laplacian=central", f"solver.grid={points}") for points in GRIDS]
    return Refinement(GRIDS, [abs(value - limit) for value in found])


def write(bench: Bench, page: Page) -> None:
    times = {f"{s}, {lap} Laplacian": in_time(bench, s, lap) for s in STEPS for lap in LAPLACIANS}
    space = {"central Laplacian": in_space(bench)}
    page.table(
        ["scheme", "steps a period, or points a side", "error (mm)", "order"],
        [
            [name, ", ".join(map(str, r.sizes)), ", ".join(f"{e:.1e}" for e in r.errors), f"{r.order:.2f}"]
            for name, r in (times | space).items()
        ],
    )
    with page.plot("The error against the steps and against the grid", panels=2) as panels:
        for axes, curves, label in zip(
            panels, (times, space), ("steps a period", "points a side"), strict=True
        ):
            for name, curve in curves.items():
                axes.loglog(curve.sizes, curve.errors, "x--" if "central" in name else "o-", label=name)
            axes.set_xscale("log", base=2)
            axes.set(xlabel=label, ylabel="error in position (mm)")
            axes.legend()
