"""Humps and packets, with no drop."""

import math

import numpy as np
import pytest
from scipy.special import j0
from validation.bench import Refusal
from validation.comparisons import reflection

LEVEL = ("coastal.ini", "bath.shape=flat", "solver.cutoff=0.7/m")


@pytest.mark.parametrize(("bar", "published"), reflection.PUBLISHED.items())
def test_a_bar_reflects_the_published_share(bench, bar, published):
    assert reflection.echo(bench, *bar).ratio == pytest.approx(published, rel=0.01)


def test_a_hump_spreads_as_cauchy_and_poisson_have_it(bench):
    run = bench("run", *LEVEL, "run.duration=8", "output.probes=(0,0) (30,40) m", ranks=2)
    k, dk = np.linspace(0, 1, 4001, retstep=True)
    spectrum = 500 * 10**2 * np.exp(-((10 * k) ** 2) / 2) * k * dk
    swing = np.cos(np.outer(run["probe_time"], np.sqrt(9.81 * k * np.tanh(5 * k))))
    assert np.abs(run["probe_height"] - swing @ (spectrum * j0(np.outer([0, 50], k))).T).max() < 1e-3
    at_rest = 1025 * 9.81 / 2 * 0.5**2 * math.pi * 10**2
    assert run.summary["wave_energy_j"] == pytest.approx({"start": at_rest, "end": at_rest}, rel=1e-9)
    assert run.summary["drops"] == run.summary["warnings"] == []


def test_a_packet_goes_its_way_at_the_group_velocity(bench):
    packet = (
        "shape=packet",
        "wavelength=25 m",
        "width=20 m",
        "breadth=30 m",
        "direction=120",
        "position=10,-20 m",
    )
    run = bench("run", *LEVEL, *(f"wave.{key}" for key in packet), "run.duration=10", "output.fields_last=1")
    weight = run["height"][0] ** 2
    centre = [np.average(axis, weights=weight) / 1e3 for axis in np.meshgrid(run["x"], run["y"])]
    k = 2 * math.pi / 25
    travel = 10 * math.sqrt(9.81 * math.tanh(5 * k) / k) * (0.5 + 5 * k / math.sinh(10 * k))
    assert centre == pytest.approx([10 - travel / 2, -20 + travel * math.sqrt(3) / 2], abs=0.02 * travel)


def test_viscosity_takes_the_energy_at_its_rate(bench):
    """Capillary ripples, 5 mm long."""
    ripples = ("wave.wavelength=5", "wave.width=40", "wave.height=0.1", "bath.box=400", "wave.position=0,0")
    water = (
        "fluid.viscosity=1",
        "fluid.viscosity_factor=1",
        "fluid.surface_tension=0.072",
        "bath.shape=flat",
    )
    run = bench("run", "submerged-bar.ini", *ripples, *water, "solver.cutoff=2/mm", "run.duration=0.1")
    k = 2 * math.pi / 5
    ends = run.summary["wave_energy_j"]
    assert ends["start"] == pytest.approx(
        (9810 + 0.072e6 * k**2) * 0.1**2 / 2 * 40 * math.pi**0.5 * 1e-9, rel=1e-3
    )
    assert ends["end"] / ends["start"] == pytest.approx(math.exp(-4 * k**2 * 0.1), rel=1e-3)


def test_the_tick_changes_only_the_sampling(bench):
    fine, coarse = (
        bench("run", "submerged-bar.ini", f"wave.tick={tick}")["probe_height"] for tick in (0.1, 5)
    )
    assert np.abs(coarse).max() > 10
    assert np.abs(fine[::50] - coarse).max() < 0.01


def test_the_resolved_case_reruns_and_a_run_extends(pilotwave, cases):
    first = pilotwave("run", cases / "submerged-bar.ini", "run.duration=20 T_F", out="parts")
    assert first.json["periods"] == 20
    assert (first.out / "figures" / "energy.svg").exists()
    whole = pilotwave("run", cases / "submerged-bar.ini").json
    extended = pilotwave("run", first.out / "case.ini", "run.duration=75", out="parts").json
    assert extended["probes_mm"] == pytest.approx(whole["probes_mm"], abs=1e-9)
    assert extended["wave_energy_j"] == pytest.approx(whole["wave_energy_j"])


def test_a_drop_slides_off_an_initial_hump(bench):
    hump = ("wave.shape=hump", "wave.height=0.02", "wave.width=3", "wave.position=0,1")
    run = bench("run", "bouncer.ini", *hump, "run.periods=1", "drop.contact=instant")
    assert run["velocity"][1, 0, 1] < -0.1
    assert run["velocity"][1, 0, 0] == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize(
    ("word", "message"),
    [
        ("solver.cutoff=0.5/m", "clips the initial wave"),
        ("solver.grid=20", "solver.grid clips"),
        ("wave.width=100 m", "meets itself"),
        ("wave.width=2 m", "backwards"),
        ("wave.height=5 m", "check the units"),
    ],
)
def test_a_doubtful_wave_gets_one_warning(bench, word, message):
    (warning,) = bench("check", "submerged-bar.ini", word).summary["warnings"]
    assert message in warning


@pytest.mark.parametrize(
    ("command", "words", "message"),
    [
        ("run", ["solver.cutoff=none"], r"solver.cutoff: .* `cutoff = 1.1 /m`"),
        ("run", ["solver.cutoff=3"], "with its unit"),
        ("run", ["bath.box=auto"], "no scale for the box"),
        ("run", ["wave.shape=none"], "wave.shape: this key is missing"),
        ("run", ["wave.shape=hump"], "a hump has no wavelength"),
        ("run", ["wave.wavelength=none"], "a packet needs this key"),
        ("run", ["wave.direction=30"], "0 or 180"),
        ("run", ["wave.direction=30", "bath.dimensions=2"], "give wave.breadth"),
        ("run", ["wave.tick=1", "forcing.acceleration=1"], "time goes by Faraday periods"),
        ("run", ["solver.engine=floquet"], "use march"),
        ("run", ["solver.dtn=faria"], "use ritz"),
        ("ensemble", [], "needs a drop"),
        ("threshold", ["fluid.viscosity=1"], "a frequency of shaking"),
    ],
)
def test_bad_waves_are_refused(bench, command, words, message):
    with pytest.raises(Refusal, match=message):
        bench(command, "submerged-bar.ini", *words)
