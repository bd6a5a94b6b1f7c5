"""The corrected freezing: each node keeps its own heat content, and its temperature follows."""

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.programs.twodim.inputs import FREEZING, Inputs


def enthalpy_nodes(p: Inputs, fixes: frozenset[str]) -> Array:
    """Which nodes of the free levels the fixes give a latent heat of their own."""
    nodes = np.full((p.znum, p.ynum + 3), "far-soil-has-no-latent-heat" in fixes)
    nodes[p.tube - 3 : p.tube + 2, 1:4] = "latent-heat-borrowed" in fixes
    nodes[:, [0, -1]] = nodes[p.tube - 1, 1] = False  # the mirror, the far side and the air
    return np.repeat(nodes[..., None], p.xnum, axis=2)


class Enthalpy:
    """Heat content, Btu/lb, from 0 for thawed soil at 32 F down to `-latent` for frozen soil.

    It is the sum of very many small steps, so it is kept in double in either precision.
    """

    def __init__(self, p: Inputs, dt: float, fixes: frozenset[str], start: Array) -> None:
        self.p, self.nodes = p, enthalpy_nodes(p, fixes)
        self.latent = float(p.amoist) * float(p.cpfuse)
        excess = start.astype(float) - FREEZING
        self.heat = np.where(excess >= 0, p.cp_thawed * excess, p.cp_frozen * excess - self.latent)
        self.first_frozen = self.frozen()

        self.per_flow = self.nodes * (float(dt) / float(p.amasol))
        self.per_flow[p.tube - 2 : p.tube + 1 : 2, 2] *= 2 / 3  # the corners
        self.corner = (p.tube - 2, 2)
        self.inert = not (p.corner_conducts or "bottom-corner-inert" in fixes)

    def advance(self, new: Array, gain: Array) -> None:
        """Add a step of `gain`, and put the temperatures of our own nodes into `new`."""
        added = self.per_flow * gain
        if self.inert:  # [bottom-corner-inert] until the floor beside it is frozen through
            added[self.corner] *= self.heat[self.p.tube - 2, 1] <= -self.latent
        self.heat += added
        sensible = (self.heat - self.heat.clip(-self.latent, 0)).astype(new.dtype)
        thawed, frozen = sensible.clip(0, np.inf), sensible.clip(-np.inf, 0)
        excess = thawed / self.p.cp_thawed + frozen / self.p.cp_frozen
        np.copyto(new, excess + FREEZING, where=self.nodes)

    def frozen(self) -> Array:
        """The frozen share of each node's water."""
        share: Array = np.clip(-self.heat / self.latent, 0, 1) * self.nodes
        return share

    def thickness(self) -> Array:
        """Unbroken frozen soil [below, above] the duct in the plane of symmetry, ft."""
        column, mid = self.frozen()[:, 1], self.p.tube - 1
        heights = np.full((self.p.znum, 1), float(self.p.zincre))
        heights[[mid - 1, mid + 1, -1]] /= 2
        found = []
        for outward in (np.s_[mid - 1 :: -1], np.s_[mid + 1 :]):
            shares = column[outward]
            reached = np.cumprod(np.insert(shares[:-1] == 1, 0, True, axis=0), axis=0)
            found.append((reached * shares * heights[outward]).sum(axis=0))
        return np.array(found)
