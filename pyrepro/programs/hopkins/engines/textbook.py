"""TUBE's method as we would write it today: slugs of water that move past implicit rings of soil.

The tube is cut into segments, down one leg and up the other. A step with the pump on lasts just
long enough to move the water one segment, so the flow is an exact shift of an array. Each segment
has its own soil, with the first node on the wall and the last held at the undisturbed temperature.

            down       up
      soil   | 0 |<-->| 3 |   soil          wall
     <-----  +---+    +---+  ----->   water  o--|--o---|---o----|- ... -|-----x
             | 1 |<-->| 2 |                  0     1       2                 held
             +---+----+---+

A share p of the wall faces the other leg, and the rest faces the soil. In Btu/h, a slug loses

    to_soil = (T - first node) / (film / (1 - p))
    to_leg  = (T - T opposite) / (2 film / p + gap)

where film = 1 / (h 2 pi R dz), or 0 at rest, and gap = distance / (k 2 pi R p dz), in h F/Btu. T is
the slug's mean temperature over the step. Then, by backward Euler in the soil,

    slug capacity * change in the slug / dt = -(to_soil + to_leg)
    ring capacity * change in the ring / dt = flow in - flow out
    flow from ring j to j+1 = k 2 pi r_face (1 - p) dz (T[j] - T[j+1]) / (r[j+1] - r[j])

The error is of first order in dt, which is tied to dz, and of second order in the rings' width.
"""

import math
from dataclasses import replace

import numpy as np

from pyrepro.core import progress
from pyrepro.core.arrays import Array, require_bounded
from pyrepro.core.result import Solution
from pyrepro.programs.hopkins.inputs import Inputs
from pyrepro.programs.hopkins.job import AS_GIVEN, History, run_job
from pyrepro.programs.hopkins.outputs import solution
from pyrepro.programs.hopkins.plan import MENDED, Plan, make_plan
from pyrepro.programs.hopkins.water import film_coefficient


def node_radii(p: Inputs, refine: int) -> Array:
    """Her nodes, with each ring between them cut into `refine` parts that are equal in log r.

    Near a pipe the temperature varies as log r, and her first ring is wider than the pipe. So the
    thinnest parts go where the temperature is steepest.
    """
    places = np.arange(p.n * refine + 1) / refine
    return np.asarray(np.exp(np.interp(places, range(p.n + 1), np.log(p.ro + p.node_distances))))


class Step:
    """A step of length `dt`. Temperatures are F above undisturbed soil; soil is [ring, segment]."""

    def __init__(self, p: Inputs, plan: Plan, r: Array, dt: float) -> None:
        self.p, self.dt, dz = p, dt, plan.deltaz
        self.slug = p.rho * p.cpf * p.phi * p.ro**2 * dz / dt  # capacity over dt, Btu/(h F)
        self.wall_area = 2 * p.phi * p.ro * dz
        self.across_gap = p.cond * p.twopi * p.ro * p.porton * dz / plan.da  # Btu/(h F)

        faces = np.append(r[0], (r[1:] + r[:-1]) / 2)
        wedge = p.phi * (1 - p.porton) * dz
        self.rings = p.cond / p.alpha * wedge * np.diff(faces**2) / dt  # capacities over dt
        outward = p.cond * 2 * wedge * faces[1:] / np.diff(r)  # conductances
        inward = np.append(0, outward[:-1])
        self.matrix = np.array([-inward, self.rings + inward + outward])  # symmetric, tridiagonal
        self.response = self.conduct(np.eye(len(self.rings), 1))
        """The rise of each ring for 1 Btu/h into the wall."""

    def conduct(self, load: Array) -> Array:
        from scipy.linalg import solveh_banded

        return np.asarray(solveh_banded(self.matrix, load, check_finite=False))

    def take(self, water: Array, soil: Array, h: float | None) -> tuple[Array, Array]:
        """The water and the soil after the step. The film coefficient `h` is None at rest."""
        p, film = self.p, 1 / (h * self.wall_area) if h else 0.0
        # The soil is linear: let it conduct with no heat entering, and add the water's heat later.
        unheated = self.conduct(self.rings[:, None] * soil)
        by_soil = 1 / (film / (1 - p.porton) + self.response[0, 0])  # conductances, Btu/(h F)
        by_leg = 1 / (2 * film / p.porton + 1 / self.across_gap) if p.legs_exchange else 0.0

        # T lies this share of the way from the slug's old temperature to its new one. A moving
        # slug nears its surroundings exponentially, and a resting one takes a backward Euler step.
        units = max((by_soil + by_leg) / self.slug, 1e-4)
        share = -1 / math.expm1(-units) - 1 / units if h else 1.0

        # Facing slugs are solved together, by their sum and difference. Reversing pairs them.
        known = self.slug / share * water + by_soil * unheated[0]
        total = (known + known[::-1]) / (self.slug / share + by_soil)
        difference = (known - known[::-1]) / (self.slug / share + by_soil + 2 * by_leg)
        mean = (total + difference) / 2

        to_soil = by_soil * (mean - unheated[0])
        return water + (mean - water) / share, unheated + self.response * to_soil


def run_case(p: Inputs, refine: int) -> History:
    parts = p.div * refine
    plan, r = make_plan(replace(p, div=parts), MENDED), node_radii(p, refine)
    pumping = Step(p, plan, r, plan.on_step)
    resting = [Step(p, plan, r, plan.off_step)] * parts if plan.off_step else []

    water, soil = np.zeros(plan.nint), np.zeros((len(r) - 1, plan.nint))
    fall = unsigned_fall = edge = 0.0  # integrals over time, for the energy ledger
    rows, states, cycles = [], {}, plan.cycles(p)
    for cycle in range(cycles):
        for step in range(plan.ndiv):
            # No water has come round yet in the very first step, so its inlet is an input.
            inlet = water[-1] + p.rise if cycle or step else p.tfin - p.tgrond
            bulk = inlet - p.rise / 2 if cycle or step else inlet
            fall += pumping.dt * (inlet - water[-1])
            unsigned_fall += pumping.dt * abs(inlet - water[-1])

            moved = np.append(inlet, water[:-1])
            water, soil = pumping.take(moved, soil, film_coefficient(p, float(p.tgrond + bulk)))
            edge -= pumping.dt * soil[-1].sum()
            require_bounded(water, cycle * plan.ndiv + step + 1)
            progress.report((cycle + step / plan.ndiv) / cycles)
        outlet = water[-1]
        for rest in resting:
            water, soil = rest.take(water, soil, None)
            edge -= rest.dt * soil[-1].sum()

        time = cycle * plan.cytime + plan.ontime
        rows.append([time, *(p.tgrond + np.array([inlet, outlet, water[-1]]))])
        with_held_node = np.pad(soil.T, ((0, 0), (0, 1)))
        states[cycle // plan.stride(p)] = (cycle + 1) * plan.cytime, water, with_held_node

    clocks, waters, soils = map(np.array, zip(*states.values(), strict=True))
    state = clocks, p.tgrond + waters, p.tgrond + soils, np.array([fall, unsigned_fall, edge])
    return History(p, plan, np.array(rows), *state, p.tfincy, p.tfin, r)


def run(job: Inputs, refine: int) -> Solution:
    return solution(run_job(job, lambda case: run_case(case, refine), AS_GIVEN))
