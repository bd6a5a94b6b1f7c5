"""``pyrepro report`` and ``pyrepro figure``."""

import click


@click.command("report")
@click.argument("programs", nargs=-1, metavar="[PROGRAM]...")
@click.option("--output", default="report.html", metavar="FILE.html", show_default=True)
def report_command(programs: tuple[str, ...], output: str) -> int:
    """Write one self-contained page with every result. Exits 1 if a check fails."""
    from pathlib import Path

    from pyrepro.cli.display import progress_bar
    from pyrepro.report.page import write_report

    with progress_bar("computing the report"):
        passed = write_report(output, *programs)
    click.echo(f"The report is at {Path(output).absolute()}")
    return 0 if passed else 1


@click.command("figure")
@click.argument("program")
@click.argument("number", required=False)
@click.option("--output", metavar="FILE", help="By default, PROGRAM-NUMBER.png.")
def figure_command(program: str, number: str | None, output: str | None) -> None:
    """Redraw a result figure of a thesis; without a number, list them."""
    from pyrepro import programs
    from pyrepro.cli.display import page_for, progress_bar

    figures = programs.get(program).figures
    if number is None:
        with page_for("table", None) as page:
            page.table(["figure", "shows"], [(one.number, one.title) for one in figures])
        return

    from pyrepro.report.images import saved_figure
    from pyrepro.report.results import plot_figure

    output = output or f"{program}-{number}.png"
    with saved_figure(output) as figure, progress_bar(f"figure {number}"):
        plot_figure(program, number, figure.add_subplot())
    click.echo(f"The figure is at {output}")
