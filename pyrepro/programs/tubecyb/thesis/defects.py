"""The measures that ``defects.toml`` cannot give as a plain difference of two runs."""

from dataclasses import replace
from functools import partial

from pyrepro.core.defects import Difference, Effect
from pyrepro.core.result import Runner
from pyrepro.formats.thesis import read_defects
from pyrepro.programs.tubecyb.onepas import probe
from pyrepro.programs.tubecyb.thesis import derived
from pyrepro.programs.tubecyb.thesis.cases import TABLE_1
from pyrepro.programs.tubecyb.thesis.derived import LISTING, PRINTED_DIFFUSIVITY, reach

PLAN = derived.Economics()


def _half_cell_in_series(run: Runner, level: int) -> Effect:
    """On the textbook engine's grid. In thawed soil the switch comes to a smaller `uair`."""
    p, hour = LISTING, {"engine": "textbook", "refine": level, "timex": 1, "ynum": 1}
    in_series = 1 / (1 / p.uair + p.yincre / level**2 / (2 * p.ksoiln))
    measure = Difference(
        "outlet at 1 h", "outlet", case="60cfm", inputs=hour, after={"uair": in_series}
    )
    return measure(run, "")


def _in_onepas(answer: str, run: Runner, defect: str) -> float:
    before, after = (probe((1, 1, 6), 45, 45, fixes=fixes) for fixes in ((), defect))
    return float(getattr(after, answer) - getattr(before, answer))


MEASURES = {
    "onepas-adds-neighbours": partial(_in_onepas, "stepped"),
    "onepas-multiplies-by-mass": partial(_in_onepas, "stepped"),
    "onepas-result-discarded": partial(_in_onepas, "adjusted"),
    "diffusivity-too-small": reach(LISTING.diffusivity) - reach(PRINTED_DIFFUSIVITY),
    "table1-is-another-run": 60 - 60 * TABLE_1["yincre"] * TABLE_1["zincre"],
    "table1-speed-per-minute": replace(LISTING, velcty=60).transfer_units,
    "conclusion-overstates-outlet": lambda run, defect: run("240cfm")["outlet"][-1] - 26,
    "fan-outruns-season": PLAN.fan_power * derived.SEASON_HOURS - PLAN.fan_energy,
    "payback-understated": PLAN.payback() - 5,
}
DEFECTS = read_defects(__file__, MEASURES, {"film-reaches-cell-centre": _half_cell_in_series})
