"""Bowman's method as we would write it today: Crank-Nicolson finite volumes, slab by slab.

The ground is cut across the tube into slabs, which only the air links. A slab is symmetric, so
its right half is stored. Lengths are in cells, and u is 0 in fresh soil and 1 in the hottest air.

    o---o---o---o    surface: insulated, or held at the inlet's temperature
    |   |   |   |
    o---N---o---o    Each node gains from its four neighbours:
    |   |   |   |
    W---P---E---o        (L u)[P] = sum of conductance (u[neighbour] - u[P])
    |   |   |   |
    T---S---o---o    T is the tube. The side and the bottom are insulated.

A step takes the mean of that gain at the old and the new time. With C the area of soil that each
node owns, sp = diffusivity dt / dx^2, and q the heat that the air gives to the tube's node,

    (C - sp/2 L) new = (C + sp/2 L) old + q

The air stores no heat and there is no film, so the air leaves a slab at the tube node's new u:

    entering - leaving = q dim2 / (2 pi radius sp)

On Bowman's grid the tube is one ordinary node, whatever its radius. On a finer grid all the nodes
in and next to the true circle are joined into one. The error is of second order in dx, and of
first order in dt and in the length of a slab.
"""

import math
from dataclasses import replace
from itertools import accumulate

import numpy as np

from pyrepro.core import progress
from pyrepro.core.arrays import Array
from pyrepro.core.result import Solution
from pyrepro.programs.bowman.inputs import Inputs
from pyrepro.programs.bowman.outputs import History, solution
from pyrepro.programs.bowman.schedule import clock, inlet_air

# A lone node acts as a tube of this radius. Each of its four links carries a quarter of the heat,
# and around a tube the same drop over one cell would be log(1 / radius) / (2 pi) of the heat.
NODE_RADIUS = math.exp(-math.pi / 2)


class Grid:
    """The nodes of one slab and the links between them. Arrays are indexed [row, column]."""

    def __init__(self, given: Inputs, refine: int) -> None:
        p, is_refined = given.refined(refine), refine > 1
        rows, columns = np.arange(p.rows), np.arange(p.columns)
        heights = _owned(rows, 0 if is_refined else -0.5, given.bottom / p.deltx)
        widths = 2 * _owned(columns, 0, given.side / p.deltx)  # with their mirror images

        radius = p.radius / p.deltx if is_refined else NODE_RADIUS
        distance = np.hypot(rows[:, None] - p.kdeep, columns).clip(NODE_RADIUS)
        in_tube = distance < radius + 0.5
        self.areas = np.outer(heights, widths)
        self.areas[p.kdeep, 0] -= is_refined * np.pi * radius**2  # a true tube is hollow

        # The tube is node 0, and the others follow row by row.
        self.node = np.where(in_tube, 0, np.cumsum(~in_tube).reshape(in_tube.shape))
        self.links = _pairs(self.node)
        self.conductance = np.append(
            np.tile(widths, p.rows - 1), np.repeat(2 * heights, p.columns - 1)
        )
        # A link into the tube ends at the wall, and on the way u varies as log(distance).
        to_wall = _pairs(in_tube).sum(axis=0) == 1
        inner, outer = np.sort(_pairs(distance)[:, to_wall], axis=0)
        self.conductance[to_wall] *= np.log(outer / inner) / np.log(outer / radius)


def _owned(nodes: Array, first_edge: float, last_edge: float) -> Array:
    """The length of a line that lies nearest to each of its nodes."""
    return np.diff([first_edge, *(nodes[1:] - 0.5), last_edge])


def _pairs(values: Array) -> Array:
    """The values at the two ends of every link: first those that run down, then those across."""
    return np.array([np.append(values[:-1], values[:, :-1]), np.append(values[1:], values[:, 1:])])


