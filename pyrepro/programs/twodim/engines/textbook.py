"""TWODIM's method as we would write it today: explicit finite volumes, with enthalpy for the ice.

The duct is cut into segments, each with its own cross-section of soil. That is symmetric, so we
solve its right half. Nodes lie at the corners of a grid of tiles, and each owns a quarter of every
tile of soil that it touches. So a node on the wall or the surface needs no formula of its own.

    surface  o---o---o-- ... --x      x  held at its starting temperature
             |   |   |         |
             o===o---o-- ... --x      =  the wall, which has a film coefficient h,
             air =   |         |         as the surface has hsur
             o===o---o-- ... --x
             |   |   |         |
    deep     x---x---x-- ... --x

Each node keeps its enthalpy H, which is its heat above thawed soil at 32 F, in Btu per lb of dry
soil. Its temperature T follows from H, so freezing needs no front to be tracked:

    T = 32 + H / c_thawed           if H > 0
    T = 32                          while H falls from 0 to -L, the latent heat
    T = 32 + (H + L) / c_frozen     if H < -L

    mass dH/dt = the sum of the flows into the node                  Btu/h
    flow from a neighbour = k face_area (T_neighbour - T) / gap      Btu/h

The air stores no heat. In each segment it closes its gap to the wall's mean exponentially:

    leaving = wall + (entering - wall) exp(-h wall_area / air_rate)  F

The error is of first order in dt and dx. Without ice it is of second order in dy and dz, except
near the duct's corners, where the heat flux is singular and the order is about 4/3.
"""

import math
from itertools import accumulate

import numpy as np

from pyrepro.core import progress
from pyrepro.core.arrays import Array
from pyrepro.core.result import Solution
from pyrepro.programs.twodim.inputs import FREEZING, Inputs
from pyrepro.programs.twodim.ledger import boundary_flow
from pyrepro.programs.twodim.outputs import History, axes, solution
from pyrepro.programs.twodim.start import undisturbed

BATCH = 60_000  # nodes stepped at once: so few stay in the processor's cache, which is quicker


class Ground:
    """The grid and the physics. Soil is indexed [segment, depth, y]. Units: ft, h, lb, Btu."""

    def __init__(self, p: Inputs, refine: int) -> None:
        self.p, n, (dx, dy, dz) = p, refine, p.spacing(refine)
        self.roof, self.floor = (p.tnum - 1) * n, (p.tnum + 1) * n  # rows of nodes
        self.inside = np.s_[:, self.roof + 1 : self.floor, :n]
        self.dz = dz
        self.latent = p.amoist * p.cpfuse

        tiles = np.ones((p.znum * n, (p.ynum + 1) * n))  # 1 for soil, and 0 for none
        tiles[self.roof : self.floor, :n] = 0
        tiles = np.pad(tiles, 1)
        above_and_below, left_and_right = tiles[:-1] + tiles[1:], tiles[:, :-1] + tiles[:, 1:]
        mass = p.dnsoil * dx * dy * dz * (left_and_right[:-1] + left_and_right[1:]) / 4
        self.per_mass = np.divide(1, mass, out=np.zeros_like(mass), where=mass > 0)
        self.per_mass[-1] = self.per_mass[:, -1] = 0  # no heat changes a held node
        self.sideways = above_and_below[:, 1:-1] / 2 * dx * dz / dy  # face area over gap, ft
        self.downward = left_and_right[1:-1] / 2 * dx * dy / dz

        widths, heights = np.full(n + 1, dy), np.full(2 * n + 1, dz)
        widths[[0, -1]], heights[[0, -1]] = dy / 2, dz / 2
        wall = np.zeros_like(mass)  # each node's area of it
        wall[[self.roof, self.floor], : n + 1] = dx * widths
        wall[self.roof : self.floor + 1, n] += dx * heights
        self.wall = wall > 0
        self.wall_share = wall[self.wall] / wall.sum()
        self.gap_closed = -math.expm1(-p.h * 2 * wall.sum() / p.air_rate)
        # The two halves share what the air gains for each degree of its entering gap, Btu/(h F).
        self.wall_film = p.air_rate * self.gap_closed / 2 * self.wall_share
        self.surface_film = p.hsur * dx * dy * left_and_right[1] / 2

    def enthalpy_at(self, temperature: Array) -> Array:
        p, excess = self.p, temperature - FREEZING
        return np.where(excess >= 0, excess * p.cp_thawed, excess * p.cp_frozen - self.latent)

    def temperature(self, enthalpy: Array) -> Array:
        sensible = enthalpy - enthalpy.clip(-self.latent, 0)
        specific_heat = np.where(sensible > 0, self.p.cp_thawed, self.p.cp_frozen)
        return np.asarray(FREEZING + sensible / specific_heat)

    def air(self, soil: Array) -> Array:
        """At the inlet and after each segment."""

        def leaving(entering: float, wall: float) -> float:
            return entering + self.gap_closed * (wall - entering)

        walls = soil[:, self.wall] @ self.wall_share
        return np.array(list(accumulate(walls.tolist(), leaving, initial=self.p.tatm)))

    def heat_gain(self, soil: Array, entering: Array) -> Array:
        """Of each node, Btu/h. What one node loses the next gains, so no heat is made or lost."""
        gain = np.zeros_like(soil)
        for near, far, shape_factor in (
            (np.s_[:, :, :-1], np.s_[:, :, 1:], self.sideways),
            (np.s_[:, :-1], np.s_[:, 1:], self.downward),
        ):
            k = np.where(soil[near] + soil[far] >= 2 * FREEZING, self.p.aksoln, self.p.aksolf)
            flow = k * shape_factor * (soil[far] - soil[near])
            gain[near] += flow
            gain[far] -= flow
        gain[:, self.wall] += self.wall_film * (entering[:, None] - soil[:, self.wall])
        gain[:, 0] += self.surface_film * (self.p.tatm - soil[:, 0])
        return gain

    def frozen_share(self, enthalpy: Array) -> Array:
        return np.clip(-enthalpy / self.latent, 0, 1)

    def ice(self, enthalpy: Array) -> Array:
        """The unbroken ice [below, above] the duct's middle, ft."""
        shares = self.frozen_share(enthalpy[:, :-1, 0])
        heights = np.full(shares.shape[1], self.dz)
        heights[[0, self.roof, self.floor]] /= 2
        found = []
        for outward in (np.s_[self.floor :], np.s_[self.roof :: -1]):
            ray = shares[:, outward]
            gaps_passed: Array = np.cumsum(ray < 1, axis=1) - (ray < 1)
            found.append((ray * (gaps_passed == 0)) @ heights[outward])
        return np.array(found)


