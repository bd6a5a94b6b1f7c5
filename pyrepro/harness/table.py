"""A printed table, computed afresh, with the print beside each cell that differs."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, field
from html import escape
from typing import Any

from pyrepro import compiled, programs
from pyrepro.core.errors import InputError, PyreproError, unknown, warn_of
from pyrepro.core.notebook import cell_text, html_table
from pyrepro.core.printed import Block, Layout, Number
from pyrepro.core.program import Program
from pyrepro.core.result import Result
from pyrepro.core.units import pretty
from pyrepro.harness.published import Cell, read_cells
from pyrepro.harness.request import IMPLIED_ENGINES, Fixes
from pyrepro.harness.runner import RememberingRunner
from pyrepro.harness.verify import MACHINES

KEY = "A value marked * differs from the print, which stands beside it in square brackets."
NO_RUN = "worked from the source's inputs and formulas, with no run of the program"


@dataclass(frozen=True)
class Entry:
    """One place in a table."""

    text: str
    """Our value with the source's decimals, or a label."""
    value: float | None = None
    cell: str = ""
    """The id of the published cell, if the source prints one here."""
    printed: str = ""
    differs: bool = False

    @property
    def label(self) -> str:
        return self.text if self.value is None else ""

    @property
    def shown(self) -> str:
        return f"{self.text}* [{self.printed}]" if self.differs else self.text


@dataclass(frozen=True)
class Part:
    heading: str
    columns: Sequence[str]
    rows: Sequence[Sequence[Entry]]


@dataclass(frozen=True)
class Table:
    """What `table` returns."""

    program: str
    name: str
    title: str
    method: str
    """How our values were computed, and with which inputs changed."""
    parts: Sequence[Part]
    notes: Sequence[str]
    changed: Mapping[str, Any] = field(default_factory=dict)
    """The inputs that the user set, in the listing's units."""

    @property
    def cells(self) -> list[Entry]:
        """The entries that the source prints."""
        return [one for part in self.parts for row in part.rows for one in row if one.cell]

    @property
    def tally(self) -> str:
        """How many cells agree with the print, if it has any results to compare."""
        same = sum(not one.differs for one in self.cells)
        text = f"{same} of {len(self.cells)} printed cells are the same as ours."
        if same < len(self.cells):
            return f"{text} {KEY}"
        return text if self.cells else ""

    @property
    def footnotes(self) -> list[str]:
        return [text for text in (self.tally, *self.notes) if text]

    def records(self) -> list[dict[str, Any]]:
        """A record for each number, in full precision: the rows that ``--format csv`` prints."""
        changed = _changes_text(programs.get(self.program), self.changed)
        return [
            {"part": part.heading, "row": number, "label": row[0].label, "column": column}
            | {"value": one.value, "printed": one.printed, "differs": one.differs, "id": one.cell}
            | {"changed": changed}
            for part in self.parts
            for number, row in enumerate(part.rows, 1)
            for column, one in zip(part.columns, row, strict=True)
            if one.value is not None or one.cell
        ]

    def as_dict(self) -> dict[str, Any]:
        """The object that ``--format json`` prints."""
        return asdict(self)

    def _repr_html_(self) -> str:
        return f"<p><b>{escape(self.title)}</b></p>{self.html()}"

    def html(self) -> str:
        """All but the title."""
        html = f"<p>Our values: {escape(self.method)}.</p>"
        for part in self.parts:
            rows = [[one.shown for one in row] for row in part.rows]
            html += html_table(part.heading, part.columns, rows)
        return html + "".join(f"<p>{escape(text)}</p>" for text in self.footnotes)


def table(
    program: str,
    name: str | int | None = None,
    *,
    engine: str | None = None,
    arithmetic: str | None = None,
    fixes: Fixes = None,
    **inputs: Any,
) -> Any:
    """A table or printout of a source, with its rows, columns and decimals, as a `Table`.

    Args:
        program: One of `list_programs()`.
        name: The source's number for it, such as ``3`` or ``"printout1"``. Without one, the
            titles of the program's tables are returned, by name.
        engine: As for `run`. With this or `fixes`, it is the table as it should have been.
        arithmetic: By default the author's own, where we emulate it.
        fixes: As for `run`.
        **inputs: Changes to every run of the table. One that its headings state is refused.
    """
    found = programs.get(program)
    if name is None:
        return titles(found, inputs, engine, arithmetic, fixes)
    return make_table(found, find_layout(found, name), inputs, engine, arithmetic, fixes)


def titles(program: Program[Any], *options: Any) -> dict[str, str]:
    """The program's tables, by name. Options are refused, since none could act on a list."""
    program.require("tables")
    found = {one.name: one.title for one in program.tables}
    if any(options):
        raise InputError(f"the options need a table to act on; choose from {', '.join(found)}")
    return found


def find_layout(program: Program[Any], name: str | int) -> Layout:
    program.require("tables")
    layouts = {one.name.lower(): one for one in program.tables}
    key = str(name).strip().lower().removeprefix("table").strip()
    if key not in layouts:
        raise unknown(f"{program.name} table", str(name), layouts)
    return layouts[key]


