"""The air's way along the tube, with the switches that change it."""

import numpy as np

from pyrepro.core.arrays import Array, Real
from pyrepro.programs.bowman.engines.switched.scheme import SoilStep
from pyrepro.programs.bowman.inputs import TEMAI2_ROW, Inputs


def gradient_weights(p: Inputs) -> Array:
    """The weights on a slab's nodes that give du/dx at the wall: equations 3-13 and 3-14."""
    down, across = np.indices((p.rows, p.columns)).reshape(2, -1)
    distance = np.hypot(down - p.kdeep, across)
    fitted = distance < 2.5  # the pipe and the 12 nodes nearest to it
    ln_x = np.log(np.where(distance == 0, p.radius, distance * p.deltx))
    centred = np.where(fitted, ln_x - ln_x[fitted].mean(), 0)
    weights: Array = centred / (centred @ centred) / p.radius
    return weights


class Tube:
    """Finds the air and the wall in each slab, given the soil as it would be without them.

    The air's drop across a slab is ``own + gain * (wall - free)``, where `free` is the pipe node
    left to itself. The listing has only the first term, and a heat balance only the second.
    """

    def __init__(self, p: Inputs, real: Real, fixes: frozenset[str]) -> None:
        self.p, self.fixes = p, fixes
        self.fit = (-p.dim2 * gradient_weights(p)).astype(real)
        # The drop in the air that would warm one cell by 1 in a step.
        self.cell = p.dim2 / (2 * np.pi * p.radius * p.sp)
        self.film = 1 / (p.dim2 * p.biot) if "biot-unused" in fixes else 0
        self.skipped = 0 if "nine-of-ten-slabs" in fixes else 1
        self.pipe = p.kdeep * p.columns
        misplaced = p.variant == "annual" and "temai2-fixed-node" not in fixes
        self.probe = TEMAI2_ROW * p.columns if misplaced else self.pipe
        self.last_but_one: float = 0  # the latest air in that slab

    def march(self, inlet: float, soil: Array, step: SoilStep) -> tuple[Array, Array]:
        """Each slab's air needs that of the slab before, hence the loop."""
        free, limit = soil[:, self.pipe], soil[:, self.probe]
        own, gain = self._drop_terms(soil, step)
        warming = self.p.variant == "annual" and limit.mean() > inlet

        def drop_in(slab: int, entering: float, passes: int) -> float:
            """With wall = entering - (passes + film) * drop, solved for the drop."""
            excess = entering - free[slab]
            drop: float = (own[slab] + gain * excess) / (1 + gain * (passes + self.film))
            if self.p.variant == "annual" and "flux-sign-from-mean" not in self.fixes:
                return -abs(drop) if warming else abs(drop)
            return drop

        drop = drop_in(-1, inlet, self.p.n - self.skipped)
        air, wall, here = np.empty_like(free), np.empty_like(free), inlet
        for slab in range(self.p.n):
            acts = slab >= self.skipped
            if "flux-last-slab" in self.fixes:
                drop = drop_in(slab, here, int(acts))
            if acts and warming and "temai2-stale-index" in self.fixes:
                here = self.last_but_one
            if acts:
                here = self._clamped(here, here - drop, limit[slab], warming)
            air[slab], wall[slab] = here, here - self.film * drop
            if slab == self.p.n - 2:
                self.last_but_one = here
        return air, wall

    def _drop_terms(self, soil: Array, step: SoilStep) -> tuple[Array, float]:
        if "fitted-flux-not-conserved" in self.fixes:
            return np.zeros(len(soil), soil.dtype), float(step.pipe_heat * self.cell)
        together = "pipe-node-after-solve" in self.fixes
        return soil @ self.fit, step.from_pipe @ self.fit if together else 0

    def _clamped(self, entering: float, leaving: float, soil: float, warming: bool) -> float:
        """The second law: air may approach the soil's temperature, and not pass it."""
        if "one-sided-clamp" in self.fixes:
            return sorted([entering, leaving, soil])[1]
        return min(leaving, soil) if warming else max(leaving, soil)
