"""Our numbers for the tables in ``tables.toml``."""

import math

from pyrepro.core.checks import by_id
from pyrepro.core.printed import TableRunner
from pyrepro.formats.thesis import Values, read_tables
from pyrepro.programs.leestrand.thesis.cases import CITIES
from pyrepro.programs.leestrand.thesis.checks import SURFACE, sensitivities


def _standard(run: TableRunner) -> dict[str, float]:
    p = run.inputs()
    return {**vars(p), "speed": p.flow / (math.pi * p.radius**2)}


def _soils(run: TableRunner) -> dict[str, float]:
    cities = {city.name: vars(run.inputs(city.name)) for city in CITIES}
    return {f"{city}/{name}": p[name] for city, p in cities.items() for name in SURFACE}


VALUES: dict[str, Values] = {
    "1": _standard,
    "2": _soils,
    "results": lambda run: by_id(sensitivities(run)),
}
TABLES = read_tables(__file__, VALUES)
