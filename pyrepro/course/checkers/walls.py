"""Checkers for soil behind a convective wall, flat or round, and for the safe time step."""

from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy.special import erfc, erfcx

from pyrepro.core.arrays import Array
from pyrepro.course.checkers.attempt import Attempt, Wrong
from pyrepro.course.checkers.trials import (
    ALPHA,
    ROUND_OFF,
    SIZES,
    C,
    K,
    Trials,
    close,
    conduction,
    judge_order,
    named,
    overwriting,
    profiles,
    require_balance,
    require_bounded,
    rough,
    times,
)
from pyrepro.reference.exact import convective_cylinder
from pyrepro.reference.soil import Soil

FILM, RADIUS, DEPTH = 20.0, 0.1, 0.24  # W/(m2 K), m, m
AIR, START, DURATION = 10.0, -10.0, 1800.0  # C, C, s


@dataclass(frozen=True)
class Wall:
    """A row of nodes behind a film. Quantities are for a metre of tube, or a square metre."""

    is_round: bool
    size: int
    dx: float
    radius: float = RADIUS
    k: float = K
    capacity: float = C
    h: float = FILM

    @property
    def r(self) -> Array:
        return self.radius + self.dx * np.arange(self.size, dtype=float)

    @property
    def areas(self) -> Array:
        """Of the wall, and of each face after it."""
        faces = np.append(self.radius, self.r[:-1] + self.dx / 2)
        return 2 * np.pi * faces if self.is_round else np.ones(self.size)

    @property
    def capacities(self) -> Array:
        """Of the free nodes."""
        widths = np.append(self.dx / 2, np.full(self.size - 2, self.dx))
        return np.asarray(self.capacity * widths * (self.areas[:-1] + self.areas[1:]) / 2)

    @property
    def curvature(self) -> float:
        """Valid schemes for rings differ by a share of this in the wall's volume, and of its
        square elsewhere: 2 pi r dr for a volume, a logarithm in a conductance, a ghost node."""
        return self.dx / self.radius if self.is_round else 0.0

    def step(self, attempt: Attempt, T: Array, air: float, dt: float) -> Array:
        if self.is_round:
            return attempt.array(T, air, self.r, self.k, self.capacity, self.h, dt)
        Fo, Bi = self.k * dt / (self.capacity * self.dx**2), self.h * self.dx / self.k
        return attempt.array(T, air, Fo, Bi)

    def time_for(self, Fo: float) -> float:
        return Fo * self.capacity * self.dx**2 / self.k


def _every_node(is_round: bool, attempt: Attempt) -> str:
    others = [(0.01, 0.1, K, C, 60.0), (0.02, 0.5, 2.3, 1.4e6, 90.0), (0.004, 0.2, 0.4, 3e6, 25.0)]
    for size, inputs in zip(SIZES, others, strict=True):
        wall = Wall(is_round, size, *inputs)
        T, dt = profiles(size), wall.time_for(0.22)
        airs = 10 * rough(len(T))
        new = np.array([wall.step(attempt, *case, dt) for case in zip(T, airs, strict=True)])

        rate, conductance = dt / wall.capacities, wall.k * wall.areas[1:] / wall.dx
        left, right = rate[1:] * conductance[:-1], rate * conductance
        terms = conduction(T, left, right[1:])
        terms["the flow from the next node"][:, 0] = right[0] * (T[:, 1] - T[:, 0])
        terms["the flow from the air"] = film = np.zeros_like(T)
        film[:, 0] = rate[0] * wall.h * wall.areas[0] * (airs - T[:, 0])
        leeway = np.append(0.3 * wall.curvature, np.full(size - 1, 0.15 * wall.curvature**2))
        require_balance(new - T, terms, leeway=leeway, overwritten=overwriting(T, new, left))
    return "each free node gains what flows into it, and the last is held."


