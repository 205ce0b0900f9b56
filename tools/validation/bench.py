"""Runs the program as a user does, and opens what it wrote."""

import json
import subprocess
import tempfile
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import h5py
import numpy as np
from numpy.typing import NDArray

ROOT = Path(__file__).resolve().parents[2]
Array = NDArray[np.float64]


class Refusal(Exception):
    """The program refused the case, with this message."""


@dataclass(frozen=True)
class Outcome:
    """By name, its arrays."""

    folder: Path
    summary: dict[str, Any]

    def __getitem__(self, name: str) -> Array:
        with h5py.File(self.folder / "result.h5") as file:
            return np.array(file[name], dtype=np.float64)

    @property
    def speed(self) -> float:
        return float(self.summary["drops"][0]["speed_mm_s"])


@dataclass(frozen=True)
class Bench:
    program: Path
    folder: Path
    cache: Path
    environment: Mapping[str, str] | None = None

    def __call__(self, command: str, case: str | Path, *words: str, ranks: int = 1) -> Outcome:
        """`case` is a path from jobs/cases, and `words` are overrides and options."""
        out = Path(tempfile.mkdtemp(dir=self.folder))
        line = ["mpirun", "-n", str(ranks)] if ranks > 1 else []
        line += [str(self.program), command, str(ROOT / "jobs" / "cases" / case), *words]
        line += ["--out", str(out), "--cache", str(self.cache), "--json"]
        ended = subprocess.run(
            line, env=self.environment, stdin=subprocess.DEVNULL, capture_output=True, text=True, check=False
        )
        if ended.returncode == 2:
            raise Refusal(ended.stderr.strip())
        if ended.returncode != 0:
            raise RuntimeError(f"exit code {ended.returncode} from {' '.join(line)}:\n{ended.stderr}")
        return Outcome(out, json.loads(ended.stdout))
