"""The paper's discretisations, held to the measurements of docs/validation.md."""

import math

import numpy as np
import pytest
from validation.bench import Refusal
from validation.comparisons import (
    central_threshold,
    crater,
    energy,
    fields,
    orders,
    paper_algorithm,
    speed_decay,
    stability,
)

full = pytest.mark.full


@pytest.mark.parametrize("laplacian", orders.LAPLACIANS)
@pytest.mark.parametrize(("stepper", "order"), [("leapfrog", 2), ("rk4", 4)])
def test_each_stepper_has_its_order_with_each_laplacian(bench, stepper, order, laplacian):
    assert orders.in_time(bench, stepper, laplacian).order == pytest.approx(order, abs=0.1)


def test_central_differences_are_second_order(bench):
    assert orders.in_space(bench).order == pytest.approx(2, abs=0.1)


@pytest.mark.parametrize(("grid", "expected"), [(128, 3.87), (256, 4.13), (512, 4.19)])
def test_central_differences_have_their_own_threshold(bench, grid, expected):
    assert central_threshold.threshold(bench, grid) == pytest.approx(expected, abs=0.005)


def test_a_run_is_held_to_the_central_threshold(bench):
    with pytest.raises(Refusal, match=r"threshold of 3\.8"):
        bench("run", "walker.ini", "solver.laplacian=central", "solver.grid=128")


@pytest.mark.parametrize("stepper", ["leapfrog", "rk4"])
@pytest.mark.parametrize(
    "case", [pytest.param(case, marks=[full] * (case != "a bouncer")) for case in stability.CASES]
)
def test_the_step_that_a_refusal_names_is_stable(bench, case, stepper):
    assert 0.5 < stability.limit(bench, case, stepper).growth < 2


@pytest.mark.parametrize(("stepper", "largest_turn"), [("leapfrog", 2), ("rk4", math.sqrt(8))])
def test_the_named_step_is_the_largest_for_free_waves(bench, stepper, largest_turn):
    words = ("submerged-bar.ini", "solver.cutoff=2/m", "wave.tick=20", f"solver.stepper={stepper}")
    k = 2 * math.pi / 300 * math.floor(2 * 300 / (2 * math.pi))
    least = math.ceil(20 * math.sqrt(9.81 * k * math.tanh(k)) / largest_turn)
    assert stability.least_steps(bench, *words, f"solver.steps={least - 1}") == least


def test_a_drop_slows_alike_under_the_three_schemes(bench):
    speeds = speed_decay.speeds(bench)
    reference = speeds.pop(speed_decay.REFERENCE)
    assert reference[-1] < 0.05 * reference[0]
    for speed in speeds.values():
        assert np.abs(speed - reference).max() < 0.01 * reference[0]
        assert speed_decay.decay_periods(speed) == pytest.approx(
            speed_decay.decay_periods(reference), rel=0.05
        )


@pytest.mark.parametrize(("stepper", "order"), [("leapfrog", 2), ("rk4", 5)])
def test_energy_is_conserved_to_the_steppers_order(bench, stepper, order):
    *_, coarse, fine = energy.changes(bench, stepper)
    assert math.log2(coarse / fine) == pytest.approx(order, abs=0.1)


def test_the_exact_stepper_conserves_energy_to_rounding(bench):
    assert energy.change(bench, "bath.shape=flat") < 1e-12


def test_the_papers_algorithm_follows_the_default_one(bench):
    paper, ours = paper_algorithm.paths(bench)
    assert np.hypot(*(paper - ours).T).max() < 0.05
    assert np.hypot(*(paper - paper_algorithm.level_path(bench))[-1]) > 0.25, "the wells must matter"


@full
def test_only_a_point_that_feels_its_crater_has_no_settled_speed(bench):
    point, *others = (
        crater.speed(bench, slope, 12) / crater.speed(bench, slope, 6) for slope in crater.SLOPES
    )
    assert point < 0.9
    assert others == pytest.approx([1, 1], abs=1e-3)


@pytest.mark.parametrize(
    "case", [pytest.param(case, marks=[full] * (case != "march")) for case in fields.CASES]
)
def test_stored_fields_agree_on_any_number_of_ranks(bench, case):
    assert max(fields.across_ranks(bench, case)) < 1e-12


def test_both_engines_store_the_same_fields(bench):
    assert fields.across_engines(bench, "standard") < 1e-3
