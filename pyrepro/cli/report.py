"""``pyrepro report`` and ``pyrepro figure``."""

from contextlib import ExitStack
from pathlib import Path

import click

from pyrepro import programs
from pyrepro.cli import options
from pyrepro.cli.display import page_for, progress_bar
from pyrepro.core.errors import InputError


@click.command("report")
@click.argument("programs", nargs=-1, metavar="[PROGRAM]...")
@click.option("--output", default="report.html", metavar="FILE.html", show_default=True)
def report_command(programs: tuple[str, ...], output: str) -> int:
    """Write one self-contained page with every result. Exits 1 if a check fails."""
    from pyrepro.report.page import write_report

    with progress_bar("computing the report"):
        passed = write_report(output, *programs)
    click.echo(f"The report is at {Path(output).absolute()}")
    return 0 if passed else 1


@click.command("figure")
@click.argument("program")
@click.argument("number", required=False)
@click.option("--output", metavar="FILE", help="By default, PROGRAM-NUMBER.png.")
@click.option(
    "--overlay", multiple=True, metavar="corrected|reference", help="Draw that rung's curves too."
)
@options.units_option
@click.option("--data", metavar="FILE.csv", help="Also write the plotted points.")
def figure_command(
    program: str,
    number: str | None,
    output: str | None,
    overlay: tuple[str, ...],
    si: bool,
    data: str | None,
) -> None:
    """Redraw a result figure of a thesis; without a number, list them."""
    programs.get(program).require("figures")
    figures = programs.get(program).figures
    if number is None:
        if output is not None or data is not None or overlay or si:
            numbers = ", ".join(one.number for one in figures)
            raise InputError(f"the options need a figure to act on; choose from {numbers}")
        with page_for("table", None) as page:
            page.table(["figure", "shows"], [(one.number, one.title) for one in figures])
        return

    from pyrepro.harness.runner import RememberingRunner
    from pyrepro.report.figures import compute, data_rows, draw_figure, find_figure
    from pyrepro.report.images import saved_figure

    found = find_figure(program, number)
    output = f"{program}-{number}.png" if output is None else output
    with ExitStack() as files:
        canvas = files.enter_context(saved_figure(output))
        points = files.enter_context(page_for("csv", data)) if data is not None else None
        with progress_bar(f"figure {number}"):
            picture = compute(RememberingRunner(program), found, overlay, si)
        draw_figure(program, found, picture, canvas.add_subplot(), si)
        if points:
            points.csv(data_rows(picture))
    click.echo(f"The figure is at {output}")
