"""Reading a measured series from a logger's file. ``docs/measurements.md`` states the rules."""

import os
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.core.errors import InputError
from pyrepro.core.quantities import read_number
from pyrepro.core.units import pretty
from pyrepro.formats.dates import DAY, HOUR
from pyrepro.formats.headings import OUTLET, SCALES, Wanted, choose, option, unit_in
from pyrepro.formats.sheet import WORDS, Column, Sheet
from pyrepro.formats.times import read_times, require_one_time

HOT_DAY = 45  # C. Outlets are cooler than this, so the number hints at the scale that was used.


@dataclass(frozen=True, eq=False)
class Measured:
    """A series in the program's units, in order of time, and how the file had it."""

    x: Array = field(repr=False)
    y: Array = field(repr=False)
    warnings: tuple[str, ...] = field(repr=False)
    time_columns: list[str]
    time_units: list[str]
    outlet_column: str
    outlet_unit: str
    first: str
    last: str
    """The earliest and the latest time, as they are written."""

    def as_dict(self) -> dict[str, Any]:
        source = {
            name: one for name, one in vars(self).items() if name not in ("x", "y", "warnings")
        }
        return source | {"start": float(self.x[0]), "end": float(self.x[-1]), "count": len(self.x)}

    def in_words(self, x_unit: str) -> str:
        times = " and ".join(map("{!r} ({})".format, self.time_columns, self.time_units))
        return str(WORDS["read"].format(**self.as_dict(), times=times, x_unit=x_unit))


def read_measured(path: str | os.PathLike[str], wanted: Wanted) -> Measured:
    sheet = Sheet(path, wanted.named_in)
    choices, outlet, units = choose(sheet, wanted)
    clock = choices[0]
    sheet.keep([*clock, outlet], [*units, *(one for choice in choices for one in choice)])
    if choices[1:]:
        require_one_time(sheet, choices, wanted)
    # Shed the round-off, so that 360 min falls within a run of 6 h.
    times = np.round(read_times(sheet, clock, wanted) / (DAY if wanted.x[1] == "day" else HOUR), 9)
    values, unit = _outlet_values(sheet, outlet, units, wanted.y[1])
    kept = np.flatnonzero(_is_plausible(sheet, values, outlet, wanted.y[1]) & ~np.isnan(times))
    if not len(kept):
        raise sheet.error(sheet.header.line, "no_readings", time=clock[0], outlet=outlet)
    zero = wanted.time_zero or sheet.time_zero or clock[0].sample
    kept = _in_order(
        sheet, kept, times[kept], values[kept], zero if clock[0].unit == "date" else ""
    )
    times, values = times[kept], values[kept]

    # Some codes for a gap, such as 85 or 99.9, could be temperatures.
    is_jump = abs(np.diff(values, prepend=values[0])) > WORDS["plausible"][wanted.y[1]]["jump"]
    before, after = (
        values[is_jump.argmax() - 1],
        f"{values[is_jump.argmax()]:g} {pretty(wanted.y[1])}",
    )
    sheet.warn(sheet.lines[kept[is_jump]], "jump", before=before, after=after.strip())
    taken, other = "FC" if np.median(values) < HOT_DAY else "CF"
    if not unit and pretty(wanted.y[1]) == taken:
        options = " or ".join(option(OUTLET, sheet, outlet, one) for one in (taken, other))
        sheet.warn([sheet.header.line], "no_scale", taken=taken, other=other, options=options)

    *clock_names, outlet_name = (
        one.heading or f"column {one.place + 1}" for one in (*clock, outlet)
    )
    first, last = (" ".join(one.cell(end) for one in clock) for end in kept[[0, -1]])
    unit = unit or (f"{pretty(wanted.y[1])}, assumed" if wanted.y[1] else "scaled")
    how = clock_names, [one.unit for one in clock], outlet_name, unit, first, last
    return Measured(times, values, tuple(sheet.warnings), *how)


def _outlet_values(sheet: Sheet, outlet: Column, units: list[Column], to: str) -> tuple[Array, str]:
    """The values in the program's unit, and the unit that the file or the user states."""
    values, stated = sheet.numbers(outlet), np.full(len(sheet.lines), outlet.unit, object)
    if units and not outlet.is_settled:
        scales = {one: unit_in(one) for one in set(units[0]) if unit_in(one) in SCALES.values()}
        stated[:] = [scales.get(cell, outlet.unit) for cell in units[0]]
        if len({outlet.unit, *stated}) > 1 and (outlet.unit or "" in stated):
            cure = option(OUTLET, sheet, outlet, min(scales.values()))
            raise sheet.error(sheet.header.line, "unit_column", column=units[0], option=cure)
    for unit in set(stated) - {"", pretty(to)}:
        try:
            # Every scale of temperature is a straight line in every other.
            at_0, at_1000 = (read_number(outlet.name, f"{n} {unit}", to) for n in (0, 1000))
        except InputError:
            message, cure = "scale" if to else "scaled", option(OUTLET, sheet, outlet, "C")
            raise sheet.error(sheet.header.line, message, unit=unit, option=cure) from None
        values[stated == unit] = np.round(
            at_0 + values[stated == unit] * (at_1000 - at_0) / 1000, 9
        )
    return values, " and ".join(sorted(set(stated)))


def _is_plausible(sheet: Sheet, values: Array, outlet: Column, unit: str) -> Array:
    """Which values can be readings. The rest are a logger's codes, such as -9999."""
    bounds = WORDS["plausible"][unit]
    is_code = (values < bounds["low"]) | (values > bounds["high"])
    cure = bounds["cure"].format(option=option(OUTLET, sheet, outlet, "K"))
    fault = bounds | {"cell": outlet.cell(is_code.argmax()), "cure": cure}
    if is_code.all():
        raise sheet.error(sheet.lines[0], "all_codes", **fault)
    sheet.warn(sheet.lines[is_code], "code", **fault)
    return np.asarray(~is_code)


def _in_order(sheet: Sheet, kept: Array, times: Array, values: Array, zero: str) -> Array:
    """Those `kept`, by time and each once. There is a `zero` if the times were dates."""
    distinct, first = np.unique(times, return_index=True)
    lines, original = sheet.lines[kept], first[distinct.searchsorted(times)]
    if (differs := values != values[original]).any():
        message, earlier = "date_again" if zero else "time_again", lines[original[differs][0]]
        raise sheet.error(lines[differs][0], message, earlier=earlier, zero=zero)
    sheet.warn(lines[original != np.arange(len(lines))], "repeat")
    if (np.diff(times) > 0).any():
        sheet.warn(lines[1:][np.diff(times) < 0], "backwards")
    return np.asarray(kept[first])
