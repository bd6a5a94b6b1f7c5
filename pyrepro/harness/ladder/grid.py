"""What a comparison can check of the step from the author's grid to none."""

from collections.abc import Sequence
from dataclasses import replace

from pyrepro.core.errors import PyreproError
from pyrepro.core.program import Headline
from pyrepro.core.result import Result
from pyrepro.harness.ladder.limit import refined_limit
from pyrepro.harness.ladder.records import AnyLadder
from pyrepro.harness.ladder.runs import REFINED, Method, Runs


def with_grid_examined(
    ladder: AnyLadder, runs: Runs, headline: Headline, at: float | None, check: bool
) -> AnyLadder:
    grids = runs.program.grids
    if grids is None or at is None:
        return replace(ladder, unexplained_error=ladder["refined"].error or 0.0)
    if grids.flaw:
        flaw, changes = grids.flaw(runs.request(REFINED).inputs)
        if isinstance(flawed := runs.changed(changes).outcome(REFINED), Result):
            change = headline.of(runs.result(REFINED)) - headline.of(flawed)
            ladder = replace(ladder, grid_flaw=flaw, flaw_change=change)
    levels = grids.levels if check else grids.quick
    return _with_limit(ladder, runs, levels, headline, at) if levels else ladder


def _with_limit(
    ladder: AnyLadder, runs: Runs, levels: Sequence[int], headline: Headline, at: float
) -> AnyLadder:
    """The textbook engine's limit takes the refined rung's place at the end of the grid's step."""
    try:
        limit = refined_limit(runs, levels, headline, at)
    except PyreproError as error:
        return replace(ladder, grid_doubt=f"The textbook engine cannot be refined: {error}.")
    if limit.error is None:
        return replace(ladder, grid_doubt=f"The textbook engine has not converged: {limit.reason}")
    command = runs.command(Method("textbook"), "converge")
    command += f" --levels {','.join(map(str, levels))} --at {at:.7g}"
    stages = [
        replace(one, value=limit.value, error=limit.error, command=command)
        if one.id == "grid"
        else one
        for one in ladder.stages
    ]
    allowed = limit.error + (ladder["refined"].error or 0)
    return replace(ladder, stages=stages, grid_measured=True, unexplained_error=allowed)
