"""Where the textbook engine's headline is heading as its grid is refined, and whether we can tell.

``docs/ladder.md`` gives the rules, and ``scripts/converge_coverage.py`` measures how well they do.
"""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from pyrepro.core.errors import InputError
from pyrepro.core.program import Headline, Wall
from pyrepro.core.result import Result
from pyrepro.harness.headline import CLOCK_SLACK
from pyrepro.harness.ladder.runs import Method, Runs

PLAUSIBLE_ORDERS = (0.3, 2.6)  # none of the five schemes is better than second order
ORDER_DRIFT = 0.5  # between one set of three levels and the next
LEAST_ERROR = 0.005  # F; at this size the errors of the cells and of the steps hide each other
LATER_CELLS = 0.2  # of the first cell's plateau, which a front in a later cell can still cause


@dataclass(frozen=True)
class Limit:
    order: float | None
    """The p of an error that goes as 1/N^p; ``None`` if the values show no clean one."""
    value: float
    error: float | None
    """``None`` if it cannot be bounded."""
    reason: str
    """What sets the error, or why there is none."""


def refined_limit(runs: Runs, levels: Sequence[int], headline: Headline, at: float) -> Limit:
    """Run each level, and judge the values by their own changes and by the physics."""
    grids, x = runs.program.grids, runs.program.series[0]
    assert grids
    methods = [Method("textbook", refine=level) for level in levels]
    runs.make(methods)
    results = [runs.result(one) for one in methods]
    finest, values = results[-1], [headline.of(one) for one in results]
    limit = limit_of(levels, values, freezes(results))
    row = int(np.abs(finest[x] - at).argmin())

    def declined(why: str, shortfall: float) -> Limit:
        return Limit(None, values[-1], None, f"{why}. {advice(runs, levels, shortfall)}")

    if len({len(one[x]) for one in results}) > 1 and at > min(one[x][-1] for one in results):
        why = "the stop test ends some levels sooner than others. Turn it off, or use --at."
        return Limit(None, values[-1], None, why)
    wall = grids.wall(finest, row)
    if wall.cell > wall.reach / 2:
        return declined(
            f"by then heat has spread only about {wall.reach:.2g} ft, and the cell on the wall is "
            f"{wall.cell:.2g} ft thick even at N = {levels[-1]}",
            4 * wall.cell / wall.reach,
        )
    assert limit.error is not None
    plateau = _plateau_error(wall)
    if plateau > max(limit.error, LEAST_ERROR) and max(wall.changed) < 1:
        return declined(
            f"even at N = {levels[-1]} the freezing or thawing front has not left the cell on the "
            "wall, which holds the wall at 32 F on every level alike",
            2 / max(wall.changed),
        )
    least = LEAST_ERROR if headline.unit else LEAST_ERROR / 10
    error, reason = max(
        (limit.error, limit.reason),
        (plateau, "how far the front may be from its true place within a cell"),
        (least, "the least that we claim"),
    )
    for extra, why in _other_errors(runs, levels, headline, at, finest, row):
        if extra > error / 20:
            reason += f", plus {why}"
        error += extra
    return replace(limit, error=float(error), reason=reason)


def freezes(results: Sequence[Result]) -> bool:
    return any(one.energy is not None and one.energy.latent != 0 for one in results)


def limit_of(levels: Sequence[int], values: Sequence[float], wobbles: bool = False) -> Limit:
    """Extrapolate from the three finest levels. A fourth checks that the order has settled."""
    from pyrepro.reference.refinement import refinement_study

    value_at = dict(zip(levels, values, strict=True)).__getitem__
    last = refinement_study(value_at, levels)
    before = refinement_study(value_at, levels[:-1]) if len(levels) > 3 else last
    # Every scheme here is of first order in time. This is the change to come, if that term rules.
    to_come = [(values[-1] - values[one]) / (levels[-1] / levels[one] - 1) for one in (-3, -2)]

    low, high = PLAUSIBLE_ORDERS
    is_steady = last.order and before.order and abs(last.order - before.order) < ORDER_DRIFT
    is_luck = wobbles and before is last  # three values always have some order
    if not (is_steady and last.order and low < last.order < high) or is_luck:
        error = max(float(np.ptp(values[-3:])), 1.5 * max(map(abs, to_come)))
        return Limit(None, values[-1], error, "the changes over the last three levels")
    if before is last:
        error = max(last.error, abs(values[-1] - values[-2]))
    else:  # Two extrapolations that agree by luck still get a floor.
        error = max(2 * abs(last.richardson - before.richardson), last.error / 5)
    error = max(error, 1.25 * abs(values[-1] + to_come[-1] - last.richardson))
    return Limit(last.order, last.richardson, error, "how far the extrapolation may be out")


def _plateau_error(wall: Wall) -> float:
    """A cell stays at 32 F until all its water has changed phase, and a real wall does not.

    So the grid leaves out the resistance of up to a cell of soil. In series with the film, that
    would cut the air's change in temperature by Bi / (1 + Bi), where Bi = h cell / k.
    """
    weights = [min(2 * share, 1) if share < 1 else LATER_CELLS for share in wall.changed]
    return float(np.mean(weights)) * abs(wall.rise) * wall.biot / (1 + wall.biot)


def _other_errors(
    runs: Runs, levels: Sequence[int], headline: Headline, at: float, finest: Result, row: int
) -> Iterator[tuple[float, str]]:
    """Those that the changes from level to level do not show."""
    grids, (x, y) = runs.program.grids, runs.program.series
    coarse = Method("textbook", refine=levels[-3])
    if grids and grids.half_steps:
        shorter = runs.changed(grids.half_steps(runs.request(coarse).inputs)).result(coarse)
        change = abs(headline.of(shorter) - headline.of(runs.result(coarse)))
        yield 2 * change * levels[-3] / levels[-1], "the time step's error, measured apart"
    if finest[x][0] < at < finest[x][-1] and abs(finest[x][row] - at) > CLOCK_SLACK * at:
        yield abs(headline.of(finest) - finest[y][row]), "an allowance for reading between rows"


def advice(runs: Runs, levels: Sequence[int], shortfall: float) -> str:
    """The levels to try next, if cells are `shortfall` times too thick."""
    for factor in range(min(max(math.ceil(shortfall), 2), 4), 1, -1):
        finer = [factor * level for level in levels[-3:]]
        with suppress(InputError):
            runs.request(Method("textbook", refine=finer[-1]))
            return f"Try converge with --levels {','.join(map(str, finer))}, which takes longer."
    return "Finer levels are over the limits on size, so use the reference engine."
