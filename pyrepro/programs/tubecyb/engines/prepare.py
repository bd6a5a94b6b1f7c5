"""Checks on TUBECYB's inputs taken together."""

import math
from collections.abc import Iterator
from dataclasses import replace

from pyrepro.core.errors import InputError
from pyrepro.core.limits import CELLS, Limit, require_size
from pyrepro.core.program import Settings
from pyrepro.programs.cautions import coarse_grid
from pyrepro.programs.tubecyb.engines.switched.grid import stable_step, substeps
from pyrepro.programs.tubecyb.engines.textbook_run import parts_of_a_step
from pyrepro.programs.tubecyb.inputs import THAWED, Inputs
from pyrepro.programs.tubecyb.outputs import frame_count

SUBSTEPS = Limit("soil steps to each step of the air", "PYREPRO_MAX_SUBSTEPS", 1000)


def prepare(p: Inputs, settings: Settings) -> tuple[Inputs, list[str]]:
    if p.tnum > p.znum:
        raise InputError(
            f"tnum = {p.tnum} puts the duct below the grid; keep it to znum = {p.znum}"
        )
    if p.tnum == 1 and settings.engine == "reference":
        raise InputError("the reference engine needs soil above the duct; set tnum to 2 or more")
    if abs(p.tsoild - THAWED) < 1e-3:
        raise InputError("the moisture formula divides by tsoild - 32; move tsoild off 32 F")

    _require_size(p, settings)

    warnings = []
    if p.tsoild < THAWED < max(p.tcuram, p.tavgam) and p.imoist != p.fmoist:
        warnings.append(
            f"the moisture formula is meant for deep soil above 32 F; with tsoild = {p.tsoild:g} F "
            f"the text's version gives imoist to soil at {2 * THAWED - p.tsoild:g} F"
        )
    hours = p.timex * p.timlop * p.timstp
    if settings.engine == "reference":
        return p, [*warnings, *_left_out_of_the_reference(p, hours)]
    wall_cell = max(p.yincre, p.zincre) / settings.refine**2
    warnings += coarse_grid(wall_cell, p.diffusivity, hours, "wall cell", "it by raising refine")
    if settings.engine != "textbook":
        warnings += _cautions(p, settings.fixes)
    return p, warnings


def _require_size(given: Inputs, settings: Settings) -> None:
    p, n = replace(given, **given.divided(settings.refine)), settings.refine
    grid = "refine, xnum, ynum or znum" if n > 1 else "xnum, ynum or znum"
    cells, steps = (p.xnum + 2) * (n * (p.ynum + 1) + 2) * (n * p.znum + 2), p.timex * p.timlop
    CELLS.require(cells, f"reduce {grid}")
    parts = parts_of_a_step(p, n) if settings.engine == "textbook" else substeps(p, settings.fixes)
    row = (p.xnum + 1) + 4  # the air, then hours and outlet, each as a number and as text
    stored = cells * frame_count(p, steps) + p.timex * row
    require_size(cells, steps * parts, stored, grid, "timlop, timex or frames")
    advice = "raise velcty, yincre, zincre or dnsoil"
    SUBSTEPS.require(parts, f"reduce refine, or {advice}" if n > 1 else advice)


def _left_out_of_the_reference(p: Inputs, hours: float) -> Iterator[str]:
    """Leary's model has two small terms that the reference engine lacks.

    In trials with the textbook engine, each moved the outlet by under 0.1 F within these bounds.
    """
    length, advice = p.xnum * p.xincre, "the textbook engine includes it"
    if (passage := length / p.velcty) > 0.02 * hours:
        yield (
            f"the reference engine leaves out the heat stored in the air, which takes "
            f"{passage:.2g} h to pass in a run of {hours:.2g} h; {advice}"
        )
    warming_length = p.xincre / p.transfer_units  # over which the air's gap falls by a factor of e
    if (spread := math.sqrt(p.diffusivity * hours)) > max(0.3 * warming_length, 0.1 * length):
        yield (
            f"the reference engine leaves out conduction along the duct, which carries heat about "
            f"{spread:.2g} ft in this run; {advice}"
        )


def _cautions(p: Inputs, fixes: frozenset[str]) -> Iterator[str]:
    if "air-update-unstable" not in fixes:
        yield from _air_cautions(p)
    if "soil-step-unchecked" not in fixes and p.timstp > (limit := stable_step(p)):
        yield (
            f"the step, xincre/velcty = {p.timstp:.3g} h, is over the soil's stability limit of "
            f"{limit:.3g} h, so the result may oscillate or diverge; see soil-step-unchecked"
        )
    if "shallow-tube-unguarded" not in fixes and p.tnum < 3:
        part = "air is treated as soil" if p.tnum == 1 else "roof has no film"
        yield f"with tnum = {p.tnum} the duct's {part}; see shallow-tube-unguarded"

    warmest = max(p.tcuram, p.tavgam, p.tsoild)
    dryness = (warmest - THAWED) / (p.tsoild - THAWED) ** 2
    if "moisture-square-misplaced" not in fixes and (p.fmoist - p.imoist) * dryness > p.fmoist:
        yield (
            f"with tsoild = {p.tsoild:g} F the listing gives soil at {warmest:g} F a negative "
            "moisture; see moisture-square-misplaced"
        )


def _air_cautions(p: Inputs) -> Iterator[str]:
    units = p.transfer_units
    if units >= 1:
        yield (
            f"velcty = {p.velcty:g} ft/h is under the air's stability limit of "
            f"{p.velcty * units:.4g} ft/h for this uair and xincre; see air-update-unstable"
        )
    # Below the limit, each cell still multiplies the start-up swing by up to 1/(1 - units).
    elif (1 - units) ** p.xnum < 5e-5:
        yield (
            f"the air swings so far at the start that it may spoil the soil; raise velcty above "
            f"{p.velcty * units / (1 - 5e-5 ** (1 / p.xnum)):.4g} ft/h, or see air-update-unstable"
        )
