"""How TUBE divides the tube and the cycle, so that the water moves one segment in a step."""

import math
from dataclasses import dataclass

from pyrepro.core.errors import InputError
from pyrepro.programs.hopkins.inputs import Inputs
from pyrepro.programs.hopkins.segments import divide

FRAMES = 300  # the most rows at which the state is kept


@dataclass(frozen=True)
class Plan:
    nint: int
    """Segments, down one leg and up the other."""
    ndiv: int
    """Steps in an on time."""
    ontime: float
    cytime: float
    on_step: float
    off_step: float
    deltaz: float
    da: float
    """Mean distance between the facing walls, ft."""

    def cycles(self, p: Inputs) -> int:
        return max(1, int(p.hours / self.cytime))

    def room(self, p: Inputs) -> int:
        """More rows than a case prints, with a wide margin for round-off in its clock."""
        return 2 * (self.cycles(p) + 1) * (2 if p.ratio >= 1 else 1)

    def stride(self, p: Inputs) -> int:
        """The state is kept at the last of every so many rows."""
        return math.ceil(self.room(p) / (2 * FRAMES))


def mean_gap(p: Inputs) -> float:
    """Between the walls that face each other, ft, by Eq. 9."""
    widest = 2 * (p.ro - p.ro * type(p.ro)(math.cos(p.twopi * p.porton / 2))) + p.da
    return (widest + p.da) / 2


def make_plan(p: Inputs, fixes: frozenset[str]) -> Plan:
    """The plan, in the precision of the inputs. `ndiv` is 0 if the water is not to move."""
    real = type(p.ro)
    tlen, velocity = 2 * p.depth, p.speed(fixes)
    loops, beyond, parts = divide(velocity * p.ontime, tlen, p.mint, fixes)
    ontime = (loops * tlen + real(beyond) / parts * tlen) / velocity
    cytime = ontime / p.ratio
    ndiv = (loops * parts + beyond) * int(p.div)
    return Plan(
        nint=parts * int(p.div),
        ndiv=ndiv,
        ontime=ontime,
        cytime=cytime,
        on_step=ontime / max(ndiv, 1),
        off_step=(cytime - ontime) / p.div,
        deltaz=tlen / parts / p.div,
        da=mean_gap(p),
    )


def require_travel(p: Inputs, plan: Plan, fixes: frozenset[str] = frozenset()) -> Plan:
    """The plan, unless it is one on which the listing divides zero by zero."""
    if plan.ndiv == 0:
        least = 0.05 * plan.nint * plan.deltaz / p.speed(fixes)
        raise InputError(
            f"in ontime = {p.ontime:.4g} h the water travels under 5 percent of the tube, which "
            f"the listing rounds to nothing; give an ontime over {least:.3g} h, a larger ggpm or "
            "a smaller depth, or use --fix short-on-time"
        )
    return plan


def plan_warnings(p: Inputs, plan: Plan) -> list[str]:
    warnings = []
    if abs(plan.ontime / p.ontime - 1) > 0.06:
        warnings.append(
            f"ontime = {p.ontime:.4g} h is adjusted to {plan.ontime:.4g} h, so that the water "
            "stops at the end of a segment; a larger mint comes closer"
        )
    if p.hours < plan.cytime:
        warnings.append(f"hours = {p.hours:g} is under one cycle, so {plan.cytime:.4g} h are run")
    return warnings
