"""ONEDIM's physical problem, solved by `pyrepro.reference`.

The program's grid and time step say only where and when to report.
"""

import numpy as np

from pyrepro.core.result import Solution
from pyrepro.programs import customary as us
from pyrepro.programs.onedim.inputs import FREEZING, Inputs, MoistSoil
from pyrepro.programs.onedim.outputs import axes, ice_thickness
from pyrepro.reference import Freezing, Problem, Radial, Soil, cycle, solve


def soil(p: MoistSoil) -> Soil:
    ice = Freezing(
        k=p.aksolf * us.CONDUCTIVITY,
        c=p.dnsoil * p.cp_frozen * us.CAPACITY_PER_VOLUME,
        latent=p.dnsoil * p.amoist * p.cpfuse * us.HEAT_PER_VOLUME,
    )
    return Soil(p.aksoln * us.CONDUCTIVITY, p.dnsoil * p.cp_thawed * us.CAPACITY_PER_VOLUME, ice)


def problem(p: Inputs, imposed: frozenset[str]) -> Problem:
    hours, _, r = axes(p)
    far = r[-1] * us.FOOT if "far-boundary-too-near" in imposed else None
    times = hours * us.HOUR
    flow = p.air_rate * us.CAPACITY_RATE
    return Problem(
        ground=Radial(p.radius * us.FOOT, far),
        soil=soil(p),
        initial=us.celsius(p.tfar),
        length=p.xnum * p.xincre * us.FOOT,
        inlet=us.celsius(p.tatm),
        flow=cycle(flow, p.on_hours * us.HOUR, p.off_hours * us.HOUR, times[-1]),
        film=p.h * us.FILM,
        times=times,
        snapshots=range(p.timex),
    )


def run(p: Inputs, imposed: frozenset[str], resolution: int) -> Solution:
    answer = solve(problem(p, imposed), resolution)
    hours, x, r = axes(p)
    middles = (x[1:] - p.xincre / 2) * us.FOOT
    # The change of phase is an annulus on the wall: of ice, or of thaw if the soil began frozen.
    thawing = p.tfar < FREEZING
    changed = np.abs(answer.frozen - thawing) @ answer.network.volume / us.FOOT**2
    front = np.sqrt(p.radius**2 + answer.along(changed, middles) / np.pi) - p.radius
    outputs = {
        "hours": hours,
        "outlet": us.fahrenheit(answer.outlet),
        "x": x,
        "r": r,
        "air": us.fahrenheit(answer.fluid_at(x * us.FOOT)),
        "soil": us.fahrenheit(answer.along(answer.soil_at(r * us.FOOT), middles)),
        "ice": ice_thickness(p, front, thawing),
        "error": answer.error / us.DEGREE,
    }
    return Solution(outputs, us.in_unit(answer.energy, "Btu", us.BTU), answer.warnings)
