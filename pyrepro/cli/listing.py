"""``pyrepro listing``."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from pyrepro.cli import options
from pyrepro.cli.display import Page, page_for
from pyrepro.core.errors import RunError

if TYPE_CHECKING:
    from pyrepro.listing import Diagnosis

ROWS = 8


def _example(context: click.Context, option: click.Parameter, folder: str | None) -> None:
    if folder is not None:
        from pyrepro.listing import example

        click.echo("\n".join(f"Wrote {path}" for path in example(folder)))
        context.exit()


def _by_name(context: click.Context, option: click.Parameter, given: list[str]) -> dict[str, str]:
    return {name or Path(path).name: path for name, _, path in (g.rpartition("=") for g in given)}


@click.command("listing")
@click.argument("files", nargs=-1, required=True, metavar="FILE.f...")
@click.option("--input", metavar="DECK", help="What the program reads from cards or the keyboard.")
@click.option("--arithmetic", metavar="single|double|vax|ibm", help="By default IEEE single.")
@click.option("--against", metavar="PRINTOUT", help="Find the machine that fits, and diagnose.")
@click.option("--diagnose", is_flag=True, help="Diagnose without a printout.")
@click.option("--all", "every", is_flag=True, help="Show every number that differs.")
@click.option(
    "--data",
    multiple=True,
    metavar="[NAME=]FILE",
    callback=_by_name,
    help="Give it a copy of a file. NAME may be a unit.",
)
@click.option("--keep", metavar="FOLDER", help="Where to keep the files that it writes.")
@click.option("--columns", default=72, metavar="N", help="The last column read; 72 by default.")
@click.option("--fortran66", is_flag=True, help="Loops run at least once; blanks read as zeros.")
@click.option("--time-limit", default=60.0, metavar="SECONDS", help="For each run; 60 by default.")
@click.option("--output-limit", default=20.0, metavar="MB", help="For each run; 20 by default.")
@click.option(
    "--example",
    metavar="FOLDER",
    is_eager=True,
    expose_value=False,
    callback=_example,
    help="Write a program to try.",
)
@click.option("--format", "form", type=click.Choice(["table", "json"], case_sensitive=False))
@options.output_option
def listing_command(files: tuple[str, ...], against: str | None, **given: Any) -> None:
    """Run an old Fortran program as it stands, in an old machine's arithmetic.

    It needs gfortran. It runs the program with your rights, and is no sandbox.
    """
    from pyrepro import listing

    diagnoses = given.pop("diagnose") or against is not None
    rows, keep = None if given.pop("every") else ROWS, given.pop("keep")
    with page_for(given.pop("form"), given.pop("output")) as page:
        found = listing.diagnose(files, against=against, **given) if diagnoses else None
        run = found.run if found else listing.run(files, check=False, **given)
        if page.form == "json":
            page.json((found or run).as_dict())
        elif found:
            _show(page, found, rows)
        else:
            page.write(run.output)
    for path in run.keep(keep):
        click.echo(f"Kept {path}", err=True)
    if run.failure and not found:
        raise RunError(run.failure)


def _show(page: Page, found: "Diagnosis", rows: int | None) -> None:
    for title, paragraphs, table in found.sections(rows):
        page.line(title, "bold")
        for text in paragraphs:
            page.line(text, indent="  ", hang="    ")
        if table:
            page.table(list(map(str, table[0])), table[1:])
        page.line()
