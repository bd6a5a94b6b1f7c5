"""``pyrepro bugs`` and ``pyrepro assumptions``."""

from dataclasses import asdict
from itertools import groupby
from typing import TYPE_CHECKING, Any

import click

from pyrepro.cli import options
from pyrepro.cli.display import Page, page_for, progress_bar

if TYPE_CHECKING:
    from pyrepro.harness.catalogue import Bug

effects_option = click.option(
    "--effects/--no-effects", default=True, help="Measure each effect, or skip the runs."
)


@click.command("bugs")
@click.argument("program", required=False)
@click.argument("id", required=False)
@effects_option
@click.option("--refined", is_flag=True, help="Also measure each switch on finer grids.")
@options.page_options
def bugs_command(
    program: str | None,
    id: str | None,
    effects: bool,
    refined: bool,
    form: str | None,
    output: str | None,
) -> None:
    """Show the defects, or one of them with its code."""
    from pyrepro.harness.catalogue import bugs, census

    with page_for(form, output) as page:
        with progress_bar("measuring effects"):
            found = bugs(program, id, effects=effects, refined=refined or bool(id and effects))
        if page.form != "table":
            _write(page, found)
        elif id:
            _show_entry(page, found[0])
            _show_code(page, found[0])
        else:
            for name, group in groupby(found, lambda bug: bug.program):
                entries = list(group)
                page.line(f"{name}: {census(entries)}", "bold")
                for bug in entries:
                    _show_entry(page, bug, ("Effect", "On finer grids", "Not tested"))
                page.line()
            page.line("An effect is corrected minus legacy. For an entry's place, its cure and")
            page.line("its code, run: pyrepro bugs PROGRAM ID")


@click.command("assumptions")
@click.argument("programs", nargs=-1, metavar="[PROGRAM]...")
@effects_option
@options.page_options
def assumptions_command(
    programs: tuple[str, ...], effects: bool, form: str | None, output: str | None
) -> None:
    """Show what each author assumed, and what lifting it does."""
    from pyrepro.harness.catalogue import assumptions
    from pyrepro.harness.describe import describe, list_programs

    names = [describe(name).name for name in programs] or list_programs()
    with page_for(form, output) as page:
        found = []
        for name in names:
            with progress_bar(name):
                found += assumptions(name, effects=effects)
        if page.form != "table":
            _write(page, found)
            return
        for bug in found:
            _show_entry(page, bug)
            page.line()


def _write(page: Page, found: list["Bug"]) -> None:
    records = [asdict(bug) for bug in found]
    page.records(records if page.form == "json" else [_flat(one) for one in records])


def _flat(record: dict[str, Any]) -> dict[str, Any]:
    """For CSV. The first columns keep the places that scripts know."""
    later = {name: record.pop(name) for name in ("stated", "assumption", "no_run")}
    last = {"mended_by": record.pop("mended_by")}
    effect, converged, trend = (
        record.pop(name) or {} for name in ("effect", "converged_effect", "trend")
    )
    record |= {f"effect_{name}": effect.get(name) for name in ("value", "unit", "of")}
    later |= {"converged_effect": converged.get("value"), "on_finer_grids": trend.get("finding")}
    return record | later | last


def _show_entry(page: Page, bug: "Bug", only: tuple[str, ...] = ()) -> None:
    if only:
        page.line()
    page.line(f"{'' if only else bug.program + ' '}{bug.id} ({bug.label})", "bold")
    page.line(bug.summary, indent="  ")
    details = bug.details | {"Options": bug.usage}
    page.facts({title: text for title, text in details.items() if title in only or not only})


def _show_code(page: Page, bug: "Bug") -> None:
    from pyrepro.report.excerpts import excerpts

    for title, excerpt in excerpts(bug.program, bug.id).items():
        page.line()
        page.line(f"{title}, {excerpt.place}", "bold")
        for line in excerpt.code.splitlines():
            page.code(line)
