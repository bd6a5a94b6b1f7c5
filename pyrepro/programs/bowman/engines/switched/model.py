"""Bowman's program in NumPy, with a switch for each defect.

With no switch on it solves the Fortran's equations, but lets LAPACK and BLAS order the sums.
Temperatures are 0 in undisturbed soil and 1 at the hottest air. Time is in half days.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from pyrepro.core import progress
from pyrepro.core.arrays import Array, Real, in_precision, require_bounded
from pyrepro.core.result import Solution
from pyrepro.programs.bowman.engines.switched.air import Tube
from pyrepro.programs.bowman.engines.switched.scheme import SoilStep, corrected_inputs, substeps
from pyrepro.programs.bowman.inputs import Inputs
from pyrepro.programs.bowman.outputs import History, solution
from pyrepro.programs.bowman.schedule import clock, inlet_air


@dataclass(frozen=True)
class Step:
    """What is switched on during one step of the day."""

    time: Array
    """When the inlet is sampled."""
    fan: bool
    surface: bool
    stale_pipe: bool
    """The pipe nodes are overwritten although the fan is off."""


def day_plan(p: Inputs, real: Real, fixes: frozenset[str]) -> Iterator[Step]:
    parts = substeps(p, fixes)
    first = 1 if "inlet-lags-step" in fixes else 0
    offsets = np.arange(first, first + parts) * p.deltt / parts
    for time in clock(p.deltt, real):
        fan = p.variant == "annual" or time < 1
        surface = p.surface == "always" or (p.surface == "night" and time > 1)
        stale = p.variant == "sine" and time == 1 and "pipe-held-at-switch-off" not in fixes
        for offset in offsets.astype(real):
            yield Step(time + offset, bool(fan), bool(surface), bool(stale))


def run(inputs: Inputs, real: Real, fixes: frozenset[str]) -> Solution:
    inputs = corrected_inputs(inputs, fixes)
    plan, parts = list(day_plan(inputs, real, fixes)), substeps(inputs, fixes)
    inputs = replace(inputs, sp=inputs.sp / parts, deltt=inputs.deltt / parts)
    p = in_precision(inputs, real)
    schemes = {held: SoilStep(p, real, fixes, held) for held in {step.surface for step in plan}}
    tube = Tube(p, real, fixes)

    soil, wall = np.zeros((p.n, p.rows * p.columns), real), np.zeros(p.n, real)
    if "first-slab-preheated" not in fixes:
        soil[0, tube.pipe] = 1

    airs = np.empty((p.ndays, p.n))
    soils, rested = np.empty((2, p.prints, *soil.shape))
    inlets, outlets = np.empty((2, p.ndays, sum(step.fan for step in plan)))
    gaps = np.empty((p.ndays, len(plan), p.columns))
    times = np.array([step.time for step in plan])
    for day in range(p.ndays):
        page = day // p.nprint
        for index, (step, inlet) in enumerate(zip(plan, inlet_air(p, day + 1, times), strict=True)):
            scheme = schemes[step.surface]
            soil = scheme.conduct(soil, inlet)
            if step.fan:
                air, wall = tube.march(inlet, soil, scheme)
            elif step.stale_pipe and tube.skipped:
                wall[0] = inlet
            if step.fan or step.stale_pipe:
                soil += np.outer(wall - soil[:, tube.pipe], scheme.from_pipe)
            soil[:, scheme.on_surface] = inlet

            if step.fan:
                airs[day], soils[page] = air, soil
                inlets[day, index], outlets[day, index] = inlet, air[-1]
            gaps[day, index] = (soil[:, : p.columns] - soil[:, p.columns : 2 * p.columns]).sum(0)
            done = day * len(plan) + index + 1
            require_bounded(soil, done)
            progress.report(done / (p.ndays * len(plan)))
        rested[page] = soil

    shape = (p.prints, p.n, p.rows, p.columns)
    states = airs, soils.reshape(shape), rested.reshape(shape)
    return solution(inputs, History(*states, inlets, outlets, gaps, not tube.skipped))
