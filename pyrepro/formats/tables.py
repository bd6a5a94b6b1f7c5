"""Rows of values as CSV or JSON text."""

import csv
import io
import json
from collections.abc import Iterable, Sequence
from typing import Any

from pyrepro.core.result import Result


def csv_text(rows: Iterable[Sequence[Any]]) -> str:
    stream = io.StringIO()
    csv.writer(stream, lineterminator="\n").writerows(rows)
    return stream.getvalue()


def json_text(value: Any) -> str:
    return json.dumps(value, allow_nan=False) + "\n"


def result_rows(result: Result) -> list[tuple[Any, ...]]:
    return list(zip(*(result[name].tolist() for name in result.columns), strict=True))
