"""``pyrepro converge``."""

from typing import TYPE_CHECKING, Any

import click

from pyrepro.cli import options
from pyrepro.cli.display import Page, figure_for, page_for, progress_bar
from pyrepro.core.digits import column_text, rough
from pyrepro.core.errors import warn_of

if TYPE_CHECKING:
    from pyrepro.harness.ladder.converge import Convergence


@click.command("converge")
@click.argument("program")
@click.argument("case", required=False, metavar="[CASE|FILE]")
@options.set_option
@click.option("--levels", metavar="1,2,4", help="Three or more values of --refine.")
@options.at_option
@options.units_option
@options.page_options
@options.plot_option
def converge_command(
    program: str,
    case: str | None,
    values: dict[str, str],
    levels: str | None,
    at: float | None,
    si: bool,
    form: str | None,
    output: str | None,
    plot: str | None,
) -> None:
    """Refine the textbook engine, and find its order and its limit."""
    from pyrepro.harness.ladder.converge import study
    from pyrepro.harness.ladder.runs import Runs

    runs = Runs(program, case, values)
    options.warn_of_bare_numbers(program, values, si)
    chosen: Any = None if levels is None else levels.replace(",", " ").split()
    with page_for(form, output) as page, figure_for(plot) as figure:
        with progress_bar("refining"):
            found = study(runs, chosen, at)
        warn_of(found.warnings)
        found = found.in_si() if si else found
        if figure:
            from pyrepro.report.convergence import plot_convergence

            plot_convergence(found, figure.add_subplot())

        if page.form == "json":
            page.json(found.as_dict())
        elif page.form == "csv":
            rows = [[*row, None, None] for row in zip(*found.table().values(), strict=True)]
            rows += [["limit", found.limit, None, found.error, found.order]]
            rows += [["reference", found.reference, None, found.reference_error, None]]
            page.csv([[*found.table(), "error", "order"], *rows])
        else:
            _show(page, found)


def _show(page: Page, found: "Convergence") -> None:
    page.line(f"{found.program} {found.case}: the textbook engine, refined N times", "bold")
    *values, limit, reference = column_text([*found.values, found.limit, found.reference], 5)
    changes = ["" if one is None else f"{one:+.2g}" for one in found.table()["change"]]
    rows = [[*row, ""] for row in zip(map(str, found.levels), values, changes, strict=True)]
    if found.converged:
        rows.append(["limit", limit, "", rough(found.error)])
    if found.reference is not None:
        rows.append(["reference engine", reference, "", rough(found.reference_error)])
    page.table(["N", found.headline_label, "change", "error"], rows)
    page.line()
    page.line(found.finding)
    if found.reference is not None:
        page.line("The reference engine solves the same problem, under the author's assumptions.")
