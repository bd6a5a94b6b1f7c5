"""The thesis's figures of TWODIM."""

from functools import partial

import numpy as np

from pyrepro.core.findings import Chart, Curve
from pyrepro.core.result import Runner
from pyrepro.formats.thesis import read_figures
from pyrepro.programs.pictures import DEPTH, SOIL, along, history
from pyrepro.programs.twodim.inputs import Inputs
from pyrepro.programs.twodim.start import undisturbed

MOISTURES = {"m10": "10% moisture", "m50": "50% moisture"}


def _starting_soil(run: Runner) -> Chart:
    depths = np.linspace(0, 12, 25)
    curve = Curve("at the start", depths, undisturbed(Inputs(), depths))
    return Chart(DEPTH, SOIL, [curve])


def _histories(run: Runner) -> Chart:
    return history({label: run(case) for case, label in MOISTURES.items()})


def _first_hour(run: Runner) -> Chart:
    return along({label: run(case, timex=10) for case, label in MOISTURES.items()})


def _with_onedim(case: str, hours: int, run: Runner) -> Chart:
    circle = run(f"u10-{case}", program="onedim", timlop=1, timex=6 * hours)
    return history({"TWODIM": run(case), "ONEDIM": circle})


DRAWINGS = {
    "10": _starting_soil,
    "47": _histories,
    "48": _first_hour,
    "49": partial(_with_onedim, "m10", 1),
    "50": partial(_with_onedim, "m50", 2),
}
FIGURES = read_figures(__file__, DRAWINGS)
