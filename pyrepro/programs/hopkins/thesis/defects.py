"""The measures that ``defects.toml`` cannot give as a plain difference of two runs."""

from typing import Any

import numpy as np

from pyrepro.core.defects import Effect, Measure
from pyrepro.core.errors import InputError, RunError
from pyrepro.core.result import Runner
from pyrepro.formats.thesis import read_defects
from pyrepro.programs.hopkins.engines.switched import model
from pyrepro.programs.hopkins.inputs import Inputs


def rescued(note: str, **changes: Any) -> Measure:
    """For a defect that leaves no legacy result to subtract."""

    def rows(run: Runner, fixes: list[str]) -> int:
        try:
            return len(run(fixes=fixes, arithmetic="double", **changes)["time"])
        except (InputError, RunError):
            return 0

    def measure(run: Runner, defect: str) -> Effect:
        return Effect(rows(run, [defect]) - rows(run, []), "", f"rows of output gained {note}")

    return measure


def swing(run: Runner, defect: str) -> Effect:
    """Under a steady load the outlet can only rise, so a fall is the oscillation."""

    def largest_fall(fixes: list[str]) -> float:
        outlets = run(ratio=1, hours=6, fixes=fixes, arithmetic="double")["tout_on"]
        return float(max(0, -np.diff(outlets[-8:]).min()))

    of = "largest fall of the outlet from one row to the next, after 6 h at ratio 1"
    return Effect(largest_fall([defect]) - largest_fall([]), "delta_degF", of)


def round_off(run: Runner, defect: str) -> Effect:
    idle = {"cap": 0, "tfin": Inputs.tgrond, "hours": 2, "arithmetic": "single"}
    before, after = (
        np.abs(run(fixes=fixes, **idle)["soil"] - Inputs.tgrond).max() for fixes in ([], [defect])
    )
    of = "largest drift of the soil in 2 h with no load, in single precision"
    return Effect(after - before, "delta_degF", of)


def fractional_div(run: Runner, defect: str) -> Effect:
    """Validation refuses this input, so the model is called directly."""
    divs: tuple[Any, ...] = (1, 1.5)
    whole, fractional = (
        model.run(Inputs(ratio=0.5, div=div), np.float64, frozenset()).outputs["tout_on"][-1]
        for div in divs
    )
    of = "outlet at 12 h and ratio 0.5, with div 1 for 1.5"
    return Effect(whole - fractional, "delta_degF", of)


MEASURES = {
    "soil-round-off": round_off,
    "continuous-run-oscillation": swing,
    "off-step-stop": rescued("in 12 h at ratio 0.25 and ontime 0.5", ratio=0.25, ontime=0.5),
    "short-on-time": rescued("in 1 h with ontime 0.008", ontime=0.008, hours=1),
    "div-unchecked": fractional_div,
}
DEFECTS = read_defects(__file__, MEASURES)
