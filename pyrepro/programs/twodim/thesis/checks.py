"""Our value for each number that Sulaiman (1989) prints for TWODIM, or compares with ONEDIM."""

from collections.abc import Iterator

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.core.checks import Computed
from pyrepro.core.errors import InputError
from pyrepro.core.program import inputs_of
from pyrepro.core.result import Result, Runner
from pyrepro.formats.thesis import read_checks
from pyrepro.programs.twodim.inputs import Inputs
from pyrepro.programs.twodim.outputs import was_stopped

PRINTED_STOP = {"m10": 1.09, "m50": 1.98}
SECOND_TIME = {"m10": 1, "m50": 2}  # of the comparisons with ONEDIM, h

TOLERANCE = 0.02  # F
UNCERTAIN = (
    "h is a guess, and 0.001 in it moves the outlet 0.005 F; "
    "the bottom corner's conductances, which the published runs may have had, move it 0.011 F"
)


def _values(run: Runner) -> Iterator[Computed]:
    yield from own_results(run)
    yield from against_onedim(run)


def own_results(run: Runner) -> Iterator[Computed]:
    """Section 4.3."""
    for case, hour in PRINTED_STOP.items():
        whole = run(case)
        stop = whole["hours"][-1] if was_stopped(whole) else None
        yield Computed(f"{case}/stop-hours", stop)
        yield Computed(f"{case}/outlet", _air(run, case, hour)[-1], TOLERANCE, UNCERTAIN)

    dry, wet = (_air(run, case, 0.5)[-1] for case in PRINTED_STOP)
    yield _percent("moisture-gain-0.5h-percent", wet, dry)
    dry, wet = (_air(run, case, hour)[-1] for case, hour in PRINTED_STOP.items())
    yield _percent("moisture-gain-stop-percent", wet, dry)

    gaps = _air(run, "m50", 1) - _air(run, "m10", 1)
    yield Computed("moisture-gain-1h-least", gaps.min())
    yield Computed("moisture-gain-1h-greatest", gaps.max())


def against_onedim(run: Runner) -> Iterator[Computed]:
    """Section 4.4, and its percentages in section 5.1."""
    for case, later in SECOND_TIME.items():
        for hour in (0.5, later):
            ours = _air(run, case, min(hour, PRINTED_STOP[case]))[-1]
            circle = run(f"u10-{case}", program="onedim", timlop=3, timex=4)
            theirs = circle["outlet"][_row(circle, hour)]
            yield Computed(f"{case}/over-onedim-{hour:g}h", ours - theirs, TOLERANCE, UNCERTAIN)
        yield _percent(f"{case}/over-onedim-percent", ours, theirs)


def _air(run: Runner, case: str, hour: float) -> Array:
    """At each tenth of the duct, so every 5 ft. The stop test is off, since ours is not hers."""
    step = inputs_of(Inputs, run(case).inputs).step
    block = max(hour, 1) / 10  # h; one run serves for all of the first hour
    result = run(case, timlop=round(block / step), timex=10, tdiffs=0)
    places = result["x"][-1] * np.arange(1, 11) / 10
    return np.asarray(np.interp(places, result["x"], result["air"][_row(result, hour)]))


def _row(result: Result, hour: float) -> int:
    row = int(np.abs(result["hours"] - hour).argmin())
    if abs(result["hours"][row] - hour) > 1e-3:
        raise InputError(f"with these inputs no row falls at {hour} h, where the thesis compares")
    return row


def _percent(name: str, higher: float, lower: float) -> Computed:
    """A difference over the mean of the pair, as ONEDIM's percentages show it to be."""
    mean = (higher + lower) / 2
    reason = f"the printed 0.05, and {TOLERANCE} F in the difference: {UNCERTAIN}"
    return Computed(name, 100 * (higher - lower) / mean, 0.05 + 100 * TOLERANCE / mean, reason)


CHECKS = read_checks(__file__, _values)
