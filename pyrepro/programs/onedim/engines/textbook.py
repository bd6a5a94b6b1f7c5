"""ONEDIM's method as we would write it today: explicit finite volumes, with enthalpy for the ice.

A buried tube is cut into segments, and the soil around each into rings. The first node lies on the
wall and owns half a ring. Beyond the last ring, one more is held at the undisturbed temperature.

          wall
     air    o----|----o----|----o----|- ... -|----x
      -->   0         1         2                held
            |<-->|<------->|
             half    ring

Each ring keeps its enthalpy H, which is its heat in Btu per lb of dry soil, and is 0 when thawed
at 32 F. Its temperature T follows from H, so freezing needs no front to be tracked:

    T = 32 + H / c_thawed           if H > 0
    T = 32                          while H falls from 0 to -L, the latent heat
    T = 32 + (H + L) / c_frozen     if H < -L

    mass dH/dt = flow in - flow out                                    Btu/h
    flow from ring j to j+1 = k 2 pi r_face dx (T[j] - T[j+1]) / dr    Btu/h
    flow into ring 0 = air_rate (entering - leaving)                   Btu/h

Here k is that of frozen soil if the two rings' mean is below 32 F, and otherwise of thawed.
The air stores no heat. Along a wall at one temperature it nears that temperature exponentially:

    leaving = wall + (entering - wall) exp(-h 2 pi R dx / air_rate)    F

Each step of length dt takes its flows from the temperatures at its start (forward Euler).
The error is of first order in dt, and without ice of second order in dr and dx.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from pyrepro.core.arrays import Array

FREEZING = 32.0


@dataclass(kw_only=True)
class Tube:
    """Units are ft, h, lb, Btu and F. Arrays of soil are indexed [segment, ring]."""

    radius: float
    dr: float
    rings: int
    dx: float
    segments: int
    density: float  # of dry soil
    k_thawed: float  # conductivity
    k_frozen: float
    c_thawed: float  # specific heat of the soil with its water, per lb of dry soil
    c_frozen: float
    latent: float  # L, per lb of dry soil
    undisturbed: float  # the temperature at which the soil starts
    inlet: float  # that of the air as it enters
    air_rate: float  # the air's mass flow times its specific heat
    h: float  # the film coefficient between air and wall

    def __post_init__(self) -> None:
        faces = self.radius + self.dr * np.append(0, np.arange(self.rings) + 0.5)
        self.mass = self.density * np.pi * np.diff(faces**2) * self.dx
        self.outer_area = 2 * np.pi * faces[1:] * self.dx
        wall_area = 2 * np.pi * self.radius * self.dx
        self.effectiveness = -math.expm1(-self.h * wall_area / self.air_rate)  # 1 - exp(...)

    def march(self, dt: float) -> Iterator[tuple[Array, Array, Array]]:
        """The enthalpy, and the temperatures of soil and air, at the start and after each step."""
        enthalpy = np.full((self.segments, self.rings), self.enthalpy_at(self.undisturbed))
        held = np.full(self.segments, self.undisturbed)
        while True:
            soil = np.column_stack([self.temperature(enthalpy), held])
            air = self.air_along(walls=soil[:, 0])
            yield enthalpy, soil, air
            enthalpy = enthalpy + dt * self.heat_gain(soil, air) / self.mass

    def enthalpy_at(self, temperature: float) -> float:
        excess = temperature - FREEZING
        return excess * self.c_thawed if excess >= 0 else excess * self.c_frozen - self.latent

    def temperature(self, enthalpy: Array) -> Array:
        above: Array = np.maximum(enthalpy, 0) / self.c_thawed
        below: Array = np.minimum(enthalpy + self.latent, 0) / self.c_frozen
        return FREEZING + above + below

    def air_along(self, walls: Array) -> Array:
        """At the inlet and after each segment."""
        air = [self.inlet]
        for wall in walls.tolist():
            air.append(air[-1] + self.effectiveness * (wall - air[-1]))
        return np.array(air)

    def heat_gain(self, soil: Array, air: Array) -> Array:
        """Of each ring, Btu/h. What one ring loses the next gains, so no heat is made or lost."""
        inner, outer = soil[:, :-1], soil[:, 1:]
        k = np.where((inner + outer) / 2 >= FREEZING, self.k_thawed, self.k_frozen)
        flow_out = k * self.outer_area * (inner - outer) / self.dr
        flow_in = np.column_stack([self.air_rate * (air[:-1] - air[1:]), flow_out[:, :-1]])
        return np.asarray(flow_in - flow_out)

    def longest_step(self) -> float:
        """A ring's heat capacity over its conductances. In a longer step it could overshoot."""
        k, c = max(self.k_thawed, self.k_frozen), min(self.c_thawed, self.c_frozen)
        if min(self.inlet, self.undisturbed) > FREEZING:  # nothing can freeze
            k, c = self.k_thawed, self.c_thawed
        if max(self.inlet, self.undisturbed) < FREEZING:  # nothing can thaw
            k, c = self.k_frozen, self.c_frozen
        outward = k * self.outer_area / self.dr
        inward = np.append(self.air_rate * self.effectiveness, outward[:-1])
        return float((self.mass * c / (inward + outward)).min())
