"""The numbers by which Hopkins's conclusions are judged. ``verdicts.toml`` has the claims."""

from collections.abc import Iterable
from functools import partial
from typing import Any

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.core.estimate import Estimate, Numbers, calculate, final
from pyrepro.core.result import Runner
from pyrepro.programs.hopkins.inputs import Inputs
from pyrepro.programs.hopkins.thesis.cases import ON_TIMES, TONS

TRIAL_FEET = (60, 120, 200)  # of well for each ton
HER_TRIAL_FEET = (250, 225, 175, 150, 125)


def _rises(run: Runner, name: str, values: Iterable[float], **changes: Any) -> Estimate:
    """Of the last outlet in 12 h over the soil's temperature, F, for each value of one input."""
    results = (run(engine="reference", **{name: value}, **changes) for value in values)
    return final(results, "tout_on") - Estimate(Inputs.tgrond)


def _her_rises(run: Runner, feet: Iterable[float], **changes: Any) -> Estimate:
    """The same in her own program, for wells of these feet a ton."""
    outlets = [run("printout1", depth=one * TONS, **changes)["tout_on"][-1] for one in feet]
    return Estimate(outlets) - Estimate(Inputs.tgrond)


def _exchange(run: Runner, gap: float, **changes: Any) -> tuple[Estimate, Estimate]:
    """What an insulating sheet between the legs takes off the outlet, in F and in percent."""
    rise = _rises(run, "da", [gap], **changes)
    warming = rise - _rises(run, "da", [gap], with_sheet=True, **changes)
    return warming, warming.percent_of(rise)


def cycle_ratio(run: Runner) -> Numbers:
    rises = _rises(run, "ratio", (0.25, 0.5, 0.75), ontime=ON_TIMES[20])
    steps = rises[1:] - rises[:-1]
    on_time = rises[2] - _rises(run, "ratio", [0.75], ontime=ON_TIMES[10])
    shares = {"shares": steps.percent_of(rises[1:]), "on_share": on_time.percent_of(rises[2])}
    return {"steps": steps, "on_time": on_time, **shares}


def short_circuiting(run: Runner, da: float, small_ro: float, **guesses: float) -> Numbers:
    large, share = _exchange(run, da, **guesses)
    small, _ = _exchange(run, da * small_ro / Inputs.ro, ro=small_ro, **guesses)
    return {"large": large, "share": share, "small": small, "excess": small - large}


def safe_spacing(run: Runner, porton: float, **guesses: float) -> Numbers:
    warming, apart = _exchange(run, 3.5 / 12, porton=0.5, **guesses)
    _, touching = _exchange(run, 1e-6, porton=porton, **guesses)
    return {"warming": warming, "apart": apart, "touching": touching}


def pipe_wall(run: Runner, feet: float, **guesses: float) -> Numbers:
    walled = _rises(run, "depth", [feet * TONS], lift=["pipe-wall-neglected"], **guesses)
    warming = walled - _rises(run, "depth", [feet * TONS], **guesses)
    return {"rise": walled, "warming": warming, "share": warming.percent_of(walled)}


def feet_needed(limit: float, rises: Array) -> float:
    """The feet a ton that hold the outlet to `limit`. It is nearly linear in their reciprocal."""
    curve = np.polyfit(rises, [1 / feet for feet in TRIAL_FEET], 2)
    return float(1 / np.polyval(curve, limit - Inputs.tgrond))


def feet_per_ton(run: Runner, small_ro: float, **guesses: float) -> Numbers:
    ours, hers = [], []
    for limit, ro in ((120, Inputs.ro), (120, small_ro), (95, Inputs.ro)):
        rises = _rises(run, "depth", [feet * TONS for feet in TRIAL_FEET], ro=ro, **guesses)
        ours.append(calculate(partial(feet_needed, limit), rises))
        her_rises = _her_rises(run, HER_TRIAL_FEET, ro=ro, **guesses)
        hers.append(np.interp(limit - Inputs.tgrond, her_rises.value, HER_TRIAL_FEET))
    feet = Estimate([one.value[0] for one in ours], [one.error[0] for one in ours])
    return {"feet": feet, "her_feet": Estimate(hers)}


def diminishing_returns(run: Runner, small_ro: float, **guesses: float) -> Numbers:
    large = _rises(run, "depth", [120 * TONS, 200 * TONS, 280 * TONS], **guesses)
    small = _rises(run, "depth", [120 * TONS, 200 * TONS], ro=small_ro, **guesses)
    gains, gaps = large[:-1] - large[1:], small - large[:2]
    hers = partial(_her_rises, run, (100, 200), **guesses)
    changes = {"gain_change": gains[1] - gains[0], "gap_change": gaps[1] - gaps[0]}
    return {"gains": gains, "gaps": gaps, "her_gaps": hers(ro=small_ro) - hers(), **changes}
