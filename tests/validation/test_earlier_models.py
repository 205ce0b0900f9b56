"""One horizontal dimension, and the stroboscopic equation."""

import math

import numpy as np
import pytest
from scipy.special import j0
from validation.bench import Refusal
from validation.comparisons import one_dimension, stroboscopic

CONSTANTS = ("stroboscopic.wavenumber=1.3/mm", "stroboscopic.decay_time=8 T_F", "stroboscopic.amplitude=4 um")
BOUNCER = ("forcing.acceleration=3", "drop.velocity=0,0", "bath.box=60", "run.periods=60")


@pytest.mark.parametrize(("bottom", "engine"), [("flat", "march"), ("ridge", "march"), ("ridge", "floquet")])
def test_one_dimension_equals_the_narrow_box(bench, bottom, engine):
    walked, apart = one_dimension.paths(bench, bottom, engine)
    assert walked > 10
    assert apart < 1e-9


def test_a_longer_line_keeps_only_waves_along_x(bench):
    """The waves are linear in the load, and 30 mm is wide enough for waves along y."""
    words = ("impact.ini", "bath.dimensions=1", "bath.box=60", "run.periods=2", "output.probes=(1,0) (1,7)")
    short, long = (bench("run", *words, f"bath.line_length={n}").summary["probes_mm"] for n in (1, 30))
    assert abs(short[0]) > 1e-3
    assert long == pytest.approx([short[0] / 30] * 2, rel=1e-9)


def test_the_line_is_one_faraday_wavelength_unless_given(bench):
    found = bench("check", "walker.ini", "bath.dimensions=1").summary
    assert found["box_mm"] == pytest.approx([120, found["faraday_wavelength_mm"]])


@pytest.mark.parametrize("engine", ["march", "floquet"])
def test_drops_with_noise_and_random_starts_stay_on_the_line(bench, engine):
    run = bench("run", "two-cavities-1d.ini", "drop.count=4", "run.periods=20", f"solver.engine={engine}")
    assert np.abs(run["velocity"][0, :, 0]).tolist() == [5] * 4
    assert not run["position"][..., 1].any()
    assert not run["velocity"][..., 1].any()


@pytest.mark.parametrize("words", [(), ("forcing.acceleration=3.6",), CONSTANTS, ("drop.velocity=3,-7",)])
def test_the_stroboscopic_walker_has_its_steady_speed(bench, words):
    run = bench("run", "stroboscopic.ini", *words)
    assert run.speed > 5
    assert run.speed == pytest.approx(stroboscopic.steady_speed(run.summary), rel=1e-5)


def test_a_stroboscopic_bouncer_raises_a_bessel_wave(bench):
    run = bench(
        "run", "stroboscopic.ini", *BOUNCER, *CONSTANTS, "output.fields_last=1", "output.probes=(3,4)"
    )
    peak = 0.004 * 8 * (1 - math.exp(-60 / 8))
    distance = np.hypot(*np.meshgrid(run["x"], run["y"]))
    assert np.abs(run["height"][0] - peak * j0(1.3 * distance)).max() < 1e-5 * peak
    assert run.summary["probes_mm"] == pytest.approx([peak * j0(1.3 * 5)], rel=1e-5)


def test_the_default_wave_is_the_full_models_slowest(bench):
    def decay_time(wavenumber):
        """In a line that is one such wave long."""
        line = ("walker.ini", "bath.dimensions=1", "run.periods=1", "solver.engine=march")
        return bench("run", *line, f"bath.box={2 * math.pi / wavenumber}").summary["slowest_decay_s"]

    found = bench("run", "stroboscopic.ini", "run.periods=1").summary["stroboscopic"]
    longer, itself, shorter = (decay_time(found["wavenumber_per_mm"] * f) for f in (0.999, 1, 1.001))
    assert itself == pytest.approx(found["decay_time_s"], rel=1e-4)
    assert itself > max(longer, shorter)


def creep(bench, engine, *words):
    """A speck in thick air creeps away from a bouncer, at a rate set by the curvature that it feels."""
    speck = ("radius=0.02", "skid=0", "air_viscosity=1e-4", "position=0.01,0", "velocity=0,0")
    words = (
        *BOUNCER,
        "run.periods=30",
        f"solver.engine={engine}",
        *(f"drop.2.{key}" for key in speck),
        *words,
    )
    position = bench("run", "walker.ini", *words)["position"][-2:, :, 0]
    gap = position[:, 1] - position[:, 0]
    return math.log(gap[1] / gap[0])


@pytest.mark.parametrize("contact", ["sine", "instant"])
def test_the_default_amplitude_gives_the_full_models_curvature(bench, contact):
    full = creep(bench, "march", f"drop.contact={contact}", "solver.steps=256")
    assert creep(bench, "stroboscopic", f"drop.contact={contact}") == pytest.approx(full, rel=0.01)


def test_the_other_parity_feels_the_opposite_wave(bench):
    assert creep(bench, "stroboscopic", "drop.2.parity=1") == pytest.approx(
        -creep(bench, "stroboscopic"), rel=0.01
    )


def test_a_stroboscopic_run_goes_on_from_its_checkpoint_to_the_bit(pilotwave, cases):
    words = ("run", cases / "stroboscopic.ini", "drop.noise=1", "drop.2.position=4,1", "output.probes=(1,1)")
    unbroken = pilotwave(*words, "run.periods=40").json
    pilotwave(*words, "run.periods=15", out="parts")
    resumed = pilotwave(*words, "run.periods=40", out="parts", ranks=2).json
    assert (resumed["drops"], resumed["probes_mm"]) == (unbroken["drops"], unbroken["probes_mm"])


def test_three_constants_need_no_forcing_and_other_engines_say_that_they_ignore_them(bench):
    assert bench("run", "stroboscopic.ini", *CONSTANTS, "forcing.acceleration=none").speed > 5
    (warning,) = bench("check", "walker.ini", *CONSTANTS).summary["warnings"]
    assert "no effect unless solver.engine = stroboscopic" in warning


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (("lattice.ini", "bath.dimensions=1"), "this bottom depends on y"),
        (("walker.ini", "bath.dimensions=1", "drop.velocity=1,1"), "drop.velocity: in one dimension"),
        (("walker.ini", "bath.dimensions=1", "drop.2.position=1,1"), "drop.2.position: in one dimension"),
        (("walker.ini", "bath.line_length=3"), "set bath.dimensions = 1"),
        (("lattice.ini", "solver.engine=stroboscopic"), "needs a flat bath"),
        (("stroboscopic.ini", "drop.slope=full"), "needs drop.slope = incident"),
        (("stroboscopic.ini", "drop.2.impact_phase=60"), "needs one impact phase"),
        (("stroboscopic.ini", "forcing.acceleration=0"), "no wave is subharmonic"),
        (("stroboscopic.ini", "stroboscopic.decay_time=1e5"), "past the limits"),
        (("stroboscopic.ini", "drop.skid=5", "solver.steps=1"), "give at least"),
    ],
)
def test_what_a_model_cannot_serve_is_refused(bench, words, message):
    with pytest.raises(Refusal, match=message):
        bench("run", *words)
