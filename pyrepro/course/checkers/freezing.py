"""Checkers for soil that freezes: the enthalpy method, and the heat that the soil holds."""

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
    judge_order,
    named,
    profiles,
    require_balance,
    rough,
    times,
)
from pyrepro.reference.exact import neumann
from pyrepro.reference.soil import Freezing, Soil

ICE = Freezing(k=1.9, c=1.5e6, latent=6e7)
SOIL = Soil(K, C, ICE)
INITIAL, SURFACE, DEPTH, DURATION = 5.0, -15.0, 0.6, 21600.0  # C, C, m, s


def _enthalpy(T: Array, frozen_share: Array | float = 0.0) -> Array:
    """`frozen_share` is that of the cells at 0 C."""
    latent = ICE.latent * np.where(T == 0, frozen_share, T < 0)
    return np.asarray(np.where(T > 0, C, ICE.c) * T - latent)


def _three_states(temperature: Attempt) -> str:
    exact = np.array([7.0, 0, -12, 0.01, 0, 0, -0.01, 0, 0, 0.5, -0.5, 0, 40, -40])
    shares = np.zeros(len(exact))
    shares[exact == 0] = 0.3, 0.999, 0.001, 1, 0, 0.9
    H = _enthalpy(exact, shares)
    found = temperature.array(H, SOIL)
    wrong = abs(found - exact) > 40 * ROUND_OFF
    states = {"thawed": exact > 0, "partly frozen": exact == 0, "frozen": exact < 0}
    faults = []
    for state, cells in states.items():
        if (wrong & cells).any():
            j = (wrong & cells).argmax()
            faults.append(
                f"{state} soil with H = {H[j]:.4g} is at {exact[j]:g} C, not {found[j]:.5g} C"
            )
    if faults:
        raise Wrong("; ".join(faults) + ".")
    return "thawed, partly frozen and frozen soil are all right."


def _every_cell(step: Attempt) -> str:
    """Each flux is beyond doubt here, since no frozen cell touches a thawed one."""
    for size, dx in zip(SIZES, (0.02, 0.05, 0.01), strict=True):
        dt = 0.25 * ICE.c * dx**2 / ICE.k
        gaps = np.append(dx / 2, np.full(size - 1, dx))
        warm = abs(profiles(size + 1))  # the surface comes first
        shares = (1 + rough(len(warm), size, seed=1)) / 2
        patchy = warm * (rough(*warm.shape, seed=2) > 0)
        patchy[:, 0] = warm[:, 0]
        states = {
            "thawed soil": (warm, K),
            "frozen soil": (-warm, ICE.k),
            "thawed and freezing cells": (patchy, K),
            "frozen and freezing cells": (-patchy, ICE.k),
        }
        for state, (T, k) in states.items():
            H = _enthalpy(T[:, 1:], shares)
            cases = zip(H, T[:, 0], strict=True)
            new = np.array([step.array(*case, SOIL, dx, dt) for case in cases])
            downward = -k * np.diff(T) / gaps * dt / dx
            terms = {
                "the flow through its top": downward,
                "the flow through its bottom": -np.pad(downward[:, 1:], ((0, 0), (0, 1))),
            }
            try:
                require_balance(new - H, terms, size=ICE.latent, noun="cell")
            except Wrong as fault:
                raise Wrong(f"in {state}, {fault}") from None
    return "thawed, freezing or frozen, each cell gains what flows into it."


def _across_a_front(step: Attempt) -> str:
    """Kirchhoff's flux lies between those of the two conductivities. So does any fair mean's."""
    for sign in (1, -1):
        T = sign * np.array([-6.0, 3, 3])
        H = _enthalpy(T)
        for face, surface, old in (("the surface", -T[0], H[:1].repeat(3)), ("a face", T[0], H)):
            gain = (step.array(old, surface, SOIL, 0.02, 60.0) - old)[0] * 0.02 / 60
            gradient = (surface - T[0]) / 0.01 if face == "the surface" else (T[1] - T[0]) / 0.02
            if not 0.999 * K < gain / gradient < 1.001 * ICE.k:
                raise Wrong(
                    f"{face} with frost on one side passes heat as if k were "
                    f"{gain / gradient:.3g}, which is not between this soil's {K} and {ICE.k}."
                )
    return "heat passes between frozen and thawed soil at a rate that lies between theirs."


