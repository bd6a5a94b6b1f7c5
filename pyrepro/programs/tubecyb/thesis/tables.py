"""Table 2 of Leary (1984), and the results that he gives only in prose."""

from pyrepro.core.checks import by_id
from pyrepro.core.printed import Block, Number
from pyrepro.core.result import Runner
from pyrepro.formats.thesis import read_tables
from pyrepro.programs.tubecyb.inputs import Inputs
from pyrepro.programs.tubecyb.thesis import checks, derived

WHOLE_DEGREES = (0, 6, 12)  # the rows of Table 2 that have no decimals


def _starting_soil(run: Runner) -> list[Block]:
    p = Inputs(**run("60cfm").inputs)
    rows: list[list[Number | str]] = []
    for layer, temperature in enumerate(derived.profile(p)):
        cell = f"table2/{layer}ft" if layer <= max(WHOLE_DEGREES) else ""
        is_whole = layer in WHOLE_DEGREES and temperature.is_integer()
        rows.append([f"{layer * p.zincre:g}", Number(temperature, 0 if is_whole else 2, cell)])
    return [Block(["depth (ft)", "temperature (F)"], rows)]


TABLES = read_tables(
    __file__, {"results": lambda run: by_id(checks.of_the_runs(run))}, {"2": _starting_soil}
)
