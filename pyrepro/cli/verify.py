"""``pyrepro verify``."""

from dataclasses import asdict
from typing import TYPE_CHECKING, Any

import click

from pyrepro.cli import options

if TYPE_CHECKING:
    from pyrepro.cli.display import Page
    from pyrepro.harness.verify import Check, ProgramVerification


@click.command("verify")
@click.argument("programs", nargs=-1, metavar="[PROGRAM]...")
@click.option("--cells", is_flag=True, help="Show every cell, with each tolerance and reason.")
@click.option("--slow", is_flag=True, help="Also run TWODIM in VAX arithmetic.")
@options.format_option
@options.output_option
def verify_command(
    programs: tuple[str, ...], cells: bool, slow: bool, form: str | None, output: str | None
) -> int:
    """Check the programs against their published numbers. Exits 1 if a check fails."""
    from pyrepro.cli.display import page_for, progress_bar
    from pyrepro.formats.tables import json_text, records_csv
    from pyrepro.harness.verify import verify

    with page_for(form, output) as page:
        with progress_bar("verifying"):
            verification = verify(*programs, slow=slow)
        parts = verification.programs
        if page.form == "json":
            summaries = [_summary(part) for part in parts]
            page.write(json_text({"passed": verification.passed, "programs": summaries}))
        elif page.form == "csv":
            records = [_record(part, check) for part in parts for check in part.checks]
            page.write(records_csv(records))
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
    }


def _summary(part: "ProgramVerification") -> dict[str, Any]:
    return {
        "program": part.program,
        "passed": part.passed,
        "period": part.period,
        "ieee": part.ieee,
        "counts": part.counts,
        "ieee_counts": part.ieee_counts,
        "notes": part.notes,
        "fortran_against_numpy": [asdict(one) | {"passed": one.passed} for one in part.agreements],
        "peers": [asdict(one) | {"passed": one.passed} for one in part.peers],
        "checks": [_record(part, check) for check in part.checks],
    }


def _show(page: "Page", part: "ProgramVerification", cells: bool) -> None:
    from pyrepro import programs
    from pyrepro.harness.verify import Outcome, tally

    program = programs.get(part.program)
    page.line(f"{program.title} ({program.source}): {len(part.checks)} published cells", "bold")
    for name, counts in ((part.period, part.counts), (part.ieee, part.ieee_counts)):
        if name:
            page.line(f"  {name + ':':<16}{tally(counts)}")
    if part.fitted:
        page.line(f"  Cells that rest on a fitted or guessed input: {part.fitted}")
    for one in part.agreements:
        why = f" ({one.reason})" if cells or not one.passed else ""
        failed = "" if one.passed else ": FAILED"
        page.line(f"  Fortran and NumPy ({one.run}): {one.finding}{why}{failed}")
    for peer in part.peers:
        gap = f"differs by {peer.difference:.1e} {peer.unit}, allowed {peer.tolerance:g}"
        why = f" ({peer.reason})" if cells or not peer.passed else ""
        page.line(f"  {peer.against}: {gap}{why}{'' if peer.passed else ': FAILED'}")
    for note in part.notes:
        page.line(f"  {note}")
    shown = [check for check in part.checks if cells or check.finding.outcome == Outcome.FAILED]
    if shown:
        _show_cells(page, shown)
    page.line()


def _show_cells(page: "Page", checks: list["Check"]) -> None:
    """A row per cell. Many cells share a remark, so remarks are numbered and printed once."""
    footnotes: dict[str, int] = {}
    rows = []
    for check in checks:
        marks = {footnotes.setdefault(text, len(footnotes) + 1) for text in check.remarks}
        rows.append(
            (
                check.cell.id,
                check.cell.value or check.cell.scanned,
                check.period.value if check.period else None,
                check.ieee.value,
                check.finding.outcome,
                ", ".join(map(str, sorted(marks))),
            )
        )
    page.line()
    page.table(["cell", "published", "period", "IEEE", "outcome", "see"], rows)
    for text, mark in footnotes.items():
        page.line(f"  [{mark}] {text}")
