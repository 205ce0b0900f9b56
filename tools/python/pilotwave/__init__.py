"""Run pilotwave, load its results and plot them.

import pilotwave

result = pilotwave.run("ensemble", "lattice.ini", {"ensemble.trials": 16}, out="first", ranks=2)
print(result.summary["rate_per_min"])
pilotwave.plot.wells(result).figure.savefig("wells.pdf")
"""

from pilotwave import plot
from pilotwave.errors import PilotwaveError, ResultError, RunError
from pilotwave.result import Result, load
from pilotwave.running import run

__all__ = ["PilotwaveError", "Result", "ResultError", "RunError", "load", "plot", "run"]
