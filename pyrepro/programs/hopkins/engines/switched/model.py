"""TUBE in NumPy, with a switch for each defect.

With no switch on, it does the Fortran's arithmetic in the Fortran's order. Units are ft, h, lb,
Btu and F.
"""

from functools import partial

import numpy as np

from pyrepro.core import progress
from pyrepro.core.arrays import Array, Real, in_precision, require_bounded
from pyrepro.core.result import Solution
from pyrepro.programs.hopkins.engines.switched.balance import Step, Tube
from pyrepro.programs.hopkins.engines.switched.powers import rounded_power
from pyrepro.programs.hopkins.engines.switched.soil import Rings
from pyrepro.programs.hopkins.engines.switched.solvers import advance
from pyrepro.programs.hopkins.inputs import Inputs
from pyrepro.programs.hopkins.job import History, gave_up, run_job
from pyrepro.programs.hopkins.outputs import solution
from pyrepro.programs.hopkins.plan import make_plan, require_travel
from pyrepro.programs.hopkins.water import film_coefficient


def run(inputs: Inputs, real: Real, fixes: frozenset[str]) -> Solution:
    return solution(run_job(inputs, partial(run_case, real=real, fixes=fixes), fixes))


class Loop:
    """The tube and its heat pump, as time goes by."""

    def __init__(self, p: Inputs, fixes: frozenset[str]) -> None:
        self.p, self.fixes = p, fixes
        self.plan = require_travel(p, make_plan(p, fixes), fixes)
        rings = Rings(p, fixes)
        self.on, self.off = (Step(p, self.plan, rings, flowing, fixes) for flowing in (True, False))
        self.datum = self.on.conduction.datum

        water = np.full(self.plan.nint, p.tgrond)
        soil = np.tile(water - self.datum, (p.n + 1, 1))
        self.tube = Tube(water.copy(), water.copy(), water.copy(), np.tile(water, (2, 1)), soil)
        self.tube.entering[0] = p.tfin
        self.h = film_coefficient(p, p.tfin, rounded_power)
        self.tin = p.tfincy
        self.time, self.steps = 0 * p.hours, 0
        self.integrals = np.zeros(3)

    def pump(self) -> None:
        """One on time."""
        for inc in range(self.plan.ndiv):
            if "tin-from-start" in self.fixes and self.plan.ndiv > 1:
                self.tin = self.tube.entering[0]
            if "tin-lags" in self.fixes and inc == 0:
                self.tin = self.tube.entering[0]
            self._take(self.on)
            if inc < self.plan.ndiv - 1:
                self.recirculate(save_tin=inc == 0)

    def rest(self) -> None:
        """One off time."""
        for _ in range(int(self.p.div)):
            self._take(self.off)

    def recirculate(self, save_tin: bool) -> None:
        """Move the water on by one segment, and the last segment's through the heat pump."""
        p, tube = self.p, self.tube
        if save_tin:
            self.tin = tube.entering[0]
        tube.entering = np.roll(tube.leaving, 1)
        tube.entering[0] += p.rise
        self.h = film_coefficient(p, (tube.entering[0] + tube.leaving[-1]) / 2, rounded_power)

    def state(self) -> tuple[float, Array, Array]:
        return self.time, self.tube.leaving.copy(), self.tube.soil.T.astype(float) + self.datum

    def _take(self, step: Step) -> None:
        fall = float(self.tube.entering[0]) - float(self.tube.leaving[-1]) if step.flowing else 0
        self.steps += 1
        tube = advance(step, self.tube, self.h)
        if tube is None:
            raise gave_up(self.p, self.steps)
        require_bounded(tube.leaving, self.steps)
        edge = (tube.soil[-1] - tube.soil[-2].astype(float)).sum()
        self.integrals += float(step.dt) * np.array([fall, abs(fall), edge])
        self.tube, self.time = tube, self.time + step.dt


def run_case(inputs: Inputs, real: Real, fixes: frozenset[str]) -> History:
    p = in_precision(inputs, real)
    loop = Loop(p, fixes)
    plan, stride = loop.plan, loop.plan.stride(p)
    rests = p.ratio < 1 or "phantom-off-step" not in fixes
    rows: list[tuple[float, ...]] = []
    frames = {}

    def print_row() -> bool:
        """True if no further cycle fits."""
        frames[len(rows) // stride] = loop.state()
        rows.append((on_time, loop.tin, on_outlet, loop.tube.leaving[-1]))
        progress.report(min(len(rows) / (plan.room(p) / 2), 1))
        return bool(p.hours - loop.time < plan.cytime) or len(rows) == plan.room(p)

    finished = False
    while not finished:
        loop.pump()
        on_time, on_outlet = loop.time, loop.tube.leaving[-1]
        if p.ratio >= 1 and print_row():
            break
        if rests:  # [phantom-off-step]
            loop.rest()
            finished = print_row()
        loop.recirculate(save_tin=int(p.div) == 1)

    clocks, waters, soils = map(np.array, zip(*frames.values(), strict=True))
    left = (float(loop.tin), float(loop.tube.entering[0]))
    return History(inputs, plan, np.array(rows), clocks, waters, soils, loop.integrals, *left)
