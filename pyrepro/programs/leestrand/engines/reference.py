"""The same tube in soil that warms, cools and freezes, solved by `pyrepro.reference`.

With every assumption imposed, the solver marches through an annulus that holds next to no heat.
That is the steady model's problem, reached without its formulas.
"""

import math
from collections.abc import Callable

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.core.ledger import Ledger
from pyrepro.core.result import Solution
from pyrepro.programs.customary import HOUR, in_unit
from pyrepro.programs.leestrand.ground import YEAR, damping_depth, day_at, undisturbed
from pyrepro.programs.leestrand.inputs import Inputs
from pyrepro.programs.leestrand.materials import SOILS
from pyrepro.programs.leestrand.outdoors import Outdoors, outdoors
from pyrepro.programs.leestrand.outputs import air_outputs, distances, profile_row
from pyrepro.programs.leestrand.tube import annulus, pipe_resistance
from pyrepro.reference import (
    Answer,
    Boundary,
    CrossSection,
    Freezing,
    Problem,
    Radial,
    Round,
    Samples,
    Soil,
    Steps,
    solve,
)

DAY, KWH = 24 * HOUR, 1000 * HOUR
PICTURES = 37  # of the soil: one every ten days of a year
NEXT_TO_NONE = 1e-15  # the share of its heat that steady soil holds, since the solver needs some

# Water, and what turning it into ice does, per m3 of it.
FUSION, CAPACITY_LOST, CONDUCTIVITY_RATIO = 334e6, 2.1e6, 2.2 / 0.57


def run(p: Inputs, imposed: frozenset[str], resolution: int) -> Solution:
    rows = outdoors(p)
    timeline = Timeline(p, rows, imposed)
    answer = solve(problem(p, rows, timeline, imposed), resolution)
    last = slice(-len(rows.hours), None)  # the rest is the lead
    ground = timeline.ground(p.depth, timeline.ends[last])
    mean_rate = -np.diff(answer.heat, prepend=0)[last] / (rows.step * HOUR) if p.weather else None
    outputs = air_outputs(p, rows, ground, answer.outlet[last], mean_rate) | {
        "x": distances(p),
        "air": answer.fluid_at(distances(p))[last][profile_row(rows)],
        "error": answer.error[last],
    }
    outputs |= _pictures(p, rows, answer)
    if "steady-soil" in imposed and not outputs["mass_flow"].any():
        # No heat moves and none is stored, so the solver's ledger would be all round-off.
        return Solution(outputs, Ledger(0.0, 0.0, 0.0, 0.0, "kWh", 0.0))
    return Solution(outputs, in_unit(answer.energy, "kWh", KWH), answer.warnings)


class Timeline:
    """The rows on the solver's clock, which starts with the lead and counts seconds."""

    def __init__(self, p: Inputs, rows: Outdoors, imposed: frozenset[str]) -> None:
        self.p, self.in_steps = p, "weather-in-steps" in imposed
        lead = 0.0 if "steady-soil" in imposed else p.lead  # steady soil has no memory
        if p.weather:
            # The lead repeats the end of the weather.
            self.rows = np.arange(-round(lead / rows.step), len(rows.hours)) % len(rows.hours)
            self.ends = rows.step * HOUR * np.arange(1, len(self.rows) + 1)
        else:
            self.rows, self.ends = np.array([0]), np.array([(lead + 1) * HOUR])
        self.starts = np.append(0, self.ends[:-1])
        self.first_day = day_at(rows.hours[-1]) - self.ends[-1] / DAY
        # A file of several years starts its count of days again, after 365 of them or 366.
        self.restarts = (rows.day - np.ceil(rows.hours / 24))[self.rows]

    def ground(self, depth: Array | float, seconds: Array | float) -> Array:
        """The soil's temperature if there were no tube, C."""
        day = self.first_day + seconds / DAY
        if self.in_steps:
            just_before = seconds - 1e-3  # so that midnight belongs to the day that it ends
            row = self.ends.searchsorted(just_before)
            day = np.round(self.first_day + just_before / DAY) + self.restarts[row]
        return undisturbed(self.p.surface_wave, SOILS[self.p.soil], depth, day)


