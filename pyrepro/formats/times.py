"""Each reading's time in the run, in seconds, from a logger's columns and the time zero."""

import re
from collections.abc import Iterator
from contextlib import suppress
from copy import copy
from dataclasses import replace
from itertools import chain, repeat

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.core.errors import InputError
from pyrepro.core.quantities import read_number, split_quantity
from pyrepro.formats import dates
from pyrepro.formats.dates import DAY, HOUR, MOMENT, NAMED_ZONE, part_of
from pyrepro.formats.headings import NAMES, TIME, Wanted, listed, option
from pyrepro.formats.sheet import LARGEST, Column, Sheet

EPOCHS = {"excel": ("1899-12-30", DAY), "unix": ("1970-01-01 00:00Z", 1)}


def read_times(sheet: Sheet, columns: list[Column], wanted: Wanted) -> Array:
    """Dates and clock times are joined, and the columns that are counts are added to them."""
    zero = NAMED_ZONE.sub("", wanted.time_zero or sheet.time_zero)
    dated = [one for one in columns if one.unit == "date"]
    calendar = {one.unit: one for one in columns if one.unit in ("year", "month")}
    counted, is_placed = np.zeros(len(sheet.lines)), False
    for one in (one for one in columns if one.unit not in ("date", *calendar)):
        counted += sheet.numbers(one) * _seconds_in(sheet, one)
        if len(columns) > 1 and re.fullmatch(NAMES["day_of_year"], one.name):
            if is_placed := bool(calendar or wanted.weather_days):
                counted -= DAY  # A calendar's first day is 1.
            elif sheet.numbers(one).min() > 0 and not wanted.time_zero:
                raise sheet.error(sheet.lines[0], "first_day", column=one)

    if dated:
        cells = zip(*sorted(dated, key=lambda one: not part_of(one.sample, "day")), strict=True)
        return _by_dates(sheet, map(" ".join, cells), counted, columns, wanted)
    if calendar:
        year = calendar.get("year") or repeat((re.findall(r"\d{4}", zero) or ["2000"])[0])
        months = map("{}-{}-1".format, year, calendar.get("month") or repeat("1"))
        return _by_dates(sheet, months, counted, columns, wanted)
    if epoch := EPOCHS.get(columns[0].unit):
        return _by_dates(sheet, repeat(epoch[0], len(counted)), counted, columns, wanted)
    if wanted.weather_days and part_of(zero, "day") and not is_placed:
        start = dates.read_dates(sheet, np.zeros(2, int), [zero] * 2, wanted.date_order, True)[0, 0]
        return dates.in_year(sheet, start + np.append(0, counted), wanted.weather_days)
    if wanted.date_order or (wanted.time_zero and MOMENT.fullmatch(zero)):
        cures = {unit: option(TIME, sheet, columns[0], unit) for unit in EPOCHS}
        raise sheet.error(sheet.header.line, "not_dated", column=columns[0], **cures)
    number, unit = split_quantity("--time-zero", wanted.time_zero or "0")
    if not abs(number) < LARGEST:
        raise sheet.error(0, "far_date")
    return counted - read_number("--time-zero", f"{number} {unit or columns[0].unit}", "s")


def _seconds_in(sheet: Sheet, column: Column) -> float:
    if column.unit in EPOCHS:
        return EPOCHS[column.unit][1]
    with suppress(InputError):
        return read_number(column.name, f"1 {column.unit or 'none'}", "s")
    cures = {unit: option(TIME, sheet, column, unit) for unit in ("min", *EPOCHS)}
    raise sheet.error(sheet.header.line, "time_unit", column=column, **cures)


def _by_dates(
    sheet: Sheet, cells: Iterator[str], added: Array, columns: list[Column], wanted: Wanted
) -> Array:
    zero, first, is_year = wanted.time_zero or sheet.time_zero, next(cells), wanted.weather_days > 0
    if not zero and not (is_year and part_of(first, "day")):
        raise sheet.error(sheet.lines[0], "no_zero", cell=" ".join(one.cell(0) for one in columns))
    cells = chain([NAMED_ZONE.sub("", zero) or first, first], cells)
    lines = np.append(0 if zero else sheet.lines[0], sheet.lines)
    moments, offsets = dates.read_dates(sheet, lines, cells, wanted.date_order, is_year)
    moments += np.append(0 if zero else added[0], added)
    start, has_zone = dates.moment(moments[0]), NAMED_ZONE.search(zero) or part_of(zero, "offset")
    heading = re.search(r"\b(GMT|UTC)\b( ?[+-][\d:]+)?", " ".join(one.heading for one in columns))
    offsets[np.isnan(offsets)] = dates.offset_of(heading and heading[0])
    if is_year and not has_zone and not np.isnan(offsets[0]):
        sheet.warn([0], "weather_zone", hours=offsets[0] / HOUR, start=start)
    if is_year and not has_zone and zero and f"{start:%j %H:%M}" != "001 00:00":
        sheet.warn([0], "idle_zero")
    moments = dates.on_one_clock(sheet, moments, offsets, zero)
    return (
        dates.in_year(sheet, moments, wanted.weather_days) if is_year else moments[1:] - moments[0]
    )


def require_one_time(sheet: Sheet, choices: list[list[Column]], wanted: Wanted) -> None:
    """Refuse columns that could each be the time, unless they all tell the same time."""
    trial = copy(sheet)
    trial.warnings = []
    with suppress(InputError):
        times = read_times(trial, choices[0], wanted)
        if all(_agrees(trial, rival, times, wanted) for rival in choices[1:]):
            return
    choices = sorted(choices, key=lambda group: group[-1].place)
    each = " or ".join(" ".join(option(TIME, sheet, one) for one in group) for group in choices)
    parts = " ".join(option(TIME, sheet, one) for one in dict.fromkeys(chain(*choices)))
    raise sheet.error(sheet.header.line, "rivals", seen=listed(sheet), each=each, parts=parts)


def _agrees(sheet: Sheet, rival: list[Column], times: Array, wanted: Wanted) -> bool:
    is_dated = rival[0].unit == "date"
    if is_dated and not (wanted.time_zero or sheet.time_zero or wanted.weather_days):
        # With no time zero, the two need only keep step, unless one is just the hour of the day.
        start = " ".join(one.cell(0) for one in rival)
        hour = int(part_of(start, "hour") or 0)
        if times.min() >= HOUR and times.max() <= DAY and hour % 12 == times[0] // HOUR % 12:
            return False
        wanted, times = replace(wanted, time_zero=start), times - times[0]
    apart = read_times(sheet, rival, wanted) - times
    rounding = 60 if is_dated else max(_seconds_in(sheet, rival[0]), 60)
    return bool(np.nanmax(apart, initial=0) - np.nanmin(apart, initial=0) <= rounding)
