"""Our numbers for the tables in ``tables.toml``."""

from itertools import product
from typing import Any

import numpy as np

from pyrepro.core.checks import by_id
from pyrepro.core.printed import Block, Number, TableRunner
from pyrepro.formats.thesis import Values, read_tables
from pyrepro.programs.tubecyb.engines.switched.soil import cross_band
from pyrepro.programs.tubecyb.thesis import checks, derived

WHOLE_DEGREES = (0, 6, 12)  # ft: the rows of Table 2 that have no decimals


def _inputs(run: TableRunner) -> dict[str, Any]:
    cases = {case: vars(run.inputs(case)) for case in ("table1", "listing")}
    return {f"{case}/{name}": one for case, p in cases.items() for name, one in p.items()}


def _starting_soil(run: TableRunner) -> list[Block]:
    p = run.inputs()
    rows: list[list[Number | str]] = []
    for layer, temperature in enumerate(derived.profile(p)):
        depth = layer * p.zincre
        decimals = 0 if depth in WHOLE_DEGREES and temperature.is_integer() else 2
        rows.append([f"{depth:g}", Number(temperature, decimals, f"table2/{depth:g}ft")])
    return [Block(["depth (ft)", "temperature (F)"], rows)]


def _adjustments(run: TableRunner) -> dict[str, Any]:
    p = run.inputs()
    return {
        f"{old} to {new}": cross_band(p, np.array(old), np.array(new), p.cpsolc, frozenset()).item()
        for old, new in product((29.9, 31, 32.1), repeat=2)
    }


VALUES: dict[str, Values] = {
    "1": _inputs,
    "3": _adjustments,
    "results": lambda run: by_id(checks.of_the_runs(run)),
}
TABLES = read_tables(__file__, VALUES, {"2": _starting_soil})
