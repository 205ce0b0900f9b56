"""The paper's algorithm on three ranks, against the default operator and stepper on one."""

import numpy as np

from validation.bench import Array, Bench
from validation.page import Page


def paths(bench: Bench) -> tuple[Array, Array]:
    paper = bench("run", "paper-algorithm.ini", ranks=3)
    ours = bench("run", "paper-algorithm.ini", "solver.dtn=ritz", "solver.stepper=rk4")
    return paper["position"][:, 0], ours["position"][:, 0]


def level_path(bench: Bench) -> Array:
    """Without the wells, to show how much they matter."""
    return bench("run", "paper-algorithm.ini", "bath.amplitude=0")["position"][:, 0]


def write(bench: Bench, page: Page) -> None:
    (paper, ours), level = paths(bench), level_path(bench)
    curves = {"galerkin, leapfrog": paper, "ritz, rk4": ours, "galerkin, leapfrog, no wells": level}
    page.table(
        ["method", "position after 40 periods (mm)", "distance from the first (mm)"],
        [
            [name, f"{path[-1, 0]:.4f}, {path[-1, 1]:.4f}", f"{np.hypot(*(path - paper)[-1]):.4f}"]
            for name, path in curves.items()
        ],
    )
    with page.plot("The drop's path by each method") as axes:
        for (name, path), style in zip(curves.items(), ("o", "-", ":"), strict=True):
            axes.plot(*path.T, style, label=name, fillstyle="none")
        axes.set(xlabel="x (mm)", ylabel="y (mm)")
        axes.legend()
