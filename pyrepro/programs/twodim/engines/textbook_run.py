"""Running the scheme in ``textbook.py`` on the listing's inputs, and gathering its outputs."""

import math
from itertools import islice

import numpy as np

from pyrepro.core import progress
from pyrepro.core.arrays import Array
from pyrepro.core.result import Solution
from pyrepro.programs.twodim.engines.textbook import Ground
from pyrepro.programs.twodim.inputs import Inputs
from pyrepro.programs.twodim.ledger import boundary_flow
from pyrepro.programs.twodim.outputs import History, axes, solution
from pyrepro.programs.twodim.start import undisturbed

BATCH = 60_000  # nodes at once: so few stay in the processor's cache, which is quicker


class BatchedGround(Ground):
    def heat_gain(self, soil: Array, entering: Array) -> Array:
        count = min(math.ceil(soil.size / BATCH), self.segments)
        batches = np.array_split(soil, count), np.array_split(entering, count)
        return np.concatenate(list(map(super().heat_gain, *batches)))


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
    dx, dy, dz = p.spacing(refine)
    ground = BatchedGround(
        segments=p.xnum * refine,
        rows=p.znum * refine,
        columns=(p.ynum + 1) * refine,
        dx=dx,
        dy=dy,
        dz=dz,
        roof=(p.tnum - 1) * refine,
        floor=(p.tnum + 1) * refine,
        side=refine,
        outdoors=p.tatm,
        air_rate=p.air_rate,
        h=p.h,
        h_surface=p.hsur,
        **p.soil,
    )
    per_row, start = steps_per_row(p, refine), undisturbed(p, axes(p, refine)["depth"])
    history, last = History(p.step * p.timlop / per_row), per_row * p.timex
    states = islice(ground.march(start, history.step), last + 1)
    for step, (enthalpy, soil, air) in enumerate(states):
        progress.report(step / last)
        if step < last:
            history.rises += air[-1] - air[0]
            history.flows += boundary_flow(p, soil, refine)
        if step and step % per_row == 0:
            soil[:, ground.roof + 1 : ground.floor, : ground.side] = air[:-1, None, None]
            history.soil, frozen = soil, _frozen(ground, enthalpy)
            history.rows.append((step, air[1:], _ice(ground, frozen), soil[0].copy()))
    history.frozen = frozen - _frozen(ground, ground.enthalpy_at(start))[:, None]
    return solution(p, history, refine)


def _frozen(ground: Ground, enthalpy: Array) -> Array:
    return np.clip(-enthalpy / ground.latent, 0, 1)


def _ice(ground: Ground, frozen: Array) -> Array:
    """The unbroken ice [below, above] the duct's middle, ft."""
    heights = np.full(ground.rows, ground.dz)
    heights[[0, ground.roof, ground.floor]] /= 2
    found = []
    for outward in (np.s_[ground.floor :], np.s_[ground.roof :: -1]):
        ray = frozen[:, :-1, 0][:, outward]
        gaps_passed: Array = np.cumsum(ray < 1, axis=1) - (ray < 1)
        found.append(np.where(gaps_passed == 0, ray, 0) @ heights[outward])
    return np.array(found)
