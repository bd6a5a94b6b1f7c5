"""The thesis's figures of ONEDIM."""

from collections.abc import Callable
from functools import partial

from pyrepro.core.findings import Chart
from pyrepro.core.result import Result, Runner
from pyrepro.formats.thesis import read_figures
from pyrepro.programs.onedim.views import ice
from pyrepro.programs.pictures import along, history

HALF_HOURLY = {"timlop": 3, "timex": 48}


def _draw(chart: Callable[[dict[str, Result]], Chart], cases: dict[str, str], run: Runner) -> Chart:
    return chart({label: run(case, **HALF_HOURLY) for label, case in cases.items()})


def _draw_ice(case: str, run: Runner) -> Chart:
    return ice(run(case, **HALF_HOURLY))


PAIRS = (
    {"10% moisture": "u5-m10", "50% moisture": "u5-m50"},
    {"10% moisture": "u10-m10", "50% moisture": "u10-m50"},
    {"5 ft/s": "u5-m10", "10 ft/s": "u10-m10"},
    {"5 ft/s": "u5-m50", "10 ft/s": "u10-m50"},
)
DAYS = ("u5-m10", "u5-m50", "u10-m10", "u10-m50")

DRAWINGS = {
    **{str(number): partial(_draw, history, cases) for number, cases in enumerate(PAIRS, 35)},
    **{str(number): partial(_draw, along, cases) for number, cases in enumerate(PAIRS, 39)},
    **{str(number): partial(_draw_ice, case) for number, case in enumerate(DAYS, 43)},
}
FIGURES = read_figures(__file__, DRAWINGS)
