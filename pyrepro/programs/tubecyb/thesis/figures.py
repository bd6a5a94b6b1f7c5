"""The thesis's figures of TUBECYB."""

from functools import partial

import numpy as np

from pyrepro.core.findings import Axis, Chart, Curve
from pyrepro.core.result import Result, Runner
from pyrepro.formats.thesis import read_figures
from pyrepro.programs.pictures import AIR, DISTANCE, SOIL, TIME, history
from pyrepro.programs.tubecyb.engines.switched.soil import specific_heat
from pyrepro.programs.tubecyb.thesis import derived
from pyrepro.programs.tubecyb.thesis.cases import NIGHTS


def _starting_soil(run: Runner) -> Chart:
    temperatures = derived.profile()
    curve = Curve("at the start", np.arange(len(temperatures)), temperatures)
    return Chart(Axis("depth, as in Table 2", "ft"), SOIL, [curve])


def _capacity(run: Runner) -> Chart:
    result, t = run(timlop=1, timex=1), np.linspace(20, 50, 601)
    fixes = ["moisture-square-misplaced"] if result.engine == "reference" else result.fixes
    curve = Curve("moist soil", t, specific_heat(derived.LISTING, t, frozenset(fixes)))
    return Chart(SOIL, Axis("specific heat", "Btu/(lb*degF)"), [curve])


def _every_half_hour(run: Runner, speed: int) -> Result:
    return run("60cfm", velcty=3600 * speed, timlop=180 * speed, timex=24)


def _outlets(run: Runner) -> Chart:
    return history({f"{speed} ft/s": _every_half_hour(run, speed) for speed in (1, 2, 3, 4)})


def _along(speed: int, run: Runner) -> Chart:
    one = _every_half_hour(run, speed)
    curves = [Curve(f"{one['hours'][i]:.3g} h", one["x"], one["air"][i]) for i in (1, 7, 15, 23)]
    return Chart(DISTANCE, AIR, curves)


def _stations(speed: int, run: Runner) -> Chart:
    one = _every_half_hour(run, speed)
    stations = zip(one["x"][1:], one["air"].T[1:], strict=True)
    return Chart(TIME, AIR, [Curve(f"{x:g} ft", one["hours"], air) for x, air in stations])


DRAWINGS = {
    "11": _starting_soil,
    "12": _capacity,
    "21": _outlets,
    **{str(number): partial(_along, speed) for number, speed in enumerate(NIGHTS.values(), 22)},
    **{str(number): partial(_stations, speed) for number, speed in enumerate(NIGHTS.values(), 25)},
}
FIGURES = read_figures(__file__, DRAWINGS)