def _conservation(is_round: bool, attempt: Attempt) -> str:
    wall = Wall(is_round, 12, 0.004, h=200.0)
    dt, slack = wall.time_for(0.2), ROUND_OFF + 0.3 * wall.curvature**2
    capacities, given = wall.capacities, wall.h * wall.areas[0] * dt  # by air 1 K warmer

    ratio = capacities @ wall.step(attempt, np.zeros(wall.size), 1.0, dt)[:-1] / given
    if not close(ratio, 1, ROUND_OFF + 0.3 * wall.curvature):
        raise Wrong(f"the soil stores {times(ratio)} the heat that the air gives it.")
    capacities[0] /= ratio  # the wall's, as this scheme has it

    leaks = []
    for hot in np.eye(wall.size)[:-2]:  # the next would lose heat to the held node
        # The air is as warm as the wall, so it gives nothing.
        gains = capacities * (wall.step(attempt, hot, hot[0], dt) - hot)[:-1]
        leaks.append(abs(gains.sum()) > slack * abs(gains).sum())
    if any(leaks):
        raise Wrong(f"heat is made or lost as it leaves {named(leaks)}.")
    return "the soil stores the heat that the air gives it, and passes it on without loss."


@cache
def _exact_share(wall: Wall) -> Array:
    """How far the soil has gone from its start toward the air's temperature."""
    if wall.is_round:
        return convective_cylinder(Soil(K, C), RADIUS, FILM, wall.r, DURATION)
    reach = np.sqrt(ALPHA * DURATION)
    z = (wall.r - RADIUS) / (2 * reach)
    return np.asarray(erfc(z) - np.exp(-(z**2)) * erfcx(z + FILM * reach / K))


def _worst_error(is_round: bool, attempt: Attempt, cells: int) -> float:
    wall = Wall(is_round, cells + 1, DEPTH / cells)
    steps = cells**2 // 8  # a Fourier number of 1/8, at which even a quarter cell is stable
    T = np.full(wall.size, START)
    for _ in range(steps):
        T = wall.step(attempt, T, AIR, DURATION / steps)
    require_bounded(T, START, AIR)
    errors = T - START - (AIR - START) * _exact_share(wall)
    return float(errors[abs(errors).argmax()])


def _wall_trials(is_round: bool) -> Trials:
    def exact(attempt: Attempt) -> str:
        worst = _worst_error(is_round, attempt, 48)
        if abs(worst) > 0.03:  # a right scheme is within 0.015 K
            side = "warm" if worst > 0 else "cold"
            raise Wrong(f"under warm air, the soil is up to {abs(worst):.3g} K too {side}.")
        return f"under warm air, the soil is within {abs(worst):.3f} K."

    return {
        "Every node": lambda attempt: _every_node(is_round, attempt),
        "Exact solution": exact,
        "Conservation": lambda attempt: _conservation(is_round, attempt),
        "Order": lambda step: judge_order([_worst_error(is_round, step, n) for n in (32, 64)], 2),
    }


def _no_overshoot(safe_step: Attempt) -> str:
    """Each node in turn is the thin one, which sets the limit."""
    for size in (4, 9):
        conductance = 50 + 30 * rough(size + 1)
        for thin in range(size):
            capacity = 4e4 + 1e4 * rough(size)
            capacity[thin] /= 10
            dt = safe_step.number(capacity, conductance)
            sides = np.array([conductance[:-1], conductance[1:]])
            used = dt * sides.sum(axis=0) / capacity  # of each node's weight on its own past
            if close(used.max(), 1):
                continue
            found = (
                f"in a row of {size} whose thinnest cell is node {thin}, your step of {dt:.4g} s"
            )
            if used.max() < 1:
                raise Wrong(f"{found} is only {times(used.max())} the longest safe one.")
            found += f" gives {named(used > 1 + ROUND_OFF)} a negative weight."
            if any(close(dt, (capacity / side).min()) for side in sides):
                found += " It counts only one of a node's two conductances."
            raise Wrong(found)
    return "whichever node sets the limit, your step is the longest safe one."


EXERCISES: dict[str, Trials] = {
    "wall_step": _wall_trials(is_round=False),
    "ring_step": _wall_trials(is_round=True),
    "safe_step": {"Every node": _no_overshoot},
}
