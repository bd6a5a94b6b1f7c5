"""Which of a logger's columns hold the time and the outlet, and in what units."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from pyrepro.formats.dates import MOMENT, part_of
from pyrepro.formats.sheet import WORDS, WRITTEN, Column, Row, Sheet, plain

NAMES, SCALES = WORDS["headings"], WORDS["scales"]
APPENDED = re.compile(NAMES["appended"], re.IGNORECASE)
HEADING = re.compile(
    r"(# ?)?(?P<name>.*?)((?<=.)[ _]temp(erature|\.)?)?"
    r"([ _,]*[(\[](?P<bracketed>[^(\[]*)[)\]]|([ _,/]+(in )?|(?=°))"
    r"(?P<bare>(deg_?|[^ -~]+|[?*])? ?[cfk]|s|sec|min|h|hr|d|(second|minute|hour|day)s))?",
    re.IGNORECASE,
)
# Other code pages garble the sign for degrees, but not the letter after it.
DEGREES = re.compile(r"^(°|deg(rees?)?|(o|[^ -~]+|[?*])(?=[cf]$))[ _]?")
TIME, OUTLET = "--time-column", "--outlet-column"


@dataclass(frozen=True)
class Wanted:
    """A program's two series, each as its name and its unit, and what the user says of the file."""

    x: tuple[str, str]
    y: tuple[str, str]
    time_columns: Sequence[str] = ()
    outlet_column: str = ""
    time_zero: str = ""
    date_order: str = ""
    weather_days: float = 0
    """If the time is a place in a year of weather, that year's days; 365.25 if its years differ."""

    def named_in(self, row: Row) -> int:
        columns = _columns(row)
        times = [_headed(columns, name) for name in self.time_columns] or [self.times(columns)]
        return all(times) + bool(_headed(columns, self.outlet_column) or self.outlets(columns))

    def times(self, columns: list[Column]) -> list[Column]:
        names = (self.x[0], *NAMES["times"])
        found = [one for name in names for one in columns if re.fullmatch(name, one.name)]
        # With no unit, t may be a temperature; and a Min in degrees is no count of minutes.
        found = [one for one in found if one.unit or one.name != "t"]
        found = [one for one in found if one.unit not in SCALES.values()]
        return list(dict.fromkeys(found + [one for one in columns if one.unit == "date"]))

    def outlets(self, columns: list[Column]) -> list[Column]:
        own = [one for one in columns if one.name == self.y[0]]
        return own or [one for one in columns if re.fullmatch(NAMES["outlet"], one.name)]


def choose(sheet: Sheet, wanted: Wanted) -> tuple[list[list[Column]], Column, list[Column]]:
    """The sets of columns that could be the time, best first; the outlet; any column of units."""
    columns = _columns(sheet.header)
    for one in columns:
        cells = (row.cell(one.place) for row in sheet.first_rows)
        one.sample = next(filter(WRITTEN.match, cells), "")
        one.unit = "date" if MOMENT.fullmatch(one.sample) else one.unit
        if one.takes("min") and re.search(NAMES["stopwatch"], f"{one.heading} {one.sample}"):
            one.unit = "min"
    times = [_named(sheet, columns, name, TIME) for name in wanted.time_columns]
    times = times or wanted.times(columns) or [_only(sheet, columns, [], "the time", TIME)]
    if wanted.outlet_column:
        outlet = _named(sheet, columns, wanted.outlet_column, OUTLET)
    else:
        outlet = _only(sheet, columns, wanted.outlets(columns), "the outlet", OUTLET)
    if len({one.place for one in (*times, outlet)}) <= len(times):
        raise sheet.error(0, "named_twice")
    _take_units_row(sheet, times, outlet)
    for one in times:
        implied = [unit for unit, name in NAMES["units"].items() if re.fullmatch(name, one.name)]
        one.unit = one.unit or "".join(implied) or (wanted.x[1] if one.name == wanted.x[0] else "")

    units = [one for one in columns if re.search(NAMES["unit_column"], one.name)]
    units.sort(key=lambda one: abs(one.place - outlet.place - 0.5))  # A unit follows its number.
    return [times] if wanted.time_columns else _rivals(times), outlet, units[:1]


