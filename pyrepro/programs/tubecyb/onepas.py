"""ONEPAS (Leary 1984, Appendix B): the program with which he tested TUBECYB's branches."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from pyrepro import compiled
from pyrepro.core.errors import InputError, unknown
from pyrepro.core.inputs import Input, convert_all, declarations
from pyrepro.core.program import DECLARED_SETTINGS, Settings, inputs_of
from pyrepro.programs.tubecyb.engines import fortran
from pyrepro.programs.tubecyb.engines.prepare import prepare
from pyrepro.programs.tubecyb.engines.switched import soil
from pyrepro.programs.tubecyb.engines.switched.grid import UPSTREAM, Grid, undisturbed_soil
from pyrepro.programs.tubecyb.inputs import FROZEN, Inputs

__all__ = ["Probe", "probe"]

FIXES = ("onepas-adds-neighbours", "onepas-multiplies-by-mass", "onepas-result-discarded")
ENGINES = ("fortran", "numpy")
IN_DUCT = 8
AS_LISTED: frozenset[str] = frozenset()


@dataclass(frozen=True)
class Probe:
    """What one pass finds for one cell."""

    choice: int
    """The listing's number for the cell's position: 1 at the surface; 2 to 4 amid soil; 5 beside,
    6 below and 7 above the duct; 8 in it."""
    moicon: float
    """Water per dry mass."""
    cpsoil: float
    """Btu/(lb F)."""
    ksoil: float
    """Btu/(h ft F)."""
    stepped: float
    """The temperature, F, that ONEPAS's heat transfer equation gives."""
    adjusted: float
    """The typed temperature `after`, F, once adjusted for a change of state. The air keeps
    `stepped`."""


def probe(
    cell: tuple[int, int, int],
    before: float,
    after: float,
    *,
    engine: str | None = None,
    fixes: str | Iterable[str] = (),
    **inputs: Any,
) -> Probe:
    """Pass one cell of the starting soil through ONEPAS, in double precision.

    Args:
        cell: The listing's (i, j, k): 1 to xnum along the duct, 0 to ynum away from it, and 1 to
            znum upward.
        before: The cell's temperature at the start of the step, F.
        after: The temperature at its end, F, which ONEPAS asks for in place of its own.
        engine: ``fortran`` or ``numpy``. By default ``fortran``, or ``numpy`` once a fix is named.
        fixes: Any of the ids in `FIXES`, or ``"all"``.
        **inputs: Changes to TUBECYB's inputs.

    Raises:
        InputError: The request cannot be run.
    """
    switches = _switches(fixes)
    engine = engine or ("fortran" if compiled.available() and not switches else "numpy")
    if engine not in ENGINES:
        raise unknown("engine", engine, ENGINES)
    if switches and engine != "numpy":
        raise InputError("fixes are switches in the numpy engine, and fortran has none")

    given = convert_all(declarations(Inputs) | DECLARED_SETTINGS, inputs)
    one_step = inputs_of(Inputs, given | {"timlop": 1, "timex": 1})
    p, _ = prepare(one_step, Settings(engine, "double", AS_LISTED))
    if not isinstance(cell, tuple | list) or len(cell) != 3:
        raise InputError(f"cell must be three whole numbers (i, j, k), not {cell!r}")
    ranges = ((1, p.xnum), (0, p.ynum), (1, p.znum))
    i, j, k = (_checked(*given, int) for given in zip("ijk", cell, ranges, strict=True))
    before = _checked("before", before, (-1e4, 1e4), float)
    after = _checked("after", after, (-1e4, 1e4), float)

    if engine == "numpy":
        return _probe_in_numpy(p, (i, j, k), before, after, switches)
    kernel = compiled.load("tubecyb", "double").probe
    return Probe(*kernel(**fortran.arguments(p), i=i, j=j, k=k, before=before, after=after))


def _switches(fixes: str | Iterable[str]) -> frozenset[str]:
    named = [fixes] if isinstance(fixes, str) else list(fixes)
    for name in named:
        if name not in (*FIXES, "all"):
            raise unknown("ONEPAS fix", name, ["all", *FIXES])
    return frozenset(FIXES if "all" in named else named)


def _checked(name: str, value: Any, valid: tuple[float, float], kind: type) -> Any:
    return Input(name, kind, None, "", valid=valid).convert(value)


def _probe_in_numpy(
    p: Inputs, cell: tuple[int, int, int], before: float, after: float, fixes: frozenset[str]
) -> Probe:
    i, j, k = cell
    grid, field, t = Grid(p, AS_LISTED), undisturbed_soil(p), np.array(before)
    field[0, 0, p.tubeht], field[cell] = p.tcuram, before
    choice, cpsoil = _position(p, j, k), float(soil.specific_heat(p, t, AS_LISTED))

    neighbours = field.take(grid.neighbours[:, i - 1, j, k - 1])
    faces = grid.conductances(field <= FROZEN)[:, i - 1, j, k - 1]
    drive = neighbours - before if "onepas-adds-neighbours" in fixes else neighbours + before
    cp, mass, start = cpsoil, p.massol, before
    if choice == IN_DUCT:
        cp, mass, start = p.cpair, p.massar, neighbours[UPSTREAM]
    kmajor = (
        p.timstp / (cp * mass) if "onepas-multiplies-by-mass" in fixes else p.timstp / cp * mass
    )
    stepped = float(kmajor * sum(faces * drive) + start)

    adjusted = stepped if choice == IN_DUCT or "onepas-result-discarded" in fixes else after
    if (j, k) != (0, p.tubeht):
        adjusted = float(soil.cross_band(p, t, np.array(adjusted), p.cpsolc, AS_LISTED))
    ksoil = p.ksoilf if before <= FROZEN else p.ksoiln
    return Probe(choice, float(soil.moisture(p, t, AS_LISTED)), cpsoil, ksoil, stepped, adjusted)


def _position(p: Inputs, j: int, k: int) -> int:
    """The number of the first of the listing's tests that the cell passes."""
    up = k - p.tubeht
    tests = (k == p.znum, j >= 2, abs(up) >= 2, j == 1 and up != 0, j == 1, up < 0, up > 0, True)
    return tests.index(True) + 1
