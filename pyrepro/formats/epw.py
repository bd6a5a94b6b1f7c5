"""Reading an EnergyPlus weather (EPW) file. ``docs/weather.md`` states the rules."""

import math
import os
import re
from dataclasses import dataclass

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.core.errors import InputError
from pyrepro.core.limits import WEATHER_ROWS
from pyrepro.formats.text import read_text

MONTH_LENGTHS = np.array([31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
LEAP_DAY = 60
FEWEST_FIELDS, MOST_FIELDS = 22, 35  # old files stop short of the 35; we read up to the 22nd
BLANKS = ("", "NA", "N/A", "#N/A")  # as R and spreadsheets write them
LAST_HEADER = re.compile(r'[\s"]*DATA\s+PERIODS', re.IGNORECASE)


@dataclass(frozen=True)
class Weather:
    """One entry per row of the file."""

    hours: Array
    """The end of the row's interval, from the start of the first row's year."""
    day: Array
    """Day of the year, from 1."""
    step: float
    """Hours per row."""
    dry_bulb: Array
    """C."""
    humidity: Array
    """Relative, in percent."""
    pressure: Array
    """Pa."""
    sun: Array | None = None
    """Global horizontal radiation, W/m2."""
    wind: Array | None = None
    """m/s."""
    warnings: tuple[str, ...] = ()

    @property
    def days(self) -> float:
        """How many days the rows add up to."""
        return len(self.hours) * self.step / 24

    @property
    def continuous(self) -> bool:
        return bool(np.allclose(np.diff(self.hours), self.step))

    @property
    def whole_year(self) -> bool:
        return self.continuous and round(self.days, 6) >= 365


@dataclass(frozen=True)
class _Field:
    """A column, with the bounds and the missing-value code of the EPW data dictionary."""

    column: int
    name: str
    unit: str
    low: float
    high: float
    missing: float
    longest_gap: int = 6
    """In hours. Ours, not the format's."""


DRY_BULB = _Field(6, "dry-bulb temperature", "C", -70, 70, 99.9)
HUMIDITY = _Field(8, "relative humidity", "percent", 0, 110, 999)
PRESSURE = _Field(9, "station pressure", "Pa", 31000, 120000, 999999)
SUN = _Field(13, "global horizontal radiation", "Wh/m2", 0, 9999, 9999, longest_gap=24)
WIND = _Field(21, "wind speed", "m/s", 0, 40, 999)


def read_epw(path: str | os.PathLike[str], *, sun_and_wind: bool = True) -> Weather:
    """Read a weather file. Columns that are not asked for are not checked."""
    table = _Table(path, read_text(path))
    hours, day = table.calendar()
    air = [table.values(field) for field in (DRY_BULB, HUMIDITY, PRESSURE)]
    sun, wind = (table.values(field) if sun_and_wind else None for field in (SUN, WIND))
    return Weather(
        hours, day, 1 / table.per_hour, air[0], air[1], air[2], sun, wind, tuple(table.warnings)
    )


def _fields(line: str) -> list[str]:
    """Split a line. Spreadsheets quote fields, and pad every line to the longest."""
    return line.replace('"', "").rstrip(", \t").split(",")


class _Table:
    """The text of one file, and the warnings that reading it has raised."""

    def __init__(self, path: str | os.PathLike[str], text: str) -> None:
        self.path = path
        self.warnings: list[str] = []
        WEATHER_ROWS.require(text.count("\n"), f"check that {path} is the right file")
        lines = [(n, line) for n, line in enumerate(text.split("\n"), 1) if line.strip(', \t"')]
        start = next((i for i, (_, line) in enumerate(lines, 1) if LAST_HEADER.match(line)), None)
        if start is None:
            raise InputError(f"{path} is not an EPW file: its header has no DATA PERIODS line")
        self._read_header([_fields(line.upper()) for _, line in lines[:start]])
        if start == len(lines):
            raise InputError(f"{path} has a header but no rows of weather")
        self.lines = [number for number, _ in lines[start:]]
        self.rows = [_fields(line) for _, line in lines[start:]]
        self._check_widths([line.count(",") + 1 for _, line in lines[start:]])

    def error(self, row: int | np.integer, message: str) -> InputError:
        return InputError(f"{self.path}, line {self.lines[row]}: {message}")

    def _read_header(self, header: list[list[str]]) -> None:
        periods = header[-1]
        if len(periods) < 3 and re.search(r"[;\t|]", periods[0]):
            raise InputError(f"{self.path}: save it with commas between fields, as EPW has")
        try:
            self.periods, self.per_hour = (int(float(word)) for word in periods[1:3])
        except (ValueError, OverflowError):
            self.periods = self.per_hour = 0
        if self.periods < 1 or not 1 <= self.per_hour <= 60:
            raise InputError(
                f"{self.path}: DATA PERIODS must start with the number of periods "
                "and the rows per hour (1 to 60)"
            )
        self.leap_flag = any("HOLIDAY" in line[0] and "Y" in "".join(line[1:2]) for line in header)

    def _check_widths(self, widths: list[int]) -> None:
        """A field lost or gained would shift its neighbours into the wrong columns."""
        usual = min(int(np.bincount(widths).argmax()), MOST_FIELDS)
        for row, (width, fields) in enumerate(zip(widths, self.rows, strict=True)):
            if len(fields) > usual:
                advice = "write decimals with a point"
            elif width < max(usual, FEWEST_FIELDS):
                advice = "the row is cut short or is not weather"
            else:
                fields += [""] * (FEWEST_FIELDS - len(fields))
                continue
            expected = usual if usual >= FEWEST_FIELDS else MOST_FIELDS
            raise self.error(row, f"{width} fields where {expected} are expected; {advice}")

    def _numbers(self, column: int, name: str) -> Array:
        """A column, with NaN for blanks."""
        numbers = np.empty(len(self.rows))
        for row, fields in enumerate(self.rows):
            try:
                word = fields[column].strip()
                numbers[row] = math.nan if word.upper() in BLANKS else float(word)
            except ValueError:
                raise self.error(row, f"{name} {fields[column][:20]!r} is not a number") from None
        return numbers

    def _counts(self, column: int, name: str, highest: int | Array) -> Array:
        numbers = self._numbers(column, name)
        highest = np.broadcast_to(highest, numbers.shape)
        wrong = ~((numbers >= 1) & (numbers <= highest) & (numbers == np.round(numbers)))
        if wrong.any():
            row = wrong.argmax()
            found = self.rows[row][column][:20]
            raise self.error(row, f"the {name} must be 1 to {highest[row]}, not {found!r}")
        return numbers.astype(int)

    def calendar(self) -> tuple[Array, Array]:
        """`Weather.hours` and `Weather.day`. The year column is not used: typical years mix it."""
        month = self._counts(1, "month", 12)
        date = self._counts(2, "day", MONTH_LENGTHS[month - 1])
        hour = self._counts(3, "hour", 24)
        slot = np.append(0, MONTH_LENGTHS.cumsum())[month - 1] + date  # in a leap year
        year = np.append(0, (np.diff(month) < 0).cumsum())
        leap = np.bincount(year, slot == LEAP_DAY) > 0
        day = slot - ((slot > LEAP_DAY) & ~leap[year])
        if leap.any() and not self.leap_flag:
            self.warnings.append(
                f"{self.path} has 29 February although its header observes no leap year; "
                "the day is kept, where EnergyPlus would skip it"
            )

        # The minute column is 0 in some files and 60 in others, so count within the hour.
        days_before = np.append(0, (365 + leap).cumsum())[year] + day - 1
        within = np.arange(len(hour)) % self.per_hour + 1
        ticks = (24 * days_before + hour - 1) * self.per_hour + within
        advance = np.diff(ticks)
        new_period = (advance > 1) & (hour[1:] == 1) & (within[1:] == 1) & (hour[:-1] == 24)
        wrong = (advance != 1) & ~(new_period & (new_period.cumsum() < self.periods))
        if wrong.any():
            row = wrong.argmax() + 1
            before, after = (f"{month[i]}/{date[i]} hour {hour[i]}" for i in (row - 1, row))
            raise self.error(
                row,
                f"{after} follows {before}; rows must run in order with none lost or repeated, "
                f"{self.per_hour} per hour as DATA PERIODS says",
            )
        return ticks / self.per_hour, day

    def values(self, field: _Field) -> Array:
        values = self._numbers(field.column, field.name)
        missing = np.isnan(values) | (values >= field.missing)
        wrong = ~missing & ((values < field.low) | (values > field.high))
        if wrong.any():
            row = wrong.argmax()
            raise self.error(
                row,
                f"{field.name} {values[row]:g} is outside {field.low:g} to {field.high:g} "
                f"{field.unit}; correct it, or mark it as missing with {field.missing:g}",
            )
        if missing.any():
            self._fill(field, values, missing)
        return values

    def _fill(self, field: _Field, values: Array, missing: Array) -> None:
        starts, ends = np.flatnonzero(np.diff(missing, prepend=0, append=0)).reshape(-1, 2).T
        longest = (ends - starts).argmax()
        hours = (ends - starts)[longest] / self.per_hour
        if hours > field.longest_gap:
            raise self.error(
                starts[longest],
                f"{field.name} is missing for {hours:g} h, and only gaps of up to "
                f"{field.longest_gap} h are filled; repair the file or use another",
            )
        # A straight line across a night would make sunshine, so the sun is filled from the
        # same time on the days before and after.
        stride = 24 * self.per_hour if field is SUN else 1
        for offset in np.unique(np.flatnonzero(missing) % stride):
            series, gaps = values[offset::stride], missing[offset::stride]
            if gaps.all():
                raise self.error(offset, f"{field.name} is missing, with nothing to fill it from")
            series[gaps] = np.interp(np.flatnonzero(gaps), np.flatnonzero(~gaps), series[~gaps])
        self.warnings.append(
            f"{self.path}: {field.name} is missing in {missing.sum()} of {len(missing)} rows, "
            f"first at line {self.lines[starts[0]]}; filled by interpolation"
        )
