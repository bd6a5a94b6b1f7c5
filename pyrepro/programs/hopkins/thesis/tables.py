"""Our numbers for the tables in ``tables.toml``."""

from functools import partial
from typing import Any

from pyrepro.core.printed import Block, Number, TableRunner
from pyrepro.core.result import Runner
from pyrepro.formats.thesis import read_tables
from pyrepro.programs.hopkins.thesis.cases import PRINTOUTS
from pyrepro.programs.hopkins.thesis.checks import ADJUSTED

COLUMNS = {"TIN": "tin", "TOUT, on time": "tout_on", "TOUT, cycle": "tout_cycle"}


def _inputs(run: TableRunner) -> dict[str, float]:
    p = run.inputs("printout1")
    inches = {"bore": 24 * p.ro, "outside": 24 * (p.ro + p.pipe_wall), "gap": 12 * p.da}
    return {**vars(p), **inches, "capacity": p.cond / p.alpha}


def _header(number: int, run: Runner) -> dict[str, Any]:
    result = run(f"printout{number}")
    # The reference engine has no segments.
    ours = {name: result[name][-1] if name in result.outputs else None for name in ADJUSTED}
    return result.inputs | {f"table{number}/{name}": one for name, one in ours.items()}


def _water(number: int, run: Runner) -> list[Block]:
    result = run(f"printout{number}")
    rows: list[list[Number | str]] = [[str(row + 1)] for row in range(len(result["time"]))]
    for name in COLUMNS.values():
        for row, value in zip(rows, result[name], strict=True):
            row.append(Number(value, 3, f"table{number}/{row[0]}/{name}"))
    heading = "The water (F), at the end of each on time and each cycle"
    return [Block(["row", *COLUMNS], rows, heading)]


HEADERS = {f"printout{number}": partial(_header, number) for number in PRINTOUTS}
FILLS = {f"printout{number}": partial(_water, number) for number in PRINTOUTS}
TABLES = read_tables(__file__, {"I": _inputs, "II": _inputs, **HEADERS}, FILLS)
