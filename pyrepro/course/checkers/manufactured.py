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
    """The derivatives of sin(a x - w t) are taken by differences, not by the student's route."""
    x, dx = np.linspace(0, 2, 23), 1e-4
    for t, k0, b, capacity, a, w in (
        (4e5, K, 0.7, C, 2.3, 3e-6),
        (0.0, 2.0, -0.4, 1.4e6, 4.1, 8e-6),
    ):
        dt = dx / w
        before, here, after = (np.sin(a * (x + step) - w * t) for step in (-dx, 0, dx))
        earlier, later = (np.sin(a * x - w * (t + step)) for step in (-dt, dt))
        terms = {
            "the term for storage": capacity * (later - earlier) / (2 * dt),
            "the term in the slope of k": -b * (after - before) / (2 * dx),
            "the term in the curvature of T": -(k0 + b * x) * (after - 2 * here + before) / dx**2,
        }
        found = source.array(x, t, k0, b, capacity, a, w)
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
    for size, (capacity, dx) in zip(SIZES, ((C, 0.02), (1.4e6, 0.1), (3e6, 0.007)), strict=True):
        T, k = profiles(size), 1.5 + rough(size)
        dt = 0.2 * capacity * dx**2
        S = profiles(size, seed=1) * capacity / dt
        cases = zip(T, S, strict=True)
        new = np.array([step.array(one, k, capacity, dx, dt, source) for one, source in cases])
        heating = np.pad(S[:, 1:-1] * dt / capacity, ((0, 0), (1, 1)))
        own, plain = 0.2 * k[1:-1], 0.2 * (k[:-1] + k[1:]) / 2
        slips = {
            "each node uses its own conductivity on both faces, as in TUBECYB.": (own, own),
            "each face has the plain mean of its two conductivities, and not the harmonic mean. "
            "That conserves heat too, but lets too much through where k jumps.": (
                plain[:-1],
                plain[1:],
            ),
        }
        for slip, weights in slips.items():
            if close(new - T, heating + sum(conduction(T, *weights).values())):
                raise Wrong(slip)
        Fo = 0.2 * 2 / (1 / k[:-1] + 1 / k[1:])
        terms = conduction(T, Fo[:-1], Fo[1:]) | {"the source": heating}
        require_balance(new - T, terms, overwritten=overwriting(T, new, Fo[:-1]))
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


def _order(step: Attempt) -> str:
    """An unstable step has no order. It is sought with no source, which could also be to blame."""
    size, dx = 33, 0.03
    T, k, dt = rough(size), K * np.linspace(1, 2, size), 0.2 * C * dx**2 / K
    for steps in range(1, 101):
        T = step.array(T, k, C, dx, dt, np.zeros(size))
        if (worst := abs(T).max()) > 1000:
            raise Wrong(
                "the step blows up. With no source and a safe dt, temperatures that start within "
                f"1 K of zero are up to {worst:.3g} K from it at step {steps}."
            )
    return judge_order([_manufactured_error(step, cells) for cells in (16, 32)], 2)


EXERCISES: dict[str, Trials] = {
    "manufactured_source": {"Every node": _source_terms},
    "source_step": {
        "Every node": _every_node,
        "Conservation": _conservation,
        "Order": _order,
    },
}
