"""Time steps of the Fortran kernels, on arrays of your own.

Each function takes a state, advances it by `steps`, and returns the new one in new arrays. With no
state it begins as the listing does, so ``steps=0`` gives the listing's starting state. There is
no stop test, ledger or warning. An array with units is converted, and one with masked cells is
refused. ``fortran/README.md`` gives the layout of each array, and the inputs that set its edges.

>>> from pyrepro import kernels
>>> temp, ice = kernels.onedim(steps=0)
>>> temp[:, 1:4] = 50.0  # warm the soil nearest the tube
>>> temp, ice = kernels.onedim(temp, ice, steps=36, arithmetic="period", h=2.2)
"""

from collections.abc import Callable, Mapping
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pyrepro import compiled, programs
from pyrepro.core.arrays import RUNAWAY
from pyrepro.core.errors import InputError, RunError, diverged, unknown
from pyrepro.core.inputs import legacy_inputs
from pyrepro.core.program import Settings
from pyrepro.core.quantities import read_number
from pyrepro.programs.onedim.engines import fortran as onedim_fortran
from pyrepro.programs.tubecyb.engines import fortran as tubecyb_fortran
from pyrepro.programs.twodim.engines import fortran as twodim_fortran

__all__ = ["onedim", "tubecyb", "twodim"]

Arithmetic = Literal["single", "double", "period"]
Field = NDArray[np.float64]

WHOLE_RUN = {"timlop", "timex", "tdiffs", "tdiffd", "frames"}  # inputs that no single step reads
PROFILE = {"tsur", "tfoot", "tsoild", "tavgam"}  # inputs that shape the whole of the starting soil
DEEP, ATMOSPHERE = np.s_[:, :, 0], np.s_[:, :, -1]


def onedim(
    temp: ArrayLike | None = None,
    ice: ArrayLike | None = None,
    *,
    steps: int = 1,
    arithmetic: Arithmetic = "single",
    **inputs: float | str,
) -> tuple[Field, Field]:
    """Advance ONEDIM, and return its new `temp` and `ice`.

    Args:
        temp: F, of shape (xnum + 1, rnum + 2). Row 0 is the entrance. Column 0 is the air, column
            1 the wall, and the last the undisturbed soil, which only `tfar` changes.
        ice: The thickness of frozen soil in each segment, ft, of shape (xnum,).
        steps: How many time steps to take.
        arithmetic: ``single``, ``double`` or ``period``.
        **inputs: Changes to the default inputs, as for `pyrepro.run`.
    """
    p, build = _prepare("onedim", arithmetic, inputs)
    new_temp, new_ice = _advance(
        compiled.load("onedim", build).one_step,
        onedim_fortran.arguments(p),
        steps,
        _edges(inputs, tfar=np.s_[:, -1]),
        temp=(temp, (p.xnum + 1, p.rnum + 2)),
        ice=(ice, (p.xnum,)),
    )
    return new_temp, new_ice


def twodim(
    temp: ArrayLike | None = None,
    ice: ArrayLike | None = None,
    growth: ArrayLike | None = None,
    *,
    steps: int = 1,
    arithmetic: Arithmetic = "single",
    **inputs: float | str,
) -> tuple[Field, Field, Field]:
    """Advance TWODIM, and return its new `temp`, `ice` and `growth`.

    Args:
        temp: F, of shape (xnum, ynum + 3, znum + 2): along the duct, sideways, and upward. The air
            is ``temp[:, 1, znum - tnum]``. Column 0 must mirror column 2.
        ice: The thickness of frozen soil above and below the duct, ft, of shape (xnum, 2).
        growth: Its latest increment, ft, of the same shape.
        steps: How many time steps to take.
        arithmetic: ``single``, ``double`` or ``period``.
        **inputs: Changes to the default inputs, as for `pyrepro.run`.
    """
    p, build = _prepare("twodim", arithmetic, inputs)
    one_step = compiled.load("twodim", build).one_step

    def step_while_thin(**arguments: Any) -> None:
        if one_step(**arguments):
            raise RunError(f"the ice passed 1.5 zincre = {1.5 * p.zincre:g} ft, TWODIM's limit")

    top_of_side = np.s_[:, -1, -4:-1]
    new_temp, new_ice, new_growth = _advance(
        step_while_thin,
        twodim_fortran.arguments(p),
        steps,
        _edges(inputs, tatm=ATMOSPHERE, tsoild=DEEP, tsur=top_of_side, tfoot=top_of_side),
        temp=(temp, (p.xnum, p.ynum + 3, p.znum + 2)),
        ice=(ice, (p.xnum, 2)),
        growth=(growth, (p.xnum, 2)),
    )
    return new_temp, new_ice, new_growth


