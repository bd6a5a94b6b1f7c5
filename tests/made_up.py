"""A program whose engines are sums, so that a test can work out by hand what a verb should say.

Its outlet at t hours, for rows at 2, 4, 6 and 8 h, is t plus:

    legacy      50, or 50.25 in period arithmetic
    corrected   52, since mending `slip` gives +3 and `euler` -1
    textbook    51 + 1/N
    refined     51, with an error of 0.02
    reference   54, since lifting `film` gives +2, `surface` +0.5, and both a further +0.5
"""

from dataclasses import dataclass, replace

import numpy as np

from pyrepro.core.checks import Checks
from pyrepro.core.defects import Assumption, Defect, Difference, Kind
from pyrepro.core.errors import RunError
from pyrepro.core.inputs import declare
from pyrepro.core.program import Grids, Output, Program, Wall
from pyrepro.core.result import Solution
from pyrepro.harness.published import Cell

CHANGES = {"slip": 3, "euler": -1, "film": 2}


@dataclass(frozen=True)
class Inputs:
    offset: float = declare(0.0, "Added to every outlet", "delta_degF")
    rows: int = declare(4, "Rows, two hours apart")
    sun: float = declare(0.0, "Added by the reference engine alone", "delta_degF", only="reference")


def solution(p, start, error=None, **fields):
    hours = 2.0 * np.arange(1, p.rows + 1)
    errors = {} if error is None else {"error": np.full(p.rows, error)}
    return Solution({"hours": hours, "outlet": start + p.offset + hours, **errors}, **fields)


def numpy(p, real, fixes):
    return solution(p, 50 + sum(CHANGES[one] for one in fixes))


def broken(*given):
    raise RunError("it broke")


def failing(*sets):
    """A numpy engine that fails with just these sets of fixes."""
    return lambda p, real, fixes: broken() if fixes in sets else numpy(p, real, fixes)


def textbook(p, level):
    return solution(p, 51 + 1 / level)


def reference(p, imposed, resolution):
    film, surface, wall = (one not in imposed for one in ("film", "surface", "wall"))
    lifting = 2 * film + 0.5 * surface + 0.5 * film * surface - wall * (1 + film + surface)
    return solution(p, 51 + lifting + p.sun, error=0.02)


def entry(id, kind, **fields):
    return Defect(id, kind, "Line 1", f"It has {id}.", "Do without.", **fields)


def cell(value, status="sound", **fields):
    blank = dict.fromkeys(["case", "at", "fitted", "note", "unit", "repeats"], "")
    plain = Cell("id", "Table 1", value, value, status, kind="simulation", label="a cell", **blank)
    return replace(plain, **fields)


GRIDS = Grids(
    levels=(1, 2, 4, 8),
    wall=lambda result, row: Wall(cell=0.1, reach=1),
    finer=lambda p, level: {"offset": level},
)
PROGRAM = Program(
    name="onedim",  # whose place it takes
    title="SUMS",
    source="Nobody 1980",
    summary="",
    inputs=Inputs,
    outputs=[
        Output("hours", "h", ""),
        Output("outlet", "degF", ""),
        Output("error", "delta_degF", ""),
    ],
    series=("hours", "outlet"),
    fortran=lambda p, build, tuned: solution(p, 50.25 if build == "vax" else 50),
    numpy=numpy,
    textbook=textbook,
    reference=reference,
    period="vax",
    grids=GRIDS,
    checks=Checks(lambda run: ()),
    defects=[
        entry("slip", Kind.SLIP, effect=Difference("the last outlet", "outlet")),
        entry("euler", Kind.METHOD, stated="Page 2"),
        entry("wall", Kind.CHOICE, assumption=Assumption.KEPT, switch=False),
        entry("film", Kind.CHOICE, assumption=Assumption.LIFTED),
        entry("surface", Kind.CHOICE, assumption=Assumption.LIFTED, switch=False),
    ],
)
