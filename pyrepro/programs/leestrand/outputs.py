"""The outputs, built the same way from either engine's outlet."""

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.core.program import Headline
from pyrepro.core.result import Result
from pyrepro.programs.leestrand.inputs import Inputs
from pyrepro.programs.leestrand.outdoors import Outdoors

SOIL_PICTURES = ("soil_hours", "soil_x", "soil_depth", "section", "ice")


def _warmest_outlet(result: Result) -> float:
    running = result["mass_flow"] > 0
    return float(result["outlet"][running if running.any() else ...].max())


HEADLINE = Headline("warmest outlet", _warmest_outlet, "degC")


def distances(p: Inputs) -> Array:
    """Where the air is reported along the tube, m."""
    return np.linspace(0, p.length, 31)


def profile_row(rows: Outdoors) -> int:
    """The running row with the warmest inlet."""
    return int(np.where(rows.running, rows.air.temperature, -np.inf).argmax())


def air_outputs(
    p: Inputs, rows: Outdoors, ground: Array, outlet: Array, heat_rate: Array | None = None
) -> dict[str, Array]:
    """`heat_rate` is for an engine that knows its mean over each row."""
    mass_flow = p.flow * p.flow_factor * rows.air.density * rows.running
    if heat_rate is None:
        heat_rate = mass_flow * rows.air.specific_heat * (outlet - rows.air.temperature)
    condensate = mass_flow * rows.air.excess_water(outlet)
    energy = heat_rate.astype(float) * rows.step / 1000
    return {
        "hours": rows.hours,
        "day": rows.day,
        "inlet": rows.air.temperature,
        "ground": ground,
        "outlet": outlet,
        "heat_rate": heat_rate + 0.0,  # so that still air shows 0 and not -0
        "mass_flow": mass_flow,
        "condensate": condensate,
        "heating": np.array([energy[energy > 0].sum()]),
        "cooling": np.array([np.abs(energy[energy < 0]).sum()]),
        "condensation_hours": np.array([np.count_nonzero(condensate) * rows.step]),
    }


def beside_steady(
    outputs: dict[str, Array], steady: dict[str, Array], running: Array
) -> dict[str, Array]:
    """The reference engine's outputs, joined by those that compare the steady model with them."""
    gaps = (steady["outlet"] - outputs["outlet"])[running]
    joined = outputs | {
        "steady": steady["outlet"],
        "steady_heating": steady["heating"],
        "steady_cooling": steady["cooling"],
        "steady_rms": np.array([np.sqrt(gaps @ gaps / max(len(gaps), 1))]),
        "steady_worst": np.array([np.abs(gaps).max(initial=0)]),
    }
    return dict(sorted(joined.items(), key=lambda output: output[0] in SOIL_PICTURES))  # those last
