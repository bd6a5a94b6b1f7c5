"""The equations of one time step. A segment loses q1 to the soil and q2 to the other leg, Btu/h."""

import math
from dataclasses import dataclass
from typing import Any

from pyrepro.core.arrays import Array
from pyrepro.programs.hopkins.engines.switched.soil import Conduction, Rings
from pyrepro.programs.hopkins.inputs import Inputs
from pyrepro.programs.hopkins.plan import Plan


@dataclass
class Tube:
    """The temperatures of every segment. Segment k faces segment -1 - k."""

    entering: Array
    leaving: Array
    mean: Array
    walls: Array
    """Row 0 faces the soil and row 1 the other leg."""
    soil: Array
    """Indexed [node, segment], and measured from the datum of `Conduction`."""


class Step:
    """A step with the pump on, or one with it off. Its methods take one segment or all."""

    def __init__(
        self, p: Inputs, plan: Plan, rings: Rings, flowing: bool, fixes: frozenset[str]
    ) -> None:
        self.p, self.flowing, self.fixes = p, flowing, fixes
        self.dt = plan.on_step if flowing else plan.off_step
        self.conduction = Conduction(p, rings, plan.deltaz, self.dt, fixes)
        self.guess = p.qwell / 10 if flowing else 0.1 * (p.qwell / 10)
        """The first segment's total rate in the last step of this kind."""

        self.weights = (1, 1) if "heat-rate-weighted-twice" in fixes else (1 - p.porton, p.porton)
        self.newness = 1.0 if "continuous-run-oscillation" in fixes else 0.5
        self.area = 2 * p.phi * p.ro * plan.deltaz
        self.water_capacity = p.rho * (p.phi * p.ro * p.ro * plan.deltaz) * p.cpf  # Btu/F

        # Each path by conduction is a conductivity times an area, over a distance.
        self.to_soil = p.cond * rings.outer_face[0] * plan.deltaz
        self.to_leg = p.cond * (p.twopi * p.ro * p.porton) * plan.deltaz * p.legs_exchange
        self.leg_distance = plan.da
        # A step of no length keeps the gap: it moves no heat, and its rates must stay finite.
        self.soil_distance = 0 if "wall-gap-added" in fixes and self.dt != 0 else rings.dr[0]

    def begin(self, tube: Tube, h: float) -> None:
        """Note the old walls, and set the conductances (Btu/(h F)) from the water to the new."""
        p = self.p
        self.old_walls = tube.walls.copy()
        if not self.flowing:
            h = math.inf  # the listing gives the walls the temperature of water at rest
        if "pipe-wall-neglected" in self.fixes:
            h = 1 / (1 / h + p.ro * math.log1p(p.pipe_wall / p.ro) / p.pipe_k)
        self.soil_film = h * (self.area * (1 - p.porton))
        self.leg_film = h * (self.area * p.porton) if p.legs_exchange else math.inf
        overshoot_fixed = self.flowing and "segment-overshoot" in self.fixes
        self.outlet_share = self._exponential_share() if overshoot_fixed else 0.5

    def _exponential_share(self) -> float:
        """The outlet's weight in the mean of water that nears its surroundings exponentially."""
        leg = self.newness * self.to_leg / self.leg_distance
        conductance = self.newness / self.soil_resistance() + leg / (1 + 2 * leg / self.leg_film)
        units = max(float(conductance / (self.p.flrate * self.p.cpf)), 1e-4)
        return -1 / math.expm1(-units) - 1 / units

    def soil_resistance(self) -> Any:
        """What opposes q1 beyond the water, h F/Btu: the film, the gap and the soil's own rise."""
        rising = 1 / self.soil_film + self.conduction.response[0]
        return self.soil_distance / self.to_soil + self.newness * rising

    def total(self, q1: Any, q2: Any) -> Any:
        """The rate that the water loses."""
        return self.weights[0] * q1 + self.weights[1] * q2

    def over_step(self, new: Any, old: Any) -> Any:
        """The temperature that drives conduction during the step."""
        return self.newness * new + (1 - self.newness) * old

    def cool_water(self, tube: Tube, k: Any, q: Any, q1: Any, q2: Any) -> tuple[Any, Any]:
        """Set the outlet and the walls. Returns the mean, and what a rest took from the outlet."""
        if self.flowing:
            tube.leaving[k] = tube.entering[k] - q / (self.p.flrate * self.p.cpf)
            share, drop = self.outlet_share, 0
            mean = (1 - share) * tube.entering[k] + share * tube.leaving[k]
        else:
            mean = tube.mean[k] - (q * self.dt) / self.water_capacity
            drop = (tube.mean[k] - mean) / (1 if "off-cooling-halved" in self.fixes else 2)
            tube.leaving[k] -= drop
        tube.walls[0, k] = mean - q1 / self.soil_film
        tube.walls[1, k] = mean - q2 / self.leg_film if self.p.legs_exchange else tube.walls[0, k]
        return mean, drop
