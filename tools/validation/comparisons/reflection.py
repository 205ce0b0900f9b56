"""The reflection of a packet from a bar that halves the depth, against Tsai, Hsu and Lin (2011), table 2."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from validation.bench import Array, Bench
from validation.page import Page

GRAVITY = 9.81  # m/s², over water 1 m deep
PUBLISHED = {(0.17, 2): 0.318277, (0.06, 4): 0.328520, (0.03, 6): 0.330845}  # by (ω²H/g, width/H)


@dataclass(frozen=True)
class Echo:
    time: Array
    height: Array
    ratio: float


def echo(bench: Bench, frequency_number: float, width: float) -> Echo:
    """A probe sees the packet pass, and then its echo. The ratio is that of their spectra at ω."""
    omega = np.sqrt(GRAVITY * frequency_number)
    k = brentq(lambda k: k * np.tanh(k) - frequency_number, 1e-3, 10)
    wavelength = 2 * np.pi / k
    passage = wavelength / (omega / k * (0.5 + k / np.sinh(2 * k)))  # at the group velocity
    run = bench(
        "run",
        "submerged-bar.ini",
        f"bath.barrier={width} m",
        f"bath.box={14 * wavelength} m",
        f"wave.wavelength={wavelength} m",
        f"wave.width={0.6 * wavelength} m",
        f"wave.position={-6 * wavelength}, 0 m",
        f"output.probes=({-3 * wavelength}, 0) m",
        f"run.duration={13 * passage}",
    )
    time, height = run["probe_time"], run["probe_height"][:, 0]
    parts = height * np.exp(1j * omega * time)
    inward = time < 6 * passage
    return Echo(time, height, float(abs(parts[~inward].sum() / parts[inward].sum())))


def write(bench: Bench, page: Page) -> None:
    found = {key: echo(bench, *key) for key in PUBLISHED}
    page.table(
        ["ω²H/g", "width/H", "published", "measured", "difference"],
        [
            [*key, f"{value:.6f}", f"{found[key].ratio:.6f}", f"{found[key].ratio / value - 1:+.2%}"]
            for key, value in PUBLISHED.items()
        ],
    )
    with page.plot("The probe's record of the first packet and its echo") as axes:
        first = next(iter(found.values()))
        axes.plot(first.time, first.height)
        axes.set(xlabel="time (s)", ylabel="height at the probe (mm)")
