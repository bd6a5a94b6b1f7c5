"""Radial conduction in the soil around one segment of the tube."""

from typing import Any

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.programs.hopkins.inputs import Inputs


class Rings:
    """The soil grid, per foot of tube. Node 0 is on the wall, and node n is undisturbed."""

    def __init__(self, p: Inputs, fixes: frozenset[str]) -> None:
        distance = p.node_distances
        self.r = distance + p.ro
        self.dr = np.diff(distance)
        faces = np.append(self.r[0], (self.r[1:] + self.r[:-1]) / 2)

        # The share `porton` of the circle faces the other leg, and has no soil.
        self.volume = p.phi * np.diff(faces * faces) * (1 - p.porton)
        self.outer_face = 2 * p.phi * faces[1:]
        scaled = p.n if "outer-face-unscaled" in fixes else p.n - 1
        self.outer_face[:scaled] *= 1 - p.porton


class Conduction:
    """A fully implicit step of length `dt`, with its tridiagonal matrix eliminated once.

    Soil arrays have the node first, and hold the temperature less `datum`.
    """

    def __init__(
        self, p: Inputs, rings: Rings, deltaz: float, dt: float, fixes: frozenset[str]
    ) -> None:
        self.p, self.dt = p, dt
        self.datum = p.tgrond if "soil-round-off" in fixes else 0 * p.tgrond
        self.clamped = "far-field-clamp" not in fixes
        self.first_ring = deltaz * p.cond * rings.volume[0]

        reach = p.alpha * dt * rings.outer_face
        upper = -(reach / (rings.volume * rings.dr))
        lower = -(reach[:-1] / (rings.volume[1:] * rings.dr[:-1]))
        self.upper, self.multipliers, self.diagonal = list(upper), [], [1 - upper[0]]
        for i in range(1, p.n):
            self.multipliers.append(lower[i - 1] / self.diagonal[-1])
            self.diagonal.append(1 - lower[i - 1] - upper[i] - self.multipliers[-1] * upper[i - 1])

        bands = [*self.multipliers, 0], [*self.diagonal, 1], self.upper
        self.factors = [np.array(band, upper.dtype) for band in bands]

        self.response = self._solve(np.zeros_like(rings.r), 1)
        """The rise of each node for 1 Btu/h into the wall."""

    def advance(self, soil: Array, q1: Any) -> Array:
        """The soil of one segment or of all, after `q1` Btu/h has entered it for a step."""
        return self.clamp(self._solve(soil, q1))

    def clamp(self, soil: Array) -> Array:
        if self.clamped:  # [far-field-clamp]
            soil[-2] = np.maximum(soil[-2], soil[-1])
        return soil

    def unheated(self, soil: Array) -> Array:
        """The step with no heat entering. Adding q1 times `response` completes it.

        Only the fixes need this, so LAPACK may run the loops of `_solve`, which is far quicker.
        """
        from scipy.linalg import get_lapack_funcs

        # The held node is one more row of the system, which keeps its value.
        n, real = self.p.n, soil.dtype
        lower, diagonal, upper = self.factors
        substitute: Any = get_lapack_funcs("gttrs", dtype=real)
        no_swaps = np.zeros(n - 1, real), np.arange(1, n + 2)
        return np.asarray(substitute(lower, diagonal, upper, *no_swaps, soil)[0])

    def _solve(self, soil: Array, q1: Any) -> Array:
        """The Thomas algorithm. Each node needs the one before, hence the loops."""
        c = list(soil)
        c[0] = c[0] + (q1 * self.p.alpha * self.dt) / self.first_ring
        c[-2] = c[-2] - self.upper[-1] * c[-1]
        for i, multiplier in enumerate(self.multipliers):
            c[i + 1] = c[i + 1] - multiplier * c[i]
        c[-2] = c[-2] / self.diagonal[-1]
        for i in range(self.p.n - 2, -1, -1):
            c[i] = (c[i] - self.upper[i] * c[i + 1]) / self.diagonal[i]
        return np.array(c)
