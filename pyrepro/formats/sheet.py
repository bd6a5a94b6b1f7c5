"""A table as loggers and spreadsheets save it: its rows, and the numbers in its cells."""

import csv
import os
import re
import tomllib
import unicodedata
from array import array
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property, partial
from io import BytesIO
from itertools import chain, islice, pairwise
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.core.errors import InputError
from pyrepro.core.limits import FILE_BYTES, MEASURED_LINES
from pyrepro.formats.guard import note_input
from pyrepro.formats.text import read_lines, read_text

WORDS = tomllib.loads(Path(__file__).with_name("measured.toml").read_text("utf-8"))
SEPARATORS = "\t;,| "
OPENING_LINES = 2000  # The header is among these.
LARGE = 1 << 23  # bytes
LARGEST = 1e100  # so that no change of unit can overflow
NUMBER_WITH = {
    decimal: re.compile(
        rf"[+-]?(?=\{decimal}?\d)(\d*|[1-9]\d?\d?([{group} ']\d\d\d)+)(\{decimal}\d*)?(e[+-]?\d+)?",
        re.IGNORECASE,
    )
    for decimal, group in (".,", ",.")
}
"""What a number looks like with each decimal mark. The other mark may separate thousands."""
DATUM = re.compile(r"[-+]?\d(?!.*[a-z]{4})|.*\d:\d\d", re.IGNORECASE)
WRITTEN = re.compile(r"(?!#)\D*\d")  # A gap is blank, or a marker such as NaN, --- or #DIV/0!.
COMMENT = re.compile(r"#(?!N/A|\S+[!?]$)|```")  # but #N/A and #REF! are a spreadsheet's errors
MISSING_TIME = re.compile(r"-[69]?999+([.,][09]*)?")
STOPWATCH = re.compile(r"(\d{1,9}):([0-5]\d([.,]\d+)?)")  # minutes and seconds, if so headed
TIME_ZERO = re.compile(r"#? ?time zero\W*(.*?)[ ,;]*$", re.IGNORECASE)


class Row(NamedTuple):
    line: int
    cells: list[str]

    def cell(self, place: int) -> str:
        """A clock's AM or PM may be in the next cell."""
        cell, after, *_ = *self.cells[place : place + 2], "", ""
        return f"{cell} {after}" if after.upper() in ("AM", "PM") else cell


@dataclass(eq=False)
class Column:
    place: int
    heading: str
    name: str
    unit: str
    """Empty if the file states none."""
    is_settled: bool = False
    """The user has stated its unit."""
    sample: str = ""
    """Its first cell that is not a gap."""
    kept: bytearray = field(default_factory=bytearray)
    """Its cells, a line each. As a list, a million of them would take 70 MB."""

    def __iter__(self) -> Iterator[str]:
        return (line[:-1].decode() for line in BytesIO(self.kept))

    def cell(self, index: Any) -> str:
        return next(islice(self, index, None))

    def takes(self, unit: str) -> bool:
        """Dates have no use for a unit, but 02:30 may be minutes and seconds."""
        return self.unit != "date" or (unit == "min" and bool(STOPWATCH.fullmatch(self.sample)))

    @cached_property
    def readings(self) -> Array:
        """The cells' values with a decimal point, and with a decimal comma, or NaN."""
        both = ((_number(one, mark, self.unit) for one in self) for mark in ".,")
        return np.array([np.fromiter(numbers, float) for numbers in both])


