"""``pyrepro verify``."""

from dataclasses import asdict
from typing import TYPE_CHECKING, Any

import click

from pyrepro import programs
from pyrepro.cli import options
from pyrepro.cli.display import Page, page_for, progress_bar

if TYPE_CHECKING:
    from pyrepro.harness.verify import Check, ProgramVerification


@click.command("verify")
@click.argument("programs", nargs=-1, metavar="[PROGRAM]...")
@click.option("--cells", is_flag=True, help="Show every cell, with each tolerance and reason.")
@click.option("--slow", is_flag=True, help="Also run TWODIM in VAX arithmetic.")
@options.page_options
def verify_command(
    programs: tuple[str, ...], cells: bool, slow: bool, form: str | None, output: str | None
) -> int:
    """Check the programs against their published numbers. Exits 1 if a check fails."""
    from pyrepro.harness.verify import verify

    with page_for(form, output) as page:
        with progress_bar("verifying"):
            verification = verify(*programs, slow=slow)
        parts = verification.programs
        if page.form == "json":
            summaries = [_summary(part) for part in parts]
            page.json({"passed": verification.passed, "programs": summaries})
        elif page.form == "csv":
            page.records([_record(part, check) for part in parts for check in part.checks])
        else:
            for part in parts:
                _show(page, part, cells)
            advice = "" if cells else " --cells shows every number, tolerance and reason."
            page.line(("No check failed." if verification.passed else "FAILED.") + advice, "bold")
    return 0 if verification.passed else 1


def _record(part: "ProgramVerification", check: "Check") -> dict[str, Any]:
    return {
        "program": part.program,
        "id": check.cell.id,
        "place": check.cell.place,
        "scanned": check.cell.scanned,
        "published": check.cell.value,
        "outcome": check.finding.outcome,
        "period": check.period.value if check.period else None,
        "ieee": check.ieee.value,
        "ieee_outcome": check.ieee.outcome,
        "tolerance": check.finding.tolerance,
        "ieee_tolerance": check.ieee.tolerance,
        "reason": check.finding.reason or check.ieee.reason,
        "fitted": check.cell.fitted,
        "kind": check.cell.kind,
        "label": check.cell.label,
        "unit": check.cell.unit,
        "repeats": check.cell.repeats,
    }


def _summary(part: "ProgramVerification") -> dict[str, Any]:
    from pyrepro.harness.published import Origin

    return {
        "program": part.program,
        "passed": part.passed,
        "period": part.period,
        "ieee": part.ieee,
        "counts": part.counts,
        "ieee_counts": part.ieee_counts,
        "counts_by_kind": {kind: part.counts_of(kind) for kind in Origin},
        "distinct": part.distinct,
        "rests_on": part.rests_on,
        "notes": part.notes,
        "fortran_against_numpy": [asdict(one) | {"passed": one.passed} for one in part.agreements],
        "peers": [asdict(one) | {"passed": one.passed} for one in part.peers],
        "checks": [_record(part, check) for check in part.checks],
    }


def _show(page: Page, part: "ProgramVerification", cells: bool) -> None:
    from pyrepro.harness.verify import Outcome

    program = programs.get(part.program)
    page.line(f"{program.title} ({program.source})", "bold")
    for text in part.statements(reasons=cells):
        page.line(text, indent="  ", hang="    ")
    shown = [check for check in part.checks if cells or check.finding.outcome == Outcome.FAILED]
    if shown:
        _show_cells(page, shown)
    page.line()


def _show_cells(page: Page, checks: list["Check"]) -> None:
    """Two lines for each cell. Many share a remark, so remarks are numbered and printed once."""
    footnotes: dict[str, int] = {}
    page.line()
    for check in checks:
        cell = check.cell
        marks = sorted({footnotes.setdefault(text, len(footnotes) + 1) for text in check.remarks})
        page.line(f"{cell.id}: {cell.title}", indent="  ", hang="      ")
        found = {"period": check.period, "IEEE": check.ieee}
        ours = [
            f"{name} {one.value:.9g}"
            for name, one in found.items()
            if one and one.value is not None
        ]
        values = ", ".join([f"printed {cell.printed}", *ours])
        notes = "".join(f" [{mark}]" for mark in marks)
        page.line(
            f"{cell.kind}, {check.finding.outcome}: {values}{notes}", indent="    ", hang="      "
        )
    page.line()
    for text, mark in footnotes.items():
        page.line(f"[{mark}] {text}", indent="  ", hang="      ")
