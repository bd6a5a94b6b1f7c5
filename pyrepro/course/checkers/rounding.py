"""Checkers for compensated summation, and for the test of a steady state."""

import numpy as np

from pyrepro.course.checkers.attempt import Attempt, Wrong
from pyrepro.course.checkers.trials import Trials, close, rough, times

single = np.float32
GAP = 2.0**-18  # between numbers in single precision, from 32 to 64


def _add(add: Attempt, *numbers: np.float32) -> tuple[np.float32, np.float32]:
    total, carry = add.pair(*numbers)
    if float(single(total)) != total:
        raise Wrong("its total has more digits than single precision holds.")
    return single(total), single(carry)


def _keeps_every_change(add: Attempt) -> str:
    # Most books keep the carry with the opposite sign to the lesson's, and either will do.
    sign = -1 if _add(add, single(39), single(0), single(GAP / 8))[1] < 0 else 1
    runs = {
        "rises of an eighth of the gap": (39, np.full(203, GAP / 8)),
        "falls of an eighth of the gap": (39, np.full(203, -GAP / 8)),
        "changes of many sizes": (-45, GAP * np.round(320 * rough(200) ** 3) / 16),
    }
    for name, (start, changes) in runs.items():
        total, carry, exact = single(start), single(0), float(start)
        for count, change in enumerate(changes, 1):
            total, carry = _add(add, total, carry, single(change))
            exact += change
            if abs(lost := (float(total) + sign * float(carry) - exact) / GAP) > 0.01:
                raise Wrong(
                    f"in a run of {name}, the total and the carry together are off by "
                    f"{abs(lost):.3g} gaps after sum {count}."
                )
            if abs(float(total) - exact) > GAP:
                raise Wrong(f"{name} pile up in the carry, and the total falls over a gap behind.")
    return "the total and the carry keep every change, and the total stays within a gap."


def _decaying_field(estimate: Attempt) -> str:
    for size, interval, tau in ((6, 60.0, 7e6), (11, 3600.0, 4e7)):
        for node in range(size):
            for how, excess in (("warming", -3.0), ("cooling", 3.0)):
                excesses = 0.5 * rough(size)
                excesses[node] = excess
                before, after = 10 + np.outer([np.exp(interval / tau), 1], excesses)
                found = estimate.number(before, after, interval, tau)
                if not close(found, 3, 1e-3):
                    raise Wrong(
                        f"node {node} of {size} is {how} with 3 K to go, which is the most of "
                        f"any, but you find {found:.4g} K."
                    )
    return "you find how far a decaying field has still to go, whichever node moves most."


def _stalled_field(estimate: Attempt) -> str:
    interval, tau = 0.1, 7e6
    for level in (39, -39):
        for how, gaps in {"does not change": 0, "rises by a gap": 1, "falls by a gap": -1}.items():
            before = np.array([level / 10, level, level / 3], dtype=single)
            after = before + np.array([0, gaps * GAP, 0], dtype=single)
            # Rounding hides up to half a gap. The lesson's whole gap is on the safe side.
            hidden = (abs(gaps) + 0.5) * GAP / interval * tau
            found = estimate.number(before, after, interval, tau)
            case = f"a node at {level} in single precision {how} in {interval} s"
            if found < 0.999 * hidden:
                raise Wrong(
                    f"{case}. It may have {hidden:.0f} K to go, but you find {found:.3g} K."
                )
            if found > 1.001 * (abs(gaps) + 2) * GAP / interval * tau:
                raise Wrong(f"{case}, and you find {times(found / hidden)} what it may have to go.")
    return "you allow for the change that round-off can hide."


EXERCISES: dict[str, Trials] = {
    "compensated_add": {"Conservation": _keeps_every_change},
    "change_to_come": {"Every node": _decaying_field, "Round-off": _stalled_field},
}
