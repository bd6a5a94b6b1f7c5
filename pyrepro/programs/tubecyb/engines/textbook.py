"""TUBECYB's method as we would write it today: explicit finite volumes, with enthalpy for the ice.

The block is cut into slices along the duct (x), and each slice into cells across (y) and down (z).
Only one side of the mirror plane is computed. No heat crosses that plane, or the block's two ends.

        ~~~~~~~~~~~~~~~~~~~~~     ~  a film: the flux is U (air - cell)
        |   |   | o |   |   x     x  held at its starting temperature
        |~~~| o-|-o-|-o |   x     o  a cell, and its four neighbours in the slice;
        |air~   | o |   |   x        two more lie before it and behind it
        |~~~|   |   |   |   x
        x x x x x x x x x x x

Each cell gains enthalpy H, in Btu per lb of dry soil, and its temperature follows from H. The
specific heat has three pieces: frozen, thawed, and between them a band from 30 to 32 F that holds
the latent heat. Thawed soil draws in water as it cools, so its piece is set afresh at each step.

    mass dH/dt = sum over the faces of A (neighbour - T) / (d_cell / k + d_neighbour / k)    Btu/h

In one step, each parcel of air moves on by one slice and nears that slice's wall exponentially:

    warming = (wall - parcel) (1 - exp(-U A_wall dt / air_capacity))                         F

A film acts on the centre of a cell, half a cell behind the wall, so its error is of first order in
that cell's thickness. `refine` = N cuts every cell and step into N parts, but thins those at a film
as 1/N^2 (see cells.py). So without ice the error is of second order in space, and of first in time.
"""

import math
from dataclasses import replace

import numpy as np

from pyrepro.core import progress
from pyrepro.core.arrays import Array
from pyrepro.core.result import Solution
from pyrepro.programs.tubecyb.cells import columns, layers
from pyrepro.programs.tubecyb.ground import starting_temperature
from pyrepro.programs.tubecyb.inputs import FROZEN, THAWED, Inputs
from pyrepro.programs.tubecyb.outputs import MENDED, History, frame_spacing, solution

CELLS = np.s_[:, :-1, 1:-1]  # without the held side, the outside air and the held bottom
# The nodes before and beyond each face, along x, y and z.
BEFORE = (np.s_[:-1, :, :], np.s_[:, :-1, :], np.s_[:, :, :-1])
BEYOND = (np.s_[1:, :, :], np.s_[:, 1:, :], np.s_[:, :, 1:])


def parts_of_a_step(p: Inputs, refine: int) -> int:
    """In a longer part a cell could overshoot its neighbours, and the run would oscillate."""
    k = max(p.ksoiln, p.ksoilf)
    thinnest = p.yincre / refine**2, p.zincre * layers(p, refine).sizes.min()
    per_volume = 2 * (k / p.xincre**2 + sum(max(k / size, p.uair) / size for size in thinnest))
    least_cp = min(p.cp_frozen, p.cp_wet, p.cpsoln + p.imoist * p.cpwatr)
    in_air = 2 * p.kair / (p.dnair * p.cpair * p.xincre**2)
    return math.ceil(p.timstp * max(per_volume / (p.dnsoil * least_cp), in_air))


