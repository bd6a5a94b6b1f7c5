"""The fluid in a U-tube's legs and the ground's lumps beside it, stepped together.

Temperatures are K above the undisturbed ground. Per metre of leg, with q as in `lumps`:

    capacity dT/dt + flow dT/dx = -q
"""

from typing import Any

import numpy as np
from scipy.linalg.lapack import dgbsv
from scipy.sparse import diags_array

from pyrepro.core.arrays import Array
from pyrepro.reference.lumps import Lumps
from pyrepro.reference.signals import GAMMA

BAND = 4  # two slices up or down, with two legs in each
DIAGONAL = 2 * BAND  # its row in LAPACK's band storage
TO_LEGS = np.array([[1.0, 1.0], [1.0, -1.0]])  # from the mean and half difference to down and up
TO_PARTS = TO_LEGS / 2


class Legs:
    """`fluid` is indexed [slice from the top, leg], and `ground` [part, lump, slice]."""

    def __init__(self, lumps: Lumps, capacity: float, depth: float, slices: int) -> None:
        self.lumps, self.capacity, self.dz = lumps, capacity, depth / slices
        self.fluid = np.zeros((slices, 2))
        self.ground = np.zeros((*lumps.lag.shape, slices))
        self.path = np.append(np.arange(0, 2 * slices, 2), np.arange(2 * slices - 1, 0, -2))
        """Indices into the flattened `fluid`, from inlet to outlet."""
        self.advection = _advection(self.path) / self.dz
        self.entry = np.zeros(2 * slices)
        """What the inlet adds to each cell: through its own face, and through the next."""
        self.entry[self.path[:2]] = np.array([4 / 3, -1 / 3]) / self.dz

    def stored(self) -> float:
        """J. The half difference warms one side as much as it cools the other."""
        in_ground = 2 * (self.lumps.conductance[0] * self.lumps.lag[0]) @ self.ground[0]
        return float(self.dz * (self.capacity * self.fluid.sum() + in_ground.sum()))

    def step(
        self, dt: float, resistance: float, flows: Array, given: Array, is_heat: bool
    ) -> tuple[float, float]:
        """Take a step of the method of `implicit`. Return the inlet, and the J given by the fluid.

        `flows` and `given` hold a value for each stage; `given` is the inlet or the heat rate.
        """
        lumps, rate = self.lumps, 1 / (GAMMA * dt)
        # In a stage a lump closes this share of its gap to the leg, so the ground draws
        # q = uptake T - pull @ ground. Any change in the pipe's resistance acts in series.
        closing = 1 / (1 + rate * lumps.lag)
        pull = lumps.conductance * rate * lumps.lag * closing
        uptake = lumps.steady + pull.sum(axis=1)
        extra = resistance - lumps.resistance
        series = 1 / (1 + extra * uptake)
        uptake, pull = uptake * series, (pull * series[:, None])[:, None, :]

        fluid, ground, heat = self.fluid, self.ground, 0.0
        for stage, weight in enumerate((1 - GAMMA, GAMMA)):
            if stage:
                fluid = self.fluid + (1 - GAMMA) / GAMMA * (fluid - self.fluid)
                ground = self.ground + (1 - GAMMA) / GAMMA * (ground - self.ground)
            returned = (pull @ ground)[:, 0]
            load = rate * self.capacity * fluid + returned.T @ TO_LEGS
            fluid, inlet, fall = self._settle(
                rate * self.capacity + uptake, load, flows[stage], given[stage], is_heat
            )
            parts = TO_PARTS @ fluid.T
            felt = (parts - extra * (uptake[:, None] * parts - returned))[:, None, :]
            ground = ground + closing[:, :, None] * (felt - ground)
            heat += weight * dt * flows[stage] * fall
        self.fluid, self.ground = fluid, ground
        return inlet, heat

    def _settle(
        self, sinks: Array, load: Array, flow: float, given: float, is_heat: bool
    ) -> tuple[Array, float, float]:
        """Solve a stage for the fluid, its inlet, and its fall from inlet to outlet.

        The fluid is linear in the inlet, which closes the loop through the heater. The shares of
        the inlet that are `kept` and `lost` add up to 1, but either may be tiny, so both are found.
        """
        mean, difference = sinks
        band = flow * self.advection
        band[DIAGONAL] += (mean + difference) / 2
        band[DIAGONAL - 1, 1::2] += (mean - difference) / 2
        band[DIAGONAL + 1, ::2] += (mean - difference) / 2
        loads = np.empty((3, load.size))
        loads[0], loads[1], loads[2] = load.ravel(), flow * self.entry, mean
        unheated, kept, lost = dgbsv(BAND, BAND, band, loads.T, overwrite_ab=True)[2].T
        rise, fall_per_kelvin = at_end(unheated[1], unheated[3]), at_end(lost[1], lost[3])
        if not flow:
            given = 0.0
        elif is_heat:
            given = (given / flow + rise) / fall_per_kelvin
        fluid = (unheated + given * kept).reshape(-1, 2)
        inlet = given if flow else at_end(fluid[0, 0], fluid[1, 0])
        return fluid, inlet, given * fall_per_kelvin - rise


def at_end(last: Any, before: Any) -> Any:
    """The value at the end of a leg, from the means of its last two cells."""
    return 1.5 * last - 0.5 * before


def _advection(path: Array) -> Array:
    """Each cell's leaving minus entering temperature, for an inlet at zero, as a band matrix.

    A face takes the parabola through the two cells upstream of it and the one downstream.
    """
    shape = (len(path), len(path))
    faces: Any = diags_array([-1 / 6, 5 / 6, 2 / 6], offsets=[-1, 0, 1], shape=shape).tolil()
    faces[0, 0] = 1.0  # the cell before the first mirrors it about the inlet
    faces[-1, -2:] = at_end(0, 1), at_end(1, 0)
    change: Any = diags_array([1.0, -1.0], offsets=[0, -1], shape=shape) @ faces
    change = change.tocoo()
    band = np.zeros((3 * BAND + 1, len(path)), order="F")
    rows, columns = path[change.row], path[change.col]
    band[DIAGONAL + rows - columns, columns] = change.data
    return band
