"""TUBECYB in NumPy, with a switch for each defect and each microcomputer variant.

With no switch on, it does the Fortran's arithmetic in the Fortran's order and gives the same
bits. `grid.py` explains the arrays. Units are ft, h, lb, Btu and F.
"""

import numpy as np

from pyrepro.core import progress
from pyrepro.core.arrays import Array, Real, in_precision, require_bounded
from pyrepro.core.result import Solution
from pyrepro.programs.tubecyb.engines.switched import soil
from pyrepro.programs.tubecyb.engines.switched.grid import (
    BELOW,
    CELLS,
    OUTWARD,
    Grid,
    starting_field,
    substeps,
)
from pyrepro.programs.tubecyb.inputs import FROZEN, THAWED, Inputs
from pyrepro.programs.tubecyb.outputs import History, frame_spacing, solution


def run(inputs: Inputs, real: Real, fixes: frozenset[str]) -> Solution:
    p = in_precision(inputs, real)
    block = SoilBlock(p, fixes)
    last, spacing = p.timex * p.timlop, frame_spacing(p) * p.timlop
    airs, frames, rise = [], [block.cells.copy()], 0.0
    for step in range(1, last + 1):
        before = block.air[-1]
        rise += float(before) - float(p.tcuram)
        block.advance()
        stable = looks_stable(p, step, block.air[-1] - before, fixes)

        require_bounded(block.air, step)
        progress.report(step / last)
        if step % p.timlop == 0:
            airs.append(np.append(p.tcuram, block.air))
        if stable or step == last or step % spacing == 0:
            require_bounded(block.cells, step)
            frames.append(block.cells.copy())
        if stable:
            break

    air = np.reshape(airs, (-1, p.xnum + 1))
    history = History(air, np.array(frames), step, stable, rise, block.gaps / block.parts)
    return solution(inputs, history, fixes)


def looks_stable(p: Inputs, step: int, change: float, fixes: frozenset[str]) -> bool:
    """The stop test, on one step's change in the outlet."""
    if "signed-stability-test" in fixes:
        change = abs(change)
    started = step > (p.xnum + 3) * p.timlop or "micro-unguarded-stop" in fixes
    return bool(started and change < p.tdiffd)


class SoilBlock:
    """The temperatures, and how one step changes them."""

    def __init__(self, p: Inputs, fixes: frozenset[str]) -> None:
        self.p, self.fixes, self.grid = p, fixes, Grid(p, fixes)
        self.field = starting_field(p, fixes)
        self.cells = self.field[CELLS]  # both are views of the field
        self.air = self.cells[self.grid.duct]
        self.parts = substeps(p, fixes)
        self.dt = p.timstp / self.parts
        self.gaps = np.zeros((2, *self.grid.edge_cells.shape))
        self._frozen = self.field <= FROZEN
        self._faces = self.grid.conductances(self._frozen)
        self._band_is_set = "micro-cpsolc-unset" not in fixes

    def advance(self) -> None:
        if self.grid.has_air and "air-update-unstable" in self.fixes:
            self._advance_with_parcels()
        else:
            self._advance_as_listed()

    def _advance_as_listed(self) -> None:
        p, duct = self.p, self.grid.duct
        upstream = self.field[:-2, 0, p.tubeht].copy()
        for part in range(self.parts):
            gain = self._step_soil()
            if part == 0:
                # The gain of the air that was in a cell goes to the air that enters it.
                leaving = p.timstp / p.air_capacity * gain[duct] + upstream
        if self.grid.has_air:
            self.air[:] = leaving
            self._fill_ends()

    def _advance_with_parcels(self) -> None:
        """Each parcel moves on one cell, then nears that cell's walls exponentially."""
        p, duct = self.p, self.grid.duct
        parcels = self.field[:-2, 0, p.tubeht].copy()
        for _ in range(self.parts):
            faces = self._conductances()[:, *duct] * (self.dt / p.air_capacity)
            conducted = faces[0, 1:] * (parcels[:-1] - parcels[1:])
            parcels[1:] += conducted
            parcels[:-1] -= conducted

            films, walls = faces[BELOW:], self.field.take(self.grid.neighbours[BELOW:, *duct])
            units = films.sum(axis=0)
            wall = (films * walls).sum(axis=0) / units
            warming = (parcels - wall) * np.expm1(-units)
            # The walls see the parcel's mean over the step, so they lose what it gains.
            self.air[:] = wall - warming / units
            self._step_soil()
            parcels += warming
        self.air[:] = parcels
        self._fill_ends()

    def _step_soil(self) -> Array:
        """Step the soil, with the air held. Returns the heat that was entering each cell, Btu/h."""
        p, grid, old = self.p, self.grid, self.cells.copy()
        self._add_edge_gaps()
        flows = self.field.take(grid.neighbours)
        flows -= old  # in place, since this is the largest array
        flows *= self._conductances()
        if "micro-k6-zero" in self.fixes:
            flows[OUTWARD] *= grid.film[OUTWARD]  # the air's own equation is sound
        gain: Array = flows.sum(axis=0)
        new = self.dt / (soil.specific_heat(p, old, self.fixes) * p.massol) * gain + old

        band = self._band_capacity(old)
        changed = soil.changes_state(old, new)
        changed[grid.duct] = False
        if changed.any():
            band = np.broadcast_to(band, old.shape)[changed]
            new[changed] = soil.cross_band(p, old[changed], new[changed], band, self.fixes)
        if grid.has_air:
            new[grid.duct] = self.air
        self.cells[...] = new
        if self.parts > 1 or not grid.has_air:
            self._fill_ends()
        return gain

    def _conductances(self) -> Array:
        """They change only when a cell freezes or thaws."""
        frozen = self.field <= FROZEN
        if self.grid.is_lined:  # the air passes 30 F at almost every step, and that changes nothing
            frozen[:, 0, self.p.tubeht] = False
        if frozen.tobytes() != self._frozen.tobytes():
            self._frozen, self._faces = frozen, self.grid.conductances(frozen)
        return self._faces

    def _band_capacity(self, cells: Array) -> Array | float:
        """CPSOLC. The microcomputer leaves it zero until its loops meet a cell in the band."""
        if self._band_is_set:  # [micro-cpsolc-unset]
            return self.p.cpsolc
        met = np.logical_or.accumulate(((cells > FROZEN) & (cells < THAWED)).ravel())
        self._band_is_set = bool(met[-1])
        return np.where(met.reshape(cells.shape), self.p.cpsolc, 0)

    def _fill_ends(self) -> None:
        """Insulate the ends, and let in the outside air."""
        field = self.field
        field[0], field[-1] = field[1], field[-2]
        if "micro-unfilled-ends" in self.fixes:
            field[[0, -1], 0, 1:-1] = 0
        field[0, 0, self.p.tubeht] = self.p.tcuram

    def _add_edge_gaps(self) -> None:
        inside = self.field.take(self.grid.edge_cells)
        gap = np.subtract(self.field.take(self.grid.beyond_edges), inside, dtype=float)
        frozen = gap * (inside <= FROZEN)
        self.gaps[0] += gap - frozen
        self.gaps[1] += frozen
