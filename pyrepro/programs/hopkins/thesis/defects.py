"""The measures that ``defects.toml`` cannot give as a plain difference of two runs."""

from functools import partial
from typing import Any

import numpy as np

from pyrepro.core.errors import InputError, RunError
from pyrepro.core.result import Runner
from pyrepro.formats.thesis import read_defects
from pyrepro.programs.hopkins.engines.switched import model
from pyrepro.programs.hopkins.inputs import Inputs


def rescued(changes: dict[str, float], run: Runner, defect: str) -> float:
    """The rows gained, for a defect that leaves no legacy result to subtract."""

    def rows(fixes: list[str]) -> int:
        try:
            return len(run(fixes=fixes, arithmetic="double", **changes)["time"])
        except (InputError, RunError):
            return 0

    return rows([defect]) - rows([])


def swing(run: Runner, defect: str) -> float:
    """Under a steady load the outlet can only rise, so a fall is the oscillation."""

    def largest_fall(fixes: list[str]) -> float:
        outlets = run(ratio=1, hours=6, fixes=fixes, arithmetic="double")["tout_on"]
        return float(max(0, -np.diff(outlets[-8:]).min()))

    return largest_fall([defect]) - largest_fall([])


def round_off(run: Runner, defect: str) -> float:
    idle = {"cap": 0, "tfin": Inputs.tgrond, "hours": 2, "arithmetic": "single"}
    before, after = (
        np.abs(run(fixes=fixes, **idle)["soil"] - Inputs.tgrond).max() for fixes in ([], [defect])
    )
    return float(after - before)


def fractional_div(run: Runner, defect: str) -> float:
    """Validation refuses this input, so the model is called directly."""
    divs: tuple[Any, ...] = (1, 1.5)
    whole, fractional = (
        model.run(Inputs(ratio=0.5, div=div), np.float64, frozenset()).outputs["tout_on"][-1]
        for div in divs
    )
    return float(whole - fractional)


MEASURES = {
    "soil-round-off": round_off,
    "continuous-run-oscillation": swing,
    "off-step-stop": partial(rescued, {"ratio": 0.25, "ontime": 0.5}),
    "short-on-time": partial(rescued, {"ontime": 0.008, "hours": 1}),
    "div-unchecked": fractional_div,
}
DEFECTS = read_defects(__file__, MEASURES)
