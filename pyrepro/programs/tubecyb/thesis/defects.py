"""The measures that ``defects.toml`` cannot give as a plain difference of two runs."""

from dataclasses import replace

from pyrepro.core.defects import Difference, Effect, Measure, worked
from pyrepro.core.result import Runner
from pyrepro.formats.thesis import read_defects
from pyrepro.programs.tubecyb.onepas import probe
from pyrepro.programs.tubecyb.thesis import derived
from pyrepro.programs.tubecyb.thesis.cases import TABLE_1

LISTING, PLAN = derived.LISTING, derived.Economics()


def _half_cell_in_series(run: Runner, level: int) -> Effect:
    """On the textbook engine's grid. In thawed soil the switch comes to a smaller `uair`."""
    p, hour = LISTING, {"engine": "textbook", "refine": level, "timex": 1, "ynum": 1}
    in_series = 1 / (1 / p.uair + p.yincre / level**2 / (2 * p.ksoiln))
    measure = Difference(
        "outlet at 1 h", "outlet", case="60cfm", inputs=hour, after={"uair": in_series}
    )
    return measure(run, "")


def _in_onepas(answer: str, of: str) -> Measure:
    def measure(run: Runner, defect: str) -> Effect:
        before, after = (probe((1, 1, 6), 45, 45, fixes=fixes) for fixes in ((), defect))
        return Effect(getattr(after, answer) - getattr(before, answer), "delta_degF", of)

    return measure


def _night_at_four(run: Runner, defect: str) -> Effect:
    outlet = run("240cfm")["outlet"][-1]
    return Effect(outlet - 26, "delta_degF", "outlet at 12 h, 240cfm, minus 26")


ONEPAS_STEP = _in_onepas("stepped", "ONEPAS's step for the first wall cell, from 45 F")

MEASURES = {
    "onepas-adds-neighbours": ONEPAS_STEP,
    "onepas-multiplies-by-mass": ONEPAS_STEP,
    "onepas-result-discarded": _in_onepas(
        "adjusted", "ONEPAS's answer for the first wall cell, from 45 F and with 45 F typed"
    ),
    "diffusivity-too-small": worked(
        derived.reach(LISTING.diffusivity) - derived.reach(derived.PRINTED_DIFFUSIVITY),
        "ft",
        "the distance that a season reaches",
    ),
    "table1-is-another-run": worked(
        60 - 60 * TABLE_1["yincre"] * TABLE_1["zincre"], "ft^3/min", "flow at 1 ft/s"
    ),
    "table1-speed-per-minute": worked(
        replace(LISTING, velcty=60).transfer_units,
        "",
        "transfer units per cell with velcty 60 on the listing's grid; the limit is 1",
    ),
    "conclusion-overstates-outlet": _night_at_four,
    "fan-outruns-season": worked(
        PLAN.fan_power * derived.SEASON_HOURS - PLAN.fan_energy, "kWh", "fan energy"
    ),
    "payback-understated": worked(
        PLAN.payback() - 5, "year", "payback time with year-end savings, minus 5 years"
    ),
}
DEFECTS = read_defects(__file__, MEASURES, {"film-reaches-cell-centre": _half_cell_in_series})
