"""Running the scheme in ``textbook.py`` on the listing's inputs, and gathering its outputs."""

import math
from dataclasses import dataclass, replace
from itertools import islice

import numpy as np

from pyrepro.core import progress
from pyrepro.core.arrays import Array
from pyrepro.core.result import Solution
from pyrepro.programs.tubecyb.cells import columns, layers
from pyrepro.programs.tubecyb.engines.textbook import CELLS, Block
from pyrepro.programs.tubecyb.ground import starting_temperature
from pyrepro.programs.tubecyb.inputs import FROZEN, Inputs
from pyrepro.programs.tubecyb.outputs import MENDED, History, frame_spacing, solution


def parts_of_a_step(p: Inputs, refine: int) -> int:
    """In a longer part a cell could overshoot its neighbours, and the run would oscillate."""
    k = max(p.ksoiln, p.ksoilf)
    thinnest = p.yincre / refine**2, p.zincre * layers(p, refine).sizes.min()
    per_volume = 2 * (k / p.xincre**2 + sum(max(k / size, p.uair) / size for size in thinnest))
    least_cp = min(p.cp_frozen, p.cp_wet, p.cpsoln + p.imoist * p.cpwatr)
    in_air = 2 * p.kair / (p.dnair * p.cpair * p.xincre**2)
    return math.ceil(p.timstp * max(per_volume / (p.dnsoil * least_cp), in_air))


@dataclass(kw_only=True)
class WatchedBlock(Block):
    """The scheme, with the energy ledger's sums, and with conductances kept from step to step."""

    gaps: Array | float = 0.0
    """As `History.gaps`, but summed over the parts of the steps."""
    kept: tuple[Array, list[Array]] | None = None

    def conductances(self, is_frozen: Array) -> list[Array]:
        if not (self.kept and np.array_equal(is_frozen, self.kept[0])):
            self.kept = is_frozen, super().conductances(is_frozen)
        return self.kept[1]

    def heat_gain(self, field: Array) -> Array:
        within = np.hstack([field[:, :-1, -2], field[:, :-1, 1], field[:, -2, -2:0:-1]])
        beyond = np.hstack([field[:, :-1, -1], field[:, :-1, 0], field[:, -1, -2:0:-1]])
        self.gaps += np.where([within > FROZEN, within <= FROZEN], beyond - within, 0)
        return super().heat_gain(field)


def _block(p: Inputs, refine: int) -> WatchedBlock:
    across, down, x = columns(p, refine), layers(p, refine), p.xincre * np.arange(p.xnum + 1)
    y = np.r_[p.yincre * across.centres, p.side]
    z = np.r_[-p.zincre / 2, p.zincre * down.centres, p.bottom]
    return WatchedBlock(
        nodes=[x[1:] - p.xincre / 2, y, z],
        faces=[x, np.r_[p.yincre * across.faces, y[-1]], np.r_[z[0], p.zincre * down.faces, z[-1]]],
        duct=p.in_duct(y, z),
        density=p.dnsoil,
        k_thawed=p.ksoiln,
        k_frozen=p.ksoilf,
        c_frozen=p.cp_frozen,
        c_band=p.cpsolc,
        c_wet=p.cp_wet,
        c_deep=p.cpsoln + p.imoist * p.cpwatr,
        t_deep=p.tsoild,
        inlet=p.tcuram,
        air_capacity=p.air_capacity,
        air_diffusivity=p.kair / (p.dnair * p.cpair),
        film=p.uair,
    )


def run(given: Inputs, refine: int) -> Solution:
    p = replace(given, **given.divided(refine))
    block, parts, last = _block(p, refine), parts_of_a_step(p, refine), p.timex * p.timlop
    field = np.tile(starting_temperature(p, block.nodes[2]), (p.xnum, len(block.duct), 1))
    start = p.tcuram + (p.tavgam - p.tcuram) * (np.arange(1, p.xnum + 1) / (p.xnum + 1)) ** 2
    field[:, block.duct] = start[:, None]
    rows, frames, outlet, rise = [], [field[CELLS].copy()], start[-1], 0.0

    for step, air in enumerate(islice(block.march(field, p.timstp, parts), last), 1):
        progress.report(step / last)
        rise += outlet - p.tcuram
        # The stop test is made at each of Leary's steps, on the change over a step of his length.
        is_tested = step > (given.xnum + 3) * p.timlop and step % refine == 0
        is_steady = is_tested and refine * abs(air[-1] - outlet) < p.tdiffd
        outlet = air[-1]
        if step % p.timlop == 0:
            rows.append(np.append(p.tcuram, air))
        if is_steady or step == last or step % (frame_spacing(p) * p.timlop) == 0:
            frames.append(field[CELLS].copy())
        if is_steady:
            break

    gaps = np.asarray(block.gaps) / parts
    history = History(np.array(rows), np.array(frames)[..., ::-1], step, is_steady, rise, gaps)
    return solution(p, history, MENDED, refine)
