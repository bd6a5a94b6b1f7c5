"""The freezing front of ONEDIM's NumPy model.

Conduction first moves each node as if it held no water. In the one ring that holds the front,
the heat of that move is then turned into ice, and the node is put back to 32 F.
"""

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.programs.onedim.engines.switched.grid import Rings
from pyrepro.programs.onedim.inputs import FREEZING, Inputs


class Front:
    """How far from the wall the soil of each segment has frozen.

    Soil that starts as ice thaws instead. That is the mirror image, so `sign` flips it, and the
    comments here speak only of freezing.
    """

    def __init__(self, p: Inputs, rings: Rings, dt: float, fixes: frozenset[str]) -> None:
        self.p, self.rings, self.dt, self.fixes = p, rings, dt, fixes
        self.depth = np.zeros(p.xnum, rings.mass.dtype)
        self.segments = np.arange(p.xnum)
        self.thawing = bool(p.tfar < FREEZING and "frozen-start-has-no-ice" in fixes)
        self.sign = -1 if self.thawing else 1
        self.cp_ahead, self.cp_behind = (p.cp_thawed, p.cp_frozen)[:: self.sign]
        self.last_ring = p.rnum - 1 if "only-two-cells-freeze" in fixes else 1

    def specific_heat(self, soil: Array) -> Array:
        """Btu/(lb F). Exactly 32 F is a state of its own: a ring that is partly frozen."""
        p, rings = self.p, self.rings
        frozen, width = self.depth[:, None], np.asarray(p.rincre)
        if "cp-blend-wrong-fraction" in self.fixes:
            width = rings.outer - rings.inner
            frozen = np.clip(frozen - rings.inner, 0, width)
        blend = self.cp_ahead * (width - frozen) / width + self.cp_behind * frozen / width
        return np.where(soil > FREEZING, p.cp_thawed, np.where(soil < FREEZING, p.cp_frozen, blend))

    def advance(self, old: Array, new: Array, capacity: Array) -> None:
        """Move the front for a step from `old` to `new` temperatures, and adjust `new`."""
        if "ice-never-melts" in self.fixes:
            self._melt(old, new, capacity)
        self._freeze(old, new, capacity)

    def _freeze(self, old: Array, new: Array, capacity: Array) -> None:
        splits_heat = "freeze-overshoot-counted-twice" in self.fixes
        ring = np.searchsorted(self.rings.outer, self.depth, "right" if splits_heat else "left")
        ring = np.minimum(ring, self.last_ring)
        here = (self.segments, ring)
        at_wall, end = ring == 0, self.rings.outer[ring]
        is_cold = self._below_freezing(new[here]) > 0

        # Only cooling below 32 F should make ice.
        as_listed = np.where(
            at_wall,
            "wall-sensible-as-ice" not in self.fixes,
            (ring == 1) & ("second-cell-sensible-as-ice" not in self.fixes),
        )
        cold_part = np.maximum(self._below_freezing(new[here]), 0)
        cold_part -= np.maximum(self._below_freezing(old[here]), 0)
        drop = np.where(as_listed, self.sign * (old[here] - new[here]), cold_part)
        if "ice-never-melts" not in self.fixes:
            drop = np.where(at_wall, np.abs(drop), drop)
        # The listing tests the sign of the heat. Its blended capacity is negative under thick ice.
        grows = (np.sign(capacity[here]) * drop > 0) & (is_cold | ~at_wall)
        if splits_heat:
            grows &= self.depth < end

        depth = np.where(grows, self._moved(capacity[here], drop), self.depth)
        new[here] = np.where(is_cold & (depth < end), FREEZING, new[here])
        if splits_heat:  # [freeze-overshoot-counted-twice]
            self._stop_at(end, depth, grows & (depth >= end), here, new, self.cp_behind)
        else:
            self.depth = depth

    def _melt(self, old: Array, new: Array, capacity: Array) -> None:
        ring = np.minimum(np.searchsorted(self.rings.outer, self.depth), self.last_ring)
        here, start = (self.segments, ring), self.rings.inner[ring]
        drop = self._below_freezing(new[here])
        melts = (drop < 0) & (self._below_freezing(old[here]) >= 0) & (self.depth > start)
        depth = np.where(melts, self._moved(capacity[here], drop), self.depth)
        new[here] = np.where(melts, FREEZING, new[here])
        self._stop_at(start, depth, melts & (depth < start), here, new, self.cp_ahead)

    def _below_freezing(self, temperature: Array) -> Array:
        return self.sign * (FREEZING - temperature)

    def _latent_heat_per_foot(self, depth: Array) -> Array:
        """Btu per ft of front travel: AKMAJ2."""
        p = self.p
        return p.dnsoil * p.cpfuse * p.amoist * 2 * p.pi * (p.radius + depth) * p.xincre

    def _moved(self, capacity: Array, drop: Array) -> Array:
        """The front's depth once a temperature drop has been turned into ice."""
        travel = self.dt * (capacity / self.dt * drop) / self._latent_heat_per_foot(self.depth)
        if "ice-area-lags" in self.fixes:
            # The new ice is an annulus: (r + d)^2 - r^2 = 2 r travel.
            stretch = np.maximum(1 + 2 * travel / (self.p.radius + self.depth), 0)
            travel = 2 * travel / (1 + np.sqrt(stretch))
        moved: Array = self.depth + travel
        return moved

    def _stop_at(
        self,
        face: Array,
        depth: Array,
        passed: Array,
        here: tuple[Array, Array],
        new: Array,
        specific_heat: float,
    ) -> None:
        """Hold a front that has passed its ring's face, and let the spare heat move the node."""
        lags = "ice-area-lags" not in self.fixes
        spare = (depth - face) * self._latent_heat_per_foot(
            self.depth if lags else (depth + face) / 2
        )
        change = self.sign * spare / (self.rings.mass[here[1]] * specific_heat)
        new[here] = np.where(passed, FREEZING - change, new[here])
        self.depth = np.where(passed, face, depth)
