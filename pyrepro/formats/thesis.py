"""Joining the words in a program's TOML files to the code that goes with them.

Each reader takes a module's ``__file__``, and reads the TOML file of the same name.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from pyrepro.core.checks import Checks, Computed
from pyrepro.core.defects import Coded, Defect, Difference, Measure
from pyrepro.core.errors import InputError, unknown
from pyrepro.core.findings import Figure
from pyrepro.core.inputs import Input, declare
from pyrepro.core.printed import Block, Fill, Layout, Number, TableRunner
from pyrepro.core.program import Case
from pyrepro.core.result import Runner
from pyrepro.formats.records import Record, beside, checked, named_records, record, within

Values = Callable[[TableRunner], Mapping[str, Any]]
"""Our numbers, by name, for a table whose rows are in the file."""


def _entries(
    module: str, what: str, coded: Iterable[str], make: Callable[[str, dict[str, Any]], Record]
) -> tuple[Record, ...]:
    """Make a record of each entry, in order. What the code names must be among them."""
    records = []
    with beside(module) as entries:
        for name, entry in entries.items():
            with within(f"[{name}]"):
                records.append(make(name, checked(dict, entry)))
        for name in coded:
            if name not in entries:
                raise InputError(f"there is no entry [{name}], but the code has {what} for it")
    return tuple(records)


def declared_beside(module: str) -> Callable[..., Any]:
    """A function that makes an input's field, given its name and the times when it is idle."""
    with beside(module) as entries:
        given = {name: {"default": None} | checked(dict, one) for name, one in entries.items()}
        found = named_records(Input, given, type=object)  # the field's annotation has the type
    details = {one.name: {key: getattr(one, key) for key in given[one.name]} for one in found}
    return lambda name, *idle, **from_code: declare(**details[name] | from_code, idle=idle)


def read_cases(module: str) -> tuple[Case, ...]:
    evidence: dict[str, str] = {}

    def case(name: str, entry: dict[str, Any]) -> Case:
        if "evidence_as" in entry:
            other = checked(str, entry.pop("evidence_as"))
            if other not in evidence:
                raise unknown("earlier case", other, evidence)
            entry["evidence"] = f"{evidence[other]} {entry.get('evidence', '')}"
        evidence[name] = entry.get("evidence", "")
        return record(Case, entry, name=name)

    return _entries(module, "", (), case)


def read_defects(
    module: str, measures: Mapping[str, Any], at_level: Mapping[str, Any] | None = None
) -> tuple[Defect, ...]:
    """An effect is a `Difference` of two runs, unless `measures` has the value of a `Coded` one."""
    finer = at_level or {}

    def defect(id: str, entry: dict[str, Any]) -> Defect:
        measure: Measure | None = None
        with within("effect"):
            if id in measures:
                measure = record(Coded, entry.pop("effect", {}), value=measures[id])
            elif "effect" in entry:
                measure = record(Difference, entry.pop("effect"))
        found = record(Defect, entry, id=id, effect=measure, at_level=finer.get(id))
        if found.switch and not measure:
            raise InputError("a switch needs an effect; give it one, or write switch = false")
        return found

    return _entries(module, "a measure", [*measures, *finer], defect)


def read_figures(module: str, drawings: Mapping[str, Any]) -> tuple[Figure, ...]:
    def figure(number: str, entry: dict[str, Any]) -> Figure:
        if number not in drawings:
            raise InputError("the code has no drawing of it")
        return record(Figure, entry, number=number, draw=drawings[number])

    return _entries(module, "a drawing", drawings, figure)


def read_checks(module: str, values: Callable[[Runner], Iterable[Computed]]) -> Checks:
    def explained(run: Runner) -> Iterator[Computed]:
        ours = {one.id: one for one in values(run)}
        for cell, reason in checks.not_reproduced.items():
            if cell not in ours:
                raise InputError(f"checks.toml: {unknown('cell', cell, ours)}")
            ours[cell] = replace(ours[cell], not_reproduced=reason)
        yield from ours.values()

    with beside(module) as entry:
        checks = record(Checks, entry, computed=explained)
    return checks


@dataclass(frozen=True)
class _Part:
    """A block as a file has it. A row holds texts, and ``[name, decimals]`` for our numbers."""

    columns: Sequence[str]
    rows: Sequence[Sequence[Any]]
    heading: str = ""


def read_tables(
    module: str, values: Mapping[str, Values], fills: Mapping[str, Fill] | None = None
) -> tuple[Layout, ...]:
    """A table is its parts in the file, with numbers from `values`, then the blocks of `fills`."""
    coded = fills or {}

    def layout(name: str, entry: dict[str, Any]) -> Layout:
        parts = checked(Sequence[_Part], entry.pop("parts", []))
        if bool(parts) != (name in values) or not (parts or name in coded):
            raise InputError("it needs parts here, and its numbers in the code")

        def fill(run: TableRunner) -> Iterator[Block]:
            if parts:
                yield from _blocks(parts, values[name](run))
            if name in coded:
                yield from coded[name](run)

        return record(Layout, entry, name=name, fill=fill)

    return _entries(module, "numbers", [*values, *coded], layout)


def _blocks(parts: Sequence[_Part], ours: Mapping[str, Any]) -> Iterator[Block]:
    with within("tables.toml"):
        for part in parts:
            for row in part.rows:
                if len(row) != len(part.columns):
                    raise InputError(f"the row {list(row)} needs {len(part.columns)} entries")
            rows = [[_place(one, ours) for one in row] for row in part.rows]
            yield Block(part.columns, rows, part.heading)


def _place(entry: Any, ours: Mapping[str, Any]) -> Number | str:
    match entry:
        case str(text):
            return text
        case [str(name), *_] if name not in ours:
            raise unknown("number", name, ours)
        case [str(name)]:
            return Number(ours[name], None, name)
        case [str(name), int(decimals)]:
            return Number(ours[name], decimals, name)
    raise InputError(f"a row holds texts, [name] and [name, decimals], not {entry!r}")
