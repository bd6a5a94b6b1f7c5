"""Checks on the inputs of Bowman's program taken together."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from pyrepro.core.errors import InputError
from pyrepro.core.idle import mends
from pyrepro.core.limits import STORED, UPDATES, require_size
from pyrepro.core.program import Settings
from pyrepro.programs.bowman.engines.switched.scheme import corrected_inputs, level_weight, substeps
from pyrepro.programs.bowman.inputs import SURFACES, TEMAI2_ROW, VARIANTS, Inputs
from pyrepro.programs.bowman.schedule import clock
from pyrepro.programs.cautions import coarse_grid

EDGES = frozenset({"insulated-far-boundary", "insulated-bottom"})
UNCONFIRMED = "from a damaged scan, and no printed number confirms it"


def prepare(given: Inputs, settings: Settings) -> tuple[Inputs, list[str]]:
    if given.m and given.m % given.columns:
        raise InputError(
            f"m = {given.m} is not whole rows; make it a multiple of {given.columns} columns"
        )
    surface = given.surface or SURFACES[VARIANTS.index(given.variant)]
    p = replace(given, m=given.rows * given.columns, surface=surface)
    warnings = list(_doubts(p))
    if settings.engine == "reference":
        _check_reference(p, settings.imposed)
    elif settings.engine == "textbook":
        _check_textbook(p, settings.refine)
        warnings += [*_grid_warnings(p, settings.refine, has_fit=False), *_clock_warnings(p)]
    else:
        run = corrected_inputs(p, settings.fixes)
        _check_listing(run, settings.fixes)
        has_fit = "fitted-flux-not-conserved" not in settings.fixes
        warnings += [*_hazards(run, settings.fixes), *_grid_warnings(p, 1, has_fit)]
        warnings += _clock_warnings(p)
    if given.surface == "night" and mends(settings, "surface-only-at-night"):
        warnings.append("surface = night is taken as always, since surface-only-at-night is mended")
    return p, warnings


def _check_listing(p: Inputs, fixes: frozenset[str]) -> None:
    _require_row(p, p.kdeep + 2, f"kdeep = {p.kdeep} is too deep: the flux fit needs", p.kdeep)
    if p.variant == "annual" and "temai2-fixed-node" not in fixes:
        _require_row(p, TEMAI2_ROW, "the annual variant reads", None)

    nodes = p.rows * p.columns
    steps = p.ndays * (2 / p.deltt + 1) * substeps(p, fixes)
    require_size(nodes * p.n, steps, _stored(p, steps) + 2 * nodes**2, "m or n", "ndays")
    UPDATES.require(nodes**2 * p.n * steps, "reduce m, n or ndays")  # the matrix is full


def _check_textbook(p: Inputs, refine: int) -> None:
    _require_row(p, p.kdeep, f"kdeep = {p.kdeep} is too deep: the tube needs", p.kdeep)
    fine = p.refined(refine)
    nodes, grid = fine.rows * fine.columns, "refine, m or n" if refine > 1 else "m or n"
    steps = p.ndays * (2 / fine.deltt + 1) * math.ceil(2 * p.sp)
    factors = 4 * nodes * math.log2(nodes)  # of the sparse matrix
    require_size(nodes * fine.n, steps, _stored(fine, steps) + factors, grid, "ndays")
    UPDATES.require(factors * fine.n * steps, f"reduce {grid} or ndays")
    if refine > 1:  # a layer of nodes must lie between the tube and each edge
        _require_room(p, p.radius + 1.5 * fine.deltx, EDGES)


def _check_reference(p: Inputs, imposed: frozenset[str]) -> None:
    STORED.require(p.n * (p.rows * p.columns * p.prints + p.ndays), "reduce m, n or ndays")
    _require_room(p, p.radius / 0.9, imposed)


def _stored(p: Inputs, steps: float) -> float:
    return 2 * p.rows * p.columns * p.n * p.prints + p.ndays * p.n + steps * (p.columns + 2)


def _require_room(p: Inputs, needed: float, edges: frozenset[str]) -> None:
    """Refuse a tube whose axis is not `needed` ft from the surface and from these `edges`."""
    tube, depth = f"a tube of radius {p.radius:g} ft", p.kdeep * p.deltx
    if needed > depth:
        raise InputError(
            f"{tube} is not buried at a depth of {depth:g} ft; reduce radius or raise kdeep"
        )
    if "insulated-far-boundary" in edges and needed > p.side:
        raise InputError(
            f"{tube} leaves too little soil before the insulated side at {p.side:g} ft; "
            "reduce radius or raise columns"
        )
    if "insulated-bottom" in edges and needed > p.bottom - depth:
        raise InputError(
            f"{tube} at a depth of {depth:g} ft leaves too little soil above the insulated bottom "
            f"at {p.bottom:g} ft; reduce kdeep or raise m"
        )


def _require_row(p: Inputs, row: int, who: str, kdeep: int | None) -> None:
    if row < p.rows:
        return
    shallower = f"set kdeep to {p.rows - 3} or less, or " if kdeep and p.rows > 4 else ""
    raise InputError(
        f"{who} row {row}, and the last is {p.rows - 1}; "
        f"{shallower}set m to {(row + 1) * p.columns} or more"
    )


def _doubts(p: Inputs) -> Iterator[str]:
    """Guesses that the result rests on, and inputs that do less than they seem to."""
    listed = Inputs()
    if p.variant == "annual":
        yield f"the annual variant is partly guessed {UNCONFIRMED}"
    elif p.surface != "none":
        yield f"the surface condition is inferred {UNCONFIRMED}"
    for name in ("radius", "deltz", "mdot", "cpa"):
        if getattr(p, name) != getattr(listed, name) and p.dim2 == listed.dim2:
            yield f"dim2 contains {name} and does not follow it, so change dim2 as well"
    for name in ("deltt", "deltx"):
        if getattr(p, name) != getattr(listed, name) and p.sp == listed.sp:
            yield f"sp contains {name} and does not follow it, so change sp as well"


def _hazards(p: Inputs, fixes: frozenset[str]) -> Iterator[str]:
    weight = level_weight(p, fixes) / substeps(p, fixes)
    if weight > 0.25:
        limit = 0.25 * p.sp / weight
        yield f"sp = {p.sp:g} is over the limit of {limit:g}, so the soil may oscillate"
    if p.variant == "annual" and p.kdeep != TEMAI2_ROW and "temai2-fixed-node" not in fixes:
        yield (
            f"the annual variant looks for the tube in row {TEMAI2_ROW}, although kdeep is "
            f"{p.kdeep}; add --fix temai2-fixed-node"
        )
    if p.variant == "annual" and "flux-sign-from-mean" in fixes and "one-sided-clamp" not in fixes:
        yield "flux-sign-from-mean alone lets warm soil cool the air; add --fix one-sided-clamp"
    has_fit = "fitted-flux-not-conserved" not in fixes
    if has_fit and "biot-unused" in fixes and p.biot * p.radius < 0.25:
        yield "biot-unused is unsafe at so small a biot; add --fix fitted-flux-not-conserved"


def _grid_warnings(p: Inputs, refine: int, has_fit: bool) -> Iterator[str]:
    advice = "deltx and raise sp to match"
    yield from coarse_grid(p.deltx / refine, p.diffusivity, 24 * p.ndays, "cell", advice)
    if p.radius > p.deltx and refine == 1:
        harm = (
            "the flux fit takes nodes inside the tube for soil"
            if has_fit
            else "one node stands for the whole tube; use --refine 2 or more"
        )
        yield f"radius = {p.radius:g} ft is over the limit of deltx = {p.deltx:g} ft: {harm}"


def _clock_warnings(p: Inputs) -> Iterator[str]:
    """The clock restarts each day, so a step that does not divide 1 stretches the day."""
    # A step just short of deltt stands for the worst that round-off can do.
    times = clock(p.deltt * (1 - 1e-6))
    exact = (p.deltt * 1024).is_integer() and (1 / p.deltt).is_integer()
    hours = 12 * p.deltt * np.array([(times < 1).sum(), len(times)])
    if not exact and np.abs(hours / [12, 24] - 1).max() > 0.005:
        better = np.ceil(1e5 / round(1 / p.deltt) + 0.5) / 1e5
        yield (
            f"deltt = {p.deltt:g} can stretch 12 h to {hours[0]:.3g} h and a day to "
            f"{hours[1]:.3g} h; use a value just over a whole fraction of 1, such as {better:g}"
        )
