"""TUBE's problem, solved by `pyrepro.reference` with any of Hopkins's assumptions imposed.

The program's segments say only how long an on time is, so that the rows are the program's rows.
"""

import math
from dataclasses import replace
from functools import partial

import numpy as np

from pyrepro.core import progress
from pyrepro.core.errors import InputError
from pyrepro.core.ledger import Ledger
from pyrepro.core.limits import STORED
from pyrepro.core.result import Solution
from pyrepro.programs import customary as us
from pyrepro.programs.hopkins.inputs import Inputs
from pyrepro.programs.hopkins.job import AS_GIVEN, carried, which_case
from pyrepro.programs.hopkins.outputs import BOILING, FREEZING, joined, phase_warnings
from pyrepro.programs.hopkins.plan import Plan, make_plan, mean_gap, plan_warnings
from pyrepro.programs.hopkins.segments import MENDED
from pyrepro.programs.hopkins.water import film_coefficient
from pyrepro.reference import Bridge, PipeWall, Soil, UTube, UTubeProblem, Wedge, cycle, solve_utube


def schedule(p: Inputs, imposed: frozenset[str]) -> Plan:
    """The listing's plan, or the times as given where it would round the on time to nothing."""
    plan = make_plan(p, MENDED if "on-time-fits-segments" in imposed else frozenset())
    return plan if plan.ndiv else replace(plan, ontime=p.ontime, cytime=p.ontime / p.ratio)


def problem(p: Inputs, imposed: frozenset[str]) -> UTubeProblem:
    """One case. It reports at the end of each on time, and of each rest if there are rests."""
    plan = schedule(p, imposed)
    STORED.require(100 * plan.cycles(p), "reduce hours or lengthen ontime")
    on, period = plan.ontime * us.HOUR, plan.cytime * us.HOUR
    times = period * np.arange(1, plan.cycles(p) + 1)
    off = period - on if period - on > 1e-8 * times[-1] else 0.0  # less is lost in round-off
    if off:
        times = np.column_stack([times - off, times]).ravel()

    has_wall = p.with_wall or "pipe-wall-neglected" not in imposed
    wall = PipeWall(p.pipe_wall * us.FOOT, p.pipe_k * us.CONDUCTIVITY) if has_wall else None
    outer = p.ro + p.pipe_wall if has_wall else p.ro
    exchange = p.legs_exchange and not p.with_sheet

    # Her areas and volumes are made with pi as she typed it.
    her_pi, wedge, bridge = p.phi / math.pi, None, None
    if "legs-in-separate-soil" in imposed:
        share = 1 - p.porton if "wedge-has-no-soil" in imposed else 1
        wedge = Wedge(her_pi * share, p.rrl * us.FOOT)
    if "leg-exchange-steady" in imposed and exchange:
        gap = mean_gap(replace(p, ro=outer)) / (p.cond * p.twopi * outer * p.porton)  # Eq. 8
        bridge = Bridge(her_pi * p.porton, gap / us.CONDUCTIVITY)
    held = her_pi if "on-time-fits-segments" in imposed else 1

    her_film = "film-simplified" in imposed
    return UTubeProblem(
        tube=UTube(
            p.ro * us.FOOT, (2 * outer + p.da) * us.FOOT, p.depth * us.FOOT, wall, None, exchange
        ),
        soil=Soil(p.cond * us.CONDUCTIVITY, p.cond / p.alpha * us.CAPACITY_PER_VOLUME),
        initial=us.celsius(p.tgrond),
        fluid_c=held * p.rho * p.cpf * us.CAPACITY_PER_VOLUME,
        flow=cycle(p.flrate * p.cpf * us.CAPACITY_RATE, on, off, times[-1]),
        film=partial(_film, p, her_film),
        heat_rate=p.qwell * us.BTU / us.HOUR,
        times=times,
        wedge=wedge,
        bridge=bridge,
        film_at_rest=not her_film,
        film_by_outlet=her_film,
    )


def _film(p: Inputs, by_ends: bool, celsius: float) -> float:
    """W/(m2 K), given the outlet's temperature if `by_ends`, and otherwise the water's mean."""
    water = us.fahrenheit(celsius)
    if by_ends:
        return us.FILM * film_coefficient(p, water + p.rise / 2)
    # The listing's polynomials describe liquid water only.
    return us.FILM * film_coefficient(p, min(max(water, FREEZING), BOILING))


def run(job: Inputs, imposed: frozenset[str], resolution: int) -> Solution:
    cases = job.cases()
    for index in range(1, len(cases)):
        last = cases[index - 1]
        cases[index] = carried(cases[index], last, schedule(last, imposed), last.tfin, AS_GIVEN)
    # Each case starts from undisturbed soil, so one that is not output need not be solved.
    shown = range(len(cases))[0 if job.print_before else -1 :]
    solutions, warnings = [], []
    for done, index in enumerate(shown):
        prefix = which_case(job, index)
        try:
            with progress.part(done, len(shown)):
                solutions.append(_run_case(cases[index], imposed, resolution))
        except InputError as error:
            raise InputError(f"{prefix}{error}") from None
        warnings += [prefix + one for one in solutions[-1].warnings]

    outputs = joined([cases[index] for index in shown], [one.outputs for one in solutions])
    ledgers = [one.energy for one in solutions if one.energy]
    fluid, boundary, sensible, exchanged = (
        math.fsum(getattr(one, name) for one in ledgers)
        for name in ("fluid", "boundary", "sensible", "exchanged")
    )
    ledger = Ledger(fluid, boundary, sensible, 0.0, "Btu", exchanged)
    return Solution(outputs, ledger, tuple(warnings))


def _run_case(p: Inputs, imposed: frozenset[str], resolution: int) -> Solution:
    plan, stated = schedule(p, imposed), problem(p, imposed)
    answer, hours = solve_utube(stated, resolution), np.asarray(stated.times) / us.HOUR
    per_row = len(hours) // plan.cycles(p)
    inlet, outlet, water = map(us.fahrenheit, (answer.inlet, answer.outlet, answer.fluid))
    outputs = {
        "time": hours[::per_row],
        "tin": inlet[::per_row],
        "tout_on": outlet[::per_row],
        "tout_cycle": outlet[per_row - 1 :: per_row],
        "error": answer.error[::per_row] / us.DEGREE,
        "on_time": np.array([plan.ontime]),
        "cycle_time": np.array([plan.cytime]),
        "state_time": hours[-1:],
        "x": answer.distances / us.FOOT,
        "water": water[None],
    }
    warnings = (*plan_warnings(p, plan), *answer.warnings)
    warnings += phase_warnings(np.concatenate([inlet, outlet, water]))
    return Solution(outputs, us.in_unit(answer.energy, "Btu", us.BTU), warnings)
