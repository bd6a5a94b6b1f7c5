"""The measures that ``defects.toml`` cannot give as a plain difference of two runs."""

from pyrepro.core.defects import Defect, Difference, Effect
from pyrepro.core.result import Runner
from pyrepro.formats.thesis import read_defects
from pyrepro.programs.bowman.inputs import Inputs
from pyrepro.programs.bowman.thesis import formulas


def _dropped_digit(run: Runner, level: int) -> Effect:
    """The switch knows only the typed digits, so it cannot act on a shorter step's sp."""
    others = [one.id for one in DEFECTS if one.in_all and one.id != "sp-dropped-digit"]
    meant = Inputs().divided(level) | {"fixes": others, "arithmetic": "double"}
    typed = {"sp": Inputs.sp / level}
    return Difference("outlet on day 30", "outlet", inputs=meant, before=typed)(run, "")


MEASURES = {"payback-unequal-loads": formulas.payback_years(2) - formulas.payback_years(1)}
DEFECTS: tuple[Defect, ...] = read_defects(__file__, MEASURES, {"sp-dropped-digit": _dropped_digit})
