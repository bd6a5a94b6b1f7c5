"""Running the scheme in ``textbook.py`` on the listing's inputs, and gathering its outputs."""

from dataclasses import replace
from functools import partial
from itertools import islice

import numpy as np

from pyrepro.core import progress
from pyrepro.core.arrays import require_bounded
from pyrepro.core.result import Solution
from pyrepro.programs.hopkins.engines.textbook import UTube, march
from pyrepro.programs.hopkins.inputs import Inputs
from pyrepro.programs.hopkins.job import AS_GIVEN, History, run_job
from pyrepro.programs.hopkins.outputs import solution
from pyrepro.programs.hopkins.plan import Plan, make_plan
from pyrepro.programs.hopkins.segments import MENDED
from pyrepro.programs.hopkins.water import film_coefficient


def run(job: Inputs, refine: int) -> Solution:
    return solution(run_job(job, partial(_run_case, refine=refine), AS_GIVEN))


def tube_of(p: Inputs, plan: Plan, refine: int) -> UTube:
    """Her areas and volumes are made with pi as she typed it."""
    dz = plan.deltaz
    return UTube(
        segments=plan.nint,
        dz=dz,
        radii=p.radii(refine),
        soil_angle=2 * p.phi * (1 - p.porton),
        k=p.cond,
        soil_capacity=p.cond / p.alpha,
        slug_capacity=p.rho * p.cpf * p.phi * p.ro**2 * dz,
        wall_area=2 * p.phi * p.ro * dz,
        facing=p.porton,
        gap=plan.da / (p.cond * p.twopi * p.ro * p.porton * dz) if p.legs_exchange else None,
        h=lambda water: film_coefficient(p, float(p.tgrond + water)),
        rise=p.rise,
        first_inlet=p.tfin - p.tgrond,
    )


def _run_case(p: Inputs, refine: int) -> History:
    plan = make_plan(replace(p, div=p.div * refine), MENDED)
    tube, off_steps = tube_of(p, plan, refine), p.div * refine if plan.off_step else 0
    steps = march(tube, plan.ndiv, plan.on_step, off_steps, plan.off_step)
    rows, states, cycles, integrals, outlet = [], {}, plan.cycles(p), np.zeros(3), 0.0
    for cycle in range(cycles):
        for step, (inlet, water, soil) in enumerate(islice(steps, plan.ndiv + off_steps)):
            if step < plan.ndiv:
                fall, pumped = inlet - outlet, water[-1]
                integrals += plan.on_step * np.array([fall, abs(fall), -soil[-1].sum()])
                require_bounded(water, cycle * plan.ndiv + step + 1)
                progress.report((cycle + step / plan.ndiv) / cycles)
            else:
                integrals[2] -= plan.off_step * soil[-1].sum()
            outlet = water[-1]
        time = cycle * plan.cytime + plan.ontime
        rows.append([time, *(p.tgrond + np.array([inlet, pumped, outlet]))])
        with_held_node = np.pad(soil.T, ((0, 0), (0, 1)))
        states[cycle // plan.stride(p)] = (cycle + 1) * plan.cytime, water, with_held_node

    clocks, waters, soils = map(np.array, zip(*states.values(), strict=True))
    state = clocks, p.tgrond + waters, p.tgrond + soils, integrals
    return History(p, plan, np.array(rows), *state, p.tfincy, p.tfin, refine)
