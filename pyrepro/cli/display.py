"""Where a command's results and progress go."""

import shutil
import sys
import time
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from pathlib import Path
from tempfile import SpooledTemporaryFile
from typing import Any

import click

from pyrepro.cli.layout import table_lines, terminal_width, wrapped
from pyrepro.core import progress
from pyrepro.core.notebook import cell_text
from pyrepro.formats.files import replacing
from pyrepro.formats.tables import csv_text, json_text, records_csv


class Page:
    """The destination of a command's result, and the format wanted."""

    def __init__(self, form: str, stream: Any) -> None:
        self.form, self.stream, self.write = form, stream, stream.write
        self.width = terminal_width()

    def line(
        self, text: str = "", style: str = "", indent: str = "", hang: str | None = None
    ) -> None:
        """Print a paragraph. `hang` indents its later lines."""
        lines = "\n".join(wrapped(text, self.width, indent, hang))
        is_bold = style == "bold" and self.stream.isatty()
        click.echo(click.style(lines, bold=True) if is_bold else lines, self.stream)

    def facts(self, details: Mapping[str, str]) -> None:
        for title, text in details.items():
            self.line(f"{title}: {text}", indent="  ", hang="    ")

    def json(self, value: Any) -> None:
        self.write(json_text(value))

    def csv(self, rows: Iterable[Sequence[Any]]) -> None:
        self.write(csv_text(rows))

    def code(self, text: str, continuation: str = "") -> None:
        """Print a line of code or a command, which ends in `continuation` wherever it is cut."""
        lines = wrapped(text, self.width - len(continuation), hang=" " * 8)
        self.write(f"{continuation}\n".join(lines) + "\n")

    def table(self, header: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
        """Print a table, with the columns that hold numbers aligned to the right."""
        texts = [[cell_text(value) for value in row] for row in rows]
        self.write("".join(f"{line}\n" for line in table_lines(header, texts, self.width)))

    def records(self, records: Sequence[Mapping[str, Any]]) -> None:
        """Print records with the same keys, in the format wanted."""
        if self.form == "table":
            self.table(list(records[0]), [list(one.values()) for one in records])
        else:
            self.write(json_text(records) if self.form == "json" else records_csv(records))


@contextmanager
def page_for(form: str | None, output: str | None, is_case: bool = False) -> Iterator[Page]:
    """Open the destination. A bad path is refused here, before the work starts.

    If `is_case`, what is written can be run again, and so may replace the case file that has
    already been read, provided that the two are in the same format.
    """
    if output is None:
        yield Page(form or "table", sys.stdout)
        sys.stdout.flush()
        return
    suggested = {".csv": "csv", ".json": "json"}.get(Path(output).suffix.lower(), "table")
    form = form or suggested
    with (
        replacing(output, form if is_case else None) as draft,
        SpooledTemporaryFile(1 << 23, "w+", encoding="utf-8", errors="backslashreplace") as text,
    ):
        yield Page(form, text)
        text.seek(0)
        with draft.open("w", encoding="utf-8") as file:
            shutil.copyfileobj(text, file)


def figure_for(plot: str | None) -> AbstractContextManager[Any]:
    """The figure that --plot asks for, or None. A bad path is refused before the work starts."""
    if plot is None:
        return nullcontext()
    from pyrepro.report.images import saved_figure

    return saved_figure(plot)


@contextmanager
def progress_bar(description: str) -> Iterator[None]:
    """Show a bar on a terminal's standard error, once the work has taken half a second."""
    if not sys.stderr.isatty():
        yield
        return
    from rich.console import Console
    from rich.progress import Progress

    bar = Progress(console=Console(stderr=True), transient=True, redirect_stdout=False)
    task = bar.add_task(description, total=1.0)
    appears = time.monotonic() + 0.5

    def show(fraction: float) -> None:
        if time.monotonic() > appears:
            bar.start()
            bar.update(task, completed=fraction)

    try:
        with progress.listening(show):
            yield
    finally:
        if bar.live.is_started:
            bar.stop()
