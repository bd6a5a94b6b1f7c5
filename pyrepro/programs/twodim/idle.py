"""When TWODIM's inputs have no effect. Its soil may start part frozen, unlike ONEDIM's."""

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.core.idle import Idle, Run, mends
from pyrepro.programs.onedim.inputs import FREEZING


def _beyond_wall(run: Run) -> Array:
    """How many of the listing's steps each node of a cross-section lies from the duct."""
    p, outputs = run.inputs, run.outputs
    sideways, downward = outputs["y"] / p.yincre, outputs["depth"] / p.zincre - p.tnum
    return np.asarray(np.maximum(sideways, np.abs(downward)[:, None]).round(6) - 1)


def _soil_within(run: Run, steps: float = np.inf) -> Array:
    """The temperatures seen in the soil, up to so many steps from the duct."""
    if run.engine == "reference":  # its outputs are only samples, so we go by what it was given
        return np.array(run.inputs.temperatures)
    chosen = (_beyond_wall(run) >= 0) & (_beyond_wall(run) <= steps)
    return np.append(run.outputs["section"][:, chosen], run.outputs["soil"][:, chosen])


def _frost_stands_still(run: Run) -> bool:
    """Each node is as frozen or thawed as at the start, which the far side still shows."""
    if run.engine == "reference" or not mends(run, "latent-heat-borrowed"):
        return False
    states = np.sign(np.concatenate([run.outputs["section"], run.outputs["soil"]]) - FREEZING)
    is_soil = _beyond_wall(run) >= 0
    return bool((states * states[..., -1:] > 0)[:, is_soil].all())


def _frost_is_ignored(run: Run) -> bool:
    if mends(run, "far-soil-has-no-latent-heat"):
        return False
    # The listing also adds latent heat to any node that is exactly at 32 F.
    return bool(_soil_within(run, 1).min() > FREEZING and FREEZING not in _soil_within(run))


NO_ICE = Idle("no soil freezes", lambda run: _soil_within(run).min() > FREEZING)
NO_THAW = Idle("no soil thaws", lambda run: _soil_within(run).max() < FREEZING)
NO_CHANGE = Idle("no node freezes or thaws", _frost_stands_still)
NO_ICE_AT_DUCT = Idle(
    "no soil freezes at the duct, and TWODIM gives the rest no latent heat", _frost_is_ignored
)
NO_STOP_TEST = Idle(
    "a corrected run has no stop test",
    lambda run: run.inputs.tdiffs and mends(run, "false-steady-stop"),
)
ENDS_EARLY = Idle(
    "the run ends before its last block", lambda run: len(run.outputs["hours"]) < run.inputs.timex
)
CORNER_MENDED = Idle(
    "the corner conducts anyway once bottom-corner-inert is mended",
    lambda run: mends(run, "bottom-corner-inert"),
)
