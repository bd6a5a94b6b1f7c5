"""The numbers by which Sulaiman's conclusions are judged. ``verdicts.toml`` has the claims."""

from functools import partial
from typing import Any

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.core.estimate import Estimate, Numbers, by_refining, calculate, final
from pyrepro.core.result import Result, Runner
from pyrepro.programs.onedim.inputs import Inputs

STABLE_AT = {"u5-m10": 12, "u10-m10": 14, "u10-m50": 16}  # h, as the thesis states
DRY, WET = ("u5-m10", "u10-m10"), ("u5-m50", "u10-m50")
NO_LATENT_HEAT = {"cpfuse": 0.01}
NO_ICE = NO_LATENT_HEAT | {"aksolf": Inputs.aksoln, "cpsolf": Inputs.cpsoln, "cpice": Inputs.cpwatr}


def _day(run: Runner, case: str, h: float, **changes: Any) -> Result:
    """`h` is for 10 ft/s, and by Dittus-Boelter it goes as the speed to the power 0.8."""
    film = h * 0.5**0.8 if case.startswith("u5") else h
    return run(case, engine="reference", h=film, **changes)


def percent_gain(wet: Estimate, dry: Estimate) -> Estimate:
    """Of the mean Fahrenheit reading, as in the thesis."""
    return calculate(lambda wet, dry: 200 * (wet - dry) / (wet + dry), wet, dry)


def stabilised_outlet(run: Runner, h: float) -> Numbers:
    then = final(_day(run, case, h, timex=hour // 2) for case, hour in STABLE_AT.items())
    falls = then - final(_day(run, case, h) for case in STABLE_AT)
    return {"falls": falls, "shares": falls.percent_of(then)}  # the air enters at 0 F


def moisture_gain(run: Runner, h: float) -> Numbers:
    wet, dry = (final(_day(run, case, h) for case in cases) for cases in (WET, DRY))
    percents = percent_gain(wet, dry)
    return {"gains": wet - dry, "percents": percents, "growth": percents[1] - percents[0]}


def ice_warms_the_air(run: Runner, h: float) -> Numbers:
    outlets, no_ice, no_latent_heat = (
        final(_day(run, case, h, **soil) for case in ("u10-m10", "u10-m50"))
        for soil in ({}, NO_ICE, NO_LATENT_HEAT)
    )
    gains = outlets - no_ice
    return {"gains": gains, "shares": gains.percent_of(outlets), "latent": outlets - no_latent_heat}


def drier_soil_freezes_further(run: Runner, h: float) -> Numbers:
    def ice(cases: tuple[str, str], resolution: int) -> Array:
        """At the inlet and the outlet, for each speed in turn."""
        days = [_day(run, case, h, resolution=resolution) for case in cases]
        return np.concatenate([day["ice"][-1, [0, -1]] for day in days])

    dry, wet = by_refining(partial(ice, DRY)), by_refining(partial(ice, WET))
    return {"dry": dry, "wet": wet, "excess": dry - wet}
