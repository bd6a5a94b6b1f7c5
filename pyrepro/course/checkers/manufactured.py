"""Checkers for a manufactured source, and for a step with a source and a varying conductivity."""

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.course.checkers.attempt import Attempt, Wrong
from pyrepro.course.checkers.trials import (
    ROUND_OFF,
    SIZES,
    C,
    K,
    Trials,
    close,
    conduction,
    judge_order,
    misweighed,
    named,
    overwriting,
    profiles,
    require_balance,
    rough,
)


def _source_terms(source: Attempt) -> str:
    """The derivatives of sin(m x - w t) are taken by differences, not by the student's route."""
    x, dx = np.linspace(0, 2, 23), 1e-4
    for t, k0, b, capacity, m, w in (
        (4e5, K, 0.7, C, 2.3, 3e-6),
        (0.0, 2.0, -0.4, 1.4e6, 4.1, 8e-6),
    ):
        dt = dx / w
        before, here, after = (np.sin(m * (x + step) - w * t) for step in (-dx, 0, dx))
        earlier, later = (np.sin(m * x - w * (t + step)) for step in (-dt, dt))
        terms = {
            "the term for storage": capacity * (later - earlier) / (2 * dt),
            "the term in the slope of k": -b * (after - before) / (2 * dx),
            "the term in the curvature of T": -(k0 + b * x) * (after - 2 * here + before) / dx**2,
        }
        found = source.array(x, t, k0, b, capacity, m, w)
        wanted = np.sum(list(terms.values()), axis=0)
        if not close(found, wanted, 10 * ROUND_OFF):
            raise Wrong(
                f"at t = {t:g} s your source is off by up to {abs(found - wanted).max():.3g} W/m3."
                + _explained(found, terms)
            )
    return "with your source, the wave satisfies the equation at every node."


def _explained(found: Array, terms: dict[str, Array]) -> str:
    """Storage and the slope of k have the same shape in x, so a fit cannot tell them apart."""
    wanted = np.sum(list(terms.values()), axis=0)
    if close(found, -wanted, 10 * ROUND_OFF):
        return " Its sign is reversed."
    for name, term in terms.items():
        for removed, slip in ((1, "leaving out"), (2, "the wrong sign of")):
            if close(found, wanted - removed * term, 10 * ROUND_OFF):
                return f" That is just what comes of {slip} {name}."
    storage, slope, curvature = terms.values()
    shapes = {"the part with the cosine": storage + slope, "the part with the sine": curvature}
    how = misweighed(found, shapes, 10 * ROUND_OFF * abs(wanted).max())
    return f" In it, {how}." if how else ""


def _every_node(step: Attempt) -> str:
    """k changes by a few percent between nodes, so every fair mean of two is nearly the same."""
    for size, (capacity, dx) in zip(SIZES, ((C, 0.02), (1.4e6, 0.1), (3e6, 0.007)), strict=True):
        T, k = profiles(size), 1.5 + 0.05 * rough(size)
        dt = 0.2 * capacity * dx**2
        S = profiles(size, seed=1) * capacity / dt
        cases = zip(T, S, strict=True)
        new = np.array([step.array(one, k, capacity, dx, dt, source) for one, source in cases])
        Fo = 0.2 * 2 / (1 / k[:-1] + 1 / k[1:])
        terms = conduction(T, Fo[:-1], Fo[1:])
        terms["the source"] = np.pad(S[:, 1:-1] * dt / capacity, ((0, 0), (1, 1)))
        own = conduction(T, 0.2 * k[1:-1], 0.2 * k[1:-1]) | {"the source": terms["the source"]}
        if close(new - T, np.sum(list(own.values()), axis=0)):
            raise Wrong("each node uses its own conductivity on both faces, as in TUBECYB.")
        require_balance(new - T, terms, leeway=0.0012, overwritten=overwriting(T, new, Fo[:-1]))
    return "each inner node gains what its neighbours and its source give, and the ends are held."


def _conservation(step: Attempt) -> str:
    size = 12
    k, leaks = 1.5 + rough(size), np.zeros(size, dtype=bool)
    for node in range(2, size - 2):  # the others would lose heat to a held node
        heat = step.array(np.eye(size)[node], k, C, 0.01, 30.0, np.zeros(size)).sum()
        leaks[node] = not close(heat, 1)
    if leaks.any():
        raise Wrong(f"in mixed soil, heat is made or lost as it leaves {named(leaks)}.")
    return "in mixed soil, what leaves one cell enters the next."


def _manufactured_error(step: Attempt, cells: int) -> float:
    """T = x^3 (1 + t / duration) and k = K (1 + x), on a slab 1 m thick."""
    x, steps = np.linspace(0, 1, cells + 1), cells**2 // 4
    duration = 0.05 * C / K
    T = x**3
    for n in range(steps):
        S = C * x**3 / duration - K * (6 * x + 9 * x**2) * (1 + n / steps)
        T = step.array(T, K * (1 + x), C, x[1], duration / steps, S)
        T[-1] = 1 + (n + 1) / steps
    return float(abs(T - 2 * x**3).max())


EXERCISES: dict[str, Trials] = {
    "manufactured_source": {"Every node": _source_terms},
    "source_step": {
        "Every node": _every_node,
        "Conservation": _conservation,
        "Order": lambda step: judge_order([_manufactured_error(step, n) for n in (16, 32)], 2),
    },
}
