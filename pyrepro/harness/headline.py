"""The one number that stands for a run."""

import numpy as np

from pyrepro import programs
from pyrepro.core.program import Headline
from pyrepro.core.result import Result


def headline_of(baseline: Result) -> Headline:
    """The program's headline, read where `baseline` ends: a fix can change how long a run lasts."""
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
