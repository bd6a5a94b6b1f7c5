"""Checkers for steady conduction in a plane: a Gauss-Seidel sweep, and the sparse solver."""

from collections.abc import Callable, Iterator
from itertools import product

import numpy as np
from numpy.typing import NDArray

from pyrepro.core.arrays import Array
from pyrepro.core.estimate import listed
from pyrepro.course.checkers.attempt import Attempt, Wrong
from pyrepro.course.checkers.implicit import require_sparse
from pyrepro.course.checkers.trials import ROUND_OFF, Trials, rough

Mask = NDArray[np.bool_]
SIDES = ((-1, 0), (1, 0), (0, -1), (0, 1))  # above, below, left and right
SLACK = 10 * ROUND_OFF  # K, for temperatures of up to 10 C
Mean = Callable[[Array, Array], Array]
WRONG_MEANS: dict[str, Mean] = {
    "each face had the plain mean of its two conductivities": lambda own, other: (own + other) / 2,
    "each face had the node's own conductivity": lambda own, other: own,
    "each face had the conductivity of the neighbour alone": lambda own, other: other,
}


def _in_series(own: Array, other: Array) -> Array:
    return 2 / (1 / own + 1 / other)


def _problems() -> Iterator[tuple[str, Array, Array, Mask]]:
    """Uniform soil comes first, so that a fault in the faces is told from any other."""
    for soil, shape in product(("uniform soil", "mixed soil"), ((6, 9), (11, 7))):
        k = np.full(shape, 1.7) if soil == "uniform soil" else 1.5 + 1.3 * rough(*shape, seed=1)
        held = _edges(shape)
        held[2, 3] = held[3, -2] = True
        T = 10 * rough(*shape)
        T[2, 2] = 0  # as the lesson's free nodes start
        yield f"in {soil}, on a grid of {shape[0]} by {shape[1]},", T, k, held


def _edges(shape: tuple[int, int]) -> Mask:
    return np.pad(np.zeros(np.subtract(shape, 2), dtype=bool), 1, constant_values=True)


def _neighbours(values: Array) -> Array:
    """By [side, row, column]. Those of the edges mean nothing, but the edges are held."""
    return np.array([np.roll(values, (-down, -across), axis=(0, 1)) for down, across in SIDES])


def _mean_of(neighbours: Array, k: Array, mean: Mean = _in_series) -> Array:
    weights = np.broadcast_to(mean(k, _neighbours(k)), neighbours.shape)
    return np.asarray(np.average(neighbours, axis=0, weights=weights))


def _nodes(chosen: Mask) -> str:
    places = [f"[{row}, {column}]" for row, column in np.argwhere(chosen)]
    if len(places) > 4:
        places[3:] = [f"{len(places) - 3} more"]
    return f"node{'s' if len(places) > 1 else ''} {listed(places)}"


def _require_free_nodes_move(grid: str, T: Array, new: Array, held: Mask) -> None:
    if (moved := held & (abs(new - T) > SLACK)).any():
        raise Wrong(f"{grid} it changes {_nodes(moved)}, which should be held.")
    if (still := ~held & (abs(new - T) < SLACK)).any():
        raise Wrong(f"{grid} it never changes {_nodes(still)}, which should move.")


def _as_if(misfits: dict[str, Array], held: Mask) -> str:
    """Name the slip, if there is one, whose equations every free node obeys."""
    fitting = (slip for slip, misfit in misfits.items() if (abs(misfit[~held]) <= SLACK).all())
    return next((f" It is as if {slip}." for slip in fitting), "")


def _one_sweep(sweep: Attempt, grid: str, T: Array, k: Array, held: Mask) -> None:
    """The nodes may be visited in any order, so each neighbour may have been old or new."""
    new = sweep.array(T, k, held)
    _require_free_nodes_move(grid, T, new, held)
    choices = np.array(list(product((False, True), repeat=4)))
    seen = [np.where(one[:, None, None], _neighbours(new), _neighbours(T)) for one in choices]

    def misfits(mean: Mean) -> Array:
        return np.array([abs(_mean_of(one, k, mean) - new) for one in seen])

    by_choice = misfits(_in_series)
    if (wrong := ~held & (by_choice.min(axis=0) > SLACK)).any():
        slips = {slip: misfits(mean).min(axis=0) for slip, mean in WRONG_MEANS.items()}
        raise Wrong(
            f"{grid} it does not give the weighted mean of the neighbours at {_nodes(wrong)}."
            + _as_if(slips, held)
        )
    if (by_choice[0][~held] <= SLACK).all():
        raise Wrong("it uses only the old values, which is Jacobi's method and not Gauss-Seidel.")

    # Of two free neighbours one comes later, and it must see the new value of the other.
    saw_new = choices[by_choice.argmin(axis=0)]
    for axis in (0, 1):
        both_free = ~held & ~np.roll(held, 1, axis)
        alike = saw_new[..., 2 * axis] == np.roll(saw_new[..., 2 * axis + 1], 1, axis)
        if (wrong := both_free & alike).any():
            raise Wrong(
                f"of two neighbours in a {('column', 'row')[axis]}, just one should use the "
                f"other's new value. That fails at {_nodes(wrong)}."
            )


def _sweeps_every_node(sweep: Attempt) -> str:
    for problem in _problems():
        _one_sweep(sweep, *problem)
    return "each free node takes the weighted mean of its neighbours' latest values."


def _one_field(solve: Attempt, grid: str, T: Array, k: Array, held: Mask) -> None:
    try:
        new = solve.array(T, k, held)
    except Wrong:
        if any("singular" in warning for warning in solve.warnings):
            raise Wrong(
                f"{grid} its matrix is singular, so its equations have no single solution. See "
                "that each unknown has a number of its own, and that no row is left empty."
            ) from None
        raise
    _require_free_nodes_move(grid, T, new, held)
    around = _neighbours(new)
    excess = new - _mean_of(around, k)
    if (wrong := ~held & (abs(excess) > SLACK)).any():
        diagonal = _in_series(k, _neighbours(k)).sum(axis=0)
        slips = {slip: new - _mean_of(around, k, mean) for slip, mean in WRONG_MEANS.items()}
        slips["the neighbours' entries had the same sign as the node's"] = new + _mean_of(around, k)
        slips["b held each free node's value from T, in place of 0"] = excess - T / diagonal
        raise Wrong(
            f"{grid} the four heat flows do not add up to zero at {_nodes(wrong)}."
            + _as_if(slips, held)
        )


def _balances_every_node(solve: Attempt) -> str:
    for problem in _problems():
        _one_field(solve, *problem)
    return "the heat flows into each free node add up to zero, and the rest are held."


def _is_sparse(solve: Attempt) -> str:
    shape = (32, 32)
    return require_sparse(solve, 900, rough(*shape), np.ones(shape), _edges(shape))


EXERCISES: dict[str, Trials] = {
    "gauss_seidel_sweep": {"Every node": _sweeps_every_node},
    "steady_field": {"Every node": _balances_every_node, "Memory": _is_sparse},
}
