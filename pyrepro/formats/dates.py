"""Dates and clock times, as seconds since 1970 on the clock by which they were written."""

import re
from array import array
from calendar import isleap, timegm
from collections.abc import Iterable
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.core.errors import InputError
from pyrepro.formats.sheet import WORDS, Sheet

HOUR, DAY, EPOCH = 3600, 86400, datetime(1970, 1, 1)
FIRST, LAST = -6e10, 2.5e11  # s, within the years 1 to 9999
ORDERS = ("dmy", "mdy", "ymd")
NAMED_ZONE = re.compile(r" \[?([A-Za-z]+/[\w/+-]+)\]?$")
FIELD = r"(\d\d?|\d{4}|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*)"
MOMENT = re.compile(
    rf"""(?=.*\d) (?!\d\.\d+\.\d$)  # 1.2.3 is a version.
    ((mon|tue|wed|thu|fri|sat|sun)[a-z]*\W+)?
    (?P<day> ({FIELD}[^\da-z:]{{1,2}}){{2}} (\d\d?|\d{{4}}) | (19|20)\d\d[01]\d[0-3]\d )?
    (   (?(day) ([^\da-z:]+|t) | (?=\d+:) )  # With no date, only a colon marks a clock time.
        (?P<hour>\d{{1,5}}?) ([:.]?(?P<minute>[0-5]\d | (?<=:)\d(?=:)))?
        ([:.]?(?P<second>[0-6]\d | (?<=:)\d$) ([.,:](?P<fraction>\d+))?)?
        \s?((?P<half>[ap])\.?\s?m\.?)?
        \s?((?P<offset> z | utc | gmt | (utc|gmt)?[+-]\d\d?(:?\d\d)?) | [a-z]{{1,3}}[sde]t)?
    |   [^\da-z]? )""",
    re.IGNORECASE | re.VERBOSE,
)


def part_of(text: str, name: str) -> str:
    """A group of `MOMENT`, such as ``day``; empty if the text has none, or is not a moment."""
    return match[name] or "" if (match := MOMENT.fullmatch(text)) else ""


def read_dates(sheet: Sheet, lines: Array, cells: Iterable[str], order: str, placed: bool) -> Array:
    """The moments, and their offsets from UTC or NaN. The first cell is the time zero.

    If they are to be `placed` in a year, the dates matter, and not just the times between them.
    """
    days: dict[str, int] = {}
    which, clocks, offsets = array("i"), array("d"), array("d")
    for line, cell in zip(lines, cells, strict=True):
        match = MOMENT.fullmatch(cell)
        if not match or (match["day"] and int(match["hour"] or 0) > 24):
            raise sheet.error(line, "no_date", cell=cell)
        hour, minute, second, fraction = match.group("hour", "minute", "second", "fraction")
        hours = int(hour) % 12 + 12 * (match["half"] in "pP") if match["half"] else int(hour or 0)
        clocks.append(
            hours * HOUR + int(minute or 0) * 60 + float(f"{second or 0}.{fraction or 0}")
        )
        offsets.append(offset_of(match["offset"]))
        which.append(days.setdefault(match["day"] or "", len(days)))
    texts, passed = list(days), np.zeros(1)
    if {texts[one] for one in set(which[1:])} == {""}:
        texts = [texts[0] or "1970-01-01"] * len(texts)
        passed = np.cumsum(np.diff(clocks, prepend=0) < -DAY / 2)  # midnights, since none is dated
    first_lines = lines[np.unique(which, return_index=True)[1]]
    midnights = _in_one_order(sheet, first_lines, texts, order, placed)
    return np.array([midnights[which] + DAY * passed + clocks, offsets])


def _in_one_order(sheet: Sheet, lines: Array, days: list[str], order: str, placed: bool) -> Array:
    """The days' midnights, if every order of day, month and year that is left gives one answer."""
    tried = {one: np.array([_midnight(day, one, order) for day in days]) for one in ORDERS}
    left = {one: found for one, found in tried.items() if not np.isnan(found).any()}
    if not left:
        at = max(np.isnan(found).argmax() for found in tried.values())
        raise sheet.error(lines[at], "no_date", cell=days[at] or "a time with no date")
    # With the day taken for the year, a night lasts a year.
    longest = min(map(np.ptp, left.values())) + 335 * DAY
    left = {one: found for one, found in left.items() if np.ptp(found) < longest}
    left = {one: found for one, found in left.items() if found[0] in found[1:]} or left
    if len({tuple(found if placed else found - found[0]) for found in left.values()}) > 1:
        at = np.ptp(list(left.values()), axis=0).argmax()
        choices = (f"--date-order {one} for {moment(left[one][at]):%d %B %Y}" for one in left)
        raise sheet.error(lines[at], "date_order", cell=days[at], options=", or ".join(choices))
    return next(iter(left.values()))


