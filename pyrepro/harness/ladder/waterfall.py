"""A comparison as a table: the rungs, and the causes that lead from each to the next."""

from dataclasses import dataclass

from pyrepro.core.units import difference_unit, labelled
from pyrepro.harness.ladder.records import Cause, Ladder


@dataclass(frozen=True)
class Row:
    """A rung, which has a value and no change, or a cause, which has both."""

    label: str
    kind: str
    value: float | None
    change: float | None = None
    error: float | None = None
    span: tuple[float, float] | None = None
    """The least and the most that the change is, in any order of mending."""


def waterfall(ladder: Ladder) -> list[Row]:
    """The causes that are too small to show share one row, and so do the minor fixes."""
    small = [one for one in ladder.causes if one.minor or not round(one.amount, ladder.decimals)]
    shown = [one for one in ladder.causes if one not in small or _has_wide_span(ladder, one)]
    small = [one for one in small if one not in shown]
    corrected = ladder["corrected"].result
    mended = {"round-off", "fixes", *(corrected.fixes if corrected else ())}
    later = [one for one in shown if one.id.split("+")[-1] not in mended]

    first = [_row(ladder, one) for one in shown if one not in later]
    if len(small) > 1:
        size = "minor causes" if any(one.minor for one in small) else "causes near zero"
        first.append(Row(f"{len(small)} {size}", "", None, sum(one.amount for one in small)))
    else:
        first += [_row(ladder, one) for one in small]
    second = [_row(ladder, one) for one in later if one.kind != "assumption"]
    if ladder.unexplained is not None and (ladder.unexplained_error or not ladder.solvers_agree):
        second.append(Row("unexplained", "", None, ladder.unexplained, ladder.unexplained_error))
    third = [_row(ladder, one) for one in later if one.kind == "assumption"]

    rungs = {rung.title: rung for rung in ladder.rungs}
    rows, level = [], next((one.value for one in ladder.stages if one.value is not None), 0.0)
    leading_to = {"legacy": [], "corrected": first, "refined": second, "reference": third}
    for title, steps in leading_to.items():
        for step in steps:
            level += step.change or 0
            rows.append(Row(step.label, step.kind, level, step.change, step.error, step.span))
        if rung := rungs.get(title):
            rows.append(Row(title, "rung", rung.value, error=rung.error))
            level = level if rung.value is None else rung.value
    return rows


def _has_wide_span(ladder: Ladder, cause: Cause) -> bool:
    """A fix can average to nothing and still be large in some order."""
    ends = (round(end or 0, ladder.decimals) for end in (cause.least, cause.most))
    return not cause.minor and any(ends)


def _row(ladder: Ladder, cause: Cause) -> Row:
    by_difference = cause.id == "grid" and not ladder.grid_measured
    label = "grid, by difference" if by_difference else cause.id
    span = None if cause.least is None or cause.most is None else (cause.least, cause.most)
    return Row(label, cause.category, None, cause.amount, span=span)


def waterfall_columns(ladder: Ladder) -> dict[str, list[str]]:
    """The waterfall as text, for any table."""
    rows, unit = waterfall(ladder), ladder.units["headline"]

    def value_text(row: Row) -> str:
        if row.value is None:
            return "fails"
        return f"{row.value:.{ladder.decimals}f}" if row.kind == "rung" else ""

    changes = ["" if one.change is None else ladder.signed(one.change) for one in rows]
    spans = [" to ".join(map(ladder.signed, one.span or ())) for one in rows]
    return {
        "step": [one.label.upper() if one.kind == "rung" else one.label for one in rows],
        "kind": ["" if one.kind == "rung" else one.kind for one in rows],
        labelled("share" if ladder.has_shares else "change", difference_unit(unit)): changes,
        **({"range": spans} if ladder.has_shares else {}),
        labelled("value", unit): [value_text(one) for one in rows],
        "error": ["" if one.error is None else f"{one.error:.2g}" for one in rows],
    }
