"""Inputs that several programs declare alike."""

from functools import partial

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.core.idle import Idle
from pyrepro.core.result import Result
from pyrepro.formats.thesis import declared_beside

NEVER_RESTS = Idle("off_hours is 0, so the flow never rests", lambda run: not run.inputs.off_hours)
ENDS_FIRST = Idle(
    "the run ends before the first rest",
    lambda run: run.inputs.off_hours and run.outputs["hours"][-1] <= run.inputs.on_hours,
)

declared = declared_beside(__file__)
on_hours = partial(declared, "on_hours", NEVER_RESTS, ENDS_FIRST)
off_hours = partial(declared, "off_hours", ENDS_FIRST)
duct = partial(declared, "duct")


def running(result: Result) -> Array:
    """Whether the fan runs at each row. Just after a restart, the outlet is still the rest's."""
    hours, on, off = result["hours"], result.inputs["on_hours"], result.inputs["off_hours"]
    into_cycle = hours * (1 - 1e-10) % (on + off)
    return np.asarray((off == 0) | ((1e-4 * hours < into_cycle) & (into_cycle <= on)))
