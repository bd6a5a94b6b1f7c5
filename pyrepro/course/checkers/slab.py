"""Checkers for a slab whose faces are held: the explicit step, and the solver."""

from collections.abc import Callable
from functools import partial

import numpy as np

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
    overwriting,
    profiles,
    require_balance,
    require_bounded,
    times,
)

THICKNESS = 0.5  # m
DECAY = 0.5  # the sine wave falls by exp(-DECAY) in DURATION
DURATION = DECAY * THICKNESS**2 / (ALPHA * np.pi**2)  # s
OFFSETS = np.arange(-40, 41)
HOT_NODE = np.where(OFFSETS == 0, 1.0, 0.0)  # so far from the faces that no heat reaches them

March = Callable[[Attempt, Array, float, float], Array]
"""Takes temperatures on a spacing through a duration, with the student's function."""


def _by_explicit_steps(step: Attempt, T: Array, dx: float, duration: float) -> Array:
    steps = int(np.ceil(ALPHA * duration / (0.3 * dx**2)))
    for _ in range(steps):
        T = step.array(T, K, C, dx, duration / steps)
    return T


def _by_solver(solve: Attempt, T: Array, dx: float, duration: float) -> Array:
    return solve.array(T, K, C, dx, duration)


def _sine_wave(march: March, attempt: Attempt, cells: int) -> tuple[Array, Array]:
    """What is left of a sine wave of height 1 on a sloping line, and the wave as it began."""
    x = np.linspace(0, 1, cells + 1)
    line, wave = 10 * x - 5, np.sin(np.pi * x)
    T = march(attempt, line + 10 * wave, THICKNESS / cells, DURATION)
    require_bounded(T, -5, 11)
    return (T - line) / 10, wave


def sine_decays(march: March, attempt: Attempt) -> str:
    found, wave = _sine_wave(march, attempt, 20)
    error = abs(found - np.exp(-DECAY) * wave).max()
    if error < 0.003:  # a right scheme is within 0.001
        return f"a sine wave decays as it should, to {error:.2%} of its height."
    height = found[10]
    if close(found, wave):
        raise Wrong("a sine wave does not decay at all.")
    if 0.01 < height < 1 and close(found, height * wave, 1e-3):
        raise Wrong(f"a sine wave decays {times(-np.log(height) / DECAY)} as fast as it should.")
    raise Wrong(f"a decaying sine wave is off by up to {error:.1%} of its height.")


def second_order(march: March, attempt: Attempt) -> str:
    waves = [_sine_wave(march, attempt, cells) for cells in (20, 40)]
    return judge_order([abs(found - np.exp(-DECAY) * wave).max() for found, wave in waves], 2)


def conserves(spread: Callable[[Attempt, Array], Array], attempt: Attempt) -> str:
    heat = spread(attempt, HOT_NODE).sum()
    if not close(heat, 1):
        raise Wrong(f"the heat of one hot node becomes {times(heat)} what it was.")
    return "none of the heat of one hot node is made or lost."


def _every_node(fouriers: tuple[float, ...], leeway: float, step: Attempt) -> str:
    soils = [(K, C, 0.02), (2.3, 1.4e6, 0.11), (0.4, 3.1e6, 0.007)]
    for size, Fo, (k, capacity, dx) in zip(SIZES, fouriers, soils, strict=True):
        T = profiles(size)
        new = np.array([step.array(one, k, capacity, dx, Fo * capacity * dx**2 / k) for one in T])
        terms = conduction(T, Fo, Fo)
        require_balance(new - T, terms, leeway=leeway, overwritten=overwriting(T, new, Fo))
    return "each inner node gains what its neighbours give it, and the ends are held."


def _steps_taken(solve: Attempt) -> str:
    """Steps of Fourier number Fo add 2 Fo to a patch's variance, and 2 Fo - 12 Fo^2 to its fourth
    cumulant. So the patch tells how much time has passed, and in how long steps."""
    dx = 0.01
    for total in (0.13, 0.41, 1.37, 4.21):
        duration = total * dx**2 / ALPHA
        T = solve.array(HOT_NODE, K, C, dx, duration)
        variance = float(T @ OFFSETS**2)
        if not close(variance, 2 * total):
            raise Wrong(
                f"given {duration:.0f} s, the heat of one hot node spreads as far as it should in "
                f"{times(variance / (2 * total))} that."
            )
        cumulant = T @ OFFSETS**4 - 3 * variance**2
        Fo = (variance - cumulant) / (6 * variance)
        if Fo > 0.4 + 10 * ROUND_OFF:
            raise Wrong(
                f"given {duration:.0f} s, heat spreads as it does in steps of Fo = {Fo:.3f}, which "
                "is over 0.4."
            )
    return "heat spreads as it does in safe steps that add up to the duration."


EXERCISES: dict[str, Trials] = {
    "explicit_step": {
        "Every node": partial(_every_node, (0.3, 0.45, 0.1), 0.0),
        "Exact solution": partial(sine_decays, _by_explicit_steps),
        "Conservation": partial(conserves, lambda step, T: step.array(T, K, C, 0.01, 50.0)),
        "Order": partial(second_order, _by_explicit_steps),
    },
    "solve": {
        # So short a time that cutting it into any number of steps makes little difference.
        "Every node": partial(_every_node, (0.001,) * 3, 0.05),
        "Steps": _steps_taken,
        "Exact solution": partial(sine_decays, _by_solver),
        "Conservation": partial(conserves, lambda solve, T: solve.array(T, K, C, 0.01, 500.0)),
        "Order": partial(second_order, _by_solver),
    },
}
