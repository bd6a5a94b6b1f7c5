"""``pyrepro compare``."""

from itertools import zip_longest
from typing import TYPE_CHECKING, Any

import click

from pyrepro.cli import options
from pyrepro.cli.display import Page, figure_for, page_for, progress_bar
from pyrepro.core.digits import column_text, rough
from pyrepro.core.errors import warn_of
from pyrepro.core.units import difference_unit, labelled
from pyrepro.formats.tables import json_text, with_blanks

if TYPE_CHECKING:
    from pyrepro.harness.ladder.comparison import Comparison

MOST_ROWS = 24
FIX_COLUMNS = ("fix", "alone", "added", "cumulative")
BLOCK = 10000  # rows written at once, since a million of them as text would fill the memory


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
@click.option("--time-column", multiple=True, metavar="NAME", help="Its time; repeat for parts.")
@click.option("--outlet-column", metavar="NAME", help='Its outlet, as in Temp, "Temp (F)" or 3.')
@click.option("--time-zero", metavar="WHEN", help='When the run starts, as in "2024-01-31 08:00".')
@click.option("--date-order", metavar="dmy|mdy|ymd", help="For dates such as 02/05/24.")
@options.impose_option
@options.lift_option
@options.units_option
@options.page_options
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
    from pyrepro.harness.ladder.compare import Options, compare_runs
    from pyrepro.harness.ladder.runs import Runs

    options.overrule(values, {"impose": impose, "lift": lift})
    runs = Runs(program, case, values)
    options.warn_of_bare_numbers(program, values, si)
    with page_for(form, output) as page, figure_for(plot) as figure:
        if alone is None and page.form != "table" and chosen["attribution"]:
            click.echo("note: --no-alone skips the slow alone column, a run a fix", err=True)
            alone = True
        with progress_bar("comparing"):
            asked = Options(fixes=fixes or "all", alone=bool(alone), **chosen)
            comparison = compare_runs(runs, asked)
        warn_of(comparison.warnings)
        comparison = comparison.in_si() if si else comparison
        if figure:
            from pyrepro.report.ladder import draw_comparison

            draw_comparison(comparison, figure)

        if page.form == "json":
            _write_json(page, comparison)
        elif page.form == "csv":
            _write_csv(page, comparison)
        else:
            _show_curves(page, comparison)
            _show_rungs(page, comparison)
            if alone and comparison.steps:
                _show_steps(page, comparison)
            _show_waterfall(page, comparison, commands)


def _write_json(page: Page, comparison: "Comparison") -> None:
    columns = comparison.columns()
    rest = json_text(comparison.around({name: [] for name in columns}))
    for name, column in columns.items():
        before, opening, rest = rest.partition(f'"{name}": [')
        page.write(before + opening)
        for start in range(0, len(column), BLOCK):
            values = json_text(with_blanks(column[start : start + BLOCK])).strip("[]\n")
            page.write(f", {values}" if start else values)
    page.write(rest)


def _write_csv(page: Page, comparison: "Comparison") -> None:
    """One table: a row per point of the curves, then a row per fix."""
    from pyrepro.harness.ladder.comparison import LATER_COLUMNS

    if comparison.measurements:
        click.echo(f"note: {comparison.measurements.in_words(comparison.units['x'])}", err=True)
    columns = comparison.columns()
    header = sorted([*columns, *FIX_COLUMNS], key=lambda name: name in LATER_COLUMNS)
    header += ["share", "least", "most"] if comparison.has_shares else []
    page.csv([header])
    for start in range(0, len(columns[comparison.x]), BLOCK):
        block = {name: with_blanks(one[start : start + BLOCK]) for name, one in columns.items()}
        page.csv(zip_longest(*(block.get(name, ()) for name in header)))
    causes = {one.id: vars(one) for one in comparison.causes}
    for step in comparison.steps:
        changes = (step.id, step.alone, step.added, step.cumulative)
        record = causes.get(step.id, {}) | dict(zip(FIX_COLUMNS, changes, strict=True))
        page.csv([[record.get(name) for name in header]])


def _show_curves(page: Page, comparison: "Comparison") -> None:
    import numpy as np

    units, table = comparison.units, comparison.columns()
    titles = {rung.name: rung.title for rung in comparison.rungs}
    names = [name for name in ("published", *titles, "measured") if name in table]
    # Thin the rows that have a value, but keep those of a few printed or measured points.
    count = len(table[comparison.x])
    filled = np.flatnonzero(np.any([~np.isnan(table[name]) for name in names], axis=0))
    kept = set(filled[:: -len(filled) // MOST_ROWS or 1])
    for name in {"published", "measured"} & set(table):
        rows = np.flatnonzero(~np.isnan(table[name]))
        kept |= set(rows) if len(rows) <= MOST_ROWS else set()
    shown = sorted(kept)

    values = column_text(with_blanks(np.ravel([table[name][shown] for name in names], "F")), 5)
    times = [f"{table[comparison.x][row]:.4g}" for row in shown]
    width = len(names)
    page.line(
        f"{comparison.program} {comparison.case}: {labelled(comparison.y, units['y'])}", "bold"
    )
    page.table(
        [labelled(comparison.x, units["x"]), *(titles.get(name, name) for name in names)],
        [[time, *values[row * width : (row + 1) * width]] for row, time in enumerate(times)],
    )
    if len(shown) < count:
        page.line(f"{len(shown)} of {count} rows are shown; --format csv gives them all.")
    if any(np.isnan(table[name]).any() for name in comparison.results):
        page.line("A rung is blank outside its own run, and where its flow is at rest.")


def _show_rungs(page: Page, comparison: "Comparison") -> None:
    rungs, unit = comparison.rungs, difference_unit(comparison.units["y"])
    columns = {"rung": [one.title for one in rungs]}
    page.line()
    if comparison.measurements:
        page.line(comparison.measurements.in_words(comparison.units["x"]))
        columns["used"] = [str(one.measured_used) for one in rungs]
        columns[labelled("rms miss", unit)] = [rough(one.measured_rms, 3) for one in rungs]
        columns[labelled("bias", unit)] = [rough(one.measured_bias, 3) for one in rungs]
    columns["energy imbalance"] = [one.imbalance_text for one in rungs]
    columns["run"] = [one.how for one in rungs]
    page.table(list(columns), zip(*columns.values(), strict=True))
    for note in comparison.ledger_notes:
        page.line(note)


def _show_steps(page: Page, comparison: "Comparison") -> None:
    unit = difference_unit(comparison.units["headline"])
    header = ["fix", *(labelled(name, unit) for name in FIX_COLUMNS[1:])]
    changes = [(s.id, s.alone, s.added, s.cumulative) for s in comparison.steps]
    page.line()
    page.table(header, [(fix, *map(_signed, values)) for fix, *values in changes])


def _signed(change: Any) -> str:
    return "fails" if change is None else f"{change:+.4f}"


def _show_waterfall(page: Page, comparison: "Comparison", commands: bool) -> None:
    from pyrepro.harness.ladder.summary import check_text, order_text
    from pyrepro.harness.ladder.waterfall import waterfall_columns

    columns = waterfall_columns(comparison)
    page.line()
    page.line(f"The waterfall: {comparison.headline_label}", "bold")
    page.table(list(columns), zip(*columns.values(), strict=True))
    page.line()
    between = "Where a command below has no row at the headline's time, its rows are interpolated."
    advice = between if commands else "--commands shows how to repeat each step."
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
