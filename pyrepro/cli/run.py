"""``pyrepro run``."""

from contextlib import nullcontext
from typing import TYPE_CHECKING, Any

import click

from pyrepro import programs
from pyrepro.cli import options
from pyrepro.cli.display import Page, figure_for, page_for, progress_bar
from pyrepro.core.digits import column_text, rough
from pyrepro.core.units import labelled

if TYPE_CHECKING:
    from pyrepro.core.result import Result


@click.command("run")
@click.argument("program")
@click.argument("case", required=False, metavar="[CASE|FILE]")
@options.run_options
@options.units_option
@options.page_options
@options.plot_option
@click.option("--view", metavar="NAME", help="Plot only history, along, ice, section or geometry.")
@click.option("--animate", metavar="FILE.gif", help="Also animate the soil and its frozen zone.")
def run_command(
    program: str,
    case: str | None,
    values: dict[str, Any],
    engine: str | None,
    arithmetic: str | None,
    fixes: tuple[str, ...],
    si: bool,
    form: str | None,
    output: str | None,
    plot: str | None,
    view: str | None,
    animate: str | None,
) -> None:
    """Run one program on a named case or a case file."""
    from pyrepro.harness.request import make_request
    from pyrepro.harness.run import run_aloud

    if view and not plot:
        raise click.UsageError("--view chooses what --plot draws; add --plot FILE")
    request = make_request(program, case, values, engine, arithmetic, fixes or None)
    options.warn_of_bare_numbers(program, values, si)
    if plot or animate:
        from pyrepro.report import images, results
    animation = images.saved_animation(animate) if animate else nullcontext()
    with (
        page_for(form, output, is_case=True) as page,
        figure_for(plot) as figure,
        animation as save_gif,
    ):
        with progress_bar(program):
            result = run_aloud(request)
        result = result.in_si() if si else result
        if figure:
            results.draw_overview(result, figure, view)
        if save_gif:
            save_gif(results.animate(result, images.new_figure().add_subplot()))
        _show(page, result)


def _show(page: Page, result: "Result") -> None:
    if page.form == "json":
        page.json(result.as_dict())
    elif page.form == "csv":
        rows = zip(*(result[name].tolist() for name in result.columns), strict=True)
        page.csv([result.columns, *rows])
    else:
        page.line(f"{result.program}: {result.method}", "bold")
        if len(result.fixes) > 1:
            page.line(f"Fixes: {', '.join(result.fixes)}")
        header = [labelled(name, result.units[name]) for name in result.columns]
        page.table(header, zip(*(_column(result, name) for name in result.columns), strict=True))
        _show_totals(page, result)
        if energy := result.energy:
            page.line()
            page.line(
                f"Heat into the ground ({energy.unit}): from the fluid {energy.fluid:.6g}, "
                f"across boundaries {energy.boundary:.6g}"
            )
            page.line(f"Stored: sensible {energy.sensible:.6g}, latent {energy.latent:.6g}")
            page.line(f"Imbalance: {100 * energy.imbalance:+.3g} percent of the heat exchanged")
            if energy.note:
                page.line(energy.note)


def _column(result: "Result", name: str) -> list[str]:
    """A legacy run shows the nine digits that a printout can hold; the others show six."""
    values = result[name].tolist()
    if name == "error":
        return [rough(one) for one in values]
    if result.units[name] in ("h", "day"):
        return [f"{one:.7g}" for one in values]
    is_legacy = result.engine.startswith(("fortran", "numpy")) and not result.fixes
    return column_text(values, 9 if is_legacy else 6)


def _show_totals(page: Page, result: "Result") -> None:
    rows = [
        (labelled(one.name, result.units[one.name]), f"{result[one.name][0]:.6g}", one.description)
        for one in programs.get(result.program).outputs
        if one.total and one.name in result.outputs
    ]
    if rows:
        page.line()
        page.table(["whole run", "value", "meaning"], rows)
