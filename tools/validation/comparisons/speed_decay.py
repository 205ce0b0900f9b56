"""The paper's comparison of methods: how a launched drop slows down."""

import numpy as np

from validation.bench import Array, Bench
from validation.page import Page

REFERENCE = "spectral, Runge-Kutta"
SCHEMES = {
    REFERENCE: ("solver.stepper=rk4",),
    "spectral, leapfrog": ("solver.stepper=leapfrog",),
    "central, leapfrog": ("solver.stepper=leapfrog", "solver.laplacian=central", "solver.grid=256"),
}


def speeds(bench: Bench) -> dict[str, Array]:
    """By scheme, just before each contact."""
    runs = {
        name: bench("run", "speed-decay.ini", "solver.engine=march", *words)
        for name, words in SCHEMES.items()
    }
    return {name: np.hypot(*run["velocity"][:, 0].T) for name, run in runs.items()}


def decay_periods(speed: Array) -> float:
    """The periods in which the speed falls by a factor e, over the second half of the run."""
    half = len(speed) // 2
    return float((len(speed) - 1 - half) / np.log(speed[half] / speed[-1]))


def write(bench: Bench, page: Page) -> None:
    found = speeds(bench)
    page.table(
        ["scheme", "last speed (mm/s)", "decay time (periods)", "largest difference from the first (mm/s)"],
        [
            [
                name,
                f"{speed[-1]:.4f}",
                f"{decay_periods(speed):.2f}",
                f"{np.abs(speed - found[REFERENCE]).max():.4f}",
            ]
            for name, speed in found.items()
        ],
    )
    with page.plot("The speed against time, under the three schemes") as axes:
        for (name, speed), style, first in zip(found.items(), ("-", "o", "x"), (0, 0, 1), strict=True):
            axes.semilogy(speed, style, label=name, markevery=(first, 2), fillstyle="none")
        axes.set(xlabel="Faraday periods", ylabel="speed (mm/s)")
        axes.legend()
