"""TUBECYB's method as we would write it today: explicit finite volumes, with enthalpy for the ice.

The block is cut into slices along the duct (x), and each slice into cells across (y) and down (z).
Only one side of the mirror plane is computed. No heat crosses that plane, or the block's two ends.

        ~~~~~~~~~~~~~~~~~~~~~     ~  a film: the flux is U (air - cell), and the air above is steady
        |   |   | o |   |   x     x  held at its starting temperature
        |~~~| o-|-o-|-o |   x     o  a cell, and its four neighbours in the slice;
        |air~   | o |   |   x        two more lie before it and behind it
        |~~~|   |   |   |   x
        x x x x x x x x x x x

Each cell gains enthalpy H, in Btu per lb of dry soil, and its temperature follows from H. The
specific heat has three pieces: frozen, thawed, and between them a band from 30 to 32 F that holds
the latent heat. Leary has thawed soil draw in water as it cools, so that piece is set at each step.

    mass dH/dt = sum over the faces of A (neighbour - T) / resistance                        Btu/h
    resistance = d_cell / k + d_neighbour / k, where d is a node's distance from the face,
                 or 1 / U where the neighbour is air

In one step, each parcel of air moves on by one slice and nears that slice's wall exponentially:

    warming = (wall - parcel) (1 - exp(-U A_wall dt / air_capacity))                         F

The step is cut into parts so short that no cell overshoots its neighbours. Each part takes its
flows from the temperatures at its start (forward Euler).

A film acts on the centre of a cell, half a cell behind the wall, so its error is of first order in
that cell's thickness. When we cut every cell and step into N, we thin those at a film as 1/N^2.
Without ice the error is then of second order in space, and of first in time.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from pyrepro.core.arrays import Array

THAWED, FROZEN = 32.0, 30.0
CELLS = np.s_[:, :-1, 1:-1]  # all nodes but the held side, the air over the ground and the bottom
# Along x, y and z in turn: the nodes on the near side of each face, and those on its far side.
HERE = (np.s_[:-1, :, :], np.s_[:, :-1, :], np.s_[:, :, :-1])
BEYOND = (np.s_[1:, :, :], np.s_[:, 1:, :], np.s_[:, :, 1:])


@dataclass(kw_only=True)
class Block:
    """Units are ft, h, lb, Btu and F. A field holds every node's temperature, by [x, y, z]."""

    nodes: list[Array]  # their places along x, along y and along z
    faces: list[Array]  # likewise; node i lies between faces i and i + 1
    duct: Array  # whether a node is the duct's air, by [y, z]
    density: float  # of dry soil
    k_thawed: float  # conductivity, down to 30 F
    k_frozen: float
    c_frozen: float  # specific heats of the soil with its water, per lb of dry soil
    c_band: float  # this one includes the latent heat
    c_wet: float  # just above 32 F
    c_deep: float  # at `t_deep` and above, where the soil has drawn in no water
    t_deep: float  # the temperature of deep soil
    inlet: float  # the temperature of the air as it enters
    air_capacity: float  # the heat capacity of a parcel, which fills one slice of the whole duct
    air_diffusivity: float
    film: float  # U

    def __post_init__(self) -> None:
        self.sizes = [np.diff(faces) for faces in self.faces]
        dx, dy, dz = np.ix_(*self.sizes)  # each shaped so that it runs along its own axis
        self.mass = self.density * (dx * dy * dz)[CELLS]
        self.areas = dy * dz, dx * dz, dx * dy
        lines = list(zip(self.nodes, self.faces, strict=True))
        self.d_here = np.ix_(*(faces[1:-1] - nodes[:-1] for nodes, faces in lines))
        self.d_beyond = np.ix_(*(nodes[1:] - faces[1:-1] for nodes, faces in lines))
        self.is_air = np.broadcast_to(self.duct | (self.nodes[2] < 0), (dx * dy * dz).shape)

        # The wall is the nodes above, below and beside the duct. This is the area that each wets.
        area = np.zeros(self.duct.shape)
        for y, z in np.argwhere(self.duct):
            area[y, [z - 1, z + 1]] += self.areas[2][0, y, 0]
            area[y + 1, z] += self.areas[1][0, 0, z]
        self.wall = (area > 0) & ~self.duct
        self.wall_areas = area[self.wall]

    def march(self, field: Array, step: float, parts: int) -> Iterator[Array]:
        """Advance the field in place, and give the air in each slice after each step."""
        air, dt = field[:, self.duct][:, 0], step / parts
        while True:
            air = np.append(self.inlet, air[:-1])  # each parcel moves on
            for _ in range(parts):
                air, mean_air = self.exchange(air, field, dt)
                field[:, self.duct] = mean_air[:, None]
                field[CELLS] = self.heated(field[CELLS], dt / self.mass * self.heat_gain(field))
                field[:, self.duct] = air[:, None]  # CELLS includes the duct, so put its air back
            yield air

    def exchange(self, air: Array, field: Array, dt: float) -> tuple[Array, Array]:
        """The parcels after `dt`, and their mean over that time, which is what the wall feels."""
        # First they conduct a very little to one another, though not through the duct's ends.
        slopes = np.concatenate([[0], np.diff(air), [0]])
        air = air + self.air_diffusivity * dt * np.diff(slopes) / self.sizes[0] ** 2

        half_area = self.wall_areas.sum()  # the mirror image has as much again
        wall = field[:, self.wall] @ self.wall_areas / half_area
        transfer_units = self.film * 2 * half_area * dt / self.air_capacity
        warming = (wall - air) * -math.expm1(-transfer_units)  # 1 - exp(...)
        return air + warming, wall - warming / transfer_units

    def conductances(self, is_frozen: Array) -> list[Array]:
        """A / resistance for the faces along each axis, Btu/(h F)."""
        k, found = np.where(is_frozen, self.k_frozen, self.k_thawed), []
        for axis, (here, beyond) in enumerate(zip(HERE, BEYOND, strict=True)):
            in_soil = self.d_here[axis] / k[here] + self.d_beyond[axis] / k[beyond]
            has_film = self.is_air[here] | self.is_air[beyond]
            found.append(self.areas[axis] / np.where(has_film, 1 / self.film, in_soil))
        return found

    def heat_gain(self, field: Array) -> Array:
        """Of each cell, Btu/h. What one cell loses the next gains, so no heat is made or lost."""
        gain, conductances = np.zeros(field.shape), self.conductances(field <= FROZEN)
        for conductance, here, beyond in zip(conductances, HERE, BEYOND, strict=True):
            flow = conductance * (field[beyond] - field[here])
            gain[here] += flow
            gain[beyond] -= flow
        return gain[CELLS]

    def heated(self, soil: Array, heat: Array) -> Array:
        """The temperatures after each pound has gained `heat`. H is zero in thawed soil at 32 F."""
        above = np.maximum(soil - THAWED, 0)
        dryness = np.minimum((above / (self.t_deep - THAWED)) ** 2, 1)
        c_thawed = self.c_wet + (self.c_deep - self.c_wet) * dryness

        # From T to H, and back again, with a term for each piece: thawed, the band, and frozen.
        enthalpy = heat + c_thawed * above
        enthalpy += self.c_band * (soil.clip(FROZEN, THAWED) - THAWED)
        enthalpy += self.c_frozen * np.minimum(soil - FROZEN, 0)

        band_heat = self.c_band * (THAWED - FROZEN)
        new: Array = THAWED + np.maximum(enthalpy, 0) / c_thawed
        new += enthalpy.clip(-band_heat, 0) / self.c_band
        new += np.minimum(enthalpy + band_heat, 0) / self.c_frozen
        return new
