"""The step that a refusal names as the largest stable one, put to the test."""

import re
from dataclasses import dataclass

import numpy as np

from validation.bench import Bench, Refusal
from validation.page import Page

# Each run is long enough for an unstable mode to swamp the rest.
BOUNCER = ("speed-decay.ini", "drop.velocity=0,0", "bath.box=20", "run.periods=200")
CASES = {
    "a bouncer": BOUNCER,
    "a bouncer, full slope": (*BOUNCER, "drop.slope=full"),
    "a bouncer on a ridge": (
        *BOUNCER,
        "bath.shape=ridge",
        "bath.barrier=2",
        "bath.film=0.5",
        "bath.dimensions=1",
    ),
    "water waves on a bar": ("submerged-bar.ini", "solver.cutoff=2/m", "wave.tick=5", "run.periods=200"),
}


@dataclass(frozen=True)
class Limit:
    steps: int
    growth: float  # the highest wave of the run with that many steps, over that with the usual step


def highest_wave(bench: Bench, *words: str) -> float:
    return float(np.abs(bench("run", *words, "output.fields_every=20")["height"]).max())


def least_steps(bench: Bench, *words: str) -> int:
    try:
        bench("run", *words)
    except Refusal as refusal:
        if named := re.search(r"largest stable step is \S+ ms, which is (\d+) steps", str(refusal)):
            return int(named[1])
        raise
    raise RuntimeError(f"{words} was not refused")


def limit(bench: Bench, case: str, stepper: str) -> Limit:
    words = (*CASES[case], "solver.engine=march", f"solver.stepper={stepper}")
    steps = least_steps(bench, *words, "solver.steps=1")
    return Limit(steps, highest_wave(bench, *words, f"solver.steps={steps}") / highest_wave(bench, *words))


def write(bench: Bench, page: Page) -> None:
    limits = {
        (case, stepper): limit(bench, case, stepper) for case in CASES for stepper in ("leapfrog", "rk4")
    }
    page.table(
        ["case", "stepper", "fewest steps allowed", "highest wave with those, over that with the default"],
        [[*key, found.steps, f"{found.growth:.2f}"] for key, found in limits.items()],
    )
