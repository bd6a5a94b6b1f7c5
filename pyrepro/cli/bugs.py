"""``pyrepro bugs``."""

from dataclasses import asdict
from itertools import groupby
from typing import TYPE_CHECKING

import click

from pyrepro.cli import options

if TYPE_CHECKING:
    from pyrepro.cli.display import Page
    from pyrepro.harness.catalogue import Bug


@click.command("bugs")
@click.argument("program", required=False)
@click.argument("id", required=False)
@click.option("--effects/--no-effects", default=True, help="Measure each effect, or skip the runs.")
@options.format_option
@options.output_option
def bugs_command(
    program: str | None, id: str | None, effects: bool, form: str | None, output: str | None
) -> None:
    """Show the defect catalogue. An effect is corrected minus legacy."""
    from pyrepro.cli.display import page_for, progress_bar
    from pyrepro.formats.tables import json_text, records_csv
    from pyrepro.harness.catalogue import bugs

    with page_for(form, output) as page:
        with progress_bar("measuring effects"):
            found = bugs(program, id, effects=effects)
        if page.form == "json":
            page.write(json_text([asdict(bug) for bug in found]))
        elif page.form == "csv":
            blank = {"value": None, "unit": None, "of": None}
            records = [asdict(bug) for bug in found]
            for record in records:
                effect = record.pop("effect") or blank
                record |= {f"effect_{name}": value for name, value in effect.items()}
            page.write(records_csv(records))
        elif id:
            _show_entry(page, found[0])
        else:
            for name, group in groupby(found, lambda bug: bug.program):
                page.line(name, "bold")
                rows = [(bug.id, bug.label, bug.summary, bug.effect_text) for bug in group]
                page.table(["id", "kind", "what it does", "effect"], rows)
                page.line()
            page.line("`pyrepro bugs PROGRAM ID` gives an entry's place and what is right.")


def _show_entry(page: "Page", bug: "Bug") -> None:
    page.line(f"{bug.program} {bug.id} ({bug.label})", "bold")
    for title, text in (
        ("Place", bug.place),
        ("What it does", bug.summary),
        ("What is right", bug.right),
        ("Effect", bug.effect_text),
        ("Switch", bug.usage),
    ):
        if text:
            page.line(f"  {title + ':':<15}{text}")
