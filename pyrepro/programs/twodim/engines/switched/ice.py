"""The listing's ice: one thickness below the duct and one above it, for each segment.

Only the floor, the roof and the nodes behind them grow ice. The other nodes near the duct are
credited with the latent heat of that growth, and are held at 32 F. Arrays here hold the pair
[below, above], and the indices pick such pairs out of the free levels.
"""

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.programs.twodim.inputs import FREEZING, Inputs


class Ice:
    def __init__(self, p: Inputs, dt: float, fixes: frozenset[str]) -> None:
        self.p, self.dt, self.fixes = p, dt, fixes
        self.thickness = np.zeros((2, p.xnum), type(p.zincre))  # ft
        self.growth = np.zeros_like(self.thickness)  # in the latest step that changed it
        self.too_thick = False
        self.half = p.zincre / 2
        self.half_side = p.yincre / 2 if "side-ice-uses-zincre" in fixes else self.half
        self.latent = p.dnsoil * p.cpfuse * p.amoist * p.xincre  # Btu per ft2 of cross-section

        self.mid = mid = p.tube - 1
        self.wall, self.behind = slice(mid - 1, mid + 2, 2), slice(mid - 2, mid + 3, 4)
        self.inert = not (p.corner_conducts or "bottom-corner-inert" in fixes)

    def advance(self, old: Array, new: Array, gain: Array, rate: Array) -> None:
        """Grow the ice, and adjust `new`, which is ``rate * gain + old``, to match."""
        before = self.thickness
        if "stale-ice-increment" in self.fixes:
            self.growth = np.zeros_like(before)
        thick = before.max() >= self.half
        if thick:
            self._freeze_behind_faces(old[self.behind, 1], new[self.behind, 1])
        self._freeze_faces(before, old[self.wall, 1], new[self.wall, 1])

        def credit(at: tuple[int | slice, int], heat: Array, held: Array | bool = True) -> None:
            np.copyto(new[at], np.maximum(rate[at] * heat + old[at], FREEZING), where=held)

        p, growth, dt = self.p, self.growth, self.dt
        corners, side = (self.wall, 2), (self.mid, 2)
        to_corner = self.latent * growth * (p.yincre + p.zincre + 4 * before + 2 * growth) / dt
        tilt = before[1] - before[0]
        front = np.sqrt(p.zincre * p.zincre + tilt * tilt)
        to_side = self.latent * front * (growth[1] + growth[0]) / dt

        corner_gain = gain[corners]
        if self.inert:
            corner_gain[0] = 0
        furthest = np.maximum(before, self.thickness)
        if furthest.max() < min(self.half, self.half_side):  # the usual step, made short
            credit(corners, corner_gain + to_corner)
            credit(side, gain[side] + to_side)
            return

        credit(corners, corner_gain + to_corner, before < self.half)
        credit(side, gain[side] + to_side, before[1] < self.half_side)
        credit(corners, to_corner, (before == self.half) & (self.thickness < self.half))  # thawing
        credit(side, to_side, (before[1] == self.half_side) & (self.thickness[1] < self.half_side))

        # A node behind the wall stops conducting once the ice has reached it.
        reached = furthest > self.half
        diagonal = 2 * (before - self.half) + growth
        credit((self.behind, 2), self.latent * p.yincre * growth / dt, reached)
        credit((self.behind, 3), self.latent * growth * diagonal / dt, reached)
        credit((self.wall, 3), self.latent * p.zincre * growth / dt, reached)
        credit((self.mid, 3), to_side / 2, furthest[1] > self.half_side)

    def _grown_by(self, warming: Array, cp: Array | float, cells: int) -> Array:
        """The ice, ft, for a change of temperature in 1/`cells` of a cell."""
        p, dt = self.p, self.dt
        growth: Array = dt / (cells * self.latent * p.yincre) * (p.amasol * cp / dt * warming)
        return -growth if "ice-sign" in self.fixes else growth

    def _specific_heat(self, temperature: Array) -> Array:
        p = self.p
        other = np.where(temperature > FREEZING, p.cp_thawed, p.cp_frozen)
        return np.where(temperature == FREEZING, p.cpsolc, other)

    def _freeze_faces(self, before: Array, old: Array, new: Array) -> None:
        """Eq. 3.8, for the floor and the roof."""
        cp = self._specific_heat(old) if "cpsolc-first-crossing" in self.fixes else self.p.cpsolc
        start = np.minimum(old, FREEZING) if "wall-sensible-as-ice" in self.fixes else old
        growth = self._grown_by(new - start, cp, 2)
        np.abs(growth, out=growth, where=before == 0)
        grown = before + growth
        np.maximum(grown, 0, out=grown, where=growth < 0)

        cold = new < FREEZING
        freezes = cold & (before <= self.half)
        self.growth = np.where(freezes, growth, self.growth)
        self.thickness = np.where(freezes, grown, np.where(cold, self.thickness, before))
        new[freezes & (grown < self.half)] = FREEZING

    def _freeze_behind_faces(self, old: Array, new: Array) -> None:
        """Eq. 3.9, once the floor or the roof is frozen through."""
        reached = self.thickness > self.half
        growth = self._grown_by(new - old, self._specific_heat(old), 1)
        self.growth = np.where(reached, growth, self.growth)
        advances = reached & [[True], ["top-ice-not-advanced" in self.fixes]]
        self.thickness = np.where(advances, self.thickness + growth, self.thickness)
        self.too_thick = bool((self.thickness[reached] >= 1.5 * self.p.zincre).any())
        new[reached & (self.thickness > self.half) & (new < FREEZING)] = FREEZING
