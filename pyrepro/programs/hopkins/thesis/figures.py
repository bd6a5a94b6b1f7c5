"""The thesis's figures."""

import math
from typing import Any

import numpy as np

from pyrepro.core.findings import Axis, Chart, Curve
from pyrepro.core.result import Runner
from pyrepro.formats.thesis import read_figures
from pyrepro.programs.hopkins.inputs import Inputs
from pyrepro.programs.hopkins.thesis.cases import ON_TIMES, SMALL_RADIUS, TONS
from pyrepro.programs.hopkins.views import OUTLET
from pyrepro.programs.pictures import TIME

FINAL = Axis("outlet water at 12 h", "degF")
TUBES = {"1 1/2 inch tube": Inputs.ro, "3/4 inch tube": SMALL_RADIUS}
RATIOS = (0.25, 0.5, 0.75)
FEET_PER_TON = (100, 125, 150, 175, 200, 225, 250)
PORTIONS = (0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5)


def _start_up(run: Runner) -> Chart:
    result = run("printout2", hours=1.01)
    rest = result["cycle_time"][0] - result["on_time"][0]
    hours = np.column_stack([result["time"], result["time"] + rest])
    outlet = np.column_stack([result["tout_on"], result["tout_cycle"]])
    curve = Curve("5 min on, 5 min off", np.append(0, hours), np.append(Inputs.tgrond, outlet))
    return Chart(TIME, OUTLET, [curve])


def _final(run: Runner, **changes: Any) -> float:
    return float(run("printout1", **changes)["tout_on"][-1])


def _ratios(run: Runner) -> Chart:
    curves = []
    for minutes, ontime in ON_TIMES.items():
        outlets = [_final(run, ontime=ontime, ratio=ratio) for ratio in RATIOS]
        curves.append(Curve(f"{minutes} min on", np.array(RATIOS), np.array(outlets)))
    return Chart(Axis("on time over cycle time", ""), FINAL, curves)


def _on_times(run: Runner) -> Chart:
    runs = {minutes: run("printout1", ontime=one, ratio=0.5) for minutes, one in ON_TIMES.items()}
    curves = [Curve(f"{key} min on", one["time"], one["tout_on"]) for key, one in runs.items()]
    return Chart(TIME, OUTLET, curves)


def _spacing(run: Runner) -> Chart:
    curves = []
    for label, ro in TUBES.items():
        facing_arc = 2 * math.pi * ro * np.array(PORTIONS)
        outlets = [_final(run, ro=ro, porton=porton) for porton in PORTIONS]
        curves.append(Curve(label, Inputs.da / facing_arc[::-1], np.array(outlets[::-1])))
    return Chart(Axis("gap between the legs over their facing arc", ""), FINAL, curves)


def _depths(run: Runner) -> Chart:
    curves = []
    for label, ro in TUBES.items():
        outlets = [_final(run, ro=ro, depth=feet * TONS) for feet in FEET_PER_TON]
        curves.append(Curve(label, np.array(FEET_PER_TON), np.array(outlets)))
    return Chart(Axis("depth for each ton of capacity", "ft"), FINAL, curves)


DRAWINGS = {"8": _start_up, "9": _ratios, "10": _on_times, "11": _spacing, "12": _depths}
FIGURES = read_figures(__file__, DRAWINGS)
