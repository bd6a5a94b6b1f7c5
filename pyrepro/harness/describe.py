"""What there is to run."""

from collections.abc import Sequence
from dataclasses import dataclass

from pyrepro import programs
from pyrepro.core.inputs import Input
from pyrepro.core.notebook import html_table
from pyrepro.core.program import Case, Output
from pyrepro.core.units import pretty, si_unit


@dataclass(frozen=True)
class Description:
    """A program's source, cases, inputs and outputs."""

    name: str
    title: str
    source: str
    summary: str
    cases: Sequence[Case]
    inputs: Sequence[Input]
    outputs: Sequence[Output]

    def _repr_html_(self) -> str:
        tables = (case_rows(self), input_rows(self), output_rows(self))
        return "".join(html_table(self.title, header, rows) for header, *rows in tables)


def list_programs() -> list[str]:
    """The names of the programs."""
    return list(programs.NAMES)


def describe(program: str) -> Description:
    """What ``pyrepro list PROGRAM`` shows. The first case is the default."""
    found = programs.get(program)
    inputs = list(found.declared.values())
    return Description(
        found.name, found.title, found.source, found.summary, found.cases, inputs, found.outputs
    )


# The tables below, each with its heading first, serve both the command and the docs.


def case_rows(program: Description) -> list[tuple[str, ...]]:
    rows: list[tuple[str, ...]] = [("case", "description", "evidence")]
    for case in program.cases:
        name = f"{case.name} (default)" if case is program.cases[0] else case.name
        rows.append((name, case.description, case.evidence))
    return rows


def input_rows(program: Description, si: bool = False) -> list[tuple[str, ...]]:
    rows: list[tuple[str, ...]] = [("input", "default", "unit", "valid", "description")]
    for declared in program.inputs:
        item = declared.in_si() if si else declared
        default = "" if item.default in (None, ()) else str(item.default).lower()
        remarks = [item.description, item.evidence]
        if item.only:
            remarks.append(f"{item.only.title()} engine only")
        description = ". ".join(remark.rstrip(".") for remark in remarks if remark)
        rows.append((item.name, default, pretty(item.unit), item.allowed, description))
    return rows


def output_rows(program: Description, si: bool = False) -> list[tuple[str, ...]]:
    rows = [
        (item.name, pretty(si_unit(item.unit) if si else item.unit), item.description)
        for item in program.outputs
    ]
    return [("output", "unit", "description"), *rows]
