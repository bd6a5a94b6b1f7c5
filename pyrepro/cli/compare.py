"""``pyrepro compare``."""

from contextlib import ExitStack
from typing import TYPE_CHECKING, Any

import click

from pyrepro.cli import options

if TYPE_CHECKING:
    from pyrepro.cli.display import Page
    from pyrepro.harness.ladder.comparison import Comparison

MOST_ROWS = 24
FIX_COLUMNS = ("fix", "alone", "added", "cumulative")
LATER_COLUMNS = ("refined", "refined_error", "measured")


@click.command("compare")
@click.argument("program")
@click.argument("case", required=False, metavar="[CASE|FILE]")
@options.set_option
@click.option(
    "--fix",
    "fixes",
    multiple=True,
    metavar="ID|all",
    help="The defects to correct, in the order of the waterfall. By default, all.",
)
@click.option("--arithmetic", metavar="single|double", help="For the legacy and corrected runs.")
@click.option("--converged/--no-converged", default=True, help="Go on past the corrected rung.")
@click.option("--attribution/--no-attribution", default=True, help="Measure each fix's change.")
@click.option(
    "--alone/--no-alone",
    default=None,
    help="Also run each fix by itself. CSV and JSON do so unless you give --no-alone.",
)
@click.option("--any-order", is_flag=True, help="Average each fix over the orders of mending.")
@options.at_option
@click.option("--check", is_flag=True, help="Confirm the grid's step with a second solver.")
@click.option("--commands", is_flag=True, help="Show the command that gives each step.")
@click.option("--measured", metavar="FILE.csv", help="Judge each rung against measurements.")
@options.impose_option
@options.lift_option
@options.units_option
@options.format_option
@options.output_option
@options.plot_option
def compare_command(
    program: str,
    case: str | None,
    values: dict[str, Any],
    fixes: tuple[str, ...],
    alone: bool | None,
    commands: bool,
    impose: tuple[str, ...],
    lift: tuple[str, ...],
    si: bool,
    form: str | None,
    output: str | None,
    plot: str | None,
    **chosen: Any,
) -> None:
    """Explain the whole way from the printed number to the right one."""
    from pyrepro.cli.display import page_for, progress_bar
    from pyrepro.core.errors import warn_of
    from pyrepro.formats.tables import csv_text, json_text
    from pyrepro.harness.ladder.compare import Options, compare_runs
    from pyrepro.harness.ladder.runs import Runs

    options.overrule(values, {"impose": impose, "lift": lift})
    runs = Runs(program, case, values)
    options.warn_of_bare_numbers(program, values, si)
    with ExitStack() as files:
        page = files.enter_context(page_for(form, output))
        if plot:
            from pyrepro.report.images import saved_figure
            from pyrepro.report.ladder import draw_comparison

            figure = files.enter_context(saved_figure(plot))
        if alone is None and page.form != "table" and chosen["attribution"]:
            click.echo("note: --no-alone skips the slow alone column, a run a fix", err=True)
            alone = True
        with progress_bar("comparing"):
            asked = Options(fixes or "all", alone=bool(alone), **chosen)
            comparison = compare_runs(runs, asked)
        warn_of(comparison.warnings)
        if si:
            comparison = comparison.in_si()
        if plot:
            draw_comparison(comparison, figure)

        if page.form == "json":
            page.write(json_text(comparison.as_dict()))
        elif page.form == "csv":
            page.write(csv_text(_tidy_rows(comparison)))
        else:
            _show_curves(page, comparison)
            _show_rungs(page, comparison)
            if alone and comparison.steps:
                _show_steps(page, comparison)
            _show_waterfall(page, comparison, commands)


