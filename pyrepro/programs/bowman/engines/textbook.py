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
node owns, Fo = diffusivity dt / dx^2, and q the heat that the air gives to the tube's node,

    (C - Fo/2 L) new = (C + Fo/2 L) old + q

The air stores no heat and no film parts it from the wall, so it leaves at the tube's new u:

    entering - leaving = q / air_capacity

A heat of 1 warms one cell of soil by 1. The equations are linear, so a step first lets the soil
conduct with q = 0, then finds q in each slab in turn, and adds the soil's response to it.

On Bowman's grid the tube is one ordinary node, whatever its radius. On a finer grid all the nodes
in and next to the true circle are joined into one. Any step is stable. The error is of second
order in dx, but of first in dt, since q uses only the new u, and of first in the length of a slab.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from pyrepro.core.arrays import Array

TUBE = 0  # the number of its node
# A lone node acts as a tube of this radius. Each of its four links carries a quarter of the heat,
# and around a tube the same drop over one cell would be log(1 / radius) / (2 pi) of the heat.
NODE_RADIUS = math.exp(-math.pi / 2)


@dataclass(kw_only=True)
class Tube:
    """Slabs that are all alike, one behind another. Soil is indexed [node, slab]."""

    slab: "Slab"
    slabs: int
    fourier: float  # Fo
    air_capacity: float  # that of the air that passes in a step, over that of one cell of soil
    surface_is_held: bool

    def march(self, steps: Iterable[tuple[float, bool]]) -> Iterator[tuple[Array, Array]]:
        """Given each step's inlet and whether the fan runs: the soil, and the air leaving slabs."""
        old_side = self.slab.capacity + self.fourier / 2 * self.slab.gain
        new_side = (self.slab.capacity - self.fourier / 2 * self.slab.gain).tolil()
        held = self.slab.node[0] if self.surface_is_held else []
        for node in held:  # its equation is just: new = inlet
            new_side[node, :] = 0
            new_side[node, node] = 1
        solve = splu(
            new_side.tocsc(), permc_spec="MMD_AT_PLUS_A"
        ).solve  # factorised once, sparsely
        response = solve(np.where(np.arange(self.slab.nodes) == TUBE, 1.0, 0.0))  # to q = 1

        soil, leaving = np.zeros((self.slab.nodes, self.slabs)), np.zeros(self.slabs)
        for inlet, fan_runs in steps:
            known = old_side @ soil
            known[held] = inlet
            soil = solve(known)
            if fan_runs:
                air = inlet
                for index in range(self.slabs):
                    # The air leaves at air - q / air_capacity, and that is also the tube's new u.
                    q = (air - soil[TUBE, index]) / (response[TUBE] + 1 / self.air_capacity)
                    soil[:, index] += q * response
                    air = leaving[index] = soil[TUBE, index]
            yield soil, leaving


class Slab:
    """The nodes of one slab, with the sparse matrices C and L as `capacity` and `gain`.

    `heights` and `widths` are those of the soil that each row and each column owns, in the stored
    half. With no `radius`, the tube is one ordinary node.
    """

    def __init__(self, heights: Array, widths: Array, tube_row: int, radius: float | None) -> None:
        self.areas = 2 * np.outer(heights, widths)  # each 2 here counts the mirror image
        if radius:
            self.areas[tube_row, 0] -= (
                np.pi * radius**2
            )  # the hole, taken from the tube's joined node
        radius = radius or NODE_RADIUS

        rows, columns = np.indices(self.areas.shape)
        distance = np.hypot(rows - tube_row, columns).clip(NODE_RADIUS)  # from the tube's axis
        in_tube = distance < radius + 0.5  # or within half a cell of its wall
        self.node = np.full(self.areas.shape, TUBE)  # the number of the node at [row, column]
        self.node[~in_tube] = 1 + np.arange(np.count_nonzero(~in_tube))
        self.nodes = self.node.max() + 1
        self.capacity: Any = sparse.diags_array(np.bincount(self.node.ravel(), self.areas.ravel()))

        links: Any = sparse.dok_array((self.nodes, self.nodes))
        for here in np.ndindex(self.node.shape):
            row, column = here
            above, left = (row - 1, column), (row, column - 1)
            for there, face in ((above, widths[column]), (left, heights[row])):
                if min(there) < 0:  # beyond the edge
                    continue
                conductance = 2 * face  # over a length of 1
                if in_tube[here] != in_tube[there]:
                    # The tube's u holds at the wall, not at the inner node. Near a tube u varies as
                    # log(distance), so the link's resistance is scaled by the ratio of the logs.
                    inner, outer = sorted([distance[here], distance[there]])
                    conductance *= math.log(outer / inner) / math.log(outer / radius)
                links[self.node[here], self.node[there]] += conductance
        # L has each conductance off its diagonal, and minus the sum of the row's on it.
        both_ways = links.tocsr() + links.tocsr().T
        self.gain = both_ways - sparse.diags_array(both_ways.sum(axis=1))
