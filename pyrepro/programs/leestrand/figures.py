"""Views of a result, and the paper's parameter figures and studies."""

from functools import partial

import numpy as np

from pyrepro.core.findings import Axis, Chart, Curve, Figure, Study, Views
from pyrepro.core.result import Result, Runner
from pyrepro.programs.leestrand.cases import CITIES, SPEEDS, SWEEPS

DISTANCE, TIME = Axis("distance from the inlet", "m"), Axis("time from 1 January", "day")
HISTORIES = {"inlet": "outdoor air", "outlet": "outlet", "ground": "undisturbed ground"}
AXES = {
    "length": Axis("tube length", "m"),
    "depth": Axis("tube depth", "m"),
    "velocity": Axis("air speed", "m/s"),
    "radius": Axis("tube radius, at a fixed flow", "m"),
}


def views(result: Result) -> Views:
    profile = Curve("at the warmest inlet", result["x"], result["air"])
    along = Chart(DISTANCE, Axis("air temperature", "degC"), [profile])
    days = result["hours"] / 24
    if len(days) == 1:
        return Views(along=along)
    curves = [Curve(label, days, result[name]) for name, label in HISTORIES.items()]
    return Views(Chart(TIME, Axis("temperature", "degC"), curves), along)


def _draw(parameter: str, run: Runner) -> Chart:
    name, values = SWEEPS[parameter]
    x = np.array(SPEEDS if parameter == "velocity" else values, dtype=float)
    curves = []
    for city in CITIES:
        outlets = [run(city.name, **{name: value})["outlet"][0] for value in values]
        curves.append(Curve(city.name.replace("-", " ").title(), x, np.array(outlets)))
    return Chart(AXES[parameter], Axis("outlet air", "degC"), curves)


FIGURES = tuple(
    Figure(
        str(number),
        f"Outlet at the design peak against {parameter}",
        partial(_draw, parameter),
        "Each city's phase and the wall thickness are fitted.",
    )
    for number, parameter in enumerate(SWEEPS, 5)
)

STUDIES = tuple(
    Study(
        parameter,
        f"Figure {number}",
        "peoria",
        {"case": [city.name for city in CITIES], name: values},
    )
    for number, (parameter, (name, values)) in enumerate(SWEEPS.items(), 5)
)
