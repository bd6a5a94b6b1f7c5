"""``pyrepro sweep``."""

import logging
from contextlib import ExitStack, nullcontext
from typing import TYPE_CHECKING, Any

import click

from pyrepro import programs
from pyrepro.cli import options
from pyrepro.cli.display import Page, figure_for, page_for, progress_bar
from pyrepro.core.digits import column_text, rough
from pyrepro.core.errors import RunError
from pyrepro.core.units import labelled
from pyrepro.formats.files import is_stream

if TYPE_CHECKING:
    from pyrepro.harness.sweep.plan import Plan
    from pyrepro.harness.sweep.rows import Row
    from pyrepro.harness.sweep.run import Sweep, Tally


@click.command("sweep")
@click.argument("program")
@click.argument("case", required=False, metavar="[CASE|FILE]")
@options.vary_option
@click.option("--study", metavar="NAME", help="Run a ready-made sweep.")
@click.option("--studies", is_flag=True, help="List the ready-made sweeps.")
@options.run_options
@options.units_option
@options.format_option
@click.option("--output", metavar="FILE", help="Write to a file. A CSV file resumes its sweep.")
@options.plot_option
@click.option("--workers", type=click.IntRange(min=1), help="By default, one for each core.")
@click.option("--scheduler", metavar="ADDRESS", help="Run on a Dask cluster.")
def sweep_command(
    program: str,
    case: str | None,
    vary: dict[str, str],
    study: str | None,
    studies: bool,
    values: dict[str, Any],
    engine: str | None,
    arithmetic: str | None,
    fixes: tuple[str, ...],
    si: bool,
    form: str | None,
    output: str | None,
    plot: str | None,
    workers: int | None,
    scheduler: str | None,
) -> None:
    """Run one program at every combination of some values, on all cores."""
    from pyrepro.harness.sweep.chart import chart_axis
    from pyrepro.harness.sweep.plan import make_plan
    from pyrepro.harness.sweep.run import Tally, run_plan

    if studies:
        return _list_studies(program)
    settings = {"engine": engine, "arithmetic": arithmetic, "fixes": fixes or None}
    plan = make_plan(program, case, vary, study, values, settings, si)
    options.warn_of_bare_numbers(program, values | vary, si)
    if output is not None and not form:
        form = "json" if output.lower().endswith(".json") else "csv"

    with ExitStack() as stack:
        if scheduler is not None:
            # Dask logs a traceback for each lost connection, and the sweep's error says it all.
            logging.disable()
            stack.callback(logging.disable, logging.NOTSET)
        if plot is not None:
            from pyrepro.report.plots import draw

            chart_axis(plan)
        figure = stack.enter_context(figure_for(plot))
        if output is not None and form == "csv" and not is_stream(output):
            with progress_bar(program):
                result = run_plan(plan, output, workers, None, scheduler)
            tally = Tally(plan, result)
        else:
            with page_for(form, output) as page:
                result, tally = _print(page, plan, workers, scheduler, keep=plot is not None)
        if tally.counts["failure"] == plan.count:
            raise RunError(f"every point failed, such as {tally.first['failure']}")
        tally.warn()
        if plot is not None:
            draw(result.chart(), figure.add_subplot())


def _print(
    page: Page, plan: "Plan", workers: int | None, scheduler: str | None, keep: bool
) -> tuple["Sweep", "Tally"]:
    """Run the sweep onto a page. CSV goes out row by row, and is held only if `keep` asks."""
    from pyrepro.harness.sweep.run import Sweep, Tally, stream_plan

    kept: list[Row] = []
    result, tally, is_csv = Sweep(plan, kept), Tally(plan), page.form == "csv"

    def take(row: "Row") -> None:
        tally.add(row)
        if is_csv:
            header = [result.columns] if tally.count == 1 else []
            page.csv([*header, list(row.values())])
            page.stream.flush()
        if keep or not is_csv:
            kept.append(row)

    # Rows that appear on the terminal are their own progress bar.
    bar = nullcontext() if is_csv and page.stream.isatty() else progress_bar(plan.program)
    try:
        with bar:
            stream_plan(plan, take, workers, None, scheduler)
    except (RunError, KeyboardInterrupt):
        if kept and not is_csv:  # an output file is whole or absent, so these rows are printed
            with page_for(page.form, None) as screen:
                _show(screen, plan, result)
        raise
    if not is_csv:
        _show(page, plan, result)
    return result, tally


def _show(page: Page, plan: "Plan", result: "Sweep") -> None:
    rows = list(result)
    if page.form == "json":
        page.json(rows)
        return
    titles = {name: labelled(name, result.units.get(name, "")) for name in ("point", *plan.axes)}
    if good := [row for row in rows if not row["failure"]]:
        is_one = len({row["quantity"] for row in good}) == 1
        titles |= {} if is_one else {"quantity": "quantity"}
        titles["value"] = labelled(good[0]["quantity"] if is_one else "value", good[0]["unit"])
    for name in ("error", "imbalance", "warnings", "failure"):
        if any(row[name] not in (None, "") for row in rows):
            titles[name] = name
    columns = {name: [row[name] for row in rows] for name in titles}
    for name in {"value", "error", "imbalance"} & set(titles):
        numbers = columns[name]
        columns[name] = column_text(numbers, 6) if name == "value" else [*map(rough, numbers)]
    page.table(list(titles.values()), zip(*columns.values(), strict=True))


def _list_studies(program: str) -> None:
    found = programs.get(program)
    found.require("studies")
    with page_for("table", None) as page:
        rows = [(study.name, ", ".join(study.grid), study.description) for study in found.studies]
        page.table(["study", "varies", "description"], rows)
