"""A cross-section of level ground with one duct in it.

The section is symmetric, so only its right half is meshed, and every area and length counts twice.
"""

import math
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.core.errors import InputError
from pyrepro.reference.checks import require_positive
from pyrepro.reference.network import (
    HELD,
    INSULATED,
    Boundary,
    Edge,
    Network,
    from_quadrilaterals,
    graded,
    owned_lengths,
)

GROWTH = 0.6  # of the rows and columns at level 1
RING_GROWTH = 0.45


@dataclass(frozen=True)
class Round:
    radius: float

    def __post_init__(self) -> None:
        require_positive(radius=self.radius)


@dataclass(frozen=True)
class Rectangle:
    width: float
    height: float

    def __post_init__(self) -> None:
        require_positive(width=self.width, height=self.height)


@dataclass(frozen=True)
class CrossSection:
    """Rows and columns, finest at the duct and the surface, with rings around a round duct."""

    duct: Round | Rectangle
    depth: float
    """From the surface to the duct's centre, m."""
    surface: Boundary = HELD
    bottom: float | None = None
    """Depth of the deep boundary, m. By default it lies beyond the reach of the run."""
    deep: Boundary = HELD
    half_width: float | None = None
    """From the duct's centre to each side, m. By default, beyond the reach of the run."""
    side: Boundary = INSULATED

    slices: ClassVar[int] = 4
    steps: ClassVar[int] = 24

    def __post_init__(self) -> None:
        across, down = self._half_sizes
        gaps = {"surface": self.depth - down}
        if self.bottom is not None:
            gaps["deep boundary"] = self.bottom - self.depth - down
        if self.half_width is not None:
            gaps["side boundary"] = self.half_width - across
        for name, gap in gaps.items():
            if not 1e-6 * down < gap < math.inf:
                raise InputError(f"there must be a finite layer of soil between duct and {name}")

    @property
    def boundaries(self) -> tuple[Boundary, ...]:
        return (self.surface, self.deep, self.side)

    @property
    def _half_sizes(self) -> tuple[float, float]:
        if isinstance(self.duct, Round):
            return self.duct.radius, self.duct.radius
        return self.duct.width / 2, self.duct.height / 2

    def network(self, skin: float, reach: float, level: int) -> Network:
        """The mesh for a run that changes the soil over distances from `skin` to `reach`."""
        across, down = self._half_sizes
        beyond = reach + 4 * max(across, down)
        half_width, bottom = self.half_width or beyond, self.bottom or self.depth + beyond

        # The rows and columns leave a box free. It is the duct, or holds the rings around it.
        if isinstance(self.duct, Round):
            room = min(self.depth, bottom - self.depth, half_width) - down
            across = down = down + min(1.5 * down, 0.6 * room)
            box_x = box_y = down * np.tan(np.linspace(0, np.pi / 4, 2 * level + 1))
            scale = 0.7 * down
        else:
            scale = min(skin, across, down) / 2
            box_x, box_y = (a - graded(a, scale, GROWTH, level)[::-1] for a in (across, down))
        xs = np.append(box_x, across + graded(half_width - across, scale, GROWTH, level)[1:])
        above = _graded_both_ways(self.depth - down, 2 * skin, scale, level)
        below = self.depth + down + graded(bottom - self.depth - down, scale, GROWTH, level)
        beside = self.depth + np.append(-box_y[:0:-1], box_y)
        depths = np.concatenate([above[:-1], beside, below[1:]])

        top, base, right = len(above) - 1, len(above) + len(beside) - 2, len(box_x) - 1
        used = np.ones((len(depths), len(xs)), bool)
        used[top + 1 : base, :right] = False
        grid = np.cumsum(used).reshape(used.shape) - 1
        points = np.stack(np.meshgrid(xs, depths), axis=-1)[used]
        solid = np.ones((len(depths) - 1, len(xs) - 1), bool)
        solid[top:base, :right] = False
        cells = _cells(grid)[solid.ravel()]
        rim = np.concatenate([grid[top, :right], grid[top:base, right], grid[base, right::-1]])

        rings = rim[None]
        if isinstance(self.duct, Round):
            inside = self._rings(points[rim], skin, level)
            numbers = len(points) + np.arange(inside.size // 2).reshape(-1, len(rim))
            rings = np.vstack([numbers, rim])
            points = np.vstack([points, inside.reshape(-1, 2)])
            cells = np.vstack([cells, _cells(rings)])
            around = np.linspace(0, np.pi * self.duct.radius, len(rim))
        else:
            around = np.append(0, np.cumsum(np.abs(np.diff(points[rim], axis=0)).sum(axis=1)))

        volume, links, shapes = from_quadrilaterals(points, cells)
        wall = np.bincount(rings[0], 2 * owned_lengths(around), len(points))
        edges = [
            Edge(self.surface, grid[0], 2 * owned_lengths(xs)),
            Edge(self.deep, grid[-1], 2 * owned_lengths(xs)),
            Edge(self.side, grid[:, -1], 2 * owned_lengths(depths)),
        ]
        rays = {
            "top": np.append(rings[:-1, 0], grid[top::-1, 0]),
            "side": np.append(rings[:-1, len(rim) // 2], grid[(top + base) // 2, right:]),
            "bottom": np.append(rings[:-1, -1], grid[base:, 0]),
        }
        return Network(points, 2 * volume, links, 2 * shapes, wall, edges, rays)

    def _rings(self, rim: Array, skin: float, level: int) -> Array:
        """Points [ring, ray] from the wall to just inside the box: circles that turn square."""
        radius, centre = self._half_sizes[0], np.array([0, self.depth])
        lengths = np.hypot(*(rim - centre).T)
        least = lengths.min() - radius
        out = graded(least, min(radius, skin, least) / 2, RING_GROWTH, level)[:-1, None]
        radii = radius + out + (lengths - radius - least) * (out / least) ** 2
        return np.asarray(centre + (radii / lengths)[..., None] * (rim - centre))

    def in_duct(self, x: Array, depth: Array) -> Array:
        """Whether each point lies inside the duct."""
        across, down = self._half_sizes
        sideways, downward = np.abs(x) / across, np.abs(depth - self.depth) / down
        measure = np.hypot if isinstance(self.duct, Round) else np.maximum
        return np.asarray(measure(sideways, downward) < 1 - 1e-9)


def _graded_both_ways(span: float, first: float, last: float, level: int) -> Array:
    meeting = float(np.clip((span + last - first) / 2, span / 4, 3 * span / 4))
    upper, lower = (
        graded(meeting, first, GROWTH, level),
        graded(span - meeting, last, GROWTH, level),
    )
    return np.append(upper[:-1], span - lower[::-1])


def _cells(grid: Array) -> Array:
    """The corners of each cell of a grid of node numbers."""
    corners = [grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]]
    return np.stack(corners, axis=-1).reshape(-1, 4)
