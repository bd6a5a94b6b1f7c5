"""The figures of Bowman (1982)."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from pyrepro.core.findings import Axis, Chart, Curve
from pyrepro.core.result import Result, Runner
from pyrepro.formats.thesis import read_figures
from pyrepro.programs.bowman.inputs import HALF_DAY, TON, Inputs
from pyrepro.programs.bowman.schedule import inlet_air
from pyrepro.programs.bowman.thesis import formulas
from pyrepro.programs.bowman.views import AIR, DAYS, SOIL, air_on_days
from pyrepro.programs.pictures import DEPTH, DISTANCE

COOLING = Axis("cooling", "refrigeration_ton")


def _air_in_time(case: str, days: Sequence[int], run: Runner) -> Chart:
    return air_on_days(run(case), days)


def _air_by_case(cases: dict[str, str], run: Runner) -> Chart:
    curves = [Curve(label, run(case)["x"], run(case)["air"]) for label, case in cases.items()]
    return Chart(DISTANCE, AIR, curves)


def _air_by_length(run: Runner) -> Chart:
    curves = []
    for (label, case), deltz in zip(BY_CT.items(), (5, 10, 15), strict=True):
        result = run(case, deltz=deltz)
        curves.append(Curve(f"{label}, {10 * deltz} ft", result["x"], result["air"]))
    return Chart(DISTANCE, AIR, curves)


def _column(label: str, result: Result, day: int, slab: int = 0, state: str = "soil") -> Curve:
    """The soil straight above and below the tube."""
    page = list(result["soil_days"]).index(day)
    return Curve(label, result["depth"], result[state][page, slab, :, 0])


def _soil_recovering(runs: dict[str, tuple[str, int]], run: Runner) -> Chart:
    curves = [
        _column(f"{label}, {when}", run(case), day, state=state)
        for when, state in (("evening", "soil"), ("morning after", "soil_rested"))
        for label, (case, day) in runs.items()
        if state in run(case).outputs  # the reference engine has no morning
    ]
    return Chart(DEPTH, SOIL, curves)


def _soil_at_both_ends(run: Runner) -> Chart:
    ends = {"entrance": 0, "exit": -1}
    return Chart(DEPTH, SOIL, [_column(end, run(), 30, slab) for end, slab in ends.items()])


def _cooling_in_time(case: str, run: Runner) -> Chart:
    result = run(case)
    return Chart(DAYS, COOLING, [Curve("end of the on period", result["days"], result["cooling"])])


def _cooling_against(name: str, label: str, cases: dict[str, str], run: Runner) -> Chart:
    points = [(run(case).inputs[name], run(case)["cooling"][-1]) for case in cases.values()]
    return Chart(Axis(label, ""), COOLING, [Curve("day 30", *np.array(points).T)])


def _daily_inlet(run: Runner) -> Chart:
    time = np.linspace(0, 2, 49)
    curve = Curve("inlet", HALF_DAY * time, inlet_air(Inputs(variant="sine"), 1, time))
    return Chart(Axis("time since the fan started", "h"), AIR, [curve])


def _georgia_tube(run: Runner) -> Chart:
    flows, radius = np.linspace(500, 5000, 10), formulas.GEORGIA_RADIUS
    tons = np.array([run(ndays=5, **formulas.georgia_tube(flow))["cooling"] for flow in flows])
    kreider = np.array([formulas.kreider_cooling(flow, radius, 100, 10) for flow in flows])
    curves = [Curve(f"Bowman, day {day}", flows, tons[:, day - 1]) for day in (1, 5)]
    curves.append(Curve("Kreider", flows, kreider / TON))
    return Chart(Axis("air flow", "lb/h"), COOLING, curves)


BY_SP = {"SP = 0.04396": "sp-low", "SP = 0.14288": "constant", "SP = 0.2449": "sp-high"}
BY_CT = {"Ct = 0.0787": "ct-low", "Ct = 0.1574": "constant", "Ct = 0.2361": "ct-high"}
BY_SOIL = {"K = 0.5": "k-low", "K = 1": "constant", "K = 1.5": "k-high"}
BY_DEPTH = {f"{feet} ft": f"depth-{feet}ft" for feet in (5, 10, 15)}

DRAWINGS = {
    "4-1": partial(_air_in_time, "constant", (5, 10, 20, 30)),
    "4-2": partial(_soil_recovering, {f"day {day}": ("constant", day) for day in (5, 30)}),
    "4-3": partial(_cooling_in_time, "constant"),
    "4-4": _daily_inlet,
    "4-5": partial(_air_in_time, "sine", (30, 60, 90, 120)),
    "4-6": partial(_soil_recovering, {f"day {day}": ("sine", day) for day in (30, 120)}),
    "4-7": partial(_cooling_in_time, "sine"),
    "4-8": partial(_air_by_case, BY_SP),
    "4-9": partial(_cooling_against, "sp", "soil property number", BY_SP),
    "4-10": partial(_air_by_case, BY_CT),
    "4-11": _air_by_length,
    "4-12": partial(_cooling_against, "dim2", "coolant tube number", BY_CT),
    "4-13": partial(_air_by_case, BY_SOIL),
    "4-14": partial(_air_by_case, BY_DEPTH),
    "4-15": partial(_soil_recovering, {label: (case, 30) for label, case in BY_DEPTH.items()}),
    "4-16": _soil_at_both_ends,
    "5-1": _georgia_tube,
}
FIGURES = read_figures(__file__, DRAWINGS)
