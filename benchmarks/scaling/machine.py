"""Starts the probe on some ranks, and reads what it measured."""

import contextlib
import dataclasses
import json
import math
import os
import pathlib
import shutil
import subprocess
from typing import Any

HERE = pathlib.Path(__file__).resolve().parent
ROOT = HERE.parent.parent
CASES = ROOT / "jobs" / "cases"
WELL = HERE / "cases" / "well.ini"


class Failure(Exception):
    pass


@dataclasses.dataclass(frozen=True)
class Phase:
    """By rank 0's clock."""

    seconds: float
    in_mpi: float


@dataclasses.dataclass(frozen=True)
class Outcome:
    phases: dict[str, Phase]
    facts: dict[str, Any]

    @property
    def summary(self) -> dict[str, Any]:
        return dict(self.facts["summary"])

    @property
    def seconds(self) -> float:
        return sum(phase.seconds for phase in self.phases.values())


def bytes_under(folder: pathlib.Path) -> int:
    """A job may be at work there."""
    sizes = {}
    for parent, _, names in os.walk(folder):
        for name in names:
            with contextlib.suppress(FileNotFoundError):
                status = os.stat(os.path.join(parent, name))
                sizes[status.st_ino] = status.st_size
    return sum(sizes.values())


@dataclasses.dataclass(frozen=True)
class Machine:
    probe: pathlib.Path
    launcher: list[str]
    scratch: pathlib.Path
    size: float  # a factor on the work of every benchmark

    @property
    def out(self) -> pathlib.Path:
        """The result of the latest job."""
        return self.scratch / "out"

    @property
    def cold_cache(self) -> pathlib.Path:
        return self.scratch / "cold"

    def placement(self, ranks: int) -> list[str]:
        """Left alone, srun would spread a few ranks over all the job's nodes."""
        per_node = os.environ.get("SLURM_NTASKS_PER_NODE", "")
        packs = pathlib.Path(self.launcher[0]).name == "srun" and per_node.isdigit()
        return ["-n", str(ranks), *([f"--nodes={math.ceil(ranks / int(per_node))}"] if packs else [])]

    def measure(self, ranks: int, *words: object) -> Outcome:
        command = [*self.launcher, *self.placement(ranks), str(self.probe), *map(str, words)]
        done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True)
        lines = [line for line in done.stdout.splitlines() if line.startswith("{")]
        if done.returncode != 0 or not lines:
            raise Failure(f"{' '.join(command)} ended with {done.returncode}:\n{done.stderr}")
        facts = json.loads(lines[0])
        if facts["ranks"] != ranks:
            raise Failure(f"{self.launcher[0]} did not join {ranks} ranks; give the --launcher of this MPI")
        return Outcome({name: Phase(**times) for name, times in facts["phases"].items()}, facts)

    def clear(self) -> None:
        for folder in (self.out, self.cold_cache):
            shutil.rmtree(folder, ignore_errors=True)

    def job(self, ranks: int, *words: object, cold: bool = False) -> Outcome:
        """A command of the program, from the start. A cold one has an empty cache of its own."""
        self.clear()
        cache = self.cold_cache if cold else self.scratch / "warm"
        return self.measure(ranks, "job", *words, f"--out={self.out}", f"--cache={cache}")

    def keep_cold_cache(self) -> None:
        shutil.copytree(self.cold_cache, self.scratch / "warm", dirs_exist_ok=True)
