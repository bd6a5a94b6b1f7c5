"""Bowman's physical problem, solved by `pyrepro.reference`.

The problem is linear, so the solver works on u as if it were a temperature in C. The program's
grid says only where to report.
"""

from dataclasses import replace

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.core.ledger import Ledger
from pyrepro.core.result import Solution
from pyrepro.programs import customary as us
from pyrepro.programs.bowman.inputs import HALF_DAY, Inputs
from pyrepro.programs.bowman.outputs import daily_outputs, soil_days
from pyrepro.programs.bowman.schedule import inlet_air
from pyrepro.reference import INSULATED, Boundary, CrossSection, Problem, Round, Soil, cycle, solve
from pyrepro.reference.march import NO_FILM

DAY = 24 * us.HOUR
MOST_SLICES = 20


def problem(p: Inputs, imposed: frozenset[str]) -> Problem:
    def inlet(seconds: Array) -> Array:
        day = np.ceil(seconds / DAY - 1e-9)  # a day keeps its number until its very end
        return inlet_air(p, day, seconds / (HALF_DAY * us.HOUR))

    ground = CrossSection(
        Round(p.radius * us.FOOT),
        depth=p.kdeep * p.deltx * us.FOOT,
        surface=INSULATED if p.surface == "none" else Boundary(inlet),
    )
    if "insulated-far-boundary" in imposed:
        ground = replace(ground, half_width=p.side * us.FOOT, side=INSULATED)
    if "insulated-bottom" in imposed:
        ground = replace(ground, bottom=p.bottom * us.FOOT, deep=INSULATED)

    conductivity = p.dim2 * p.mdot * p.cpa / (2 * np.pi * p.radius * p.deltz)  # dim2's definition
    film, transfer_units = _wall(p, conductivity, "biot-unused" not in imposed)
    on = _on_seconds(p)
    return Problem(
        ground=ground,
        soil=Soil(
            conductivity * us.CONDUCTIVITY, conductivity / p.diffusivity * us.CAPACITY_PER_VOLUME
        ),
        initial=0.0,
        length=p.n * p.deltz * us.FOOT,
        inlet=inlet,
        flow=cycle(p.mdot * p.cpa * us.CAPACITY_RATE, on, DAY - on, p.ndays * DAY),
        film=film,
        times=DAY * np.arange(p.ndays) + on,
        snapshots=soil_days(p) - 1,
        step=(6 if p.variant == "constant" else 2) * us.HOUR,
        # Where the air comes quickly to the soil's temperature, the slices must be thin.
        slices=int(np.clip(2 * transfer_units, 4, MOST_SLICES)),
    )


def _wall(p: Inputs, conductivity: float, has_film: bool) -> tuple[float, float]:
    """The film coefficient, W/(m2 K), and the tube's conductance over the air's capacity rate."""
    if has_film:
        return p.biot * conductivity * us.FILM, p.n * p.dim2 * p.biot
    # Only the soil resists: roughly, a ring as thick as the heat spreads in a spell of flow.
    spread = np.sqrt(np.pi * p.diffusivity * _on_seconds(p) / us.HOUR)
    units = p.n * p.dim2 / (p.radius * np.log1p(spread / p.radius))
    # In a slice that is too thick the air would overshoot a bare wall, and not a very strong film.
    return NO_FILM if units < MOST_SLICES else 1e6 * conductivity * us.FILM, units


def run(inputs: Inputs, imposed: frozenset[str], resolution: int) -> Solution:
    p = inputs.as_meant()
    answer = solve(problem(p, imposed), resolution)
    x = p.deltz * np.arange(1, p.n + 1)
    full_day = p.mdot * p.cpa * us.CAPACITY_RATE * _on_seconds(p)  # J, for a drop of 1
    mean_drop = np.diff(answer.heat, prepend=0) / full_day
    outputs = daily_outputs(p, answer.fluid[:, 0], answer.fluid_at(x * us.FOOT), mean_drop)
    section = answer.soil_at(outputs["across"] * us.FOOT, outputs["depth"][:, None] * us.FOOT)
    outputs |= {
        "x": x,
        "soil": answer.along(section, (x - p.deltz / 2) * us.FOOT),
        "error": answer.error,
    }
    return Solution(outputs, _scaled(us.in_unit(answer.energy, "Btu", us.BTU), p), answer.warnings)


def _on_seconds(p: Inputs) -> float:
    return (p.on_hours or (24 if p.variant == "annual" else 12)) * us.HOUR


def _scaled(ledger: Ledger, p: Inputs) -> Ledger:
    """From air 1 K above the soil to air at t_air."""
    kelvins = (p.t_air - p.t_soil) * us.DEGREE
    heats = {name: kelvins * getattr(ledger, name) for name in ("fluid", "boundary", "sensible")}
    return replace(ledger, exchanged=abs(kelvins) * (ledger.exchanged or 0), **heats)
