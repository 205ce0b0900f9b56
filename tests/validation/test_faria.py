"""Faria's operator, under each command and engine."""

import json

import numpy as np
import pytest
from scipy.optimize import brentq
from validation.comparisons import faria_wavenumbers, fields

WELL = (*fields.WELL, "solver.dtn=faria")


@pytest.mark.parametrize(("depth", "published"), faria_wavenumbers.PUBLISHED.items())
def test_its_wavenumbers_are_the_published_ones(bench, depth, published):
    assert faria_wavenumbers.wavenumber(bench, depth) == pytest.approx(published, rel=0.005)


def test_its_modes_over_a_ridge_are_those_of_a_two_part_string(bench):
    """Where b jumps, φ and b φ' are continuous."""
    depths = (faria_wavenumbers.DEEP, faria_wavenumbers.SHALLOW)
    wavenumbers = np.array([faria_wavenumbers.wavenumber(bench, depth) for depth in depths])
    b = np.tanh(wavenumbers * depths) / wavenumbers

    def even_mismatch(eigenvalue):
        turns = np.sqrt(eigenvalue / b) * (8, 2)
        return np.sum(np.sqrt(b) * np.sin(turns) * np.cos(turns[::-1]))

    words = (f"bath.depth={depths[0]}", f"bath.film={depths[1]}", "bath.barrier=4", "bath.dimensions=1")
    found = bench("modes", "ridge.ini", *words, "solver.dtn=faria", "solver.dtn_cutoff=20")
    even = found.summary["dtn_eigenvalues_per_mm"][1]
    assert even == pytest.approx(brentq(even_mismatch, 0.04, 0.1), rel=1e-3)


def test_its_waves_stop_decaying_at_its_threshold(bench):
    """The threshold comes from harmonic balance, and the decay from the Floquet modes."""
    threshold = bench("threshold", *WELL).summary["threshold_g"]
    rates = []
    for gap in (0.01, 0.02):
        words = (f"forcing.acceleration={threshold - gap}", "solver.engine=floquet", "run.periods=1")
        rates.append(1 / bench("run", *WELL, *words).summary["slowest_decay_s"])
    assert rates[1] / rates[0] == pytest.approx(2, rel=0.02)


def test_floquet_follows_march(bench):
    words = (*WELL, "drop.position=1,0.5", "run.periods=10", "solver.accuracy=standard")
    march, floquet = (bench("run", *words, f"solver.engine={e}")["position"] for e in ("march", "floquet"))
    assert np.abs(march - march[0]).max() > 0.5
    assert np.abs(march - floquet).max() < 0.002


@pytest.mark.full
def test_a_box_of_100_wavelengths_needs_no_dense_matrix(pilotwave, cases, tmp_path, sanitized):
    """One block of it would take 19 GB. Far from the barriers, the drop walks as on a flat bath."""
    words = ("run", cases / "large-faria.ini", "run.periods=2")
    # AddressSanitizer reserves terabytes that it never touches, so it has a limit of its own.
    bound = "ASAN_OPTIONS=$ASAN_OPTIONS:hard_rss_limit_mb=1500" if sanitized else "ulimit -d 1500000 &&"
    limit = ("sh", "-c", f'{bound} exec "$@"', "sh")
    run = pilotwave.execute(
        [*limit, *pilotwave.command(*words, "--cache", tmp_path / "cache", "--out", "large")]
    )
    assert run.code == 0, run.stderr
    assert not list((tmp_path / "cache").rglob("operator*"))
    flat = pilotwave(*words, "bath.shape=flat").json["drops"][0]["velocity_mm_s"]
    large = json.loads((tmp_path / "large" / "summary.json").read_text())
    assert large["drops"][0]["velocity_mm_s"] == pytest.approx(flat, abs=1e-3)
