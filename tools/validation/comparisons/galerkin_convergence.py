"""The paper's system on a cosine bottom, as its cut-off grows."""

import math

import numpy as np

from validation.bench import Array, Bench, Outcome, Refusal
from validation.page import Page

AMPLITUDES = (0.6, 1.2)
RIPPLE = 2 * math.pi / 10  # the bottom's wavenumber, in 1/mm
HARMONICS = (4, 6, 8, 10, 12, 14, 16, 18)
LIMIT = 24


def operator(outcome: Outcome) -> Array:
    """G, from the stored topographic coefficients."""
    k = np.hypot(*outcome["basis_wave_vector"].T)
    depth = k * outcome.summary["reference_depth_mm"]
    correction = outcome["topographic_coefficient"] / np.cosh(depth)[:, None] ** 2
    return np.array(np.diag(k * np.tanh(depth)) + correction)


def build(bench: Bench, amplitude: float, harmonics: int, dtn: str = "galerkin") -> Array:
    """On the waves up to 1.3 /mm, from modes up to this many harmonics of the bottom."""
    words = [f"bath.amplitude={amplitude}", f"solver.dtn={dtn}", "solver.cutoff=1.3/mm"]
    words += [f"solver.dtn_cutoff={(harmonics + 0.1) * RIPPLE}/mm", "output.topography=on"]
    return operator(bench("threshold", "cosine.ini", *words))


def errors(bench: Bench, amplitude: float, harmonics: tuple[int, ...] = HARMONICS) -> list[float]:
    """Against a far higher cut-off. NaN where the program refuses."""
    limit = build(bench, amplitude, LIMIT)
    found = []
    for count in harmonics:
        try:
            found.append(
                float(np.linalg.norm(build(bench, amplitude, count) - limit) / np.linalg.norm(limit))
            )
        except Refusal:
            found.append(math.nan)
    return found


def write(bench: Bench, page: Page) -> None:
    found = {amplitude: errors(bench, amplitude) for amplitude in AMPLITUDES}
    cutoffs = [count * RIPPLE for count in HARMONICS]
    rows = [
        [f"{amplitude} mm", *("refused" if math.isnan(error) else f"{error:.0e}" for error in row)]
        for amplitude, row in found.items()
    ]
    page.table(["amplitude; `dtn_cutoff` (/mm)", *(f"{cutoff:.1f}" for cutoff in cutoffs)], rows)
    with page.plot("The error of galerkin falls exponentially with its cut-off") as axes:
        for amplitude, row in found.items():
            axes.semilogy(cutoffs, row, "o-", label=f"amplitude {amplitude} mm")
        axes.set(xlabel="dtn_cutoff (1/mm)", ylabel="relative error of G")
        axes.legend()