def steps_per_row(p: Inputs, refine: int) -> int:
    def longest_step(dy: float, dz: float) -> float:
        """In a longer one a node could overshoot its neighbours, and the run would oscillate."""
        conduction = max(p.aksoln, p.aksolf) * (1 / dy**2 + 1 / dz**2)
        film = max(p.h / dy, p.h / dz, p.hsur / dz)
        return p.dnsoil * min(p.cp_thawed, p.cp_frozen) / (2 * (conduction + film))

    hours, steps = p.step * p.timlop, p.timlop
    if p.timstp is None:  # the air's transit is a needlessly short step for the soil
        steps = min(steps, math.ceil(100 * hours / longest_step(p.yincre, p.zincre)))
    return max(steps * refine, math.ceil(hours / longest_step(*p.spacing(refine)[1:])))


def run(p: Inputs, refine: int) -> Solution:
    ground, places, steps = Ground(p, refine), axes(p, refine), steps_per_row(p, refine)
    dt, segments = p.step * p.timlop / steps, len(places["x"]) - 1
    start = ground.enthalpy_at(undisturbed(p, places["depth"]))[:, None]
    enthalpy = np.tile(start, (segments, 1, len(places["y"])))
    soil = ground.temperature(enthalpy)
    air = ground.air(soil)

    history, batch = History(dt, soil=soil), max(BATCH // soil[0].size, 1)
    for step in range(1, steps * p.timex + 1):
        history.rises += air[-1] - air[0]  # these two are for the energy ledger
        history.flows += boundary_flow(p, soil, refine)

        for some in (np.s_[first : first + batch] for first in range(0, segments, batch)):
            enthalpy[some] += dt * ground.per_mass * ground.heat_gain(soil[some], air[:-1][some])
            soil[some] = ground.temperature(enthalpy[some])
        air = ground.air(soil)

        progress.report(step / (steps * p.timex))
        if step % steps == 0:
            soil[ground.inside] = air[:-1, None, None]
            history.rows.append((step, air[1:], ground.ice(enthalpy), soil[0].copy()))

    history.frozen = ground.frozen_share(enthalpy) - ground.frozen_share(start)
    return solution(p, history, refine)