class Step:
    """One time step for all the slabs at once. Soil is indexed [slab, node]."""

    def __init__(self, p: Inputs, grid: Grid) -> None:
        from scipy import sparse
        from scipy.sparse.linalg import splu

        areas = np.bincount(grid.node.ravel(), grid.areas.ravel())
        links = sparse.coo_array((grid.conductance, tuple(grid.links)), (len(areas), len(areas)))
        gain = links + links.T - sparse.diags_array(links.sum(axis=0) + links.sum(axis=1))

        # A held node's equation is just: new = the inlet's temperature.
        self.held = np.isin(np.arange(len(areas)), grid.node[0]) & (p.surface != "none")
        exchange = sparse.diags_array(p.sp / 2 * ~self.held) @ gain
        new_level = sparse.diags_array(np.where(self.held, 1, areas)) - exchange
        self.areas = areas
        self.solve = splu(new_level.tocsc(), "MMD_AT_PLUS_A", options={"SymmetricMode": True}).solve

        # The equations are linear, so the air's heat can be added afterwards, in this pattern.
        warmed = self.solve(np.eye(1, len(areas))[0])  # by q = 1
        self.from_tube = warmed / warmed[0]
        self.uptake = p.dim2 / (2 * np.pi * p.radius * p.sp) / warmed[0]

    def conduct(self, soil: Array, surface: float) -> Array:
        """The soil a step later with the fan off, from (C - sp/2 L) (new + old) = 2 C old."""
        known = 2 * self.areas * soil
        known[:, self.held] = surface + soil[:, self.held]
        return np.asarray(self.solve(known.T).T - soil)

    def air(self, inlet: float, walls: Array) -> Array:
        """Leaving each slab, given the `walls` as they would be with the fan off."""

        def leaving(entering: float, wall: float) -> float:
            """From entering - leaving = uptake (leaving - wall)."""
            return float((entering + self.uptake * wall) / (1 + self.uptake))

        return np.array(list(accumulate(walls, leaving, initial=inlet))[1:])


def run(inputs: Inputs, refine: int) -> Solution:
    given = inputs.as_meant()
    grid, p = Grid(given, refine), given.refined(refine)
    starts = np.add.outer(clock(given.deltt), p.deltt * np.arange(refine)).ravel()
    starts = starts[starts < 2]  # of the steps of a day, in half days

    # Above sp = 1/2 a node would put a negative weight on its own past, so such steps are cut up.
    parts = math.ceil(2 * given.sp)
    p = replace(p, sp=p.sp / parts, deltt=p.deltt / parts)
    ends = np.add.outer(starts, p.deltt * np.arange(1, parts + 1)).ravel()
    fan_steps = len(ends) if p.variant == "annual" else parts * int((starts < 1).sum())

    step = Step(p, grid)
    soil = np.zeros((p.n, grid.node.max() + 1))
    airs = np.empty((p.ndays, p.n))
    evenings, mornings = np.empty((2, p.prints, p.n, p.rows, p.columns))
    inlets = np.array([inlet_air(p, day + 1, ends) for day in range(p.ndays)])
    outlets, gaps = np.empty((p.ndays, fan_steps)), np.empty((p.ndays, len(ends), p.columns))
    for day in range(p.ndays):
        for index, inlet in enumerate(inlets[day]):
            soil = step.conduct(soil, inlet)
            if index < fan_steps:
                airs[day] = step.air(inlet, soil[:, 0])
                soil += np.outer(airs[day] - soil[:, 0], step.from_tube)
                outlets[day, index] = airs[day, -1]
            if index == fan_steps - 1:
                evenings[day // p.nprint] = soil[:, grid.node]
            gaps[day, index] = (soil[:, grid.node[0]] - soil[:, grid.node[1]]).sum(axis=0)
            progress.report((day + (index + 1) / len(ends)) / p.ndays)
        mornings[day // p.nprint] = soil[:, grid.node]

    states = airs, evenings, mornings, inlets[:, :fan_steps], outlets, gaps
    return solution(p, History(*states, first_slab_acts=True, areas=grid.areas))
