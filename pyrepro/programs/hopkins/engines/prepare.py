"""Checks on TUBE's inputs taken together."""

import math

from pyrepro.core.errors import InputError
from pyrepro.core.inputs import declarations
from pyrepro.core.limits import require_size
from pyrepro.core.program import Settings
from pyrepro.programs.hopkins.inputs import COOLING, HEATING, PER_CASE, Inputs
from pyrepro.programs.hopkins.job import AS_GIVEN, carried, which_case
from pyrepro.programs.hopkins.plan import FRAMES, Plan, make_plan, plan_warnings, require_travel
from pyrepro.programs.hopkins.segments import MENDED

THINNEST_RING = 1e-4  # ft; single precision loses a thinner one beside the tube's radius
IN_TEXTBOOK = MENDED | AS_GIVEN | {"continuous-run-oscillation"}
"""Of the defects that these checks look at, those that the textbook engine is free of."""
GALLON_A_MINUTE = 8.0208  # ft3/h


def prepare(job: Inputs, settings: Settings) -> tuple[Inputs, list[str]]:
    cases, is_textbook = job.cases(), settings.engine == "textbook"
    if cases[0].unread:
        raise InputError("the first case of a job must read all its inputs; leave out its unread")
    warnings = _contradictions(job)
    if settings.engine == "reference":
        _check_assumptions(job, settings)
        return job, warnings
    _check_grid(job)

    fixes = IN_TEXTBOOK if is_textbook else settings.fixes
    planned: list[tuple[Inputs, Plan]] = []
    for index, case in enumerate(cases):
        prefix, is_last = which_case(job, index), index == len(job.before)
        if planned:
            case = carried(case, *planned[-1], planned[-1][0].tfin, fixes)
        try:
            planned.append((case, require_travel(case, make_plan(case, fixes), fixes)))
        except InputError as error:
            raise InputError(f"{prefix}{error}") from None
        if job.print_before or is_last:
            doubts = [] if is_last else _doubts(case)
            warnings += [prefix + one for one in doubts + _cautions(*planned[-1], fixes)]
    _check_size(planned, settings.refine)
    return job, warnings + _thick_ring(*planned[-1], settings.refine)


def _check_assumptions(p: Inputs, settings: Settings) -> None:
    if p.with_wall and "pipe-wall-neglected" in settings.impose:
        raise InputError("with_wall lifts pipe-wall-neglected, so that cannot be imposed too")
    if "wedge-has-no-soil" in settings.imposed and "legs-in-separate-soil" not in settings.imposed:
        raise InputError(
            "wedge-has-no-soil describes soil that a leg has to itself; impose "
            "legs-in-separate-soil too, or lift wedge-has-no-soil"
        )


def _check_grid(p: Inputs) -> None:
    if p.mint % 2:
        raise InputError(f"mint = {p.mint} must be even, since the tube has two legs")
    spacings = p.n if p.epsr == 1 else math.expm1(min(p.n * math.log(p.epsr), 99)) / (p.epsr - 1)
    if p.rrl / spacings < THINNEST_RING:
        raise InputError(
            f"the first ring of soil would be under {THINNEST_RING:g} ft thick; "
            "reduce n or epsr, or raise rrl"
        )


def _check_size(planned: list[tuple[Inputs, Plan]], refine: int) -> None:
    cells = steps = stored = 0
    for p, plan in planned:
        state = plan.nint * refine * (p.n * refine + 2)
        cells = max(cells, state)
        steps += plan.cycles(p) * (plan.ndiv + p.div) * refine
        stored += 4 * plan.room(p) + state * min(plan.room(p), 2 * FRAMES)
    grid = "refine, div or n" if refine > 1 else "div or n"
    require_size(cells, steps, stored, grid, "hours, ontime or ggpm")


def _thick_ring(p: Inputs, plan: Plan, refine: int) -> list[str]:
    """Her own first ring is 2.3 radii thick, or 4.3 for the small tube."""
    width, hours = p.radii(refine)[1] - p.ro, plan.cycles(p) * plan.cytime
    spread = math.sqrt(p.alpha * hours)
    if width > 5 * p.ro:
        beside = f"over 5 times the tube's radius of {p.ro:.3g} ft"
    elif width > spread:
        beside = f"and in {hours:.3g} h most of the heat stays within {spread:.2g} ft of the wall"
    else:
        return []
    return [
        f"the first ring of soil is too thick for the result to mean much: it is {width:.2g} ft, "
        f"{beside}; raise n, or use a larger --refine"
    ]


def _doubts(case: Inputs) -> list[str]:
    """The warnings of unit slips that the harness gives for the last case only."""
    declared = declarations(Inputs)
    return [doubt for name in PER_CASE if (doubt := declared[name].doubt(getattr(case, name)))]


def _contradictions(p: Inputs) -> list[str]:
    """Warnings of the listing's constants for water, where the inputs describe another fluid."""
    warnings = []
    if p.gpm_mass == Inputs.gpm_mass and abs(p.rho / Inputs.rho - 1) > 0.02:
        warnings.append(
            f"gpm_mass is still that of water, which contradicts rho = {p.rho:g} lb/ft3; for this "
            f"fluid set gpm_mass={GALLON_A_MINUTE * p.rho:.1f}"
        )
    if abs(p.cpf / Inputs.cpf - 1) > 0.02:
        warnings.append(
            "cpf is not that of water, but the film coefficient still takes the viscosity and "
            "Prandtl number of pure water"
        )
    return warnings


def _cautions(p: Inputs, plan: Plan, fixes: frozenset[str]) -> list[str]:
    warnings = [
        f"{name} is not read, so it is what the case before left; see {name}-overwritten"
        for name in p.unread
        if f"{name}-overwritten" not in fixes
    ]
    if "tfin" not in p.unread:  # the listing's own two warnings
        if p.mode == COOLING and p.tfin < 66:
            warnings.append(f"tfin = {p.tfin:g} F is under 66 F, the least that suits cooling")
        if p.mode == HEATING and p.tfin > 54:
            warnings.append(f"tfin = {p.tfin:g} F is over 54 F, the most that suits heating")
        if p.tfin == Inputs.tfin < p.tgrond and p.mode == COOLING:
            warnings.append(
                f"the first inlet is still her {p.tfin:g} F, which is colder than the soil at "
                f"{p.tgrond:g} F though the heat pump warms the water; set tfin"
            )
    warnings += plan_warnings(p, plan)
    if p.ratio >= 1 and "continuous-run-oscillation" not in fixes:
        if "heat-rate-weighted-twice" not in fixes:
            warnings.append("at ratio 1 the outlet may swing; see continuous-run-oscillation")
        else:
            warnings.append(
                "heat-rate-weighted-twice is unsafe alone at ratio 1, where it makes the outlet "
                "oscillate far more; add --fix continuous-run-oscillation"
            )
    return warnings