def _frost(step: Attempt, cells: int) -> tuple[float, float]:
    """The front's depth over Neumann's, at the end and as a mean error through the second half."""
    dx, steps = DEPTH / cells, cells**2 // 3
    exact = neumann(SOIL, INITIAL, SURFACE).position(DURATION * np.arange(1, steps + 1) / steps)
    H, history = _enthalpy(np.full(cells, INITIAL)), []
    for _ in range(steps):
        history.append(H := step.array(H, SURFACE, SOIL, dx, DURATION / steps))
    fronts = dx * np.clip(-np.array(history) / ICE.latent, 0, 1).sum(axis=1)
    # The error swings as each cell freezes, so one moment would not show its order.
    return fronts[-1] / exact[-1], float(abs(fronts - exact)[steps // 2 :].mean())


def _neumann(step: Attempt) -> str:
    ratio, _ = _frost(step, 40)
    if abs(ratio - 1) > 0.015:  # a right scheme is within 0.01
        raise Wrong(f"the front goes {times(ratio)} as deep as Neumann's.")
    return f"the front is within {abs(ratio - 1):.2%} of Neumann's."


def _closed_box(step: Attempt) -> str:
    """The surface is as cold as the first cell, so no heat enters or leaves."""
    H = _enthalpy(np.array([-8.0, -6, 0, 0, 1, -4, 9]))
    H[2:4] = -0.999 * ICE.latent, -1e4  # about to finish freezing, and about to finish thawing
    gain = (step.array(H, -8.0, SOIL, 0.02, 60.0) - H).sum()
    if abs(gain) > ROUND_OFF * ICE.latent:
        raise Wrong(f"with no flow at the surface, heat is {'made' if gain > 0 else 'lost'}.")
    return "no heat is made or lost, even as cells change state."


def _held_by_each_ring(heat_held: Attempt) -> str:
    for size, first, dr in zip(SIZES, (0.3, 0.1, 0.2), (0.02, 0.01, 0.004), strict=True):
        r = first + dr * np.arange(size)
        volumes = np.pi * np.diff(np.concatenate([r[:1], r[:-1] + dr / 2, r[-1:]]) ** 2)
        leeway = np.full(size, ROUND_OFF)
        leeway[[0, -1]] += 0.3 * dr / first  # half of 2 pi r dr will do for a half ring
        for T, capacity in ((5.0, C), (-5.0, ICE.c), (0.5, C), (-0.5, ICE.c)):
            held = np.array([heat_held.number(T * one, 0.0, r, SOIL) for one in np.eye(size)])
            ratios = held / (capacity * T * volumes)
            if (wrong := abs(ratios - 1) > leeway).any():
                j = wrong.argmax()
                raise Wrong(
                    f"of nodes 0 to {size - 1}, it gets {named(wrong)} wrong. With node {j} at "
                    f"{T:g} C, the rest at 0 C and no ice, it finds {times(ratios[j])} the heat."
                )
        T = profiles(size)[0]
        heats = np.where(T > 0, C, ICE.c) * T * volumes
        if abs(heat_held.number(T, 0.0, r, SOIL) - heats.sum()) > abs(heats) @ leeway:
            raise Wrong("each ring is right alone, but not a mixture of frozen and thawed rings.")
    return "each ring holds the right heat, frozen or thawed."


def _held_by_ice(heat_held: Attempt) -> str:
    for radius, ice, T in ((0.1, 0.15, 0.0), (0.3, 0.013, 0.0), (0.1, 0.27, -5.0)):
        r, soil = radius + np.linspace(0, 0.4, 5), np.full(5, T)
        latent = heat_held.number(soil, ice, r, SOIL) - heat_held.number(soil, 0.0, r, SOIL)
        ratio = latent / (-ICE.latent * np.pi * ice * (2 * radius + ice))
        if not close(ratio, 1):
            raise Wrong(f"a sleeve {ice} m thick counts for {times(ratio)} its latent heat.")
    return "a sleeve of ice has lost the right latent heat."


EXERCISES: dict[str, Trials] = {
    "temperature": {"Every state": _three_states},
    "enthalpy_step": {
        "Every cell": _every_cell,
        "The front": _across_a_front,
        "Exact solution": _neumann,
        "Conservation": _closed_box,
        "Order": lambda step: judge_order([_frost(step, cells)[1] for cells in (20, 40)], 1),
    },
    "heat_held": {"Every node": _held_by_each_ring, "The ice": _held_by_ice},
}
