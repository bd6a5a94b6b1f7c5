"""Our value for each number that Sulaiman (1989) prints for ONEDIM."""

from collections.abc import Iterator

import numpy as np

from pyrepro.core.checks import Computed
from pyrepro.core.result import Result, Runner
from pyrepro.formats.thesis import read_checks
from pyrepro.programs.onedim.thesis.figures import DAYS
from pyrepro.programs.onedim.thesis.tables import COLUMNS


def _values(run: Runner) -> Iterator[Computed]:
    yield from _tables(run)
    days = {case: run(case) for case in DAYS}
    for name, day in days.items():
        yield Computed(f"{name}/outlet-24h", day["outlet"][-1])
    yield from _moisture(days)
    yield from _speed(days)
    yield from _levelling(days)


def _tables(run: Runner) -> Iterator[Computed]:
    tolerance = 0 if run.arithmetic == "period" else 2e-6
    reason = "IEEE rounds ties to even and the VAX away from zero: two units in the last place"
    for case in (case for columns in COLUMNS.values() for case in columns.values()):
        result = run(case)
        for hour, outlet in zip(result["hours"], result["outlet"], strict=True):
            yield Computed(f"{case}/{hour:.1f}h", outlet, tolerance, reason)


def _moisture(days: dict[str, Result]) -> Iterator[Computed]:
    gaps = []
    for speed in ("u5", "u10"):
        dry, wet = days[f"{speed}-m10"]["air"][-1], days[f"{speed}-m50"]["air"][-1]
        gaps.append((wet - dry).max())
        gain, percent = wet[-1] - dry[-1], 200 * (wet[-1] - dry[-1]) / (wet[-1] + dry[-1])
        yield Computed(f"{speed}/moisture-gain", gain)
        yield Computed(f"{speed}/moisture-gain-percent", percent)
    yield Computed("moisture-gain-along-tube", max(gaps), relation="<")


def _speed(days: dict[str, Result]) -> Iterator[Computed]:
    early = []
    for moisture in ("m10", "m50"):
        gap = days[f"u5-{moisture}"]["air"] - days[f"u10-{moisture}"]["air"]
        early.append(gap[0, -1])
        yield Computed(f"{moisture}/speed-gap-late", gap[-1, -1])
        yield Computed(f"{moisture}/speed-gap-least", gap[-1, 1:].min())
        yield Computed(f"{moisture}/speed-gap-greatest", gap[-1, 1:].max())
    yield Computed("speed-gap-early", float(np.mean(early)))


def _levelling(days: dict[str, Result]) -> Iterator[Computed]:
    reason = "the text says 'about', and the listing prints a row only every 2 h"
    for name in ("u5-m10", "u10-m10", "u10-m50"):
        yield Computed(f"{name}/levels-off", _levels_off(days[name]), 2, reason)
    yield Computed("u5-m50/still-falling", _levels_off(days["u5-m50"]), relation=">")


def _levels_off(day: Result) -> float:
    """The first hour at which the outlet is within the text's 0.1 F of its last value."""
    return round(float(day["hours"][np.argmax(day["outlet"] - day["outlet"][-1] < 0.1)]))


CHECKS = read_checks(__file__, _values)
