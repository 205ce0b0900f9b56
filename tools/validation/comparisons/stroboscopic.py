"""The stroboscopic walker's speed, against its closed form and against the full model."""

from typing import Any

import numpy as np
from scipy.optimize import brentq

from validation.bench import Bench
from validation.page import Page

FORCINGS = (3.0, 3.2, 3.4, 3.6, 3.8, 4.0, 4.1)

# The default oil and drop, in mm and s: D/m = c g + 6πRμ/m.
GRAVITY, RADIUS, DENSITY, TENSION, AIR = 9810, 0.38, 949e-9, 0.0206, 1.84e-8
DRAG_RATE = 0.17 * np.sqrt(DENSITY * RADIUS / TENSION) * GRAVITY + 4.5 * AIR / (DENSITY * RADIUS**2)


def steady_speed(summary: dict[str, Any]) -> float:
    """Solves D u² T_F = m g A (1 - 1/sqrt(1 + (k u τ)²)) with a run's constants."""
    constants = summary["stroboscopic"]
    reach = constants["wavenumber_per_mm"] * constants["decay_time_s"]
    push = GRAVITY * constants["amplitude_mm"] / (DRAG_RATE * summary["faraday_period_s"])

    def excess(speed: float) -> float:
        return float(push * (1 - 1 / np.hypot(1, reach * speed)) - speed**2)

    return float(brentq(excess, 1e-2, 1e3)) if excess(1e-2) > 0 else 0.0


def write(bench: Bench, page: Page) -> None:
    rows, speeds = [], []
    for forcing in FORCINGS:
        words = (f"forcing.acceleration={forcing}", "run.periods=1200")
        run = bench("run", "stroboscopic.ini", *words)
        full = bench("run", "walker.ini", *words, "solver.engine=march")
        k, tau, amplitude = run.summary["stroboscopic"].values()
        speeds.append((run.speed, steady_speed(run.summary), full.speed))
        rows.append(
            [forcing, f"{k:.4f}", f"{tau:.4f}", f"{1e3 * amplitude:.3f}", *(f"{u:.4f}" for u in speeds[-1])]
        )
    page.table(
        ["forcing (g)", "k (/mm)", "τ (s)", "A (µm)", "speed (mm/s)", "closed form", "full model"], rows
    )
    with page.plot("The walking speed against the forcing, in the two models") as axes:
        labels = ("stroboscopic", "its closed form", "full model")
        for curve, style, label in zip(np.transpose(speeds), ("o", "-", "s--"), labels, strict=True):
            axes.plot(FORCINGS, curve, style, label=label)
        axes.set(xlabel="forcing (g)", ylabel="speed (mm/s)")
        axes.legend()
