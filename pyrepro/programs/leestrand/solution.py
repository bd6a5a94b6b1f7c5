"""The outputs, built the same way from either engine's outlet."""

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.core.program import Headline, Output
from pyrepro.core.result import Result
from pyrepro.programs.leestrand.inputs import Inputs
from pyrepro.programs.leestrand.outdoors import Outdoors

OUTPUTS = (
    Output("hours", "h", "End of each weather row, from the start of the year"),
    Output("day", "", "Day of the year"),
    Output("inlet", "degC", "Outdoor air"),
    Output("ground", "degC", "Undisturbed ground at the tube's depth"),
    Output("outlet", "degC", "Air leaving the tube, which the paper calls the inlet (of the room)"),
    Output("heat_rate", "W", "Sensible heat given to the air; cooling is negative"),
    Output("mass_flow", "kg/s", "Air delivered"),
    Output("condensate", "kg/s", "Water shed by air that leaves below its dew point"),
    Output("x", "m", "Distance from the inlet"),
    Output("air", "degC", "Air at each x, in the running row with the warmest inlet"),
    Output("heating", "kWh", "Sensible heat given to the air", total=True),
    Output("cooling", "kWh", "Sensible heat taken from the air", total=True),
    Output(
        "condensation_hours",
        "h",
        "Time with the outlet below the dew point; the model omits the latent heat",
        total=True,
    ),
)
TABLE = ("hours", "day", "inlet", "ground", "outlet", "heat_rate")


def _warmest_outlet(result: Result) -> float:
    running = result["mass_flow"] > 0
    return float(result["outlet"][running if running.any() else ...].max())


HEADLINE = Headline("warmest outlet", _warmest_outlet, "degC")


def profile_row(rows: Outdoors) -> int:
    return int(np.where(rows.running, rows.air.temperature, -np.inf).argmax())


def air_outputs(p: Inputs, rows: Outdoors, ground: Array, outlet: Array) -> dict[str, Array]:
    mass_flow = p.flow * p.flow_factor * rows.air.density * rows.running
    heat_rate = mass_flow * rows.air.specific_heat * (outlet - rows.air.temperature) + 0.0
    condensate = mass_flow * rows.air.excess_water(outlet)
    energy = heat_rate.astype(float) * rows.step / 1000
    return {
        "hours": rows.hours,
        "day": rows.day,
        "inlet": rows.air.temperature,
        "ground": ground,
        "outlet": outlet,
        "heat_rate": heat_rate,
        "mass_flow": mass_flow,
        "condensate": condensate,
        "heating": np.array([energy[energy > 0].sum()]),
        "cooling": np.array([np.abs(energy[energy < 0]).sum()]),
        "condensation_hours": np.array([np.count_nonzero(condensate) * rows.step]),
    }


def fluid_heat(outputs: dict[str, Array]) -> tuple[float, float]:
    """The heat that the air gives up (kWh), with and without its sign."""
    heating, cooling = float(outputs["heating"][0]), float(outputs["cooling"][0])
    return cooling - heating, cooling + heating
