"""How a source lays out a table or a printout. `harness.table` puts the print beside it."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Protocol

from pyrepro.core.result import Runner


@dataclass(frozen=True)
class Number:
    """Our value for one place in a table."""

    value: float | None
    decimals: int | None
    """``None`` for as many as it needs."""
    cell: str = ""
    """Its name. If a cell of ``published.csv`` has that id, the two are compared."""


@dataclass(frozen=True)
class Block:
    """Rows under one set of column headings. A text entry is a label, or a blank."""

    columns: Sequence[str]
    rows: Sequence[Sequence[Number | str]]
    heading: str = ""


class TableRunner(Runner, Protocol):
    """It holds the user's engine, arithmetic, fixes and inputs, so a table names none of them."""

    def inputs(self, case: str | None = None) -> Any:
        """The inputs of a case, for a table that needs no run."""


Fill = Callable[[TableRunner], Iterable[Block]]


@dataclass(frozen=True)
class Layout:
    """A table of the source, with its own rows, columns and decimals."""

    name: str
    """The source's own number, where it has one."""
    title: str
    fill: Fill
    note: str = ""
    fixed: Sequence[str] = ()
    """Inputs that its headings or labels state or imply, which a user may not change."""
    bare_title: str = ""
    """For a title that states inputs: what is left of it once the user changes any."""
