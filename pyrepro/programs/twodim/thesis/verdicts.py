"""The numbers by which Sulaiman's conclusions are judged. ``verdicts.toml`` has the claims."""

from collections.abc import Mapping
from typing import Any

from pyrepro.core.estimate import Estimate, Numbers, final
from pyrepro.core.result import Runner
from pyrepro.programs.onedim.inputs import Inputs as OnedimInputs
from pyrepro.programs.onedim.thesis.verdicts import NO_ICE, NO_LATENT_HEAT, percent_gain
from pyrepro.programs.twodim.inputs import Inputs
from pyrepro.programs.twodim.thesis.checks import PRINTED_STOP, SECOND_TIME

ROWS = 20  # more rows give the reference engine a finer mesh, and so a smaller error
A_DAY = dict.fromkeys(PRINTED_STOP, 24)  # h, the length of her runs of ONEDIM


def _outlets(run: Runner, hours: Mapping[str, float], **changes: Any) -> Estimate:
    """Of each case at its own time. The air enters at 0 F, so this is its warming too."""
    return final(
        run(case, engine="reference", timstp=end / ROWS, timlop=1, timex=ROWS, **changes)
        for case, end in hours.items()
    )


def stabilised_outlet(run: Runner, h: float) -> Numbers:
    then = _outlets(run, PRINTED_STOP, h=h)
    soon = then - _outlets(run, {case: 2 * end for case, end in PRINTED_STOP.items()}, h=h)
    falls = then - _outlets(run, A_DAY, h=h)
    return {"soon": soon, "falls": falls, "shares": falls.percent_of(then)}


def moisture_gain(run: Runner, h: float) -> Numbers:
    together = _outlets(run, dict.fromkeys(PRINTED_STOP, PRINTED_STOP["m50"]), h=h)
    stopped, day = _outlets(run, PRINTED_STOP, h=h), _outlets(run, A_DAY, h=h)
    return {
        "gain": together[1] - together[0],
        "as_stopped": percent_gain(stopped[1], stopped[0]),
        "after_a_day": percent_gain(day[1], day[0]),
    }


def ice_warms_the_air(run: Runner, h: float) -> Numbers:
    outlets, no_ice, no_latent_heat = (
        _outlets(run, PRINTED_STOP, h=h, **soil) for soil in ({}, NO_ICE, NO_LATENT_HEAT)
    )
    gains = outlets - no_ice
    return {"gains": gains, "shares": gains.percent_of(outlets), "latent": outlets - no_latent_heat}


def warmer_than_onedim(run: Runner, h: float) -> Numbers:
    round_h = h * OnedimInputs.h / Inputs.h  # one equation gives both, so they move together
    tubes = {f"u10-{case}": end for case, end in SECOND_TIME.items()}
    radial = _outlets(run, tubes, program="onedim", h=round_h)
    return {
        "gaps": _outlets(run, SECOND_TIME, h=h) - radial,
        "same_tube": _outlets(run, SECOND_TIME, duct="round", h=round_h) - radial,
    }
