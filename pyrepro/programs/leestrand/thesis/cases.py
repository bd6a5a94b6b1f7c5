"""The four cities of Lee and Strand's parametric study, and the values that it sweeps."""

import math

from pyrepro.core.program import Case
from pyrepro.formats.thesis import read_cases
from pyrepro.programs.leestrand.inputs import Inputs

_NAMED = {case.name: case for case in read_cases(__file__)}
CITIES = tuple(_NAMED[name] for name in ("key-west", "peoria", "phoenix", "spokane"))


def title_of(city: Case) -> str:
    return city.name.replace("-", " ").title()


SPEEDS = (2, 5, 8, 11, 14)


def flow_at(speed: float, radius: float = Inputs.radius) -> float:
    return round(speed * math.pi * radius**2, 6)


# Table 1: each parameter's input and its five values. The radius is swept at a fixed flow.
SWEEPS: dict[str, tuple[str, tuple[float, ...]]] = {
    "length": ("length", (10, 30, 50, 70, 90)),
    "depth": ("depth", (1, 2.5, 4, 5.5, 7)),
    "velocity": ("flow", tuple(flow_at(speed) for speed in SPEEDS)),
    "radius": ("radius", (0.05, 0.075, 0.1, 0.15, 0.2)),
}
