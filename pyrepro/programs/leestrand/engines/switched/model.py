"""The steady tube (eqs 18 to 33), as EnergyPlus computes it, with a switch for each erratum."""

import math
from dataclasses import replace

import numpy as np

from pyrepro.core.arrays import Array, Real
from pyrepro.core.ledger import Ledger
from pyrepro.core.result import Solution
from pyrepro.programs.leestrand.ground import undisturbed
from pyrepro.programs.leestrand.inputs import Inputs
from pyrepro.programs.leestrand.materials import SOILS
from pyrepro.programs.leestrand.outdoors import Outdoors, outdoors
from pyrepro.programs.leestrand.outputs import air_outputs, distances, profile_row
from pyrepro.programs.leestrand.tube import annulus, pipe_resistance

BY_CONSTRUCTION = (
    "The steady model's ledger closes by construction, since one conductance gives both of its "
    "sides. It is no check on the model, and can show only flow-coefficients-ignored."
)


class SteadyTube:
    """The tube in every row at once. No row depends on another."""

    def __init__(self, p: Inputs, rows: Outdoors, fixes: frozenset[str]) -> None:
        air, soil, wave = rows.air, SOILS[p.soil], p.surface_wave
        real = air.temperature.dtype
        if "phase-truncated" not in fixes:
            wave = replace(wave, phase_day=int(wave.phase_day))
        self.inlet = air.temperature
        self.ground = undisturbed(wave, soil, p.depth, rows.day).astype(real)

        flow = p.flow * rows.running.astype(real)
        if "flow-coefficients-ignored" in fixes:
            flow = flow * p.flow_factor
        ring = math.log(1 + annulus(p, fixes) / p.outer_radius)
        resistance = pipe_resistance(p, air, flow) + ring / (2 * math.pi * soil.conductivity)
        self.conductance = 1 / resistance  # eqs 20, 24 and 25, W/(m K)
        if "length-counted-twice" in fixes:
            self.conductance = self.conductance * p.length
        # Over this distance (m) the air's difference from the ground falls by a factor of e.
        self.reach = flow * air.density * air.specific_heat / self.conductance

    def air_at(self, distance: Array | float) -> Array:
        """Eqs 30 to 33 without their logarithm. Still air is at the ground's temperature."""
        moving = self.reach > 0
        remaining = moving * np.exp(-distance / np.where(moving, self.reach, 1))
        return np.asarray(self.ground + (self.inlet - self.ground) * remaining)

    def heat_from_ground(self, length: float) -> Array:
        """What crosses the annulus (W), summed along the tube by Gauss's quadrature."""
        nodes, weights = np.polynomial.legendre.leggauss(24)
        half = np.minimum(length, 30 * self.reach) / 2  # further on, nothing is exchanged
        differences = self.ground - self.air_at(np.outer(1 + nodes, half))
        return np.asarray(self.conductance * half * (weights @ differences))


def run(p: Inputs, real: Real, fixes: frozenset[str]) -> Solution:
    rows = outdoors(p, real)
    tube = SteadyTube(p, rows, fixes)
    outputs = air_outputs(p, rows, tube.ground, tube.air_at(p.length))
    x = distances(p)
    outputs |= {"x": x, "air": tube.air_at(x[:, None])[:, profile_row(rows)]}

    heating, cooling = float(outputs["heating"][0]), float(outputs["cooling"][0])
    fluid, exchanged = cooling - heating, cooling + heating
    boundary = float(tube.heat_from_ground(p.length).sum()) * rows.step / 1000
    return Solution(outputs, Ledger(fluid, boundary, 0.0, 0.0, "kWh", exchanged, BY_CONSTRUCTION))
