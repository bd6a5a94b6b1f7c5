"""The numbers by which Bowman's conclusions are judged. ``verdicts.toml`` has the claims."""

import math
from collections.abc import Iterable
from functools import partial
from typing import Any

import numpy as np

from pyrepro.core.estimate import Estimate, Numbers, calculate
from pyrepro.core.program import inputs_of
from pyrepro.core.result import Result, Runner
from pyrepro.programs.bowman.inputs import TON, Inputs
from pyrepro.programs.bowman.thesis import formulas
from pyrepro.programs.bowman.thesis.formulas import SOILS, Soil


def _tons(results: Iterable[Result], days: int = 1) -> Estimate:
    """The mean cooling over the fan's hours in the last days, with the outlet's error in tons."""
    tons, errors = [], []
    for result in results:
        tons.append(result["mean_cooling"][-days:].mean())
        errors.append(
            result["error"][-days:].mean() * inputs_of(Inputs, result.inputs).full_load / TON
        )
    return Estimate(tons, errors)


def _month(run: Runner, soil: Soil, film: float, radius: float = 0.5, **changes: Any) -> Result:
    changes |= {"sp": soil.property_number(), "dim2": soil.tube_number(radius), "radius": radius}
    return run(engine="reference", biot=film / soil.conductivity, **changes)


def one_sixth_ton(run: Runner, biot: float) -> Numbers:
    seasons = [run(case, engine="reference", ndays=120, biot=biot) for case in ("constant", "sine")]
    return {"means": _tons(seasons, 120), "last": _tons(seasons)}


def depth(run: Runner, surface: str, biot: float) -> Numbers:
    cases = [f"depth-{feet}ft" for feet in (5, 10, 15)]
    tons = _tons(run(case, engine="reference", surface=surface, biot=biot) for case in cases)
    shallow, deep = (run(case, surface=surface)["outlet"][-1] for case in cases[::2])
    return {
        "tons": tons,
        "gains": (tons[2] - tons[:2]).percent_of(tons[2]),
        "his_gap": Estimate(100 * abs(shallow / deep - 1)),
    }


def conductivity(run: Runner, biot: float) -> Numbers:
    alone = _tons(_month(run, Soil(soil.conductivity, 100), biot) for soil in SOILS.values())
    # At resolution 1 the error is as large as the step between the last two of these.
    drawn = _tons(_month(run, soil, biot, resolution=2) for soil in SOILS.values())
    steps = {"steps_alone": alone[1:] - alone[:-1], "steps_drawn": drawn[1:] - drawn[:-1]}
    return {"alone": alone, "drawn": drawn, **steps}


def design(run: Runner, biot: float) -> Numbers:
    month, soil = partial(_month, run, film=biot), SOILS["nominal"]
    tons = _tons([month(soil), month(Soil(1, 130)), month(soil, radius=1), month(soil, n=15)])
    return {"nominal": tons[0], "changed": tons[1:], "gains": tons[1:] - tons[0]}


def kreider(run: Runner, on_hours: float, top_flow: float, density: float) -> Numbers:
    """The claim is about a real tube, so it has a film under the author's assumptions too."""
    soil, radius = Soil(formulas.GEORGIA_SOIL.conductivity, density), formulas.GEORGIA_RADIUS
    flows, tubes = top_flow * np.array([0.2, 0.5, 1]), []
    for flow in flows:
        film = formulas.turbulent_conductance(flow, radius) / (2 * math.pi * radius)
        tube = formulas.georgia_tube(flow) | {"sp": soil.property_number(), "on_hours": on_hours}
        tube |= {"biot": film / soil.conductivity, "lift": ["biot-unused"]}
        tubes.append(run(engine="reference", ndays=1, **tube))
    his = Estimate([formulas.kreider_cooling(flow, radius, 100, 10) / TON for flow in flows])
    return {"flows": Estimate(flows), "shares": his.percent_of(_tons(tubes))}


def cost(run: Runner, biot: float) -> Numbers:
    means = one_sixth_ton(run, biot)["means"]
    one, two = (calculate(partial(formulas.payback_years, load), means) for load in (1, 2))
    return {"for_one_ton": one, "for_two_tons": two}
