"""The energy of water waves that cross a bar, with no viscosity."""

import numpy as np

from validation.bench import Bench
from validation.page import Page

STEPS = (16, 32, 64)


def change(bench: Bench, *words: str) -> float:
    """The largest relative departure from the first energy."""
    energy = bench("run", "submerged-bar.ini", "solver.cutoff=2/m", "wave.tick=1", *words)["wave_energy"]
    return float(np.abs(energy / energy[0] - 1).max())


def changes(bench: Bench, stepper: str) -> list[float]:
    return [change(bench, f"solver.stepper={stepper}", f"solver.steps={steps}") for steps in STEPS]


def write(bench: Bench, page: Page) -> None:
    found = {stepper: changes(bench, stepper) for stepper in ("leapfrog", "rk4")}
    page.table(
        ["stepper", *(f"{steps} steps a second" for steps in STEPS), "order"],
        [
            [name, *(f"{e:.1e}" for e in row), f"{np.log2(row[-2] / row[-1]):.2f}"]
            for name, row in found.items()
        ],
    )
    page.text(f"With `exact` and a level bottom the change is {change(bench, 'bath.shape=flat'):.0e}.")
