"""What `check` predicts, beside what the job then takes: on one rank, from an empty cache."""

import concurrent.futures
import dataclasses
from collections.abc import Iterator

from .machine import CASES, WELL, Machine, Outcome, bytes_under
from .studies import lattice


@dataclasses.dataclass(frozen=True)
class Estimate:
    case: str
    quantity: str
    predicted: float
    measured: float


def jobs(size: float) -> dict[str, tuple[object, ...]]:
    def periods(count: int) -> str:
        return f"run.periods={max(1, round(count * min(size, 1)))}"

    walker = (CASES / "walker.ini", "solver.engine=march")
    light: dict[str, tuple[object, ...]] = {
        "lattice ensemble": ("ensemble", *lattice(size), "ensemble.trials=24", periods(24000)),
        "flat run with fields": ("run", *walker, periods(300), "output.fields_every=5"),
    }
    heavy: dict[str, tuple[object, ...]] = {
        "well threshold": ("threshold", WELL, "bath.box=32"),
        "well run, march": ("run", WELL, "solver.engine=march", periods(300)),
        "well run, faria": (
            "run",
            WELL,
            "bath.box=40",
            "solver.engine=march",
            "solver.dtn=faria",
            periods(100),
        ),
        "ridge threshold": ("threshold", CASES / "ridge.ini", "bath.box=100 x 60"),
    }
    return light if size < 1 else light | heavy


def run_watching_the_disk(machine: Machine, *words: object) -> tuple[Outcome, int]:
    """A job from an empty cache, and the most that it stored: for a while, wave fields are there twice."""
    machine.clear()
    peak = 0
    with concurrent.futures.ThreadPoolExecutor() as pool:
        job = pool.submit(machine.job, 1, *words, cold=True)
        while True:
            done = concurrent.futures.wait([job], timeout=0.02).done
            peak = max(peak, bytes_under(machine.out) + bytes_under(machine.cold_cache))
            if done:
                return job.result(), peak


def compare(machine: Machine) -> Iterator[Estimate]:
    for case, (command, *words) in jobs(machine.size).items():
        needs = machine.job(1, "check", *words).summary["needs"][command]
        outcome, peak_disk = run_watching_the_disk(machine, command, *words)
        machine.keep_cold_cache()
        seconds, disk = outcome.summary["seconds"], needs["disk_bytes"]
        cache = bytes_under(machine.cold_cache)
        result = bytes_under(machine.out) - bytes_under(machine.out / "checkpoint")
        yield Estimate(case, "time", sum(needs["seconds"].values()), outcome.seconds)
        yield Estimate(case, "memory", needs["memory_bytes"], outcome.facts["peak_bytes"])
        yield Estimate(case, "disk", sum(disk.values()), peak_disk)
        for part in ("setup", "trials"):
            yield Estimate(case, f"time.{part}", needs["seconds"][part], seconds.get(part, 0))
        yield Estimate(case, "disk.cache", disk["cache"], cache)
        yield Estimate(case, "disk.checkpoints", disk["checkpoints"], peak_disk - cache - result)
        yield Estimate(case, "disk.result", disk["result"], result)