class Block:
    """One side of the block. Fields are indexed [x, y, depth]. Units: ft, h, lb, Btu and F."""

    def __init__(self, p: Inputs, refine: int) -> None:
        self.p, across, down = p, columns(p, refine), layers(p, refine)
        y = np.r_[p.yincre * across.centres, p.side]
        depth = np.r_[-p.zincre / 2, p.zincre * down.centres, p.bottom]
        # The held nodes, and the air above the ground, take up no room.
        dx, dy, dz = p.xincre, p.yincre * np.r_[across.sizes, 0], p.zincre * np.r_[0, down.sizes, 0]
        y_faces, z_faces, dy = p.yincre * across.faces[1:], p.zincre * down.faces, dy[:, None]
        self.faces = (  # along each axis: the area, and the distances to the nodes on either side
            (dy * dz, dx / 2, dx / 2),
            (dx * dz, (y_faces - y[:-1])[:, None], (y[1:] - y_faces)[:, None]),
            (dx * dy, z_faces - depth[:-1], depth[1:] - z_faces),
        )

        self.duct = duct = p.in_duct(y, depth)
        self.is_air, self.mass = duct | (depth < 0), (p.dnsoil * dx * dy * dz)[:-1, 1:-1]
        wetted = dx * dy * (np.roll(duct, 1, axis=1) | np.roll(duct, -1, axis=1))
        wetted[1:] += dx * dz * duct[:-1]
        self.wall = (wetted > 0) & ~duct
        self.wall_film, self.surface_film = p.uair * wetted[self.wall], p.uair * dx * dy[:, 0]
        self.start = np.tile(starting_temperature(p, depth), (p.xnum, len(y), 1))

    def exchange(self, parcels: Array, field: Array, dt: float) -> tuple[Array, Array]:
        """The parcels after `dt`, and their mean over that time, which is what the wall feels."""
        p = self.p
        forward = -np.diff(parcels) * p.kair * dt / (p.dnair * p.cpair * p.xincre**2)
        parcels = parcels - np.diff(np.concatenate([[0], forward, [0]]))

        film = self.wall_film.sum()
        wall = field[:, self.wall] @ self.wall_film / film
        transfer_units = 2 * film * dt / p.air_capacity  # the duct has two sides
        warming = (wall - parcels) * -math.expm1(-transfer_units)
        return parcels + warming, wall - warming / transfer_units

    def conductances(self, is_frozen: Array) -> list[Array]:
        """Of the faces along each axis, Btu/(h F): two lengths of soil in series."""
        resistivity = np.where(is_frozen, 1 / self.p.ksoilf, 1 / self.p.ksoiln)
        resistivity[:, self.is_air] = np.inf  # air meets soil through a film alone
        return [
            area / (near * resistivity[here] + far * resistivity[beyond])
            for (area, near, far), here, beyond in zip(self.faces, BEFORE, BEYOND, strict=True)
        ]

    def heat_gain(self, field: Array, conductances: list[Array]) -> Array:
        """Of each cell, Btu/h. What one cell loses the next gains, so no heat is made or lost."""
        gain = np.zeros(field.shape)
        for conductance, here, beyond in zip(conductances, BEFORE, BEYOND, strict=True):
            flow = conductance * (field[beyond] - field[here])
            gain[here] += flow
            gain[beyond] -= flow
        gain[:, :, 1] += self.surface_film * (field[:, :, 0] - field[:, :, 1])
        air = field[:, self.duct][:, :1]
        gain[:, self.wall] += self.wall_film * (air - field[:, self.wall])
        return gain[CELLS]

    def heated(self, soil: Array, heat: Array) -> Array:
        """The temperatures after each pound has gained `heat`. H is zero in thawed soil at 32 F."""
        p, excess = self.p, np.maximum(soil - THAWED, 0)
        dryness = np.minimum((excess / (p.tsoild - THAWED)) ** 2, 1)
        cp_thawed = p.cp_wet - p.cpwatr * (p.fmoist - p.imoist) * dryness
        enthalpy = heat + cp_thawed * excess + p.cp_frozen * np.minimum(soil - FROZEN, 0)
        enthalpy += p.cpsolc * (soil.clip(FROZEN, THAWED) - THAWED)

        in_band = enthalpy.clip(p.cpsolc * (FROZEN - THAWED), 0)
        beyond_band = (enthalpy - in_band) / np.where(enthalpy > 0, cp_thawed, p.cp_frozen)
        return np.asarray(THAWED + in_band / p.cpsolc + beyond_band)

    def edge_gaps(self, field: Array) -> Array:
        """For the energy ledger, as `History.gaps` lays them out."""
        within = np.hstack([field[:, :-1, -2], field[:, :-1, 1], field[:, -2, -2:0:-1]])
        beyond = np.hstack([field[:, :-1, -1], field[:, :-1, 0], field[:, -1, -2:0:-1]])
        return np.where([within > FROZEN, within <= FROZEN], beyond - within, 0)


def run(given: Inputs, refine: int) -> Solution:
    p = replace(given, **given.divided(refine))
    block, parts, last = Block(p, refine), parts_of_a_step(p, refine), p.timex * p.timlop
    dt, field, was_frozen = p.timstp / parts, block.start, np.empty(0)
    air = p.tcuram + (p.tavgam - p.tcuram) * (np.arange(p.xnum + 1) / (p.xnum + 1)) ** 2
    field[:, block.duct] = air[1:, None]  # air[0] is the inlet
    rows, frames = [], [field[CELLS].copy()]
    rise, gaps = 0.0, np.zeros_like(block.edge_gaps(field))  # these two are for the ledger

    for step in range(1, last + 1):
        parcels, leaving = air[:-1], air[-1]
        rise += leaving - p.tcuram
        for _ in range(parts):
            parcels, mean_air = block.exchange(parcels, field, dt)
            field[:, block.duct] = mean_air[:, None]
            gaps += block.edge_gaps(field) / parts
            is_frozen = (field <= FROZEN) & ~block.is_air
            if not np.array_equal(is_frozen, was_frozen):  # nothing else changes a conductance
                was_frozen, conductances = is_frozen, block.conductances(is_frozen)
            heat = dt / block.mass * block.heat_gain(field, conductances)
            field[CELLS] = block.heated(field[CELLS], heat)
        air, field[:, block.duct] = np.append(p.tcuram, parcels), parcels[:, None]

        progress.report(step / last)
        is_tested = step > (given.xnum + 3) * p.timlop and step % refine == 0
        is_steady = is_tested and refine * abs(air[-1] - leaving) < p.tdiffd
        if step % p.timlop == 0:
            rows.append(air)
        if is_steady or step == last or step % (frame_spacing(p) * p.timlop) == 0:
            frames.append(field[CELLS].copy())
        if is_steady:
            break

    history = History(np.array(rows), np.array(frames)[..., ::-1], step, is_steady, rise, gaps)
    return solution(p, history, MENDED, refine)