def problem(p: Inputs, rows: Outdoors, timeline: Timeline, imposed: frozenset[str]) -> Problem:
    flow = np.full(len(rows.hours), p.flow * p.flow_factor)
    capacity = flow * rows.air.density * rows.air.specific_heat * rows.running
    film = 1 / (2 * math.pi * p.outer_radius * pipe_resistance(p, rows.air, flow))
    inlet = rows.air.temperature[timeline.rows]
    starts, ends = timeline.starts, timeline.ends

    # Air at rest takes the last slice's temperature, and slow air does its work in the first.
    few_will_do = (2 * math.pi * p.outer_radius * p.length * film < 4 * capacity).all()
    slices = 2 if few_will_do else 4
    if "soil-never-responds" in imposed:
        slices *= 8  # an annulus costs little, and this makes it a close check on the steady model
    ground, initial = _surroundings(p, timeline, imposed)
    return Problem(
        ground=ground,
        soil=_soil(p, imposed),
        initial=initial,
        length=p.length,
        inlet=Steps(starts, inlet) if timeline.in_steps else Samples(ends, inlet),
        flow=Steps(starts, capacity[timeline.rows]),
        film=Steps(starts, film[timeline.rows]),
        times=ends,
        snapshots=np.linspace(-len(flow), -1, PICTURES).astype(int),
        step=rows.step * HOUR if p.weather else None,
        slices=slices,
    )


def _surroundings(
    p: Inputs, timeline: Timeline, imposed: frozenset[str]
) -> tuple[Radial | CrossSection, Callable[[Array], Array]]:
    """The soil that is solved for, held at eq. 17 on its edges, and its temperature at first."""
    # An annulus has one temperature outside it, and steady soil cannot carry a wave downward.
    is_level = bool({"soil-never-responds", "steady-soil"} & imposed)

    def ground(depth: Array | float, seconds: Array | float) -> Array:
        return timeline.ground(p.depth if is_level else depth, seconds)

    def held_at(depth: float) -> Boundary:
        return Boundary(lambda seconds: ground(depth, seconds))

    if "soil-never-responds" in imposed:
        edge = p.outer_radius + annulus(p)
        return Radial(p.outer_radius, edge, held_at(p.depth), cells=6), lambda z: ground(z, 0)
    # The yearly wave, the tube's or the surface's, falls to 2 percent over this distance.
    years = max(1, timeline.ends[-1] / (YEAR * DAY))
    margin = 4 * damping_depth(SOILS[p.soil], YEAR) * math.sqrt(years) + 4 * p.outer_radius
    if "steady-soil" in imposed:
        margin = 30 * p.depth  # in steady soil the tube is felt as far as there is soil
    bottom = p.depth + margin
    section = CrossSection(
        Round(p.outer_radius), p.depth, held_at(0), bottom, held_at(bottom), half_width=margin
    )
    return section, lambda depth: ground(depth, 0)


def _soil(p: Inputs, imposed: frozenset[str]) -> Soil:
    k, c, water = SOILS[p.soil].conductivity, SOILS[p.soil].capacity, p.freezable_water
    held = NEXT_TO_NONE if "steady-soil" in imposed else 1.0
    if not water or "soil-never-freezes" in imposed:
        return Soil(k, held * c)
    frozen_k = k * CONDUCTIVITY_RATIO**water  # the geometric mean over what the soil holds
    frozen_c = c - CAPACITY_LOST * water
    return Soil(k, held * c, Freezing(frozen_k, held * frozen_c, held * FUSION * water))


def _pictures(p: Inputs, rows: Outdoors, answer: Answer) -> dict[str, Array]:
    """The soil around the first slice of the tube, where the air disturbs it most."""
    in_rings = isinstance(answer.problem.ground, Radial)
    away = np.geomspace(p.outer_radius, p.outer_radius + annulus(p) if in_rings else p.depth, 10)
    offsets = np.concatenate([-away[::-1], [0], away])
    x, depths = offsets[None, :], p.depth + offsets
    section = answer.soil_at(np.hypot(x, x.T) if in_rings else x, depths[:, None])
    return {
        "soil_hours": rows.hours[-1] + (answer.snapshot_times - answer.snapshot_times[-1]) / HOUR,
        "soil_x": offsets,
        "soil_depth": depths,
        "section": section[:, 0],
        "ice": answer.ice_thickness("side" if in_rings else "bottom")[:, 0],
    }
