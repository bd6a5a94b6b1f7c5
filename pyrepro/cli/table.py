"""``pyrepro table``."""

from typing import TYPE_CHECKING, Any

import click

from pyrepro import programs
from pyrepro.cli import options
from pyrepro.cli.display import Page, page_for, progress_bar
from pyrepro.core.errors import warn_of

if TYPE_CHECKING:
    from pyrepro.harness.table import Table


@click.command("table")
@click.argument("program")
@click.argument("name", required=False)
@options.run_options
@options.page_options
def table_command(
    program: str,
    name: str | None,
    values: dict[str, Any],
    engine: str | None,
    arithmetic: str | None,
    fixes: tuple[str, ...],
    form: str | None,
    output: str | None,
) -> None:
    """Compute a printed table again; without a name, list them."""
    from pyrepro.harness.table import find_layout, make_table, titles

    found = programs.get(program)
    with page_for(form, output) as page:
        if name is None:
            listed = titles(found, values, engine, arithmetic, fixes)
            page.records([{"table": key, "title": title} for key, title in listed.items()])
            return
        with progress_bar(f"table {name}"):
            table = make_table(found, find_layout(found, name), values, engine, arithmetic, fixes)
        if page.form == "json":
            page.json(table.as_dict())
        elif page.form == "csv":
            page.records(table.records())
            for note in table.notes:  # for which a CSV file has no place
                if note.startswith("Warning: "):
                    warn_of([note.removeprefix("Warning: ")])
        else:
            _show(page, table)


def _show(page: Page, table: "Table") -> None:
    page.line(table.title, "bold")
    page.line(f"Our values: {table.method}.")
    for part in table.parts:
        page.line()
        if part.heading:
            page.line(part.heading)
        columns = []
        for entries in zip(*part.rows, strict=True):
            # Padded alike, so that our digits stay in line whether or not a print follows them.
            marks = [one.shown.removeprefix(one.text) for one in entries]
            room = max(map(len, marks))
            texts = [one.text + mark.ljust(room) for one, mark in zip(entries, marks, strict=True)]
            columns.append([text if text.strip() else "" for text in texts])
        page.table(part.columns, zip(*columns, strict=True))
    page.line()
    for text in table.footnotes:
        page.line(text, hang="  ")
