"""``pyrepro verdicts``."""

import json
from dataclasses import asdict
from functools import partial
from typing import TYPE_CHECKING, Any

import click

from pyrepro.cli import options
from pyrepro.cli.display import page_for, progress_bar

if TYPE_CHECKING:
    from pyrepro.core.verdicts import Verdict


@click.command("verdicts")
@click.argument("programs", nargs=-1, metavar="[PROGRAM]...")
@click.option("--ranges", is_flag=True, help="Also move each guessed input across its range.")
@options.page_options
def verdicts_command(
    programs: tuple[str, ...], ranges: bool, form: str | None, output: str | None
) -> None:
    """Judge each source's conclusions, on its own terms and beyond them."""
    from pyrepro.harness.describe import describe, list_programs
    from pyrepro.harness.parallel import together
    from pyrepro.harness.verdicts import count_verdicts, guesses, verdicts

    names = [describe(name).name for name in programs] or list_programs()
    with page_for(form, output) as page:
        with progress_bar("judging"):
            judged = together([partial(verdicts, name, ranges=ranges) for name in names])
        found = list(zip(names, judged, strict=True))
        if page.form != "table":
            page.records([_record(name, one, page.form) for name, some in found for one in some])
            return
        for name, some in found:
            for verdict in some:
                page.line(f"{name}: {verdict.claim}", "bold")
                page.facts(verdict.details)
                page.line()
            page.line(f"{name}: {count_verdicts(some)}", "bold")
            page.facts({one.name: f"{one.about}. {one.why}" for one in guesses(name)})
            page.line()


def _record(name: str, verdict: "Verdict", form: str) -> dict[str, Any]:
    """The first keys keep the order that released CSV files have."""
    fields = list(asdict(verdict).items())
    record = {"program": name, **dict(fields[:7]), "changed": verdict.changed, **dict(fields[7:])}
    if verdict.firm is None:
        del record["firm"], record["turns_at"]
    if form == "csv":
        return {key: json.dumps(v) if isinstance(v, list) else v for key, v in record.items()}
    return record
