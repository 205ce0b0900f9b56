"""One live line on a terminal, and a few whole lines in a log."""

import contextlib
import os
import pty
import re
import subprocess
import time

import pytest


def short_job(cases):
    return [
        "run",
        cases / "walker.ini",
        "bath.box=40",
        "solver.engine=march",
        "run.periods=1e6",
        "--max-time",
        "4s",
    ]


@pytest.mark.parametrize("ranks", [1, 2])
def test_a_terminal_gets_one_line(pilotwave, cases, ranks):
    screen, terminal = pty.openpty()
    with subprocess.Popen(
        ["timeout", "60", *pilotwave.command(*short_job(cases), ranks=ranks)],
        cwd=pilotwave.folder,
        env=pilotwave.environment,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=terminal,
    ) as process:
        os.close(terminal)
        shown = b""
        with contextlib.suppress(OSError):  # how Linux says that the other side has closed
            while piece := os.read(screen, 4096):
                shown += piece
    os.close(screen)
    assert process.returncode == 75
    lines = [line for line in shown.decode().split("\n") if "%" in line]
    assert len(lines) == 1
    assert re.search(r"\r[^\r]*%, about [\d.]+ (s|min|h) left", lines[0])
    assert re.search(r"\r +\rpilotwave: stopped ", lines[0])


def test_a_log_gets_sparse_lines(pilotwave, cases):
    began = time.monotonic()
    run = pilotwave(*short_job(cases), ranks=2, expect=75)
    lines = [line for line in run.stderr.splitlines() if "%" in line]
    assert 1 <= len(lines) <= 1 + time.monotonic() - began
    assert re.search(r"%, about [\d.]+ (s|min|h) left$", lines[-1])
