"""The one number that stands for a run."""

import numpy as np

from pyrepro import programs
from pyrepro.core.program import Headline
from pyrepro.core.result import Result


def headline_of(result: Result) -> Headline:
    """The headline of the result's program: ``headline_of(result).of(result)`` is its value."""
    program = programs.get(result.program)
    y = program.series[1]
    return program.headline or Headline(y, lambda run: float(run[y][-1]), result.units[y])


def headline_like(baseline: Result) -> Headline:
    """The same, but read where `baseline` ends, since a fix can change how long a run lasts."""
    program = programs.get(baseline.program)
    x, y = program.series
    end = baseline[x][-1]
    unit = baseline.units[x]
    when = f"day {end:.4g}" if unit == "day" else f"{end:.4g} {unit}"
    return program.headline or Headline(
        f"{y} at {when}",
        lambda run: float(np.interp(end, run[x], run[y])),
        baseline.units[y],
    )
