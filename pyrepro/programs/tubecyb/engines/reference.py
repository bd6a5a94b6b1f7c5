"""TUBECYB's physical problem, solved by `pyrepro.reference`.

The program's cells give the sizes of the duct and the block, and say where to report.
"""

from dataclasses import replace

import numpy as np

from pyrepro.core.estimate import Estimate
from pyrepro.core.result import Solution
from pyrepro.programs import customary as us
from pyrepro.programs.tubecyb.ground import sensible_heat, starting_temperature
from pyrepro.programs.tubecyb.inputs import FROZEN, THAWED, Inputs
from pyrepro.programs.tubecyb.outputs import frame_spacing, places
from pyrepro.reference import (
    HELD,
    INSULATED,
    Boundary,
    CrossSection,
    Freezing,
    Problem,
    Rectangle,
    Round,
    Soil,
    cycle,
    solve,
)

MOISTURE_STEPS = 6  # at resolution 1


def _soil(p: Inputs, resolution: int) -> Soil:
    """The moisture's parabola becomes steps in heat capacity that hold the same heat."""
    per_volume = p.dnsoil * us.CAPACITY_PER_VOLUME
    count = MOISTURE_STEPS * resolution
    edges = THAWED + abs(p.tsoild - THAWED) * np.arange(count + 2) / count
    capacities = per_volume * np.diff(sensible_heat(p, edges)) / np.diff(edges)
    ice = Freezing(
        k=p.ksoilf * us.CONDUCTIVITY,
        c=p.cp_frozen * per_volume,
        latent=p.dnsoil * p.fmoist * p.cpfuse * us.HEAT_PER_VOLUME,
        band=(THAWED - FROZEN) * us.DEGREE,
        band_k=p.ksoiln * us.CONDUCTIVITY,
        band_c=p.cp_wet * per_volume,
    )
    warmer = list(zip(us.celsius(edges[1:-1]), capacities[1:], strict=True))
    return Soil(p.ksoiln * us.CONDUCTIVITY, capacities[0], ice, warmer)


def _ground(p: Inputs, imposed: frozenset[str]) -> CrossSection:
    width, height = p.yincre * us.FOOT, p.zincre * us.FOOT
    same_area = Round(np.sqrt(width * height / np.pi))
    outside = p.tavgam if "surface-air-stays-mild" in imposed else p.tcuram
    is_held = "far-soil-held" in imposed
    return CrossSection(
        same_area if p.duct == "round" else Rectangle(width, height),
        depth=p.duct_depth * us.FOOT,
        surface=Boundary(us.celsius(outside), p.uair * us.FILM),
        bottom=p.bottom * us.FOOT if is_held else None,
        half_width=p.side * us.FOOT if is_held else None,
        side=HELD if is_held else INSULATED,
    )


def problem(p: Inputs, imposed: frozenset[str], resolution: int = 1) -> Problem:
    times = p.hours * us.HOUR
    flow = p.air_capacity / p.timstp * us.CAPACITY_RATE
    return Problem(
        ground=_ground(p, imposed),
        soil=_soil(p, resolution),
        initial=lambda depth: us.celsius(starting_temperature(p, depth / us.FOOT)),
        length=p.xnum * p.xincre * us.FOOT,
        inlet=us.celsius(p.tcuram),
        flow=cycle(flow, p.on_hours * us.HOUR, p.off_hours * us.HOUR, times[-1]),
        film=p.uair * us.FILM,
        times=times,
        snapshots=np.arange(frame_spacing(p) - 1, p.timex, frame_spacing(p)),
    )


def outlet_in_a_row(p: Inputs, imposed: frozenset[str], spacing: float) -> Estimate:
    """The last outlet, F, of one of an endless row of like ducts `spacing` ft apart.

    By symmetry, no heat crosses the plane halfway to a neighbour.
    """
    ground = replace(_ground(p, imposed), half_width=spacing / 2 * us.FOOT, side=INSULATED)
    answer = solve(replace(problem(p, imposed), ground=ground))
    return Estimate(us.fahrenheit(answer.outlet[-1]), answer.error[-1] / us.DEGREE)


def run(p: Inputs, imposed: frozenset[str], resolution: int) -> Solution:
    answer, at = solve(problem(p, imposed, resolution), resolution), places(p)
    kept, centres = answer.problem.kept, (at["x"][1:] - p.xincre / 2) * us.FOOT
    section = answer.soil_at(at["y"][:, np.newaxis] * us.FOOT, at["depth"] * us.FOOT)
    outputs = {
        "hours": p.hours,
        "outlet": us.fahrenheit(answer.outlet),
        "air": us.fahrenheit(answer.fluid_at(at["x"] * us.FOOT)),
        **at,
        "frame_hours": p.hours[kept],
        "soil": us.fahrenheit(answer.along(section, centres)),
        "ice": answer.along(answer.ice[kept], centres) / us.FOOT**2,
        "error": answer.error / us.DEGREE,
    }
    return Solution(outputs, us.in_unit(answer.energy, "Btu", us.BTU), answer.warnings)
