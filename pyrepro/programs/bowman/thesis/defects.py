"""The measures that ``defects.toml`` cannot give as a plain difference of two runs."""

from pyrepro.core.defects import Defect, Difference, Effect, Measure, worked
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


def _numbers(soil: formulas.Soil) -> dict[str, float]:
    return {"sp": soil.property_number(), "dim2": soil.tube_number()}


MEASURES: dict[str, Measure] = {
    "conductivity-study-changes-density": Difference(
        "outlet on day 30 for K = 0.5 at the nominal density",
        "outlet",
        inputs={"arithmetic": "double"},
        before=_numbers(formulas.SOILS["low"]),
        after=_numbers(formulas.Soil(0.5, 100)),
    ),
    "payback-unequal-loads": worked(
        formulas.payback_years(2) - formulas.payback_years(1),
        "year",
        "payback with tubes for the same 2 tons",
    ),
}
DEFECTS: tuple[Defect, ...] = read_defects(__file__, MEASURES, {"sp-dropped-digit": _dropped_digit})
