"""TWODIM in NumPy, with a switch for each defect.

With no switch on, it does the Fortran's arithmetic in the Fortran's order and gives the same
bits. `grid` explains the arrays. Units are ft, h, Btu and F.
"""

import numpy as np

from pyrepro.core import progress
from pyrepro.core.arrays import Array, Real, in_precision, require_bounded
from pyrepro.core.result import Solution
from pyrepro.programs.twodim.engines.switched import grid
from pyrepro.programs.twodim.engines.switched.conduction import Conduction, Lookup
from pyrepro.programs.twodim.engines.switched.enthalpy import Enthalpy, enthalpy_nodes
from pyrepro.programs.twodim.engines.switched.grid import FREE
from pyrepro.programs.twodim.engines.switched.ice import Ice
from pyrepro.programs.twodim.inputs import FREEZING, Inputs
from pyrepro.programs.twodim.ledger import boundary_flow, sampling_stride
from pyrepro.programs.twodim.outputs import Ending, History, solution


def run(inputs: Inputs, real: Real, fixes: frozenset[str]) -> Solution:
    p = in_precision(inputs, real)
    block = grid.steps_per_block(inputs, fixes)
    stretch, total = p.timlop / block, block * p.timex
    model = Model(p, p.step * stretch, fixes)
    history = History(inputs.step * stretch, has_ring=model.ice is not None)
    # Sampling the boundary is good enough, unless the ledger has a chance of closing.
    stride = 1 if model.enthalpy else sampling_stride(inputs, history.step)
    rises = flows = flow = 0.0

    for step in range(1, total + 1):
        if (step - 1) % stride == 0:
            flow = boundary_flow(p, grid.as_output(model.temp))
        outlet = model.air[-1]
        flows += flow
        rises += float(outlet) - float(model.air[0])

        model.advance()
        if model.ice and model.ice.too_thick:
            history.ending = Ending.ICE_TOO_THICK
            break
        if "false-steady-stop" not in fixes and abs(model.air[-1] - outlet) < p.tdiffs:
            history.ending = Ending.STOP_TEST
        require_bounded(model.air[-1], step)
        progress.report(step / total)
        if step % block == 0 or history.ending:
            soil = grid.as_output(model.temp).copy()
            require_bounded(soil, step)
            history.rows.append((step, model.air[1:], model.thickness(), soil[0].copy()))
            history.soil, history.rises, history.flows = soil, rises, flows
            history.frozen = model.newly_frozen()
        if history.ending:
            break
    return solution(inputs, history)


class Model:
    """The state of the soil and the air, and one step of it."""

    def __init__(self, p: Inputs, dt: float, fixes: frozenset[str]) -> None:
        self.p, self.dt, self.fixes = p, dt, fixes
        levels = np.append(grid.first_temperatures(p, fixes), p.tatm)
        self.temp = np.tile(levels[:, None, None], (1, p.ynum + 3, p.xnum))
        self.new = self.temp[FREE].copy()
        self.air = np.full(p.xnum + 1, levels[p.tube])  # at the inlet and after each segment

        self.h = p.h
        if "air-march-first-order" in fixes:
            # The air warms within a segment, so the wall sees less than the entering difference.
            self.h = p.h * -np.expm1(-p.transfer_units) / p.transfer_units
        self.conduction = Conduction(p, self.h)

        # The step over a node's heat capacity: below, at and above 32 F, then the same for corners.
        heats = (p.cp_frozen, p.cpsolc, p.cp_thawed)
        rates = [dt / (p.amasol * cp) for cp in heats]
        rates += [2 * dt / (3 * p.amasol * cp) for cp in heats]
        self.rates = Lookup(rates, self.temp[FREE].shape)
        self.first_rate = np.zeros(self.temp[FREE].shape, np.int8)
        self.first_rate[p.tube - 2 : p.tube + 1 : 2, 2] = len(heats)

        if "frozen-start-has-no-ice" in fixes and levels[p.tube - 1 : p.tube + 2].min() < FREEZING:
            fixes |= {"latent-heat-borrowed"}  # the listing's ice cannot start frozen
        self.ice = None if "latent-heat-borrowed" in fixes else Ice(p, dt, fixes)
        self.enthalpy = None
        if enthalpy_nodes(p, fixes).any():
            self.enthalpy = Enthalpy(p, dt, fixes, self.temp[FREE])
        if "first-step-idle" in fixes:
            self.march_air()

    def advance(self) -> None:
        """One explicit step: the soil first, then the air along the new wall."""
        old = self.temp[FREE]
        gain = self.conduction.gain(self.temp)
        state = (old >= FREEZING).view(np.int8) + (old > FREEZING).view(np.int8)
        rate = self.rates(self.first_rate + state)
        new = np.multiply(rate, gain, out=self.new)
        new += old
        if self.ice:
            self.ice.advance(old, new, gain, rate)
        if self.enthalpy:
            self.enthalpy.advance(new, gain)
        new[:, 0], new[:, -1] = new[:, 2], old[:, -1]
        self.temp[FREE] = new
        self.march_air()

    def march_air(self) -> None:
        """Eq. 3.6. Each value needs the one before, hence the loop."""
        p, temp, mid = self.p, self.temp, self.p.tube
        walls = [temp[mid, 2], temp[mid - 1, 1], temp[mid + 1, 1]]
        if "air-ignores-corners" in self.fixes:  # half of every face belongs to its corners
            bottom, top = temp[mid - 1, 2], temp[mid + 1, 2]
            corners = ((bottom + top) / 2, bottom, top)
            walls = [(face + corner) / 2 for face, corner in zip(walls, corners, strict=True)]
        if "air-wall-offset" not in self.fixes:
            walls = [np.concatenate((wall[:1], wall[:-1])) for wall in walls]

        share = p.xincre / (4 * p.dnair * p.xincre * p.yincre * p.zincre * p.cpair * p.velcty)
        side_film, floor_film = 2 * self.h * p.xincre * p.zincre, 2 * self.h * p.xincre * p.yincre
        both_sides = 2 * side_film
        air = [t := p.tatm]
        for side, floor, roof in zip(*walls, strict=True):
            gain = both_sides * (side - t) + floor_film * (floor - t) + floor_film * (roof - t)
            air.append(t := share * gain + t)
        self.air = np.array(air)
        temp[mid, 1] = self.air[:-1] if "wall-sees-leaving-air" in self.fixes else self.air[1:]

    def thickness(self) -> Array:
        """Ice [below, above] the duct, ft."""
        if self.ice:
            return self.ice.thickness
        assert self.enthalpy
        return self.enthalpy.thickness()

    def newly_frozen(self) -> Array | None:
        """The share of each node's own water that has frozen since the start."""
        if not self.enthalpy:
            return None
        shares = np.zeros(self.temp.shape)
        shares[FREE] = self.enthalpy.frozen() - self.enthalpy.first_frozen
        return grid.as_output(shares)
