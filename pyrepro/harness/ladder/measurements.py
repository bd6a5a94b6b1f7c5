"""Setting the user's measurements beside the rungs."""

import os
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from pyrepro.core.errors import InputError
from pyrepro.core.result import Result
from pyrepro.formats.dates import ORDERS
from pyrepro.formats.headings import Wanted
from pyrepro.formats.measured import Measured, read_measured
from pyrepro.formats.sheet import WORDS, plain
from pyrepro.formats.text import read_lines
from pyrepro.harness.ladder.records import Rung
from pyrepro.harness.ladder.runs import Method, Runs
from pyrepro.harness.request import one_of


@dataclass(frozen=True)
class MeasuredFile:
    """The options of `compare` that name a file of measurements and say how to read it."""

    measured: str | os.PathLike[str] | None = None
    time_column: str | Sequence[str] = ()
    outlet_column: str | None = None
    time_zero: object = None
    date_order: str | None = None

    def read(self, runs: Runs, legacy: Method) -> Measured | None:
        names = self.time_column or ()
        columns = [str(one) for one in (names if isinstance(names, list | tuple) else [names])]
        order = one_of(ORDERS, "date order", self.date_order)
        said = [
            "" if one is None else str(one) for one in (self.outlet_column, self.time_zero, order)
        ]
        if self.measured is None:
            if columns or any(said):
                raise InputError(WORDS["no_file"])
            return None
        units = {one.name: one.unit for one in runs.program.outputs}
        x, y = ((name, units[name]) for name in runs.program.series)
        wanted = Wanted(x, y, columns, said[0], plain(said[1]).strip(), said[2])
        if "weather" in runs.declared:
            return _read_in_weather(self.measured, wanted, runs.result(legacy))
        return read_measured(self.measured, wanted)


def _read_in_weather(path: str | os.PathLike[str], wanted: Wanted, run: Result) -> Measured:
    """A date is a place in the weather's year, and so may come round again to meet the run."""
    weather, hours = Path(run.inputs["weather"] or ""), run[wanted.x[0]]
    lines = read_lines(weather) if weather.is_file() else ()
    days = 365.0
    if any(re.match(r'[\d" ]+,[0" ]*2[" ]*,[" ]*29\b', line) for line in lines):
        days = 366 if hours[-1] <= 366 * 24 else 365.25
    found = read_measured(path, replace(wanted, weather_days=days))
    again = hours[0] + (found.x - hours[0]) % (24 * int(days))
    is_outside = (found.x > hours[-1]) | ((found.x > 0) & (found.x < hours[0]))
    x = np.where(is_outside & (again <= hours[-1]) & ("date" in found.time_units), again, found.x)
    return replace(found, x=np.sort(x), y=found.y[np.argsort(x)])


def judged(rung: Rung, measured: Measured | None) -> Rung:
    if not (measured and rung.result):
        return rung
    misses = rung.sampled(measured.x) - measured.y
    if not len(misses := misses[~np.isnan(misses)]):
        return rung
    rms, bias = float(np.sqrt(np.mean(misses**2))), float(misses.mean())
    return replace(rung, measured_rms=rms, measured_bias=bias, measured_used=len(misses))


def unused(rung: Rung, measured: Measured | None, x: str) -> list[str]:
    """A warning, if the rung is blank at some of the readings."""
    if not (measured and rung.result) or rung.measured_used == len(measured.x):
        return []
    rows, missed = rung.result[x], measured.x[np.isnan(rung.sampled(measured.x))]
    resting = np.count_nonzero((rows[0] <= missed) & (missed <= rows[-1]))
    counts = {"outside": len(missed) - resting, "resting": resting}
    unit = rung.result.units[x]
    span = f"{rows[0]:g} to {rows[-1]:g} {unit}"
    why = " and ".join(WORDS[key].format(count=n, span=span) for key, n in counts.items() if n)
    message = WORDS[{0: "none_used", 1: "one_used"}.get(rung.measured_used, "some_used")]
    return [message.format(**measured.as_dict(), used=rung.measured_used, why=why, unit=unit)]
