"""Our numbers for the tables in ``tables.toml``."""

from typing import Any

from pyrepro.core.checks import by_id
from pyrepro.core.printed import Block, Number
from pyrepro.core.program import inputs_of
from pyrepro.core.result import Runner
from pyrepro.formats.thesis import Values, read_tables
from pyrepro.programs.bowman.inputs import Inputs
from pyrepro.programs.bowman.thesis.checks import example_1, table_3_1

PRINTED_DAY = 20  # of the sample


def _example_1(run: Runner) -> dict[str, Any]:
    early = run(ndays=5)
    air = {"inlet": early["inlet"][-1], "example1/outlet-day5": early["outlet"][-1]}
    return early.inputs | air | by_id(example_1(early, run()))


def _example_2(run: Runner) -> dict[str, Any]:
    day = run("sine", ndays=1)
    return day.inputs | {"example2/inlet": day["inlet"][-1]}


def _sample(run: Runner) -> list[Block]:
    result = run("sample")
    p = inputs_of(Inputs, result.inputs)
    air = result["air"][
        result.refine - 1 :: result.refine
    ]  # a refined run is read at his own points
    blocks = []
    for time, block, state in ((1, "on", "soil"), (2, "off", "soil_rested")):
        when = f"Time {time:.1f}, day {p.ndays}"
        cells = f"sample/{block}" if p.ndays == PRINTED_DAY else ""
        stations: list[list[Number | str]] = [
            [str(slab), Number(u, 5, f"{cells}/air{slab}")] for slab, u in enumerate(air, 1)
        ]
        blocks.append(Block(["slab", "u"], stations, f"{when}: air"))
        if state in result.outputs:
            soil = result[state][-1, [0, -1], :: result.refine, :: result.refine]
            across = [f"{x:g}" for x in result["across"][:: result.refine]]
            columns = [f"{end} {x}" for end in ("in", "out") for x in across]
            rows = [
                [Number(u, 3) for u in (*first, *last)] for first, last in zip(*soil, strict=True)
            ]
            blocks.append(Block(columns, rows, f"{when}: soil, from the surface down"))
    return blocks


VALUES: dict[str, Values] = {
    "3-1": lambda run: by_id(table_3_1()),
    "4-1": _example_1,
    "4-2": _example_2,
}
TABLES = read_tables(__file__, VALUES, {"sample": _sample})
