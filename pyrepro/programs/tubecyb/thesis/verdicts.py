"""The numbers by which Leary's conclusions are judged. ``verdicts.toml`` has the claims."""

import math
from functools import partial

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.core.estimate import Estimate, Numbers, by_refining, final
from pyrepro.core.program import inputs_of
from pyrepro.core.result import Runner
from pyrepro.programs.tubecyb.inputs import Inputs
from pyrepro.programs.tubecyb.thesis.cases import NIGHTS
from pyrepro.programs.tubecyb.thesis.derived import SEASON_HOURS, Economics

# A row every four days, reported far enough out to show undisturbed soil.
SEASON = {"timlop": 360 * 96, "timex": SEASON_HOURS // 96, "ynum": 60, "frames": 1}


def overnight(run: Runner) -> Numbers:
    return {"outlets": final(run(night, engine="reference") for night in NIGHTS)}


def twenty_ducts(run: Runner) -> Numbers:
    night = run("60cfm", engine="reference")
    return {"lowest": Estimate(night["outlet"].min(), night["error"].max())}


def smaller_system(run: Runner, tcuram: float, hours: int) -> Numbers:
    inlet, claimed = Estimate(tcuram), Estimate(26)
    ours = final([run("240cfm", engine="reference", tcuram=tcuram, timex=hours)])
    his = Estimate(run("240cfm", tcuram=tcuram, timex=hours)["outlet"][-1])
    return {
        "outlet": ours,
        "share": (ours - inlet).percent_of(claimed - inlet),
        "his_share": (his - inlet).percent_of(claimed - inlet),
    }


def no_ice_lens(run: Runner) -> Numbers:
    def first_cell(resolution: int) -> Array:
        walls, shares = [], []
        for name in NIGHTS:
            night = run(name, engine="reference", resolution=resolution)
            p, (entering, leaving) = inputs_of(Inputs, night.inputs), night["air"][-1, :2]
            # The air nears the wall exponentially, so its warming gives the wall's temperature.
            walls.append(entering - (leaving - entering) / math.expm1(-p.transfer_units))
            shares.append(100 * night["ice"][-1, 0] / (4 * p.yincre * p.zincre))
        return np.array([walls, shares])

    found = by_refining(first_cell)
    return {"walls": found[0], "filled": found[1]}


def reach(run: Runner, season_air: float) -> Numbers:
    from pyrepro.programs.tubecyb.engines.reference import outlet_in_a_row

    season = partial(run, "60cfm", engine="reference", lift=["far-soil-held"], **SEASON)

    def cooling(resolution: int) -> Array:
        """At the duct's depth and near the inlet, against the soil furthest to the side."""
        result = season(tcuram=season_air, resolution=resolution)
        soil = result["soil"][-1, 0, :, result.inputs["tnum"] - 1]
        beside = np.interp(7.5, result["y"], soil)
        return np.asarray(100 * (soil[-1] - beside) / (soil[-1] - season_air))

    alone = season(tcuram=season_air)
    imposed = frozenset({"surface-air-stays-mild"})  # as in the lone duct's run
    loss = final([alone]) - outlet_in_a_row(
        inputs_of(Inputs, alone.inputs), imposed, Economics.spacing
    )
    warming = final([alone]) - Estimate(season_air)
    return {"cooling": by_refining(cooling), "loss": loss, "share": loss.percent_of(warming)}


def payback(run: Runner, first_saving: float) -> Numbers:
    plan = Economics()
    return {"years": Estimate(plan.payback(first_saving)), "simple": Estimate(plan.simple_payback)}
