"""The three printouts of Appendix C. Tables I and II of the thesis hold only inputs."""

from functools import partial

from pyrepro.core.printed import Block, Number
from pyrepro.core.result import Result, Runner
from pyrepro.formats.thesis import read_tables
from pyrepro.programs.hopkins.thesis.cases import PRINTOUTS

# Each line of the header, in the printed order: its name there, our name, and its decimals.
ECHOED = (
    ("CYC TIME (h)", "cytime", 6),
    ("ON TIME (h)", "ontime", 6),
    ("RATIO", "ratio", 2),
    ("HOURS (h)", "hours", 2),
    ("DIST APT (ft)", "da", 2),
    ("DEPTH (ft)", "depth", 2),
    ("PORTION", "porton", 2),
    ("DIVISIONS", "div", 2),
    ("TFIN (F)", "tfin", 2),
    ("CAPACITY (Btu/h)", "cap", 2),
    ("COP", "cop", 3),
    ("FLOW RATE (gallon/min)", "ggpm", 1),
)
ADJUSTED = (
    ("Tube intervals", "segments", 0),
    ("Intervals passed in an on time", "travel", 0),
    ("Adjusted on time (h)", "on_time", 5),
    ("Adjusted cycle time (h)", "cycle_time", 5),
)
COLUMNS = {"TIN": "tin", "TOUT, on time": "tout_on", "TOUT, cycle": "tout_cycle"}


def _printout(number: int, run: Runner) -> list[Block]:
    result = run(f"printout{number}")
    echoed: list[list[Number | str]] = [
        [label, Number(result.inputs[name], decimals)] for label, name, decimals in ECHOED
    ]
    adjusted: list[list[Number | str]] = [
        [label, Number(_last(result, name), decimals, f"table{number}/{name}")]
        for label, name, decimals in ADJUSTED
    ]
    rows: list[list[Number | str]] = []
    for row in range(1, len(result["time"]) + 1):
        water = [
            Number(result[one][row - 1], 3, f"table{number}/{row}/{one}")
            for one in COLUMNS.values()
        ]
        rows.append([str(row), *water])
    return [
        Block(["input", "value"], echoed, "The inputs"),
        Block(["quantity", "value"], adjusted, "The grid and the cycle"),
        Block(["row", *COLUMNS], rows, "The water (F), at the end of each on time and each cycle"),
    ]


def _last(result: Result, name: str) -> float | None:
    """The reference engine has no segments."""
    return float(result[name][-1]) if name in result.outputs else None


FILLS = {f"printout{number}": partial(_printout, number) for number in PRINTOUTS}
TABLES = read_tables(__file__, {}, FILLS)
