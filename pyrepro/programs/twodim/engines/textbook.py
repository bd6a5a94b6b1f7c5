"""TWODIM's method as we would write it today: explicit finite volumes, with enthalpy for the ice.

A buried duct is cut into segments, each with its own cross-section of soil. That is symmetric, so
we solve its right half. Nodes lie at the corners of a grid of tiles, and each owns a quarter of
every tile of soil that it touches. So a node on the wall or the surface needs no special formula.

    surface  o---o---o-- ... --x      x  held at its starting temperature
             |   |   |         |
             o===o---o-- ... --x      =  the wall, which has a film coefficient h,
             air =   |         |         as the surface has h_surface
             o===o---o-- ... --x
             |   |   |         |
    deep     x---x---x-- ... --x

Each node keeps its enthalpy H, which is its heat in Btu per lb of dry soil, and is 0 when thawed
at 32 F. Its temperature T follows from H, so freezing needs no front to be tracked:

    T = 32 + H / c_thawed           if H > 0
    T = 32                          while H falls from 0 to -L, the latent heat
    T = 32 + (H + L) / c_frozen     if H < -L

    mass dH/dt = the sum of the flows into the node                  Btu/h
    flow from a neighbour = k face_area (T_neighbour - T) / spacing  Btu/h

The air stores no heat. In each segment it nears the wall's mean temperature exponentially:

    leaving = wall + (entering - wall) exp(-h wall_area / air_rate)  F

Each node of the wall takes that heat by its area and its own temperature. A step of length dt takes
its flows from the temperatures at its start (forward Euler), so dt must be less than each node's
heat capacity over the sum of its conductances.

The error is of first order in dt and dx. Without ice it is of second order in dy and dz, except
near the duct's corners, where the heat flux is singular and the order is about 4/3.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from pyrepro.core.arrays import Array

FREEZING = 32.0


@dataclass(kw_only=True)
class Ground:
    """Units are ft, h, lb, Btu and F. Arrays of soil are indexed [segment, row, column]."""

    segments: int
    rows: int  # of tiles
    columns: int
    dx: float  # the length of a segment
    dy: float  # the width of a tile
    dz: float  # its height
    roof: int  # the duct's wall lies on these two rows of nodes, and on the column `side`
    floor: int
    side: int
    density: float  # of dry soil
    k_thawed: float  # conductivity
    k_frozen: float
    c_thawed: float  # specific heat of the soil with its water, per lb of dry soil
    c_frozen: float
    latent: float  # L, per lb of dry soil
    outdoors: float  # the temperature of the air at the inlet, and over the ground
    air_rate: float  # the mass flow in the whole duct, times the air's specific heat
    h: float
    h_surface: float

    def __post_init__(self) -> None:
        dx, dy, dz, rows, columns = self.dx, self.dy, self.dz, self.rows, self.columns
        self.mass = np.zeros((rows + 1, columns + 1))
        self.sideways = np.zeros((rows + 1, columns))  # face_area / spacing, from a node rightward
        self.downward = np.zeros((rows, columns + 1))
        for row, column in np.ndindex(rows, columns):
            if not (self.roof <= row < self.floor and column < self.side):  # the tile is soil
                self.mass[row : row + 2, column : column + 2] += self.density * dx * dy * dz / 4
                self.sideways[row : row + 2, column] += dx * (dz / 2) / dy
                self.downward[row, column : column + 2] += dx * (dy / 2) / dz
        # No heat changes a node of infinite mass: those held, and the unused ones in the duct.
        self.mass[self.mass == 0] = np.inf
        self.mass[-1, :] = self.mass[:, -1] = np.inf

        self.surface_area = dx * _shared_out(columns, dy)
        area = np.zeros_like(self.mass)
        area[[self.roof, self.floor], : self.side + 1] = dx * _shared_out(self.side, dy)
        area[self.roof : self.floor + 1, self.side] += dx * _shared_out(self.floor - self.roof, dz)
        self.wall = area > 0
        self.wall_share = area[self.wall] / area.sum()
        wall_area = 2 * area.sum()  # of both halves
        self.effectiveness = -math.expm1(-self.h * wall_area / self.air_rate)  # 1 - exp(...)

    def march(self, start: Array, dt: float) -> Iterator[tuple[Array, Array, Array]]:
        """The enthalpy, and the temperatures of soil and air, at the start and after each step.

        `start` is the temperature of each row of nodes.
        """
        enthalpy = np.tile(self.enthalpy_at(start)[:, None], (self.segments, 1, self.columns + 1))
        while True:
            soil = self.temperature(enthalpy)
            air = self.air_along(walls=soil[:, self.wall] @ self.wall_share)
            yield enthalpy, soil, air
            enthalpy += dt / self.mass * self.heat_gain(soil, entering=air[:-1])

    def enthalpy_at(self, temperature: Array) -> Array:
        excess = temperature - FREEZING
        return np.where(excess >= 0, excess * self.c_thawed, excess * self.c_frozen - self.latent)

    def temperature(self, enthalpy: Array) -> Array:
        above: Array = np.maximum(enthalpy, 0) / self.c_thawed
        below: Array = np.minimum(enthalpy + self.latent, 0) / self.c_frozen
        return FREEZING + above + below

    def air_along(self, walls: Array) -> Array:
        """At the inlet and after each segment."""
        air = [self.outdoors]
        for wall in walls.tolist():
            air.append(air[-1] + self.effectiveness * (wall - air[-1]))
        return np.array(air)

    def heat_gain(self, soil: Array, entering: Array) -> Array:
        """Of each node, Btu/h. What one node loses the next gains, so no heat is made or lost."""
        gain = np.zeros_like(soil)
        for here, beyond, area_over_spacing in (
            (np.s_[:, :, :-1], np.s_[:, :, 1:], self.sideways),  # each node, and that to its right
            (np.s_[:, :-1, :], np.s_[:, 1:, :], self.downward),  # each node, and that below it
        ):
            k = np.where(soil[here] + soil[beyond] >= 2 * FREEZING, self.k_thawed, self.k_frozen)
            flow = k * area_over_spacing * (soil[beyond] - soil[here])
            gain[here] += flow
            gain[beyond] -= flow
        # Over the wall's nodes this adds up to our half of air_rate (entering - leaving).
        from_air = self.air_rate / 2 * self.effectiveness * self.wall_share
        gain[:, self.wall] += from_air * (entering[:, None] - soil[:, self.wall])
        gain[:, 0, :] += self.h_surface * self.surface_area * (self.outdoors - soil[:, 0, :])
        return gain


def _shared_out(tiles: int, size: float) -> Array:
    """The length that each node owns, of a line of tiles. The two at its ends own half a tile."""
    return np.array([size / 2, *[size] * (tiles - 1), size / 2])
