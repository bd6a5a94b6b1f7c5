"""A comparison in words. Each function gives the sentences that its numbers bear out, or none."""

from collections.abc import Iterator

import numpy as np

from pyrepro.core.estimate import listed
from pyrepro.core.units import pretty
from pyrepro.harness.ladder.records import Cause, Ladder, Rung

GROUPS = {
    "defect": "mending the defects",
    "stated approximation": "replacing the stated approximations",
    "several fixes": "taking fixes together",
    "undone": "undoing the switches that --fix all lacks",
    "grid": "refining the grid",
    "assumption": "lifting the assumptions",
    "round-off": "round-off",
}
STRONG = 0.5  # an interaction is strong if it is worth this much of the largest share


def summary(ladder: Ladder) -> str:
    legacy = ladder["legacy"]
    last = [rung for rung in ladder.rungs if rung.value is not None][-1]
    if legacy.value is None:
        value = f"{last.value:.{ladder.decimals}f} {pretty(ladder.units['headline'])}".strip()
        return f"The legacy program fails; the {last.title} answer is {value}."
    if last is legacy:
        return "Every rung after the legacy one fails, so there is nothing to compare it with."
    parts = [_gap(ladder, last), _over_the_run(ladder, last), _totals(ladder), _grid_flaw(ladder)]
    parts += [_largest(ladder), _interaction(ladder), _cancelling(ladder, last)]
    return " ".join(sentence for part in parts for sentence in part)


def _least_seen(ladder: Ladder) -> float:
    """A smaller difference is shown as zero."""
    return 0.5 * 10.0**-ladder.decimals


def _gap(ladder: Ladder, last: Rung) -> Iterator[str]:
    gap = (ladder["legacy"].value or 0) - (last.value or 0)
    if abs(gap) <= max(last.error or 0, _least_seen(ladder)):
        yield f"For the {ladder.headline}, legacy cannot be told from the {last.title} answer."
    else:
        size, side = ladder.with_unit(abs(gap)).lstrip("+"), "above" if gap > 0 else "below"
        yield f"For the {ladder.headline}, legacy is {size} {side} the {last.title} answer."


def _over_the_run(ladder: Ladder, last: Rung) -> Iterator[str]:
    times = ladder.times
    gaps = ladder["legacy"].sampled(times) - last.sampled(times)
    errors = np.zeros_like(gaps) if last.error is None else last.sampled(times, "error")
    is_known = ~np.isnan(gaps)
    times, gaps, errors = times[is_known], gaps[is_known], errors[is_known]
    if len(gaps) < 2:
        return
    is_clear = np.abs(gaps) > np.maximum(errors, _least_seen(ladder))
    signs, clear_times = np.sign(gaps[is_clear]), times[is_clear]
    counts = {"above": (signs > 0).sum(), "below": (signs < 0).sum()}
    counts["too near to tell"] = (~is_clear).sum()
    first, *others = [f"{side} on {count}" for side, count in counts.items() if count]
    yield (
        f"Over the run, legacy minus {last.title} lies between {ladder.signed(gaps.min())} and "
        f"{ladder.with_unit(gaps.max())}: legacy is "
        f"{listed([f'{first} of {len(gaps)} rows', *others])}."
    )
    if len(turns := np.flatnonzero(np.diff(signs))):
        early, late = clear_times[turns[0] : turns[0] + 2]
        unit = ladder.units["x"]
        when = f"days {early:g} and {late:g}" if unit == "day" else f"{early:.4g} and {late:.4g} h"
        often = f" {len(turns)} times, first" if len(turns) > 1 else ""
        yield f"The sign changes{often} between {when}."


def total_of(ladder: Ladder, category: str) -> float:
    return sum(one.amount for one in ladder.causes if one.category == category)


def _totals(ladder: Ladder) -> Iterator[str]:
    totals = {name: total_of(ladder, name) for name in GROUPS}
    totals = {name: total for name, total in totals.items() if abs(total) > _least_seen(ladder)}
    names = dict(GROUPS)
    if not ladder.grid_measured:
        names["grid"] += " (by difference)"
    if totals:
        parts = [f"{names[name]} gives {ladder.with_unit(one)}" for name, one in totals.items()]
        # The two kinds of fix interact, so the order divides their sum between them.
        by_order = "stated approximation" in totals and not ladder.has_shares
        yield f"{'In this order' if by_order else 'On the way'}, {listed(parts)}."