def make_table(
    program: Program[Any],
    layout: Layout,
    inputs: dict[str, Any],
    engine: str | None = None,
    arithmetic: str | None = None,
    fixes: Fixes = None,
) -> Table:
    if reserved := {"engine", "arithmetic", "fixes", "program"} & set(inputs):
        raise InputError(f"{min(reserved)} is not an input; give it as an option of its own")
    chosen = {"engine": engine, "arithmetic": arithmetic, "fixes": fixes}
    run = _TableRunner(program, layout, {key: one for key, one in chosen.items() if one}, inputs)
    cells = {cell.id: cell for cell in read_cells(program.name)}
    blocks = list(layout.fill(run))
    warn_of(_ignored(run, blocks), depth=2)
    parts = [_part(block, cells) for block in blocks]
    entries = [one for part in parts for row in part.rows for one in row if one.cell]

    remarks = [remark for one in entries for remark in cells[one.cell].fitted.split("; ")]
    label = "Fitted or guessed" + (", for the source's own inputs" if run.changed else "")
    notes = [layout.note, *(f"{label}: {one}." for one in remarks if one)]
    for one in entries:
        cell = cells[one.cell]
        if cell.status != "sound":
            notes.append(f"[{one.printed}] is {cell.status}. {_sentence(cell.note)}")
        elif one.differs and cell.note and run.is_as_printed:
            notes.append(f"[{one.printed}]: {_sentence(cell.note)}")
    notes += [f"Warning: {one}." for result in run.results for one in result.warnings]
    title = layout.bare_title if run.changed and layout.bare_title else layout.title
    unique = list(dict.fromkeys(filter(None, notes)))
    full_title = f"{program.source}, {title}"
    return Table(program.name, layout.name, full_title, run.method, parts, unique, run.changed)


class _TableRunner:
    """Makes every run in the way that the user chose, and remembers how that was."""

    def __init__(
        self, program: Program[Any], layout: Layout, way: dict[str, Any], inputs: dict[str, Any]
    ) -> None:
        self.program, self.layout, self._run = program, layout, RememberingRunner(program.name)
        # Made at once, so that bad options are refused even by a table that needs no run.
        engine = self._run.request(**way | inputs).settings.engine
        given = program.convert(inputs)
        self.way = way | {key: one for key, one in given.items() if key in IMPLIED_ENGINES}
        self.changed = {key: one for key, one in given.items() if key not in IMPLIED_ENGINES}
        self._refuse_changes_to(layout.fixed)

        self._options = self.way | self.changed
        self.is_as_printed = not self._options
        if engine.startswith("fortran") and compiled.available() and program.has_quick_period:
            self._options.setdefault("arithmetic", "period")
        self.arithmetic: str | None = self._options.get("arithmetic")
        self.results: list[Result] = []

    def __call__(self, case: str | None = None, /, **options: Any) -> Result:
        self._refuse_changes_to(options)
        self.results.append(self._run(case, **options | self._options))
        return self.results[-1]

    def inputs(self, case: str | None = None) -> Any:
        return self._run.request(case, **self._options).inputs

    def _refuse_changes_to(self, names: Iterable[str]) -> None:
        for name in names:
            if name in self.changed:
                raise InputError(
                    f"the headings of table {self.layout.name} depend on {name}, so it cannot be "
                    f"changed here; use: pyrepro run {self.program.name} CASE --set {name}=VALUE"
                )

    @property
    def method(self) -> str:
        machine = f"{MACHINES[self.program.period]} arithmetic"
        method = self.results[0].method.replace("period", machine) if self.results else NO_RUN
        if self.changed:
            return f"{method}. Changed from the source: {_changes_text(self.program, self.changed)}"
        return method


def _ignored(run: _TableRunner, blocks: list[Block]) -> Iterator[str]:
    """A warning for each option that did nothing. An input is judged by leaving it out."""
    table = f"table {run.layout.name}"
    if run.way and not run.results:
        yield f"{table} needs no run of the program, so it ignores {' and '.join(run.way)}"
    for name in run.changed:
        others = {key: one for key, one in run.changed.items() if key != name}
        try:
            without = list(run.layout.fill(_TableRunner(run.program, run.layout, run.way, others)))
        except PyreproError:
            continue  # the table cannot be made without it
        if without == blocks:
            change = _changes_text(run.program, {name: run.changed[name]})
            yield f"{change} changes nothing in {table}"


def _changes_text(program: Program[Any], changed: Mapping[str, Any]) -> str:
    declared = program.declared
    return ", ".join(
        f"{name} = {cell_text(value)} {pretty(declared[name].unit)}".strip()
        for name, value in changed.items()
    )


def _sentence(note: str) -> str:
    return f"{note[:1].upper()}{note[1:].rstrip('.')}."


def _part(block: Block, cells: dict[str, Cell]) -> Part:
    rows = [[_entry(one, cells) for one in row] for row in block.rows]
    return Part(block.heading, block.columns, rows)


def _entry(item: Number | str, cells: dict[str, Cell]) -> Entry:
    if isinstance(item, str):
        return Entry(item)
    value = None if item.value is None else float(item.value)
    form = "g" if item.decimals is None else f".{item.decimals}f"
    text = "none" if value is None else format(value, form)
    if item.cell not in cells:
        return Entry(text, value)
    cell = cells[item.cell]
    is_same = value is not None and cell.status == "sound" and cell.rounds_from(value)
    return Entry(text, value, cell.id, cell.printed, not is_same)
