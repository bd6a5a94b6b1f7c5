"""Bowman's outputs and energy ledger, built the same way from any grid engine's states."""

from dataclasses import dataclass

import numpy as np

from pyrepro.core.arrays import Array, escape_warnings
from pyrepro.core.ledger import Ledger
from pyrepro.core.program import Wall, inputs_of
from pyrepro.core.result import Result, Solution
from pyrepro.programs.bowman.inputs import HALF_DAY, TON, Inputs


@dataclass(frozen=True)
class History:
    """The states of a run."""

    air: Array
    soil: Array
    rested: Array
    inlets: Array
    """By day, after every step in which the fan runs."""
    outlets: Array
    gaps: Array
    """The surface row less the row below, summed over slabs, by day, step and column."""
    first_slab_acts: bool = False
    """Each value of `air` is that leaving its slab, so the first is not the inlet."""
    areas: Array | None = None
    """The soil that each node and its mirror image own, in cells, if some own part of a cell."""


def soil_days(p: Inputs) -> Array:
    return np.minimum(p.nprint * np.arange(1, p.prints + 1), p.ndays)


def daily_outputs(p: Inputs, inlet: Array, air: Array, mean_drop: Array) -> dict[str, Array]:
    """The outputs that every engine derives alike from its air temperatures."""
    return {
        "days": np.arange(1, p.ndays + 1),
        "inlet": inlet,
        "outlet": air[:, -1],
        "cooling": (inlet.astype(float) - air[:, -1]) * p.full_load / TON,
        "mean_cooling": mean_drop * p.full_load / TON,
        "air": air[-1],
        "air_by_day": air,
        "soil_days": soil_days(p),
        "depth": p.deltx * np.arange(p.rows),
        "across": p.deltx * np.arange(p.columns),
    }


def solution(p: Inputs, history: History) -> Solution:
    drops = history.inlets.astype(float) - history.outlets
    outputs = daily_outputs(p, history.inlets[:, -1], history.air, drops.mean(axis=1)) | {
        "x": p.deltz * (np.arange(p.n) + (1 if history.first_slab_acts else 0)),
        "soil": history.soil,
        "soil_rested": history.rested,
    }
    imposed = [-1 if p.variant == "annual" else 0, 1]
    warnings = escape_warnings(imposed, [history.outlets, history.soil, history.rested], "")
    return Solution(outputs, _ledger(p, history, drops), warnings)


def _ledger(p: Inputs, history: History, drops: Array) -> Ledger:
    step = p.full_load * p.deltt * HALF_DAY  # Btu in a step, for a drop of 1
    # Btu to warm one cell by 1, from the definitions of sp and dim2.
    cell = step * p.dim2 / (2 * np.pi * p.radius * p.sp)
    whole_cells = np.tile(np.where(np.arange(p.columns) == 0, 1, 2), (p.rows, 1))  # mirrored
    areas = whole_cells if history.areas is None else history.areas

    stored, boundary = history.rested[-1].astype(float) * areas, 0.0
    if p.surface != "none":
        # The surface row is then outside the soil, and Fourier's law gives what it passes down.
        stored, widths = stored[:, 1:], areas[1]
        boundary = cell * p.sp * np.trapezoid(np.append(0, history.gaps @ widths))
    sensible = cell * stored.sum()
    exchanged = np.abs(step * drops).sum()
    return Ledger(
        float(step * drops.sum()), float(boundary), float(sensible), 0.0, "Btu", float(exchanged)
    )


def wall(result: Result, row: int) -> Wall:
    """Each day's heat spreads for half a day."""
    p = inputs_of(Inputs, result.inputs)
    return Wall(p.deltx / result.refine / 2, np.sqrt(p.diffusivity * HALF_DAY))
