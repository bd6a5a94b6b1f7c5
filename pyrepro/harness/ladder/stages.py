"""The way from the legacy run to the reference: a chain of runs, each with one thing changed.

    legacy -> defects, one at a time -> corrected = textbook -> grid -> its limit = refined
           -> assumptions, one at a time -> reference

Each arrow is a cause. Each equals sign joins two independent solvers of one problem, so whatever
they differ by is unexplained. Where the textbook engine is not refined, the refined rung stands in
for its limit, and the grid's step is found by difference.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.core.defects import Kind
from pyrepro.core.errors import PyreproError
from pyrepro.core.program import Headline
from pyrepro.core.result import Result
from pyrepro.harness.headline import error_of, sampled
from pyrepro.harness.ladder.records import Cause, Rung, Stage
from pyrepro.harness.ladder.runs import REFERENCE, REFINED, Method, Runs

UNEXPLAINED = "unexplained"


@dataclass(frozen=True)
class PlannedStage:
    """One change, and the run that it leads to."""

    kind: str
    id: str
    method: Method


def with_fixes(runs: Runs, legacy: Method, fixes: Sequence[str] | frozenset[str]) -> Method:
    """NumPy's run. With no fix, the Fortran's serves wherever `verify` holds them to one result."""
    is_twin = not any(one.tolerance for one in runs.program.checks.cross_checks)
    return legacy if is_twin and not fixes else Method("numpy", legacy.arithmetic, frozenset(fixes))


def to_corrected(
    runs: Runs, legacy: Method, fixes: Sequence[str], each: bool
) -> Iterator[PlannedStage]:
    yield PlannedStage("start", "legacy", legacy)
    if (twin := with_fixes(runs, legacy, ())) != legacy:
        yield PlannedStage("round-off", "round-off", twin)
    choices = {one.id for one in runs.program.defects if one.kind is Kind.CHOICE}
    for count, fix in enumerate(fixes, 1):
        method = with_fixes(runs, legacy, fixes[:count])
        if each:
            yield PlannedStage("assumption" if fix in choices else "defect", fix, method)
        elif count == len(fixes):
            yield PlannedStage("defect", "fixes", method)


def to_reference(runs: Runs, corrected: Method) -> Iterator[PlannedStage]:
    faults = frozenset(runs.program.faults)
    if extra := sorted(corrected.fixes - faults):  # switches that the later rungs do not have
        without = replace(corrected, fixes=corrected.fixes & faults)
        yield PlannedStage("undone", f"{'+'.join(extra)} undone", without)
    if faults - corrected.fixes:
        yield PlannedStage("defect", "rest-of-fix-all", replace(corrected, fixes=faults))
    if corrected.arithmetic != "double":
        yield PlannedStage("round-off", "round-off", Method("numpy", "double", faults))
    if runs.program.grids:
        yield PlannedStage(UNEXPLAINED, "textbook", Method("textbook"))
        yield PlannedStage("grid", "grid", REFINED)
    yield PlannedStage(UNEXPLAINED, "refined", REFINED)
    try:
        kept = runs.request(REFERENCE).settings.imposed
    except PyreproError:
        return  # the rung itself shows why
    lifted = tuple(one.id for one in runs.program.assumptions if one.id not in kept)
    for count, name in enumerate(lifted, 1):
        label = f"{name} again" if name in corrected.fixes else name
        yield PlannedStage("assumption", label, replace(REFINED, lifted=lifted[:count]))
    if extra := runs.beyond_the_thesis():
        yield PlannedStage("assumption", "+".join(extra), REFERENCE)


def read_rung(name: str, outcome: Result | PyreproError, headline: Headline) -> Rung:
    if not isinstance(outcome, Result):
        return Rung(name, None, None, str(outcome))
    error = error_of(outcome, headline) if "error" in outcome.outputs else None
    return Rung(name, outcome, float(headline.of(outcome)), error=error)


def read_stage(runs: Runs, planned: PlannedStage, headline: Headline) -> Stage:
    rung = read_rung("", runs.outcome(planned.method), headline)
    command = runs.command(planned.method)
    return Stage(planned.kind, planned.id, rung.value, rung.error or 0.0, command, rung.failure)


def early_endings(runs: Runs, plan: Sequence[PlannedStage], at: float) -> list[str]:
    """A warning if a run stops more than a row before the time at which it is read."""
    x, ended = runs.program.series[0], {}
    for one in plan:
        if isinstance(outcome := runs.outcome(one.method), Result):
            times = outcome[x]
            if times[-1] + np.diff(times, prepend=0)[-1] < at:
                ended[one.id] = f"{one.id} ({times[-1]:.4g} {outcome.units[x]})"
    text = f"some runs end early, and their last values stand in: {', '.join(ended.values())}"
    return [text] if ended else []


def causes_of(
    runs: Runs, plan: Sequence[PlannedStage], stages: Sequence[Stage], times: Array
) -> tuple[list[Cause], dict[str, Array], float]:
    """The causes, their curves, and what is unexplained. A failed run's change joins the next."""
    # Each array holds the headline, and then the curve at `times`.
    changes = {("round-off", "round-off"): np.zeros(1 + len(times))}
    unexplained, last = 0.0, None
    pending: list[Stage] = []
    for planned, stage in zip(plan, stages, strict=True):
        pending.append(stage)
        if stage.value is None:
            continue
        values = np.append(stage.value, sampled(runs.result(planned.method), times))
        named = [one for one in pending if one.kind != UNEXPLAINED]
        if last is not None and named:
            key = named[-1].kind, "+".join(one.id for one in named)
            changes[key] = changes.get(key, 0.0) + values - last
        elif last is not None:
            unexplained += float(values[0] - last[0])
        last, pending = values, []
    stated = {one.id for one in runs.program.defects if one.stated}
    causes = [
        Cause(kind, name, float(one[0]), name in stated) for (kind, name), one in changes.items()
    ]
    return causes, {name: one[1:] for (_, name), one in changes.items()}, unexplained
