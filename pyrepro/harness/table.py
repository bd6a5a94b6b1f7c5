"""A printed table, computed afresh, with the print beside each cell that differs."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from html import escape
from typing import Any

from pyrepro import compiled, programs
from pyrepro.core.errors import InputError, unknown
from pyrepro.core.notebook import html_table
from pyrepro.core.printed import Block, Layout, Number
from pyrepro.core.program import Program
from pyrepro.core.result import Result
from pyrepro.harness.published import Cell, read_cells
from pyrepro.harness.request import Fixes
from pyrepro.harness.runner import RememberingRunner
from pyrepro.harness.verify import MACHINES

KEY = "A value marked * differs from the print, which stands beside it in square brackets."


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
    """How our values were computed."""
    parts: Sequence[Part]
    notes: Sequence[str]

    @property
    def cells(self) -> list[Entry]:
        """The entries that the source prints."""
        return [one for part in self.parts for row in part.rows for one in row if one.cell]

    @property
    def tally(self) -> str:
        same = sum(not one.differs for one in self.cells)
        text = f"{same} of {len(self.cells)} printed cells are the same as ours."
        return text if same == len(self.cells) else f"{text} {KEY}"

    def records(self) -> list[dict[str, Any]]:
        """A record for each number, in full precision: the rows that ``--format csv`` prints."""
        return [
            {"part": part.heading, "row": number, "label": row[0].text, "column": column}
            | {"value": one.value, "printed": one.printed, "differs": one.differs, "id": one.cell}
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
        return html + "".join(f"<p>{escape(text)}</p>" for text in (self.tally, *self.notes))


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
        **inputs: Changes to every run of the table.
    """
    found = programs.get(program)
    if name is None:
        return {one.name: one.title for one in found.tables}
    return make_table(found, find_layout(found, name), inputs, engine, arithmetic, fixes)


def find_layout(program: Program[Any], name: str | int) -> Layout:
    layouts = {one.name: one for one in program.tables}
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
    run = _TableRunner(program, inputs | {key: one for key, one in chosen.items() if one})
    cells = {cell.id: cell for cell in read_cells(program.name)}
    parts = [_part(block, cells) for block in layout.fill(run)]
    entries = [one for part in parts for row in part.rows for one in row if one.cell]

    remarks = [cells[one.cell].fitted for one in entries]
    notes = [layout.note, *(f"Fitted or guessed: {one}." for one in remarks if one)]
    for one in entries:
        cell = cells[one.cell]
        if cell.status != "sound":
            notes.append(f"[{one.printed}] is {cell.status}. {_sentence(cell.note)}")
        elif one.differs and cell.note and run.is_as_printed:
            notes.append(f"[{one.printed}]: {_sentence(cell.note)}")
    notes += [f"Warning: {one}." for result in run.results for one in result.warnings]
    title = f"{program.source}, {layout.title}"
    unique = list(dict.fromkeys(filter(None, notes)))
    return Table(program.name, layout.name, title, run.method, parts, unique)


class _TableRunner:
    """Makes every run in the way that the user chose, and remembers how that was."""

    def __init__(self, program: Program[Any], options: dict[str, Any]) -> None:
        self._run = RememberingRunner(program.name)
        self._program, self._options = program, options
        # Made at once, so that bad options are refused even by a table that needs no run.
        settings = self._run.request(**options).settings
        self.is_as_printed = not options
        has_period = compiled.available() and program.has_quick_period
        if settings.engine.startswith("fortran") and has_period:
            self._options = {"arithmetic": "period"} | options
        self.arithmetic: str | None = self._options.get("arithmetic")
        self.results: list[Result] = []

    def __call__(self, case: str | None = None, /, **options: Any) -> Result:
        self.results.append(self._run(case, **options | self._options))
        return self.results[-1]

    def inputs(self, case: str | None = None) -> Any:
        return self._run.request(case, **self._options).inputs

    @property
    def method(self) -> str:
        if not self.results:
            return "worked from the source's formulas, with no run of the program"
        machine = f"{MACHINES[self._program.period]} arithmetic"
        return self.results[0].method.replace("period", machine)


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
    printed = cell.printed
    return Entry(text, value, cell.id, printed, not is_same)
