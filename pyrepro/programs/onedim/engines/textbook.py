"""ONEDIM's method as we would write it today: explicit finite volumes, with enthalpy for the ice.

The tube is cut into segments, and the soil around each segment into rings. The first node lies on
the wall and owns half a ring. The last is held at the undisturbed temperature.

          wall
     air    o----|----o----|----o----|- ... -|----x
      -->   0         1         2                held
            |<-->|<------->|
             half    ring

Each ring keeps its enthalpy H, which is its heat above thawed soil at 32 F, in Btu per lb of dry
soil. Its temperature T follows from H, so freezing needs no front to be tracked:

    T = 32 + H / c_thawed           if H > 0
    T = 32                          while H falls from 0 to -L, the latent heat
    T = 32 + (H + L) / c_frozen     if H < -L

    mass dH/dt = flow in - flow out                                    Btu/h
    flow from ring j to j+1 = k 2 pi r_face dx (T[j] - T[j+1]) / dr    Btu/h

The air stores no heat. Along a wall at one temperature it closes its gap exponentially:

    leaving = wall + (entering - wall) exp(-h 2 pi R dx / air_rate)    F

The error is of first order in dt, and without ice of second order in dr and dx.
"""

import math
from dataclasses import replace
from itertools import accumulate

import numpy as np

from pyrepro.core import progress
from pyrepro.core.arrays import Array
from pyrepro.core.result import Solution
from pyrepro.programs.onedim.inputs import FREEZING, Inputs
from pyrepro.programs.onedim.outputs import History, solution


class Tube:
    """The grid and the physics. Soil arrays are indexed [segment, ring]. Units: ft, h, lb, Btu."""

    def __init__(self, p: Inputs) -> None:
        self.p = p
        faces = p.radius + p.rincre * np.append(0, np.arange(p.rnum) + 0.5)
        self.area = np.pi * np.diff(faces**2)
        self.mass = p.dnsoil * self.area * p.xincre
        self.shape_factor = 2 * np.pi * faces[1:] * p.xincre / p.rincre  # conductance over k
        self.latent = p.amoist * p.cpfuse

        self.air_rate = p.dnair * p.cpair * p.velcty * np.pi * p.radius**2  # Btu/(h F)
        film = p.h * 2 * np.pi * p.radius * p.xincre
        self.gap_closed = -math.expm1(-film / self.air_rate)

    def enthalpy_at(self, temperature: float) -> float:
        excess = temperature - FREEZING
        return excess * self.p.cp_thawed if excess >= 0 else excess * self.p.cp_frozen - self.latent

    def temperature(self, enthalpy: Array) -> Array:
        """Of every node, the held one included."""
        above = np.maximum(enthalpy, 0) / self.p.cp_thawed
        below = np.minimum(enthalpy + self.latent, 0) / self.p.cp_frozen
        return np.column_stack([FREEZING + above + below, np.full(self.p.xnum, self.p.tfar)])

    def air(self, walls: Array) -> Array:
        """At the inlet and after each segment."""

        def leaving(entering: float, wall: float) -> float:
            return entering + self.gap_closed * (wall - entering)

        return np.array(list(accumulate(walls.tolist(), leaving, initial=self.p.tatm)))

    def heat_gain(self, soil: Array, air: Array) -> Array:
        """Of each ring, Btu/h. What one ring loses the next gains, so no heat is made or lost."""
        is_thawed = (soil[:, :-1] + soil[:, 1:]) / 2 >= FREEZING
        conductance = self.shape_factor * np.where(is_thawed, self.p.aksoln, self.p.aksolf)
        outward = np.column_stack([-self.air_rate * np.diff(air), -conductance * np.diff(soil)])
        return -np.diff(outward)

    def longest_step(self) -> float:
        """In a longer step a ring could overshoot its neighbours, and the run would oscillate."""
        p = self.p
        states = [(p.aksoln, p.cp_thawed)] * (max(p.tatm, p.tfar) >= FREEZING)
        states += [(p.aksolf, p.cp_frozen)] * (min(p.tatm, p.tfar) <= FREEZING)
        conductivities, specific_heats = zip(*states, strict=True)
        outer = max(conductivities) * self.shape_factor
        inner = np.append(self.air_rate * self.gap_closed, outer[:-1])
        return float((self.mass * min(specific_heats) / (inner + outer)).min())

    def front(self, enthalpy: Array) -> Array:
        """The thickness of an annulus that holds all the soil that has frozen, or thawed."""
        frozen_share = np.clip(-enthalpy / self.latent, 0, 1)
        changed = 1 - frozen_share if self.p.tfar < FREEZING else frozen_share
        return np.asarray(np.sqrt(self.p.radius**2 + changed @ self.area / np.pi) - self.p.radius)


def run(given: Inputs, refine: int) -> Solution:
    p = replace(given, **given.divided(refine))
    tube = Tube(p)
    steps = p.timlop * math.ceil(p.timstp / tube.longest_step())  # between rows of output
    dt = p.timstp * p.timlop / steps

    enthalpy = np.full((p.xnum, p.rnum), tube.enthalpy_at(p.tfar))
    soil = tube.temperature(enthalpy)
    air = tube.air(soil[:, 0])
    rows, rises, edges = [], [], []
    for step in range(1, steps * p.timex + 1):
        rises.append(air[-1] - air[0])  # these two are for the energy ledger
        edges.append(soil[:, -2].copy())

        enthalpy += dt * tube.heat_gain(soil, air) / tube.mass
        soil = tube.temperature(enthalpy)
        air = tube.air(soil[:, 0])

        progress.report(step / (steps * p.timex))
        if step % steps == 0:
            rows.append((air, soil, tube.front(enthalpy)))

    airs, soils, fronts = map(np.array, zip(*rows, strict=True))
    history = History(airs, soils, fronts, np.array(rises), np.array(edges), p.tfar < FREEZING)
    return solution(p, history, hours=given.hours)
