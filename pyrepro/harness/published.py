"""Reading the published numbers in ``reference_outputs/``."""

import csv
from dataclasses import dataclass
from decimal import Decimal

from pyrepro.core.resources import reference_output


@dataclass(frozen=True)
class Cell:
    """One printed number. ``reference_outputs/README.md`` explains the fields."""

    id: str
    place: str
    scanned: str
    value: str
    status: str
    case: str
    at: str
    fitted: str
    note: str

    def rounds_from(self, computed: float) -> bool:
        """Whether `computed` would be printed with the digits of this cell."""
        printed = Decimal(self.value)
        half_unit = Decimal(5).scaleb(int(printed.as_tuple().exponent) - 1)
        return abs(Decimal(computed) - printed) <= half_unit


def read_cells(program: str) -> list[Cell]:
    text = reference_output(program, "published.csv")
    return [Cell(**row) for row in csv.DictReader(text.splitlines())]
