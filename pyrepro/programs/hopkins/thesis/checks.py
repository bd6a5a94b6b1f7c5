"""Our value for each number that Hopkins (1983) prints."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from pyrepro.core.checks import Computed
from pyrepro.core.result import Runner
from pyrepro.formats.thesis import read_checks
from pyrepro.programs.hopkins.inputs import Inputs
from pyrepro.programs.hopkins.thesis.cases import PRINTOUTS, SMALL_RADIUS, TONS
from pyrepro.programs.hopkins.water import reynolds, viscosity

ADJUSTED = ("segments", "travel", "on_time", "cycle_time")  # in a printout's header
DRIFT = "the IBM truncated every result, which in 12 h warms soil and water by about 0.01 F"


def _values(run: Runner) -> Iterator[Computed]:
    yield from _printouts(run)
    yield from _cycling(run)
    yield from _spacing(run)
    yield from _depth(run)
    slack = "the text says 'near' and gives no temperature; 1 F moves the number by 110"
    yield Computed("reynolds", reynolds(Inputs(), viscosity(Inputs.tfin)), 110, slack)


def _printouts(run: Runner) -> Iterator[Computed]:
    job = run("appendix-c")
    tolerance = 0 if run.arithmetic == "period" else 0.015
    for number in PRINTOUTS:
        for name in ADJUSTED:
            yield Computed(f"table{number}/{name}", job[name][number - 1])
        for column in ("tin", "tout_on", "tout_cycle"):
            for row, value in enumerate(job[column][job["job_case"] == number], 1):
                yield Computed(f"table{number}/{row}/{column}", value, tolerance, DRIFT)


def _outlet(run: Runner, case: str = "printout1", **changes: Any) -> float:
    """In the last row. The prose gives whole degrees, so the quicker IEEE arithmetic serves."""
    return float(run(case, arithmetic="single", **changes)["tout_on"][-1])


def _cycling(run: Runner) -> Iterator[Computed]:
    slow = {ratio: _outlet(run, f"on20-ratio{ratio}") for ratio in (25, 50, 75)}
    yield Computed("ratio-step-low", slow[50] - slow[25])
    yield Computed("ratio-step-high", slow[75] - slow[50])
    yield Computed("on-time-step-ratio75", slow[75] - _outlet(run, "on10-ratio75"))
    # Figure 9 has a point for each run, but Figure 10 has curves, which are compared at one time.
    long, short = (run(f"on{minutes}-ratio50", arithmetic="single") for minutes in (20, 10))
    at_that_time = np.interp(long["time"][-1], short["time"], short["tout_on"])
    yield Computed("on-time-step-ratio50", slow[50] - float(at_that_time))
    yield Computed("div-percent", 100 * (_outlet(run, div=2) / _outlet(run) - 1))


def _spacing(run: Runner) -> Iterator[Computed]:
    for tube, radius, quotient in (("large", Inputs.ro, 1.5), ("small", SMALL_RADIUS, 2.0)):
        inches = quotient * math.pi * 12 * radius  # PORTION is half the circumference
        yield Computed(f"spacing-{tube}-tube", inches, 0.25, "printed to the nearest half inch")
    warmer = _outlet(run, "small-tube", da=1) - _outlet(run, da=1)
    yield Computed("small-tube-warmer", warmer)


def _depth(run: Runner) -> Iterator[Computed]:
    def outlet(case: str, feet_per_ton: float) -> float:
        return _outlet(run, case, depth=feet_per_ton * TONS)

    for cell, case, limit, bracket in (
        ("depth-120F-large-tube", "printout1", 120, (150, 125)),
        ("depth-120F-small-tube", "small-tube", 120, (175, 150)),
        ("depth-95F-large-tube", "printout1", 95, (250, 225)),
    ):
        outlets = [outlet(case, feet) for feet in bracket]
        depth = np.interp(limit, outlets, bracket, left=math.nan, right=math.nan)
        yield Computed(cell, float(depth))
    for feet in (100, 200):
        gap = outlet("small-tube", feet) - outlet("printout1", feet)
        yield Computed(f"tube-gap-{feet}ft", gap)


CHECKS = read_checks(__file__, _values)
