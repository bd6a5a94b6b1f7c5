"""Checkers for air that moves along a tube: upwinding, and the exact shift."""

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.course.checkers.attempt import Attempt, Wrong
from pyrepro.course.checkers.trials import (
    SIZES,
    Trials,
    close,
    profiles,
    require_balance,
    times,
)


def _require_inlet(first: Array, air: Array, rest: Array, share: float) -> None:
    """Cell 0 ends at `first`, and should end at `rest` plus a `share` of the inlet, by case."""
    inlet, last = air[:, 0], air[:, -1]
    if close(first, rest + share * inlet):
        return
    if close(first, inlet):
        raise Wrong(
            "it sets cell 0 to `inlet`. Cell 0 is not held: it obeys the same equation as the "
            "rest, with `inlet` in place of the cell before."
        )
    if close(first, rest + share * last):
        raise Wrong("cell 0 takes in the last cell's air, as in a loop, and not air at `inlet`.")


def _upwind_cells(step: Attempt) -> str:
    for size, Co in zip(SIZES, (0.3, 1.0, 0.75), strict=True):
        air = profiles(size + 1)  # the inlet comes first
        T, upstream = air[:, 1:], air[:, :-1]
        new = np.array([step.array(one[1:], one[0], Co) for one in air])
        _require_inlet(new[:, 0], air, (1 - Co) * T[:, 0], Co)
        terms = {"the heat carried in": Co * upstream, "the heat carried out": -Co * T}
        overwritten = Co * np.pad((new - T)[:, :-1], ((0, 0), (1, 0)))
        require_balance(new - T, terms, overwritten=overwritten, noun="cell")
    return "each cell gains what the air carries in, and loses what it carries out."


def _pulse(step: Attempt) -> str:
    Co, steps, cells = 0.4, 20, np.arange(30)
    T = np.where(cells == 3, 1.0, 0.0)
    for _ in range(steps):
        T = step.array(T, 0.0, Co)
    if not close(T.sum(), 1):
        raise Wrong(f"the heat of one warm cell becomes {times(T.sum())} what it was.")
    if not close(moved := float(T @ cells) - 3, Co * steps):
        raise Wrong(f"a pulse travels {times(moved / (Co * steps))} as far as the air does.")
    return "a pulse keeps its heat, and its centre moves with the air."


def _parcel_cells(step: Attempt) -> str:
    for size, N in zip(SIZES, (0.8, 3.0, 0.05), strict=True):
        air, wall = profiles(size + 1), profiles(size, seed=1)
        T, arriving = air[:, 1:], air[:, :-1]
        cases = zip(air, wall, strict=True)
        new = np.array([step.array(one[1:], one[0], walls, N) for one, walls in cases])
        closed = -np.expm1(-N)
        unmoved = T + closed * (wall - T)
        slips = {
            "it uses the cell's old air for the exchange, as TUBECYB does": (
                arriving + N * (wall - T),
                arriving + closed * (wall - T),
            ),
            "it closes the share N of the gap, which is only the first term of the exponential": (
                arriving + N * (wall - arriving),
            ),
            "the air exchanges heat, but does not move": (unmoved,),
            "it is as if the air exchanged heat first, and shifted afterwards": (
                np.column_stack([air[:, 0], unmoved[:, :-1]]),
            ),
            "it is as if exp(-N) and 1 - exp(-N) had changed places": (
                wall + closed * (arriving - wall),
            ),
        }
        for slip, results in slips.items():
            if any(close(new, result) for result in results):
                raise Wrong(f"{slip}.")
        _require_inlet(new[:, 0], air, closed * wall[:, 0], 1 - closed)
        terms = {"the shift": arriving - T, "the wall's heat": closed * (wall - arriving)}
        overwritten = (1 - closed) * np.pad((new - T)[:, :-1], ((0, 0), (1, 0)))
        require_balance(new - T, terms, overwritten=overwritten, noun="cell")
    return "each parcel moves on one cell, and nears the wall of that cell as it should."


def _steady_outlet(step: Attempt) -> str:
    for cells in (2, 7):
        T = np.zeros(cells)
        for _ in range(cells):
            T = step.array(T, -18.0, np.full(cells, 4.0), 2.5 / cells)
        if not close(T[-1], exact := 4 - 22 * np.exp(-2.5)):
            raise Wrong(
                f"once the air has crossed {cells} cells it leaves at {T[-1]:.5g} C, where the "
                f"exact outlet is {exact:.5g} C."
            )
    return "past a wall of one temperature the outlet is exact, with 2 cells or with 7."


EXERCISES: dict[str, Trials] = {
    "upwind_step": {"Every cell": _upwind_cells, "Conservation": _pulse},
    "parcel_step": {"Every cell": _parcel_cells, "Exact solution": _steady_outlet},
}
