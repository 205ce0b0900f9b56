"""Bad input on several ranks: one message that names the file, the key and the remedy, and exit code 2."""

import re

import pytest

SMALL = ["bath.wells=2x1", "bath.box=28x18", "solver.accuracy=draft"]


def refusal(pilotwave, *words, ranks=3, **options):
    run = pilotwave(*words, ranks=ranks, expect=2, timeout=120, **options)
    assert run.stdout == ""
    (message,) = [line for line in run.stderr.splitlines() if line.startswith("pilotwave: error: ")]
    return message


@pytest.mark.parametrize(
    ("old", "new", "key", "remedy"),
    [
        ("barrier =", "barier =", "bath.barier", "did you mean bath.barrier?"),
        ("8.9 mm", "8.9 Hz", "bath.width", "use mm"),
        ("depth = 6 mm", "depth = 0", "bath.depth", "give a value from"),
        ("box = 44 mm", "box = 25 mm", "bath.box", "29.7"),
        ("shape = lattice", "shape = latice", "bath.shape", "did you mean lattice?"),
    ],
)
def test_a_bad_line(pilotwave, cases, old, new, key, remedy):
    text = (cases / "lattice.ini").read_text()
    line = text[: text.index(old)].count("\n") + 1
    (pilotwave.folder / "mine.ini").write_text(text.replace(old, new))
    message = refusal(pilotwave, "ensemble", "mine.ini")
    assert f"mine.ini:{line}: {key}: " in message and remedy in message


def test_forcing_above_the_threshold_names_the_threshold(pilotwave, cases):
    case = [cases / "lattice.ini", *SMALL]
    threshold = pilotwave("threshold", *case, ranks=2).json["threshold_g"]
    for key, value in (("forcing.acceleration", threshold + 0.001), ("forcing.relative", 1)):
        message = refusal(pilotwave, "ensemble", *case, f"{key}={value}", ranks=2)
        assert "lattice.ini" in message and f" {key}: " in message
        named = [float(number) for number in re.findall(r"(\d\.\d+) g", message)]
        assert any(abs(number - threshold) < 0.001 for number in named)


def test_a_case_too_large_for_the_memory(pilotwave, cases):
    message = refusal(pilotwave, "ensemble", cases / "lattice.ini", "bath.wells=30x30", "bath.box=600")
    assert "lattice.ini" in message and "memory" in message
    assert re.search(r"(bath|solver)\.\w+", message)


@pytest.mark.parametrize("option", ["--out", "--cache"])
def test_a_folder_that_cannot_be_written(pilotwave, cases, option):
    (pilotwave.folder / "file").touch()  # permissions would not stop root
    message = refusal(pilotwave, "ensemble", cases / "lattice.ini", option, "file/folder")
    assert "file/folder" in message and option in message


@pytest.mark.parametrize(
    ("path", "cause"), [("absent.ini", "cannot read"), (".", "cannot read"), ("huge.ini", "limit")]
)
def test_a_file_that_is_no_case(pilotwave, path, cause):
    with open(pilotwave.folder / "huge.ini", "wb") as file:
        file.truncate(1 << 32)
    message = refusal(pilotwave, "run", path, ranks=2)
    assert f"{path}: " in message and cause in message


def test_a_warning_comes_once_and_leaves_the_json_alone(pilotwave, cases):
    run = pilotwave("check", cases / "walker.ini", "forcing.acceleration=4.19 m/s²", ranks=3)
    assert run.stderr.count("did you mean 4.19 g?") == 1
    assert run.json["case"]["forcing"]["acceleration"] == pytest.approx(4.19 / 9.81)
