"""Checks on TWODIM's inputs taken together."""

import math

from pyrepro.core.errors import InputError
from pyrepro.core.limits import require_size
from pyrepro.core.program import Settings
from pyrepro.programs.cautions import air_overshoots, coarse_grid
from pyrepro.programs.twodim.engines.switched.grid import first_temperatures, steps_per_block
from pyrepro.programs.twodim.engines.textbook_run import steps_per_row
from pyrepro.programs.twodim.inputs import FREEZING, Inputs
from pyrepro.programs.twodim.outputs import axes


def prepare(p: Inputs, settings: Settings) -> tuple[Inputs, list[str]]:
    if p.tube < 3:
        raise InputError(
            f"a duct at tnum = {p.tnum} does not fit in znum = {p.znum}: it needs two free nodes "
            f"below it, so make znum at least {p.tnum + 3} or tnum at most {p.znum - 3}"
        )
    _require_size(p, settings)
    warnings = _odd_start(p)
    if settings.engine != "reference":
        wall_cell, hours = max(p.spacing(settings.refine)[1:]) / 2, p.step * p.timlop * p.timex
        warnings += coarse_grid(
            wall_cell, p.diffusivity, hours, "cell on the wall", "it with --refine"
        )
    if settings.engine not in ("reference", "textbook"):
        warnings = _live_defects(p, settings.fixes) + warnings
    return p, warnings


def _require_size(p: Inputs, settings: Settings) -> None:
    refine, section = settings.refine, (p.ynum + 3) * (p.znum + 2)
    cells = section * 8 * math.ceil(p.xnum / 8)  # the tuned kernel pads the duct to a multiple of 8
    grid, duration = "xnum, ynum or znum", "timlop or timex"
    if settings.engine == "reference":
        grid, duration = "xnum, ynum, znum or resolution", "timex"
        block, section = 1, section * 8 * settings.resolution  # it samples each of its slices
    elif settings.engine == "textbook":
        places = axes(p, refine)
        section = len(places["y"]) * len(places["depth"])
        block, cells = steps_per_row(p, refine), section * p.xnum * refine
        grid = f"refine, {grid}" if refine > 1 else grid
    else:
        block = steps_per_block(p, settings.fixes)
    stored = cells + p.timex * (section + 3 * p.xnum * refine)
    require_size(cells, p.timex * block, stored, grid, duration)


def _odd_start(p: Inputs) -> list[str]:
    if p.tfoot != FREEZING or min(p.tsur, p.tsoild) <= FREEZING <= max(p.tsur, p.tsoild):
        return []
    return [
        f"the soil starts at 32 F at a depth of 1 ft, as the listing has it, which does not lie "
        f"between tsur = {p.tsur:g} F and tsoild = {p.tsoild:g} F; set tfoot to change it"
    ]


def _live_defects(p: Inputs, fixes: frozenset[str]) -> list[str]:
    found = []
    if "stability-formula" not in fixes and p.step > p.time_constant:
        name = "timstp" if p.timstp else "xincre/velcty"
        found.append(
            f"the time step {name} = {p.step:.3g} h is over the stability limit of "
            f"{p.time_constant:.3g} h, so the result may oscillate or diverge"
        )
    found += air_overshoots(p.xincre, p.transfer_units, fixes)
    if "profile-tied-to-grid" not in fixes and (p.znum, p.zincre) != (24, 0.5):
        found.append(
            "the starting temperatures suit only znum = 24 and zincre = 0.5 ft; "
            "see profile-tied-to-grid"
        )
    wall = first_temperatures(p, fixes)[p.tube - 1 : p.tube + 2]
    if not fixes & {"latent-heat-borrowed", "frozen-start-has-no-ice"} and wall.min() < FREEZING:
        found.append("TWODIM resets a wall that starts frozen to 32 F; see frozen-start-has-no-ice")
    if "false-steady-stop" not in fixes and p.tdiffs and "latent-heat-borrowed" in fixes:
        found.append("a freezing wall passes the stop test; add false-steady-stop or set tdiffs=0")
    return found
