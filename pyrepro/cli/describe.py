"""``pyrepro list``."""

from typing import TYPE_CHECKING

import click

from pyrepro.cli import options
from pyrepro.cli.display import Page, page_for

if TYPE_CHECKING:
    from pyrepro.harness.describe import Description


@click.command("list")
@click.argument("program", required=False)
@options.units_option
def list_command(program: str | None, si: bool) -> None:
    """List the programs, or one program's cases, inputs and outputs."""
    from pyrepro.harness.describe import describe, list_programs

    with page_for("table", None) as page:
        if program:
            _show_program(page, describe(program), si)
        else:
            rows = [(one.name, one.source, one.summary) for one in map(describe, list_programs())]
            page.table(["program", "source", "problem"], rows)


def _show_program(page: Page, program: "Description", si: bool) -> None:
    from pyrepro.harness.describe import case_rows, input_rows, output_rows

    page.line(f"{program.title} ({program.source}): {program.summary}", "bold")
    page.line()
    page.line("Cases", "bold")
    for name, description, evidence in case_rows(program)[1:]:
        page.line(f"{name}: {description.rstrip('.')}. {evidence}", indent="  ", hang="      ")
    page.line()
    page.line("Inputs", "bold")
    if si:
        advice = 'Give each value with its unit, as in --set "NAME=3 m/s".'
        page.line(f"{advice} A bare number is read in the listing's unit.")
    for name, default, unit, valid, description in input_rows(program, si)[1:]:
        value = f"{name} = {default or 'not given'} {unit if default else ''}".strip()
        allowed = f" [{valid}{'' if default else ' ' + unit}]".replace(" ]", "]") if valid else ""
        page.line(value + allowed, indent="  ", hang="      ")
        page.line(description, indent="      ")
    page.line()
    header, *rows = output_rows(program, si)
    page.table(header, rows)
