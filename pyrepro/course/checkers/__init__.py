"""Checking a student's function: at every node, against exact solutions, and for conservation."""

import os
import sys
import textwrap
from collections.abc import Callable
from typing import Any

from pyrepro.core.errors import InputError
from pyrepro.course.checkers import (
    air,
    estimates,
    freezing,
    implicit,
    manufactured,
    project,
    rounding,
    slab,
    steady,
    walls,
)
from pyrepro.course.checkers.attempt import Attempt, Broken, Overdue, Wrong
from pyrepro.course.checkers.trials import Trials

TOPICS = (slab, walls, implicit, freezing, rounding, estimates, project, steady, air, manufactured)
EXERCISES: dict[str, Trials] = {
    name: trials for topic in TOPICS for name, trials in topic.EXERCISES.items()
}


def check(function: Callable[..., Any]) -> bool:
    """Test the answer to an exercise, print what was found, and return whether it passed.

    The function's name says which exercise it answers.
    """
    name = getattr(function, "__name__", None)
    if name not in EXERCISES:
        raise InputError(
            "give check the function itself, with no brackets after it, and keep the name that "
            f"the lesson gave it: one of {', '.join(EXERCISES)}"
        )
    attempt = Attempt(function)
    try:
        findings = _findings(attempt, EXERCISES[name])
    except NotImplementedError:
        passed = False
        lines = [
            f"{name} is not attempted yet, or it calls a function that is not.",
            "Write your code in place of `raise NotImplementedError`, and run both cells.",
        ]
    else:
        passed = all(mark == "ok" for mark, _ in findings)
        lines = [f"{name} passes." if passed else f"{name} is not right yet."]
        warned = "It gave a warning, which costs nothing" if passed else "It gave this warning"
        findings += [("note", f"{warned}: {warning}") for warning in attempt.warnings]
        if attempt.gave_list:
            findings.append(("note", "The lesson's later cells expect an array: use `np.array`."))
        for mark, text in findings:
            lines += textwrap.wrap(
                text, 80, initial_indent=f"  {mark:7}", subsequent_indent=" " * 9
            )
        if printed := attempt.printed.getvalue().splitlines():
            lines.append("  note   What it printed began:")
            lines += [" " * 9 + line for line in printed[:8]]

    # `nbgrader validate` cannot see the hidden assert, but it fails a cell that writes to stderr.
    # An exception would do too, but the rest of the notebook needs to be told the result.
    fails_validation = not passed and "NBGRADER_VALIDATING" in os.environ
    print("\n".join(lines), file=sys.stderr if fails_validation else sys.stdout)
    return passed


def _findings(attempt: Attempt, trials: Trials) -> list[tuple[str, str]]:
    findings = []
    try:
        with attempt.supervised():
            for title, trial in trials.items():
                try:
                    findings.append(("ok", f"{title}: {trial(attempt)}"))
                except Wrong as fault:
                    findings.append(("WRONG", f"{title}: {fault}"))
    except Broken as fault:
        findings.append(("WRONG", str(fault)))
    except Overdue as stop:
        findings.append(("WRONG", attempt.why_stopped(stop)))
    return findings