def _tidy_rows(comparison: "Comparison") -> list[list[Any]]:
    """One table: a row per point of the curves, then a row per fix."""
    columns = comparison.table()
    records = [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
    causes = {one.id: vars(one) for one in comparison.causes}
    for step in comparison.steps:
        changes = (step.id, step.alone, step.added, step.cumulative)
        records.append(causes.get(step.id, {}) | dict(zip(FIX_COLUMNS, changes, strict=True)))
    header = sorted([*columns, *FIX_COLUMNS], key=lambda name: name in LATER_COLUMNS)
    header += ["share", "least", "most"] if comparison.has_shares else []
    return [header, *([record.get(name) for name in header] for record in records)]


def _show_curves(page: "Page", comparison: "Comparison") -> None:
    from pyrepro.core.digits import column_text
    from pyrepro.core.units import labelled

    units, table = comparison.units, comparison.table()
    titles = {"published": "published", **{rung.name: rung.title for rung in comparison.rungs}}
    titles = {
        name: one for name, one in (titles | {"measured": "measured"}).items() if name in table
    }
    # Thin the rows, but keep those of a few printed or measured points.
    count = len(table[comparison.x])
    kept = set(range(count - 1, -1, -count // MOST_ROWS))
    for name in {"published", "measured"} & set(table):
        rows = [row for row, value in enumerate(table[name]) if value is not None]
        kept |= set(rows) if len(rows) <= MOST_ROWS else set()
    shown = sorted(kept)

    values = column_text([table[name][row] for row in shown for name in titles], 5)
    times = [f"{table[comparison.x][row]:.4g}" for row in shown]
    width = len(titles)
    page.line(
        f"{comparison.program} {comparison.case}: {labelled(comparison.y, units['y'])}", "bold"
    )
    page.table(
        [labelled(comparison.x, units["x"]), *titles.values()],
        [[time, *values[row * width : (row + 1) * width]] for row, time in enumerate(times)],
    )
    if len(shown) < count:
        page.line(f"{len(shown)} of {count} rows are shown; --format csv gives them all.")
    if any(None in table[name] for name in comparison.results):
        page.line("A rung is blank outside its own run, and where its flow is at rest.")


def _show_rungs(page: "Page", comparison: "Comparison") -> None:
    from pyrepro.core.digits import rough
    from pyrepro.core.units import difference_unit, labelled

    rungs, unit = comparison.rungs, difference_unit(comparison.units["y"])
    columns = {"rung": [one.title for one in rungs]}
    if comparison.measured:
        columns[labelled("rms miss", unit)] = [rough(one.measured_rms, 3) for one in rungs]
        columns[labelled("bias", unit)] = [rough(one.measured_bias, 3) for one in rungs]
    columns["energy imbalance"] = [one.imbalance_text for one in rungs]
    columns["run"] = [one.how for one in rungs]
    page.line()
    page.table(list(columns), zip(*columns.values(), strict=True))
    for note in comparison.ledger_notes:
        page.line(note)


def _show_steps(page: "Page", comparison: "Comparison") -> None:
    from pyrepro.core.units import difference_unit, labelled

    unit = difference_unit(comparison.units["headline"])
    header = ["fix", *(labelled(name, unit) for name in FIX_COLUMNS[1:])]
    changes = [(s.id, s.alone, s.added, s.cumulative) for s in comparison.steps]
    page.line()
    page.table(header, [(fix, *map(_signed, values)) for fix, *values in changes])


def _signed(change: Any) -> str:
    return "fails" if change is None else f"{change:+.4f}"


def _show_waterfall(page: "Page", comparison: "Comparison", commands: bool) -> None:
    from pyrepro.harness.ladder.summary import check_text, order_text
    from pyrepro.harness.ladder.waterfall import waterfall_columns

    columns = waterfall_columns(comparison)
    page.line()
    page.line(f"The waterfall: {comparison.headline_label}", "bold")
    page.table(list(columns), zip(*columns.values(), strict=True))
    page.line()
    advice = "" if commands else "--commands shows how to repeat each step."
    page.line(" ".join(filter(None, [order_text(comparison), check_text(comparison), advice])))
    for stage in comparison.stages:
        if commands:
            page.line()
            value = "fails" if stage.value is None else f"{stage.value:.6g}"
            page.line(f"# {stage.id}: {value}")
            page.code(stage.command, " \\")
        if stage.failure:
            page.line(f"The run for {stage.id} fails: {stage.failure}.")
    page.line()
    page.line(comparison.summary, "bold")