def option(flag: str, sheet: Sheet, column: Column, unit: str = "") -> str:
    """What to type for a column: its heading, or its number if that would be hard to type."""
    is_plain = re.fullmatch(r"\w[\w ,./()\[\]:+-]{,30}", column.heading, re.ASCII)
    is_unique = len(_headed(_columns(sheet.header), column.heading)) == 1
    has_two_units = unit and column.unit
    name = column.heading if is_plain and is_unique and not has_two_units else f"{column.place + 1}"
    name += f" ({unit})" if unit else ""
    return f"{flag} {name}" if name.isalnum() else f'{flag} "{name}"'


def listed(sheet: Sheet) -> str:
    """The headings, with their numbers. A file that has none shows its first row."""
    cells = next((row.cells for row in (sheet.header, *sheet.first_rows) if any(row.cells)), [])
    return ", ".join(f"{number} {cell!r}" for number, cell in enumerate(cells, 1))


def unit_in(written: str) -> str:
    """A unit without its brackets or its sign for degrees, which alone names no scale."""
    unit = re.sub("^mm:ss.*", "min", DEGREES.sub("", written.strip("()[]- ").lower()))
    return "" if re.fullmatch("#?n/?an?", unit) else SCALES.get(unit, unit)


def _columns(row: Row) -> list[Column]:
    columns = []
    for place, cell in enumerate(row.cells):
        heading = " ".join(cell.split())[:200]
        parts = HEADING.fullmatch(APPENDED.sub("", heading))
        assert parts
        scale, bare = re.search(r"° ?[CF]\b", heading), parts["bare"] or ""
        if len(bare) == 1 and any(heading[:-1] + letter in row.cells for letter in "ABEabe"):
            bare = ""  # Beside Probe B, the C of Probe C is no unit.
        unit = unit_in(scale[0] if scale else parts["bracketed"] or bare)
        columns.append(Column(place, heading, parts["name"].lower(), unit))
    return columns


def _headed(columns: list[Column], name: str) -> list[Column]:
    name = " ".join(plain(name).lower().split())
    whole = [one for one in columns if name and one.heading.lower() == name]
    return whole or [one for one in columns if name and one.name == name]


def _named(sheet: Sheet, columns: list[Column], name: str, flag: str) -> Column:
    """By its heading, its number or some words of its heading. A unit may follow in brackets."""
    unit = re.search(r" ?\(([^(\d]+)\)$", name)
    for text in (name, name[: unit.start()] if unit else name):
        words = re.compile(rf"(?<!\w){re.escape(plain(text))}(?!\w)", re.IGNORECASE)
        found = _headed(columns, text) or [one for one in columns if str(one.place + 1) == text]
        if found := found or [one for one in columns if words.search(one.heading)]:
            break
    column = _only(sheet, columns, found, repr(name), flag)
    if unit and text != name and column.takes(unit_in(unit[1])):
        column.unit, column.is_settled = unit_in(plain(unit[1])), True
    return column


def _only(sheet: Sheet, columns: list[Column], found: list[Column], what: str, flag: str) -> Column:
    if len(found) == 1:
        return found[0]
    likely = [one for one in columns if (one.unit in SCALES.values()) == (flag == OUTLET)]
    offered = found or likely or [one for one in columns if one.sample and one.unit != "date"]
    options = " or ".join(option(flag, sheet, one) for one in (offered or columns)[:6])
    message = "two_columns" if found else "no_column"
    raise sheet.error(sheet.header.line, message, what=what, seen=listed(sheet), options=options)


def _take_units_row(sheet: Sheet, times: list[Column], outlet: Column) -> None:
    """Rows of words may lie between the header and the numbers. The first of them has units."""
    for index, row in enumerate(sheet.first_rows):
        if WRITTEN.match(row.cell(times[0].place)) or WRITTEN.match(row.cell(outlet.place)):
            break
        next(sheet.rows)
        for one in (*times, outlet) if index == 0 else ():
            if (unit := unit_in(row.cell(one.place))) and one.takes(unit) and not one.is_settled:
                if one.unit not in ("", "date", unit):
                    cure = option(OUTLET if one is outlet else TIME, sheet, one, unit)
                    raise sheet.error(row.line, "two_units", column=one, unit=unit, option=cure)
                one.unit = unit


def _rivals(times: list[Column]) -> list[list[Column]]:
    """A column of dates goes with a column of clock times, and is no rival to it."""
    times = [one for one in times if one.sample and one.unit not in SCALES.values()] or times
    moments = [one for one in times if one.unit == "date"]
    days = [one for one in moments if not part_of(one.sample, "hour") and len(moments) > 1][:1]
    clocks = [one for one in moments if not part_of(one.sample, "day")]
    return [[*days, one] if one in clocks else [one] for one in times if one not in days]
