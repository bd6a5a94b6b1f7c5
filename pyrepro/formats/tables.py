"""Rows of values as CSV or JSON text."""

import csv
import io
import json
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
SIGNED_NUMBER = re.compile(r"[+-](\d+\.?\d*|\.\d+)([eE][+-]?\d+)?")


def csv_text(rows: Iterable[Sequence[Any]]) -> str:
    stream = io.StringIO()
    csv.writer(stream, lineterminator="\n").writerows(map(_inert, row) for row in rows)
    return stream.getvalue()


def records_csv(records: Sequence[Mapping[str, Any]]) -> str:
    """Records with the same keys, under a heading."""
    return csv_text([list(records[0]), *(list(one.values()) for one in records)] if records else [])


def _inert(cell: Any) -> Any:
    """Text that a spreadsheet would run as a formula gets the apostrophe that marks text."""
    if not isinstance(cell, str):
        return cell
    is_formula = FORMULA.match(cell) and not SIGNED_NUMBER.fullmatch(cell)
    # The csv module may leave a lone carriage return unquoted, and that would start a row.
    return ("'" + cell if is_formula else cell).replace("\r", " ")


def with_blanks(column: Any) -> list[float | None]:
    """An array as a list, with ``None`` for NaN."""
    return [None if math.isnan(value) else value for value in column.tolist()]


def json_text(value: Any) -> str:
    return json.dumps(value, allow_nan=False) + "\n"
