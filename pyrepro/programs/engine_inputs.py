"""Inputs that several programs declare alike."""

from typing import Any

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.core.idle import Idle
from pyrepro.core.inputs import declare
from pyrepro.core.result import Result

NEVER_RESTS = Idle("off_hours is 0, so the flow never rests", lambda run: not run.inputs.off_hours)
ENDS_FIRST = Idle(
    "the run ends before the first rest",
    lambda run: run.inputs.off_hours and run.outputs["hours"][-1] <= run.inputs.on_hours,
)


def on_hours() -> Any:
    about = "Length of each spell of flow, if off_hours is not 0"
    return declare(12.0, about, "h", (0.01, 1e5), only="reference", idle=[NEVER_RESTS, ENDS_FIRST])


def off_hours() -> Any:
    about = "Rest after each spell of flow; 0 is continuous running"
    return declare(0.0, about, "h", (0, 1e5), only="reference", idle=[ENDS_FIRST])


def running(result: Result) -> Array:
    """Whether the fan runs at each row. Just after a restart, the outlet is still the rest's."""
    hours, on, off = result["hours"], result.inputs["on_hours"], result.inputs["off_hours"]
    into_cycle = hours * (1 - 1e-10) % (on + off)
    return np.asarray((off == 0) | ((1e-4 * hours < into_cycle) & (into_cycle <= on)))


def duct() -> Any:
    about = "Shape of the duct's cross-section"
    return declare("square", about, choices=("square", "round"), only="reference")
