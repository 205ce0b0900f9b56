"""Results with chosen contents, written from docs/format.md alone and not by the program."""

import json
import zlib

import h5py
import numpy as np

TEXTS = ("command", "title", "case", "identity", "summary", "provenance", "contents")
BOX = 44.0


def checksum(values):
    word = np.uint64
    z = values.ravel().view(word) + np.arange(1, values.size + 1, dtype=word) * word(0x9E3779B97F4A7C15)
    z = (z ^ (z >> word(30))) * word(0xBF58476D1CE4E5B9)
    z = (z ^ (z >> word(27))) * word(0x94D049BB133111EB)
    return f"{int((z ^ (z >> word(31))).sum()):016x}"


def write(folder, command, summary, arrays, title="made", case="[bath]\nshape = lattice\n"):
    """`arrays` has (dimensions, values) by name, with the dimensions between spaces."""
    folder.mkdir(exist_ok=True)
    contents = []
    with h5py.File(folder / "result.h5", "w", libver="v108") as file:
        for name, (dimensions, values) in arrays.items():
            file[name] = values = np.ascontiguousarray(values)
            entry = {"name": name, "units": "", "description": "", "dimensions": dimensions.split()}
            contents.append({**entry, "checksum": checksum(values)})
        summary = {"command": command, "box_mm": [BOX, BOX], "warnings": [], **summary}
        texts = [command, title, case, "made", json.dumps(summary), "{}", json.dumps(contents)]
        texts = [text.encode(errors="surrogateescape") for text in texts]
        file.attrs.update({name: np.bytes_(text) for name, text in zip(TEXTS, texts, strict=True)})
        file.attrs.update(format_version=1, text_checksum=zlib.crc32(b"\0".join(texts) + b"\0"))
    return folder


def cells(count):
    return (np.arange(count) + 0.5) * BOX / count - BOX / 2


def bath(round_wells=False):
    """Three wells by two, so that a swap of x and y shows."""
    x, y = np.meshgrid(cells(256), cells(256))
    centres = np.array([(cx, cy) for cy in (-5.2, 5.2) for cx in (-10.4, 0, 10.4)])
    distance = np.hypot if round_wells else np.maximum
    inside = np.any([distance(abs(x - cx), abs(y - cy)) < 4.45 for cx, cy in centres], axis=0)
    return {
        "map_x": ("map_x", cells(256)),
        "map_y": ("map_y", cells(256)),
        "depth": ("map_y map_x", np.where(inside, 6, 0.5)),
        "well_centre": ("well axis", centres),
        "well_bounds": ("well bound", np.hstack([centres - 4.45, centres + 4.45])),
    }


def wander(time, phase=0.0):
    return np.stack([12 * np.sin(0.7 * time + phase), 8 * np.sin(0.43 * time + 2 * phase)], axis=-1)


def run_arrays(periods, frames, grid):
    time = np.arange(periods) / 40
    position = np.stack([wander(time), wander(time, 1)], axis=1)
    chosen = np.linspace(0, periods - 1, frames).astype(int)
    x, y = np.meshgrid(cells(grid), cells(grid))
    distances = (np.hypot(x - cx, y - cy) for cx, cy in position[chosen, 0])
    return {
        **bath(round_wells=True),
        "time": ("time", time),
        "position": ("time drop axis", position),
        "velocity": ("time drop axis", np.gradient(position, time, axis=0)),
        "probe_position": ("probe axis", [[0, 0], [2.5, 14]]),
        "probe_time": ("probe_time", time),
        "probe_height": ("probe_time probe", 1e-3 * wander(3 * time)),
        "x": ("x", cells(grid)),
        "y": ("y", cells(grid)),
        "frame_time": ("frame_time", time[chosen]),
        "height": ("frame_time y x", [0.02 * np.cos(1.3 * r) * np.exp(-r / 8) for r in distances]),
    }


def ensemble_arrays():
    transitions = np.zeros((6, 6), dtype=np.int64)
    transitions[0, 1], transitions[1, 0], transitions[2, 5], transitions[3, 1] = 30, 10, 20, 4
    trials = np.arange(2, 65)
    time = np.arange(2400) / 40
    paths = np.stack([wander(time, phase) for phase in (0, 1)])[:, :, None, :]
    paths[1, 900:] = np.nan
    return {
        **bath(),
        "occupancy": ("well", [0.3, 0.05, 0.2, 0.15, 0.1, 0.2]),
        "transitions": ("well to_well", transitions),
        "crossings_by_trial": ("trial", np.random.default_rng(1).poisson(90, 64)),
        "dwell_edges": ("dwell_edge", 0.1 * 2 ** (np.arange(21) / 2)),
        "dwell_count": ("dwell_bin", (50 * np.exp(-(((np.arange(20) - 10) / 4) ** 2))).astype(np.int64)),
        "path_time": ("path_time", time),
        "sample_path": ("sample path_time drop axis", paths),
        "running_trials": ("running", trials),
        "running_rate": ("running", np.full(63, 9.25)),
        "running_low": ("running", 9.25 - 4 / np.sqrt(trials)),
        "running_high": ("running", 9.25 + 4 / np.sqrt(trials)),
    }


def mode_arrays():
    x, y = np.meshgrid(cells(256), cells(256))
    shapes = [np.sin(k * x * np.pi / 22) * np.cos(y * np.pi / 22) for k in (1, 2)]
    return {**bath(), "frequency": ("mode", [3.1, 4.7]), "mode_shape": ("mode map_y map_x", shapes)}


def rate(mean):
    return {"rate_per_min": {"mean": mean, "low": mean - 0.5, "high": mean + 0.5}}


def sweep_rows():
    """Two films by three barriers, out of order, with the box moving along with the barrier."""
    return [
        {
            "values": {"bath.film": film, "bath.barrier": barrier, "bath.box": 40 + barrier},
            **rate(20 * film / barrier),
        }
        for film in (0.5, 0.6)
        for barrier in (2, 1, 4)
    ]


def angles():
    return [
        {"incidence_deg": angle, "crossed": n, "shots": 10, "low": n / 12, "high": (n + 2) / 12}
        for angle, n in ((0, 9), (30, 5), (60, 0))
    ]
