"""Two ways to find the heat rates of a step: the listing's search, and a direct solution.

In the search each segment's first guess comes from the segment before, so it cannot be
vectorised. The equations are linear, though, and `solve` treats all the segments at once.
"""

from copy import deepcopy

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.programs.hopkins.engines.switched.balance import Step, Tube

# With no gap between the wall and the soil, the search has no conducted rate to compare with.
SOLVED_DIRECTLY = {"loose-tolerance", "wall-gap-added"}
# Without its damping mean the search fails on the thesis's own cases, so that fix is safe too.
NEVER_STOPS = {"off-step-stop", "continuous-run-oscillation"}


def advance(step: Step, tube: Tube, h: float) -> Tube | None:
    """The tube after one step, or ``None`` where the listing stops."""
    step.begin(tube, h)
    if step.fixes & SOLVED_DIRECTLY:  # [loose-tolerance]
        solve(step, tube)
    else:
        spare = deepcopy(tube) if step.fixes & NEVER_STOPS else None  # [off-step-stop]
        if not search(step, tube):
            if spare is None:
                return None
            tube = spare
            solve(step, tube)
    if step.flowing and "rest-starts-from-mean" in step.fixes:
        tube.mean = tube.leaving.copy()
    return tube


def search(step: Step, tube: Tube) -> bool:
    """Settle the segments in turn, with the listing's guesses. They all reach the output."""
    p, count = step.p, len(tube.mean)
    exchange = None
    if "leg-exchange-unequal" in step.fixes:
        exchange = rates(step, tube, step.conduction.unheated(tube.soil))[1]

    q, q1, q2 = step.guess, step.guess * (1 - p.porton), step.guess * p.porton
    for k in range(count):
        if k > 0:
            q1, q2 = q1 / 10, q2 / 10
            q = q1 + q2 if p.as_run else step.total(q1, q2)
            q1 *= tube.entering[k] > tube.soil[0, k] + step.conduction.datum
            q2 *= tube.entering[k] > tube.walls[1, -1 - k]
        if exchange is not None:
            q, q2 = step.total(q1, exchange[k]), exchange[k]
        settled = _settle(step, tube, k, q, q1, q2)
        if settled is None:
            return False
        q1, q2 = settled
        if k == 0:
            step.guess = step.total(q1, q2)
    return True


def _settle(
    step: Step, tube: Tube, k: int, q: float, q1: float, q2: float
) -> tuple[float, float] | None:
    """Move each rate half way to what its temperatures would conduct, until both nearly agree."""
    p, datum, old = step.p, step.conduction.datum, step.old_walls
    q2_is_known = "leg-exchange-unequal" in step.fixes

    def agrees(guessed: float, conducted: float) -> bool:
        return abs(guessed - conducted) <= max(abs(p.tolerance * guessed), p.least_test)

    for _ in range(p.passes):
        soil = step.conduction.advance(tube.soil[:, k], q1)
        mean, drop = step.cool_water(tube, k, q, q1, q2)
        to_soil, to_leg = step.over_step(tube.walls[:, k], old[:, k])
        first_node = step.over_step(soil[0], tube.soil[0, k]) + datum
        other_leg = step.over_step(tube.walls[1, -1 - k], old[1, -1 - k])
        qcond1 = step.to_soil * ((to_soil - first_node) / step.soil_distance)
        qcond2 = q2 if q2_is_known else step.to_leg * ((to_leg - other_leg) / step.leg_distance)

        if not agrees(q1, qcond1):
            q1 += (qcond1 - q1) / 2
        elif agrees(q2, qcond2):
            tube.mean[k], tube.soil[:, k] = mean, soil
            return q1, q2
        q2 += (qcond2 - q2) / 2
        q = step.total(q1, q2)
        tube.leaving[k] += drop
    return None


def solve(step: Step, tube: Tube) -> None:
    """Advance every segment with the rates that satisfy the equations exactly."""
    soil = step.conduction.unheated(tube.soil)
    q1, q2 = rates(step, tube, soil)
    q = step.total(q1, q2)
    tube.mean, _ = step.cool_water(tube, slice(None), q, q1, q2)
    tube.soil = step.conduction.clamp(soil + np.outer(step.conduction.response, q1))
    step.guess = q[0]


def rates(step: Step, tube: Tube, unheated: Array) -> tuple[Array, Array]:
    """q1 and q2 of every segment, given what the soil would become with no heat entering."""
    # The water's mean is `start`, less `fall` F for each Btu/h of the total rate.
    if step.flowing:
        start, fall = tube.entering, step.outlet_share / (step.p.flrate * step.p.cpf)
    else:
        start, fall = tube.mean, step.dt / step.water_capacity
    fall1, fall2 = (fall * weight for weight in step.weights)

    # The balance with the soil gives q1 = q1_alone - coupling * q2.
    datum = step.conduction.datum
    drive = step.over_step(start - datum - unheated[0], step.old_walls[0] - datum - tube.soil[0])
    resistance = step.soil_resistance() + step.newness * fall1
    q1_alone, coupling = drive / resistance, step.newness * fall2 / resistance

    # So the wall that faces the other leg is at `wall`, less `slope` F for each Btu/h of q2.
    wall = start - fall1 * q1_alone
    slope = fall2 - fall1 * coupling + 1 / step.leg_film
    q2 = _exchange(step, wall, slope)
    return q1_alone - coupling * q2, q2


def _exchange(step: Step, wall: Array, slope: float) -> Array:
    """q2 of every segment. Reversing an array pairs each segment with the one that it faces."""
    conductance, old = step.to_leg / step.leg_distance, step.old_walls[1]
    feedback = conductance * step.newness * slope

    def towards(other: Array, walls_moving: int) -> Array:
        drive = step.over_step(wall - other[::-1], old - old[::-1])
        rate: Array = conductance * drive / (1 + walls_moving * feedback)
        return rate

    if "leg-exchange-unequal" in step.fixes:
        return towards(wall, 2)
    down = towards(old, 1)
    up = towards(wall - slope * down, 1)
    return np.where(np.arange(len(wall)) < len(wall) / 2, down, up)