def _grid_flaw(ladder: Ladder) -> Iterator[str]:
    step = sum(one.change for one in ladder.causes if one.id == "grid")
    flaw, part = ladder.grid_flaw, ladder.flaw_change
    if part is not None and min(abs(step), abs(part)) > _least_seen(ladder):
        if 0.5 < part / step < 1.5:
            yield f"The grid's step is mostly ({ladder.with_unit(part)}) {flaw}."
        else:
            yield f"The grid's step includes {ladder.with_unit(part)} for {flaw}."


def largest_fix(ladder: Ladder) -> Cause | None:
    """By its share, if the shares were measured and one stands out."""
    fixes = [one for one in ladder.causes if one.least is not None]
    ranked = sorted(fixes, key=lambda one: -abs(one.amount))
    if len(ranked) < 2 or ranked[0].minor:
        return None
    lead = abs(ranked[0].amount) - abs(ranked[1].amount)
    return ranked[0] if lead > _least_seen(ladder) else None


def _largest(ladder: Ladder) -> Iterator[str]:
    if sum(one.least is not None for one in ladder.causes) < 2:
        return
    opening = "Averaged over the orders of mending,"
    if (top := largest_fix(ladder)) is None:
        yield f"{opening} no one fix stands out as the largest."
        return
    stated = ", a stated approximation" if top.stated else ""
    yield (
        f"{opening} the largest fix is {top.id}{stated}, at {ladder.with_unit(top.amount)} "
        f"({ladder.signed(top.least or 0)} to {ladder.signed(top.most or 0)}, by the order)."
    )


def _interaction(ladder: Ladder) -> Iterator[str]:
    largest = max((abs(one.amount) for one in ladder.causes if one.least is not None), default=0)
    for pair in ladder.interactions[:1]:
        if abs(pair.after - pair.before) > max(STRONG * largest, _least_seen(ladder)):
            yield (
                f"Two fixes interact strongly: on average {pair.id} gives "
                f"{ladder.with_unit(pair.before)} if it is mended before {pair.other}, and "
                f"{ladder.with_unit(pair.after)} if after."
            )


def _cancelling(ladder: Ladder, last: Rung) -> Iterator[str]:
    legacy, corrected = ladder["legacy"].value, ladder["corrected"].value
    if legacy is None or corrected is None or last.value is None:
        return
    further = abs(corrected - last.value) - abs(legacy - last.value)
    is_only_mended = all(one.kind != "undone" for one in ladder.causes)
    if is_only_mended and further > max(2 * (last.error or 0), _least_seen(ladder)):
        yield (
            "The original's errors partly cancel, so the fixes alone take this number further "
            f"from the {last.title} answer."
        )


def order_text(ladder: Ladder) -> str:
    """How the changes in the waterfall were measured."""
    if ladder.has_shares:
        return (
            "Where fixes interact, order matters. A fix's share is its change averaged over the "
            "orders of mending, and its range is the least and the most that it was."
        )
    return (
        "Where causes interact, order matters: each change is measured with those above it "
        "already made. --any-order averages the fixes over the orders, and ranks them."
    )


def check_text(ladder: Ladder) -> str:
    """What `unexplained` measures here, and what it does not."""
    if ladder.unexplained is None:
        return ""
    text = "Unexplained is the disagreement of independent solvers on one problem: "
    if not any(one.id == "grid" for one in ladder.stages):
        text += "the corrected model, and the reference engine under the authors' assumptions."
    elif ladder.grid_measured:
        text += (
            "the corrected program and the textbook engine on the author's grid, and then the "
            "textbook engine's limit and the reference engine."
        )
    else:
        text = (
            "The grid's step is found by difference: it is the refined rung less the run with "
            "every fault mended, and no second solver has confirmed it. "
        )
        text += ladder.grid_doubt or "--check measures it, by refining the textbook engine."
        if not ladder.solvers_agree:
            text += " Unexplained is the textbook engine less the corrected program, on one grid."
    if not ladder.solvers_agree:
        text += " Here it is larger than their error estimates allow, so trust it no further."
    return text


def round_off_notes(ladder: Ladder) -> Iterator[str]:
    """Where the arithmetic makes more of an energy imbalance than the method does."""
    for name, double in ladder.double_imbalance.items():
        result = ladder[name].result
        own = result.energy.imbalance if result and result.energy else double
        if abs(own - double) > max(abs(double), 5e-6):  # less is shown as zero
            yield (
                f"The {name} rung's imbalance is mostly round-off: in double precision the same "
                f"run has {round(100 * double, 3) + 0.0:+.3f}%."
            )
