"""Checkers for implicit steps: Crank-Nicolson, the theta method and the Thomas algorithm."""

from functools import partial

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.course.checkers.attempt import Attempt, Wrong
from pyrepro.course.checkers.slab import THICKNESS, conserves, second_order, sine_decays
from pyrepro.course.checkers.trials import (
    ALPHA,
    ROUND_OFF,
    SIZES,
    Trials,
    conduction,
    named,
    profiles,
    require_balance,
    rough,
)


def _require_equations(step: Attempt, size: int, Fo: float, theta: float, *more: float) -> None:
    u = profiles(size)
    new = np.array([step.array(one, Fo, *more) for one in u])
    terms = {
        f"the {level} flows' share": np.sum(list(conduction(values, share, share).values()), axis=0)
        for level, values, share in (("old", u, (1 - theta) * Fo), ("new", new, theta * Fo))
    }
    require_balance(new - u, terms, size=10 * (1 + Fo))


def _crank_nicolson_nodes(step: Attempt) -> str:
    for size, Fo in zip(SIZES, (0.8, 6.0, 0.3), strict=True):
        _require_equations(step, size, Fo, 0.5)
    return "each inner node obeys its equation, and the ends are held."


def _theta_nodes(step: Attempt) -> str:
    cases = [(12, 0.8, 0.7), (5, 6.0, 1.0), (12, 0.4, 0.0), (101, 0.6, 0.2), (12, 3.0, 0.5)]
    for size, Fo, theta in cases:
        try:
            _require_equations(step, size, Fo, theta, theta)
        except Wrong as fault:
            raise Wrong(f"with theta = {theta:g}, {fault}") from None
    return "for five values of theta from 0 to 1, each node obeys its equation."


def _by_long_steps(
    more: tuple[float, ...], step: Attempt, u: Array, dx: float, duration: float
) -> Array:
    steps = round(THICKNESS / dx / 2)  # so the step halves with the spacing
    for _ in range(steps):
        u = step.array(u, ALPHA * duration / steps / dx**2, *more)
    return u


def _equations(size: int) -> list[Array]:
    """No two coefficients are alike, and the diagonal outweighs the others."""
    lower, diagonal, upper, right = rough(4, size)
    lower[0] = upper[-1] = 0
    return [lower, diagonal + 3 * np.sign(diagonal), upper, 10 * right]


def _solves_equations(thomas: Attempt) -> str:
    for size in (*SIZES, 3):
        lower, diagonal, upper, right = _equations(size)
        x = thomas.array(lower, diagonal, upper, right)
        left = lower * np.roll(x, 1) + diagonal * x + upper * np.roll(x, -1)
        if (wrong := abs(left - right) > 10 * ROUND_OFF).any():
            raise Wrong(
                f"of equations 0 to {size - 1}, your answer does not satisfy "
                f"{named(wrong, 'equation')}."
            )
    return "your answer satisfies every equation, in sets of four sizes."


def require_sparse(attempt: Attempt, unknowns: int, *arguments: object) -> str:
    held, full = attempt.peak_bytes(*arguments), 8 * unknowns**2
    if held > full / 3:
        raise Wrong(
            f"for {unknowns} unknowns it holds {held / 1e6:.0f} MB at once, where the full matrix "
            f"takes {full / 1e6:.0f} MB. Store only the coefficients that are not zero."
        )
    return "it needs far less memory than the full matrix would."


EXERCISES: dict[str, Trials] = {
    "crank_nicolson_step": {
        "Every node": _crank_nicolson_nodes,
        "Exact solution": partial(sine_decays, partial(_by_long_steps, ())),
        "Conservation": partial(conserves, lambda step, u: step.array(u, 0.25)),
        "Order": partial(second_order, partial(_by_long_steps, ())),
    },
    "thomas": {
        "Every equation": _solves_equations,
        "Memory": lambda thomas: require_sparse(thomas, 1000, *_equations(1000)),
    },
    "theta_step": {
        "Every node": _theta_nodes,
        "Conservation": partial(conserves, lambda step, u: step.array(u, 0.25, 1.0)),
        "Order at theta = 0.5": partial(second_order, partial(_by_long_steps, (0.5,))),
    },
}
