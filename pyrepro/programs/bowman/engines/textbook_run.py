"""Running the scheme in ``textbook.py`` on the listing's inputs, and gathering its outputs."""

import math
from dataclasses import replace
from itertools import cycle

import numpy as np

from pyrepro.core import progress
from pyrepro.core.result import Solution
from pyrepro.programs.bowman.engines.textbook import Slab, Tube
from pyrepro.programs.bowman.inputs import Inputs
from pyrepro.programs.bowman.outputs import History, solution
from pyrepro.programs.bowman.schedule import clock, inlet_air


def slab_of(given: Inputs, refine: int) -> Slab:
    """On Bowman's own grid the surface row owns a whole cell, half of it above the ground."""
    p, top = given.refined(refine), 0 if refine > 1 else -0.5
    heights = np.diff([top, *np.arange(p.rows - 1) + 0.5, given.bottom / p.deltx])
    widths = np.diff([0, *np.arange(p.columns - 1) + 0.5, given.side / p.deltx])
    return Slab(heights, widths, p.kdeep, p.radius / p.deltx if refine > 1 else None)


def run(inputs: Inputs, refine: int) -> Solution:
    given = inputs.as_meant()
    slab, p = slab_of(given, refine), given.refined(refine)
    starts = np.add.outer(clock(given.deltt), p.deltt * np.arange(refine)).ravel()
    starts = starts[starts < 2]  # of the steps of a day, in half days

    # Above sp = 1/2 a node would put a negative weight on its own past, so such steps are cut up.
    parts = math.ceil(2 * given.sp)
    p = replace(p, sp=p.sp / parts, deltt=p.deltt / parts)
    ends = np.add.outer(starts, p.deltt * np.arange(1, parts + 1)).ravel()
    fan_steps = len(ends) if p.variant == "annual" else parts * int((starts < 1).sum())
    inlets = np.array([inlet_air(p, day + 1, ends) for day in range(p.ndays)])

    air_capacity = 2 * np.pi * p.radius * p.sp / p.dim2  # from the definitions of sp and dim2
    is_held = p.surface != "none"
    tube = Tube(
        slab=slab, slabs=p.n, fourier=p.sp, air_capacity=air_capacity, surface_is_held=is_held
    )
    states = tube.march(zip(inlets.ravel(), cycle(np.arange(len(ends)) < fan_steps)))

    airs = np.empty((p.ndays, p.n))
    evenings, mornings = np.empty((2, p.prints, p.n, p.rows, p.columns))
    outlets, gaps = np.empty(inlets.shape), np.empty((*inlets.shape, p.columns))
    for (day, step), (soil, air) in zip(np.ndindex(inlets.shape), states, strict=True):
        progress.report((day + (step + 1) / len(ends)) / p.ndays)
        outlets[day, step] = air[-1]
        gaps[day, step] = (soil[slab.node[0]] - soil[slab.node[1]]).sum(axis=1)
        if step == fan_steps - 1:
            airs[day], evenings[day // p.nprint] = air, soil.T[:, slab.node]
        if step == len(ends) - 1:
            mornings[day // p.nprint] = soil.T[:, slab.node]

    kept = airs, evenings, mornings, inlets[:, :fan_steps], outlets[:, :fan_steps], gaps
    return solution(p, History(*kept, first_slab_acts=True, areas=slab.areas))
