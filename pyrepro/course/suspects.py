"""The project's program: air in a buried tube, with one planted fault.

Students: the project is to find the fault from the output alone, so please read no further.
"""

import hashlib
import math
from copy import deepcopy
from dataclasses import dataclass
from functools import lru_cache
from numbers import Integral, Real
from typing import NamedTuple, Protocol

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.core.errors import InputError

FAULTS = ("wall cell", "face area", "wrong wall", "air march", "diffusivity")
FACTORS = (0.5, 0.8, 1.25, 2.0)  # for the two faults that have a size
RADIUS, DEPTH = 0.15, 0.4  # m
MOST_RINGS = MOST_SEGMENTS = 256  # a run then takes some seconds


@dataclass(frozen=True)
class Run:
    """What the program reports, in SI with temperatures in C."""

    outlet: Array
    """The air that leaves during each step."""
    soil: Array
    """At the end, by segment and node."""
    r: Array
    dx: float
    dt: float
    duration: float = 21600.0
    inlet: float = 35.0
    start: float = 15.0
    air_rate: float = 300.0
    k: float = 0.79
    C: float = 2.55e6
    h: float = 12.4


class Inputs(NamedTuple):
    """The air and the soil. The defaults are the standard inputs."""

    inlet: float = Run.inlet
    start: float = Run.start
    air_rate: float = Run.air_rate
    k: float = Run.k
    C: float = Run.C
    h: float = Run.h


STANDARD = Inputs()


class Program(Protocol):
    def __call__(self, rings: int = 16, segments: int = 8, length: float = 30.0) -> Run: ...


def suspect(number: int, own_inputs: bool = False, *, sound: bool = False) -> Program:
    """The program with this number. Number 0 is sound, and every other has one fault.

    Args:
        own_inputs: Give it soil and air of its own, in place of the standard ones. The fault stays.
        sound: Leave the fault out, to have something to compare with.
    """
    fault, factor, inputs = drawn_for(number)
    return planted("sound" if sound else fault, factor, inputs if own_inputs else STANDARD)


def drawn_for(number: int) -> tuple[str, float, Inputs]:
    """A number's fault, the factor that two of the faults use, and its own inputs."""
    if not isinstance(number, Integral):
        raise InputError(f"a program's number must be a whole number, not {number!r}")
    # A hash, so that neighbouring numbers say nothing of each other.
    digest = hashlib.sha256(str(number).encode()).digest()
    lot = int.from_bytes(digest)
    # Within these ranges every program is stable, and its heat stays clear of the far boundary.
    inputs = Inputs(
        inlet=30 + digest[0] % 21 / 2,
        start=10 + digest[1] % 17 / 2,
        air_rate=280.0 + 5 * (digest[2] % 29),
        k=(60 + digest[3] % 41) / 100,
        C=1e4 * (230 + digest[4] % 71),
        h=(100 + digest[5] % 51) / 10,
    )
    fault = FAULTS[lot % len(FAULTS)] if number else "sound"
    return fault, FACTORS[lot % len(FACTORS)], inputs


def planted(fault: str, factor: float = 1.0, inputs: Inputs = STANDARD) -> Program:
    def program(rings: int = 16, segments: int = 8, length: float = 30.0) -> Run:
        """Blow air for 6 h through a tube `length` metres long, on this grid."""
        _require_count("rings", rings, 4, MOST_RINGS)
        _require_count("segments", segments, 1, MOST_SEGMENTS)
        if not (isinstance(length, Real) and 1e-6 <= length <= 40):
            raise InputError(f"length must be from 1e-6 to 40 m, not {length!r}")
        return deepcopy(_simulate(fault, factor, inputs, rings, segments, length))

    return program


def _require_count(name: str, count: int, least: int, most: int) -> None:
    if not (isinstance(count, Integral) and least <= count <= most):
        raise InputError(f"{name} must be a whole number from {least} to {most}, not {count!r}")


@lru_cache(maxsize=256)  # a student checks a diagnosis many times, on the same runs
def _simulate(
    fault: str, factor: float, p: Inputs, rings: int, segments: int, length: float
) -> Run:
    steps = math.ceil(rings**2 / 2)  # stable with every fault
    dr, dx, dt = DEPTH / rings, length / segments, Run.duration / steps
    r = RADIUS + dr * np.arange(rings + 1)
    faces = np.concatenate([r[:1], r[:-1] + dr / 2, r[-1:]])

    capacity = p.C * np.pi * np.diff(faces**2) * dx  # J/K
    if fault == "wall cell":
        capacity[0] *= factor
    k = p.k * (factor if fault == "diffusivity" else 1)
    # The radius of each face, as the rings inside it and outside it see it.
    from_inside, from_outside = (r[:-1], r[1:]) if fault == "face area" else (faces[1:-1],) * 2
    transfer_units = 2 * np.pi * RADIUS * p.h * dx / p.air_rate
    closed = transfer_units if fault == "air march" else -math.expm1(-transfer_units)
    cooled_by = np.maximum(np.arange(segments) - (fault == "wrong wall"), 0)

    soil = np.full((segments, rings + 1), p.start)
    outlet = np.empty(steps)
    for step in range(steps):
        air = [p.inlet]
        for wall in soil[cooled_by, 0].tolist():
            air.append(air[-1] + closed * (wall - air[-1]))
        outlet[step] = air[-1]

        outward = -2 * np.pi * dx * k * np.diff(soil) / dr  # W per metre of the face's radius
        gain = np.zeros_like(soil)
        gain[:, 0] = p.air_rate * closed * (air[:-1] - soil[:, 0])
        gain[:, :-1] -= from_inside * outward
        gain[:, 1:] += from_outside * outward
        soil += dt * gain / capacity
    return Run(outlet, soil, r, dx, dt, **p._asdict())
