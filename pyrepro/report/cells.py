"""Arranging a program's checked cells as the tables that the source prints."""

from collections.abc import Sequence
from dataclasses import dataclass

from pyrepro.harness.verify import Check


@dataclass(frozen=True)
class PublishedTable:
    """The cells of one place in the source. With no `columns` they are a plain list."""

    place: str
    checks: Sequence[Check]
    columns: Sequence[str]
    rows: dict[str, list[Check | None]]
    footnotes: dict[str, int]

    def marks(self, check: Check) -> list[int]:
        return sorted({self.footnotes[remark] for remark in check.remarks})


def published_tables(checks: Sequence[Check]) -> list[PublishedTable]:
    groups: dict[tuple[str, int], list[Check]] = {}
    for check in checks:
        place = check.cell.place
        # A printout's heading has shorter ids than its rows, and would spoil their grid.
        key = (place, check.cell.id.count("/"))
        is_table = place.startswith(("Table", "Appendix"))
        groups.setdefault(key if is_table else ("In the text", 0), []).append(check)
    return [
        _table(f"{place}, heading" if (place, depth + 1) in groups else place, group)
        for (place, depth), group in groups.items()
    ]


def _table(place: str, checks: list[Check]) -> PublishedTable:
    remarks = dict.fromkeys(remark for check in checks for remark in check.remarks)
    footnotes = {remark: number for number, remark in enumerate(remarks, 1)}

    # Ids of the form ROW/COLUMN, or the reverse, make a grid if they fill most of one.
    by_parts = {check.cell.id.rpartition("/")[::2]: check for check in checks}
    if len({first for first, _ in by_parts}) < len({last for _, last in by_parts}):
        by_parts = {(last, first): check for (first, last), check in by_parts.items()}
    row_names = list(dict.fromkeys(row for row, _ in by_parts))
    columns = list(dict.fromkeys(column for _, column in by_parts))
    if len(columns) < 2 or len(checks) < 0.6 * len(row_names) * len(columns):
        return PublishedTable(place, checks, [], {}, footnotes)
    rows = {row: [by_parts.get((row, column)) for column in columns] for row in row_names}
    return PublishedTable(place, checks, columns, rows, footnotes)