def _midnight(day: str, tried: str, stated: str) -> float:
    fields = re.findall(r"\d+|(?<![a-z])[a-z]{3}", day.lower())
    fields = [day[:4], day[4:6], day[6:]] if day.isdigit() else fields
    if re.match(r"\d{4}", day):
        stated = "ymd"
    elif re.match(r"\d+(\W+[a-z]|\. ?\d+\. ?\d{4})", day, re.IGNORECASE):  # 5 Feb 24, 5.2.2024
        stated = stated or "dmy"
    codes = {"d": "%d", "m": "%b" if re.search("[A-Za-z]", day) else "%m"}
    codes["y"] = "%Y" if re.search(r"\d{4}", day) else "%y"
    try:
        date = datetime.strptime(" ".join(fields), " ".join(codes[one] for one in stated or tried))
    except ValueError:
        return np.nan
    return (date - EPOCH).total_seconds()


def moment(seconds: float) -> datetime:
    if not FIRST <= seconds <= LAST:
        raise InputError(WORDS["far_date"])
    return EPOCH + timedelta(seconds=float(seconds))


def offset_of(zone: str | None) -> float:
    """Seconds ahead of UTC, from such as ``Z``, ``+01:00`` or ``GMT-7``. With no zone, NaN."""
    if not zone or not (match := re.search(r"([+-])(\d\d??):?(\d\d)?$", zone)):
        return 0 if zone else np.nan
    return int(match[1] + match[2]) * HOUR + int(match[1] + (match[3] or "0")) * 60


def on_one_clock(sheet: Sheet, moments: Array, offsets: Array, zero: str) -> Array:
    """The moments in the standard time of the first, the time zero, which may name a zone."""
    start, standard = moment(moments[0]), offsets[0]
    if named := NAMED_ZONE.search(zero):
        try:
            zone = ZoneInfo(named[1])
        except (KeyError, ValueError, OSError):
            raise sheet.error(0, "no_zone", zone=named[1]) from None
        own = np.where(np.isnan(offsets[1:]), _offsets_in(zone, moments[1:]), offsets[1:])
        offsets = np.append(_offsets_in(zone, moments[:1]), own)
        standard = offsets[0] - (zone.dst(start) or timedelta()).total_seconds()
    if not np.isnan(offsets).any():
        return np.asarray(moments + standard - offsets)
    if not np.isnan(offsets).all():
        raise sheet.error(0, "half_zoned", start=start)

    # Summer time shows as a step in the night that is an hour longer or shorter than is usual.
    steps = np.diff(moments[1:]) * (1 if moments[1] <= moments[-1] else -1)
    usual = np.sort(steps)[len(steps) // 2] if len(steps) else 0
    is_night = (moments[2:] + HOUR) % DAY <= 5 * HOUR + usual  # Clocks change from 23:00 to 04:00.
    longer, shorter = (is_night & (abs(steps - usual - one) < 30) for one in (HOUR, -HOUR))
    if len(back := sheet.lines[1:][shorter & (steps < 0)]):
        raise sheet.error(back[0], "hour_again", start=start)
    sheet.warn(sheet.lines[1:][shorter], "hour_again", start=start)
    sheet.warn(sheet.lines[1:][longer], "hour_missing", start=start)
    return moments


def _offsets_in(zone: ZoneInfo, moments: Array) -> Array:
    """Where an hour comes twice, the order of the rows tells which is which."""
    forward = slice(None, None, 1 if moments[0] <= moments[-1] else -1)
    latest = np.maximum.accumulate(moments[forward])
    is_again = np.append(False, moments[forward][1:] <= latest[:-1])[forward]
    quarters, which = np.unique(moments // 900, return_inverse=True)  # Clocks change on these.
    local = [moment(900 * one).replace(tzinfo=zone) for one in quarters]
    utc = np.array([[one.replace(fold=fold).timestamp() for one in local] for fold in (0, 1)])
    return np.asarray((900 * quarters - utc)[is_again.astype(int), which])


def in_year(sheet: Sheet, moments: Array, days: float) -> Array:
    """All but the time zero, as places in a year of weather that has so many days."""
    years = range(moment(moments.min()).year, moment(moments.max()).year + 1)
    places = moments[1:] - timegm((years[0], 1, 1, 0, 0, 0))
    for year in years:
        since_march = moments[1:] - timegm((year, 3, 1, 0, 0, 0))
        if days == 365 and isleap(year):
            places[since_march >= 0] -= DAY
            places[(since_march >= -DAY) & (since_march < 0)] = np.nan
        elif days == 366 and not isleap(year):
            places[since_march >= 0] += DAY
    sheet.warn(sheet.lines[np.isnan(places)], "leap_day")
    return np.asarray(places)
