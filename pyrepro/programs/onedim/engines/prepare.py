"""Checks on ONEDIM's inputs taken together."""

from dataclasses import replace

from pyrepro.core.limits import CELLS, require_size
from pyrepro.core.program import Settings
from pyrepro.programs.cautions import air_overshoots, coarse_grid
from pyrepro.programs.onedim.engines.switched.grid import Rings
from pyrepro.programs.onedim.inputs import FREEZING, Inputs

# With these the switched model's limit on the step is the textbook engine's too.
MENDED_STEP = frozenset({"stability-ignores-wall", "wall-flux-doubled", "air-march-first-order"})


def prepare(p: Inputs, settings: Settings) -> tuple[Inputs, list[str]]:
    is_textbook = settings.engine == "textbook"
    fixes = MENDED_STEP if is_textbook else settings.fixes
    subdivided = "stability-ignores-wall" in fixes
    fine = replace(p, **p.divided(settings.refine))
    grid = "refine, xnum or rnum" if settings.refine > 1 else "xnum or rnum"
    cells = (fine.xnum + 1) * (fine.rnum + 2)
    CELLS.require(cells, f"reduce {grid}")
    rings = Rings(fine, fixes)
    steps = fine.timex * fine.timlop * (rings.substeps() if subdivided else 1)
    stored = cells * fine.timex + steps * fine.xnum
    require_size(cells, steps, stored, grid, "timlop, timex or timstp")
    if settings.engine == "reference":
        return p, []
    warnings = coarse_grid(fine.rincre, p.diffusivity, p.hours[-1], "ring", "rincre")
    if is_textbook:
        return p, warnings
    if not subdivided and p.timstp > (limit := rings.stable_step()):
        warnings.append(
            f"timstp = {p.timstp:g} h is over the stability limit of {limit:.3g} h, "
            "so the result may oscillate or diverge"
        )
    warnings += air_overshoots(p.xincre, p.transfer_units, fixes)
    if p.tfar < FREEZING and "frozen-start-has-no-ice" not in fixes:
        warnings.append("ONEDIM mishandles soil that starts frozen; see frozen-start-has-no-ice")
    return p, warnings
