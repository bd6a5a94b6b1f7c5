"""The paper's parameter figures."""

from functools import partial

import numpy as np

from pyrepro.core.findings import Axis, Chart, Curve
from pyrepro.core.result import Runner
from pyrepro.formats.thesis import read_figures
from pyrepro.programs.leestrand.thesis.cases import CITIES, SPEEDS, SWEEPS, title_of

AXES = {
    "length": Axis("tube length", "m"),
    "depth": Axis("tube depth", "m"),
    "velocity": Axis("air speed", "m/s"),
    "radius": Axis("tube radius, at a fixed flow", "m"),
}


def _draw(parameter: str, run: Runner) -> Chart:
    name, values = SWEEPS[parameter]
    x = np.array(SPEEDS if parameter == "velocity" else values, dtype=float)
    curves = []
    for city in CITIES:
        outlets = [run(city.name, **{name: value})["outlet"][0] for value in values]
        curves.append(Curve(title_of(city), x, np.array(outlets)))
    return Chart(AXES[parameter], Axis("outlet air", "degC"), curves)


DRAWINGS = {str(number): partial(_draw, parameter) for number, parameter in enumerate(SWEEPS, 5)}
FIGURES = read_figures(__file__, DRAWINGS)
