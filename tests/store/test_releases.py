"""What a release stored opens, whole, in this one. Never make a folder of releases/ again: add a new one."""

import importlib
import json
import pathlib
import shutil
import struct

import pytest

HERE = pathlib.Path(__file__).parent
RELEASES = pytest.mark.parametrize(
    "release", sorted((HERE / "releases").glob("format-*")), ids=lambda path: path.name
)
STOPPED = {
    "stopped-ensemble": ["ensemble", "drop.count=2", "run.periods=200000", "ensemble.trials=6"],
    "stopped-run": ["run", "solver.engine=march", "run.periods=2000"],
}


def copy(pilotwave, release, name):
    return shutil.copytree(release / name, pilotwave.folder / name)


def periods_by_trial(checkpoint):
    """Reads format 1 as the manual gives it."""
    data = checkpoint.read_bytes()
    at = 16 + struct.unpack_from("<I", data, 12)[0]
    periods = {}
    while at < len(data) - 4:
        _, trial, period, _, numbers, has_state = struct.unpack_from("<6q", data, at)
        periods[trial] = period
        at += 48 + 12 * numbers
        if has_state:
            drops, waves, amplitudes, _ = struct.unpack_from("<4q", data, at)
            at += 32 + 64 * drops + 8 * waves + 4 * amplitudes
    return periods


def test_there_is_a_release():
    assert (HERE / "releases/format-1/ensemble/result.h5").exists()


@RELEASES
@pytest.mark.parametrize("name, figure", [("ensemble", "wells"), ("run", "wave-field"), ("sweep", "sweep-1")])
def test_a_result_opens(pilotwave, root, release, name, figure, monkeypatch):
    folder = copy(pilotwave, release, name)
    pilotwave("report", folder, out=False, json=False)
    assert (folder / "figures" / f"{figure}.svg").exists()
    monkeypatch.syspath_prepend(root / "tools/python")
    with importlib.import_module("pilotwave").load(folder) as result:
        assert result.summary == json.loads((release / name / "summary.json").read_text())


@RELEASES
def test_an_ensemble_is_merged_and_extended(pilotwave, release):
    stored = json.loads((release / "ensemble/summary.json").read_text())
    folder = copy(pilotwave, release, "ensemble")
    merged = pilotwave("merge", folder).json
    assert [merged[field] for field in ("crossings_by_trial", "occupancy")] == [
        stored["crossings_by_trial"],
        stored["occupancy"],
    ]
    words = ["drop.count=2", "statistics.rings=8", "run.periods=400", "ensemble.trials=9"]
    extended = pilotwave("ensemble", release / "pair.ini", *words, out=folder).json
    assert extended["crossings_by_trial"][:7] == stored["crossings_by_trial"]
    assert extended["trials"] == 9


@RELEASES
@pytest.mark.parametrize("name", STOPPED)
def test_a_checkpoint_goes_on_from_where_it_stopped(pilotwave, release, name):
    command, *words = STOPPED[name]
    folder = copy(pilotwave, release, name)
    before = periods_by_trial(folder / "checkpoint/latest.ckpt")
    assert min(before.values()) > 1
    # A job that is out of time gives up a slow set-up, so fill the cache first.
    pilotwave("run", release / "pair.ini", *(word for word in words if "trials" not in word), "run.periods=1")
    run = pilotwave(command, release / "pair.ini", *words, "--max-time", "1ms", out=folder, expect=75)
    after = periods_by_trial(folder / "checkpoint/latest.ckpt")
    assert "damaged" not in run.stderr
    assert all(after[trial] >= period for trial, period in before.items())
    assert sum(after.values()) > sum(before.values())