class Sheet:
    """The rows of one file, and the warnings that reading it has raised.

    `named` says for how many of the two things wanted, the time and the outlet, a row has headings.
    """

    def __init__(self, path: str | os.PathLike[str], named: Callable[[Row], int]) -> None:
        self.path, self.named = path, named
        self.warnings: list[str] = []
        lines = _lines(path)
        opening = list(islice(lines, OPENING_LINES))
        tables = {one: list(self._split(opening, one)) for one in SEPARATORS}
        self.separator, self.header = self._find_header(tables)
        titles = (row.cells for row in tables[self.separator] if row.line <= self.header.line)
        zeros = filter(None, (TIME_ZERO.match(" ".join(cells)) for cells in titles))
        self.time_zero = next((match[1] for match in zeros), "")
        self.first_rows = list(self._below_header(opening))
        self.rows = self._below_header(chain(opening, lines))

    def error(self, line: int, message: str, **values: Any) -> InputError:
        """`message` is a key of ``measured.toml``. Line 0 stands for the file as a whole."""
        return InputError(self._worded([line], message, values))

    def warn(self, lines: Any, message: str, **values: Any) -> None:
        """One warning for all the `lines`, if there are any, with a message about the first."""
        if len(lines):
            self.warnings.append(self._worded(lines, message, values))

    def _worded(self, lines: Any, message: str, values: dict[str, Any]) -> str:
        place = f", line {lines[0]}" if lines[0] else ""
        others = f" (and {len(lines) - 1} more)" if len(lines) > 1 else ""
        return f"{self.path}{place}{others}: {WORDS[message].format(**values)}"

    def _find_header(self, tables: dict[str, list[Row]]) -> tuple[str, Row]:
        """The first row that names both, or else the row that heads the numbers, if one does."""
        for separator, rows in tables.items():
            for row, below in pairwise([*rows, *rows[-1:]]):
                # Split at its spaces, a title could pass for the header.
                fits = separator != " " or len(row.cells) == len(below.cells)
                if len(row.cells) > 1 and fits and self.named(row) == 2:
                    return separator, row
        for separator, rows in tables.items():
            filled = [len(row.cells) - row.cells.count("") for row in rows]
            for at, row in enumerate(rows):
                if sum(bool(DATUM.match(cell)) for cell in row.cells) > max(filled[at] / 2, 1):
                    above = [rows[i] for i in range(at) if filled[i] >= max(filled[at] - 1, 2)]
                    blank = Row(row.line - 1, [""] * len(row.cells))
                    return separator, max(above, key=self.named, default=blank)
        raise self.error(0, "no_table" if tables[" "] else "empty")

    def _below_header(self, lines: Iterable[str]) -> Iterator[Row]:
        rows = (row for row in self._split(lines, self.separator) if row.line > self.header.line)
        for index, row in enumerate(rows):
            is_like_header = index == 0 and len(row.cells) == len(self.header.cells)
            if is_like_header and COMMENT.match(self.header.cells[0]):
                row.cells[0] = row.cells[0].lstrip("# ")  # its units, marked as it is
            if not COMMENT.match(row.cells[0]):
                yield row

    def _split(self, lines: Iterable[str], separator: str) -> Iterator[Row]:
        """The rows that are not blank."""
        if separator == " ":
            lines = (re.sub(WORDS["inner_space"], "", one.rstrip()) for one in lines)
        reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
        line = 1
        try:
            for cells in reader:
                if any(stripped := [cell.strip(" \t") for cell in cells]):
                    yield Row(line, stripped)
                line = reader.line_num + 1
        except csv.Error:
            raise self.error(line, "open_quote") from None

    def keep(self, needed: list[Column], others: list[Column]) -> None:
        """Fill the columns from the rows that have a cell in each that is `needed`."""
        lines, widths, gaps, joined = (array("i") for _ in range(4))
        named, columns, first_gap = len(self.header.cells), {*needed, *others}, ""
        for row in self.rows:
            cells = [row.cell(one.place) for one in needed]
            if all(map(WRITTEN.match, cells)) and not MISSING_TIME.fullmatch(cells[0]):
                # A field lost or gained would shift its neighbours into the wrong columns.
                if any(row.cells[named:]) or (self.separator == " " and len(row.cells) < named):
                    raise self.error(row.line, "fields", found=len(row.cells), named=named)
                for one in columns:
                    one.kept += row.cell(one.place).replace("\n", " ").encode() + b"\n"
                lines.append(row.line)
                widths.append(len(row.cells))
                if "\n" in "".join(row.cells):
                    joined.append(row.line)
            elif row.cells != self.header.cells:
                if cells[0][:1].isalpha() and self.named(row) == 2:
                    raise self.error(row.line, "second_table")
                gaps.append(row.line)
                first_gap = first_gap or " and ".join(repr(cell[:30]) for cell in cells)
        if not lines:
            raise self.error(self.header.line, "no_readings", time=needed[0], outlet=needed[-1])
        self.lines = np.array(lines)
        self.numeric = [one for one in needed if one.unit != "date"]
        usual = np.bincount(widths).argmax()
        is_odd = np.array(widths) != usual
        self.warn(self.lines[is_odd], "odd_fields", found=widths[is_odd.argmax()], usual=usual)
        self.warn(joined, "joined")
        self.warn(gaps, "gap", found=first_gap)

    def numbers(self, column: Column) -> Array:
        """1,234 can be read in two ways. A cell such as 0,5, which cannot, settles it."""
        point, comma = column.readings
        if (is_text := np.isnan(point) & np.isnan(comma)).any():
            at = is_text.argmax()
            raise self.error(self.lines[at], "no_number", cell=column.cell(at), column=column)
        misfits = [np.isnan(one.readings).any(axis=1) for one in (column, *self.numeric)]
        needs_comma, needs_point = np.any(misfits, axis=0)
        needs_point |= not needs_comma and self.separator == ","
        # Of two readings, the smaller takes the cell's mark as a decimal mark.
        values = smaller = np.where(np.isnan(point) | (abs(comma) < abs(point)), comma, point)
        is_doubtful = abs(point - comma) > 0
        if needs_point != needs_comma:
            values = point if needs_point else comma
            is_doubtful &= values != smaller
        at = is_doubtful.argmax()
        self.warn(self.lines[is_doubtful], "decimal_mark", cell=column.cell(at), value=values[at])
        return np.array(values)


def _number(cell: str, mark: str, unit: str) -> float:
    cell = cell.removesuffix(unit).rstrip(" °")
    if unit == "min" and (match := STOPWATCH.fullmatch(cell)):
        return int(match[1]) + float(match[2].replace(",", ".")) / 60
    if not NUMBER_WITH[mark].fullmatch(cell):
        return np.nan
    digits = cell.replace("," if mark == "." else ".", "").replace(" ", "").replace("'", "")
    value = float(digits.replace(",", "."))
    return value if abs(value) < LARGEST else np.nan


def _lines(path: str | os.PathLike[str]) -> Iterator[str]:
    """A large file is never held whole. Its lines are counted first, for a quick refusal."""
    advice = f"keep only the part of {path} that the run covers"
    if os.path.isfile(path) and (size := Path(path).stat().st_size) > LARGE:  # noqa: PTH113
        FILE_BYTES.require(size, advice)
        note_input(path)
        with Path(path).open("rb") as stream:
            blocks = iter(partial(stream.read, LARGE), b"")
            count = sum(max(block.count(b"\n"), block.count(b"\r")) for block in blocks)
        lines = read_lines(path)
    else:
        text = read_text(path)
        count, lines = text.count("\n"), (match[0] for match in re.finditer(".*\n?", text))
    MEASURED_LINES.require(count, advice)
    return map(plain, lines)


def plain(text: str) -> str:
    """Spreadsheets and word processors have their own spaces, brackets and minus signs."""
    text = text.replace("º", "°").replace("\u2212", "-").replace("\u2013", "-")
    return unicodedata.normalize("NFKC", text)