def tubecyb(
    temp: ArrayLike | None = None,
    *,
    steps: int = 1,
    arithmetic: Arithmetic = "double",
    **inputs: float | str,
) -> Field:
    """Advance TUBECYB, and return its new `temp`.

    Args:
        temp: F, of shape (xnum + 2, ynum + 3, znum + 2): along the duct, sideways, and upward, with
            a layer of boundary values all round. The air is ``temp[:, 1, znum - tnum + 1]``.
        steps: How many time steps to take.
        arithmetic: ``single`` or ``double``; ``period`` means double.
        **inputs: Changes to the default inputs, as for `pyrepro.run`.
    """
    p, build = _prepare("tubecyb", arithmetic, inputs)
    inlet = np.s_[0, 1, p.znum - p.tnum + 1]
    return _advance(
        compiled.load("tubecyb", build).one_step,
        tubecyb_fortran.arguments(p),
        steps,
        _edges(inputs, tcuram=inlet, tavgam=ATMOSPHERE, tsoild=DEEP),
        temp=(temp, (p.xnum + 2, p.ynum + 3, p.znum + 2)),
    )[0]


def _prepare(name: str, arithmetic: str, changes: Mapping[str, Any]) -> tuple[Any, str]:
    """The checked inputs, and the name of the build."""
    program = programs.get(name)
    builds = {"single": "single", "double": "double", "period": program.period}
    if arithmetic not in builds:
        raise unknown("arithmetic", arithmetic, builds)
    given = program.convert(changes)
    if unread := given.keys() - (legacy_inputs(program.inputs()).keys() - WHOLE_RUN):
        raise InputError(f"a step of the kernel does not read {min(unread)}; leave it out")
    asked = program.inputs(**given, timlop=1, timex=1)
    p, _ = program.prepare(asked, Settings("fortran", arithmetic, frozenset()))
    return p, builds[arithmetic]


def _edges(inputs: Mapping[str, Any], **cells: Any) -> dict[str, Any]:
    """A step reads some inputs only from the edges of `temp`. The cells of each that was given."""
    return {name: cells[name] for name in map(str.lower, inputs) if name in cells}


def _advance(
    one_step: Callable[..., None],
    arguments: dict[str, Any],
    steps: int,
    edges: dict[str, Any],
    **given: tuple[ArrayLike | None, tuple[int, ...]],
) -> list[Field]:
    if not isinstance(steps, int | np.integer) or steps < 0:
        raise InputError(f"steps must be a whole number, 0 or more, not {steps!r}")
    # f2py changes an array in place only if it holds doubles in Fortran's order.
    state = {name: np.zeros(shape, order="F") for name, (_, shape) in given.items()}
    one_step(**arguments, **state, restart=True)
    start = state["temp"].copy()
    for name, (values, shape) in given.items():
        if values is not None:
            state[name][...] = _checked(name, values, shape)
    for name, cells in edges.items():
        if name not in PROFILE:
            state["temp"][cells] = start[cells]
        elif not np.allclose(state["temp"][cells], start[cells], rtol=0, atol=1e-3):  # round-off
            raise InputError(
                f"{name} shapes the starting soil, and the edge of temp does not match it; "
                f"leave out {name}, or make temp with it"
            )
    for step in range(1, steps + 1):
        one_step(**arguments, **state, restart=False)
        if not all(np.abs(array).max() < RUNAWAY for array in state.values()):
            raise diverged(step)
    return list(state.values())


def _checked(name: str, values: ArrayLike, shape: tuple[int, ...]) -> Field:
    try:
        array = _plain(name, values)
    except InputError:
        raise
    except (TypeError, ValueError):
        raise InputError(f"{name} must be an array of numbers") from None
    if array.shape != shape:
        raise InputError(
            f"{name} has the shape {array.shape}, and these inputs need {shape}; "
            "give the grid's sizes, such as xnum, in every call"
        )
    if not np.isfinite(array).all():
        raise InputError(f"{name} must be finite")
    return array


def _plain(name: str, values: Any) -> Field:
    """Bare numbers in F or ft. Left to itself, NumPy drops a mask, a unit or an imaginary part."""
    if isinstance(values, list | tuple):
        return np.array([_plain(name, item) for item in values])
    if hasattr(getattr(values, "data", None), "units"):  # as when xarray holds a pint array
        values = values.data
    unit = getattr(values, "units", getattr(values, "unit", None))
    values = np.asanyarray(getattr(values, "magnitude", values))
    if np.ma.is_masked(values) or np.iscomplexobj(values):
        raise InputError(f"{name} has masked or complex cells; give each cell a real number")
    array = np.asarray(values, dtype=float)
    if unit is None:
        return array
    wanted = "degF" if name == "temp" else "ft"
    zero, hundred = (read_number(name, f"{number} {unit}", wanted) for number in (0, 100))
    if (zero, hundred) == (0, 100):
        return array
    # Shed the conversion's round-off, since exactly 32 F is a state of its own.
    return np.asarray(np.round(zero + array * (hundred - zero) / 100, 11))
