"""TWODIM's outputs and energy ledger, built the same way from any grid engine's states."""

from dataclasses import dataclass, field
from enum import IntEnum

import numpy as np

from pyrepro.core.arrays import Array, escape_warnings
from pyrepro.core.errors import RunError
from pyrepro.core.ledger import Ledger
from pyrepro.core.program import Wall, inputs_of
from pyrepro.core.result import Result, Solution
from pyrepro.programs.twodim.inputs import FREEZING, Inputs
from pyrepro.programs.twodim.ledger import ring_volume, sensible_gain, volume_sum
from pyrepro.programs.twodim.start import undisturbed

STOPPED = "the stop test ended the run"


class Ending(IntEnum):
    """Why a run ended, numbered as in ``fortran/twodim/binding.f90``."""

    ALL_BLOCKS = 0
    STOP_TEST = 1
    ICE_TOO_THICK = 2


@dataclass
class History:
    """The states of a run. Soil is indexed [segment, depth, y]."""

    step: float
    """Its length, h."""
    has_ring: bool = False
    """The ice is the listing's ring around the duct, which belongs to no node."""
    rows: list[tuple[int, Array, Array, Array]] = field(default_factory=list)
    """The step, the air after each segment, the ice [below, above] and the first cross-section."""
    ending: Ending = Ending.ALL_BLOCKS

    # At the last row:
    soil: Array = field(default_factory=lambda: np.empty(0))
    rises: float = 0.0
    """Outlet minus inlet, summed over the starts of the steps."""
    flows: float = 0.0
    """The boundary flow, Btu/h, summed likewise."""
    frozen: Array | None = None
    """The share of each node's water that has frozen since the start, if nodes hold their own."""


def axes(p: Inputs, refine: int = 1) -> dict[str, Array]:
    counts = {"x": p.xnum, "y": p.ynum + 1, "depth": p.znum}
    return {
        name: step * np.arange(count * refine + 1)
        for (name, count), step in zip(counts.items(), p.spacing(refine), strict=True)
    }


def solution(p: Inputs, history: History, refine: int = 1) -> Solution:
    too_thick = (
        f"the ice passed 1.5 zincre = {1.5 * p.zincre:g} ft, where TWODIM gives up; "
        "--fix latent-heat-borrowed lifts that limit"
    )
    if not history.rows:
        raise RunError(f"in the first block {too_thick}")
    steps, air, ice, section = map(np.array, zip(*history.rows, strict=True))
    hours = history.step * steps
    outputs = {
        "hours": hours,
        "outlet": air[:, -1],
        "steps": steps,
        **axes(p, refine),
        "air": np.insert(air.astype(float), 0, p.tatm, axis=1),
        "ice_above": ice[:, 1],
        "ice_below": ice[:, 0],
        "section": section,
        "soil": history.soil,
    }
    warnings = {
        Ending.ALL_BLOCKS: (),
        Ending.STOP_TEST: (
            f"{STOPPED} at {hours[-1]:.4g} h, which depends on round-off and "
            "is no steady state; tdiffs=0 turns it off",
        ),
        Ending.ICE_TOO_THICK: (f"the run ends early: after {hours[-1]:.4g} h {too_thick}",),
    }
    escapes = escape_warnings(p.temperatures, [air, section, history.soil])
    return Solution(outputs, _ledger(p, history, refine), warnings[history.ending] + escapes)


def was_stopped(result: Result) -> bool:
    return any(text.startswith(STOPPED) for text in result.warnings)


def _ledger(p: Inputs, history: History, refine: int) -> Ledger:
    frozen_volume = ring_volume(p, history.rows[-1][2]) if history.has_ring else 0.0
    if history.frozen is not None:
        frozen_volume += volume_sum(p, history.frozen, refine)
    return Ledger(
        fluid=-p.air_rate * history.step * history.rises,
        boundary=history.step * history.flows,
        sensible=sensible_gain(p, history.soil, refine),
        latent=-p.dnsoil * p.amoist * p.cpfuse * frozen_volume,
        unit="Btu",
    )


def wall(result: Result, row: int) -> Wall:
    p = inputs_of(Inputs, result.inputs)
    _, dy, dz = p.spacing(result.refine)
    cell, thawing = max(dy, dz) / 2, p.tatm > FREEZING
    # The cells over the duct and under it stand for the whole wall.
    ice = np.clip([result["ice_above"][row], result["ice_below"][row]], 0, dz / 2)
    frozen = np.round(ice / (dz / 2), 6)
    began_frozen = undisturbed(p, p.zincre * np.array([[p.tnum - 1], [p.tnum + 1]])) < FREEZING
    changed = np.abs(frozen - began_frozen)
    reach = np.sqrt(p.diffusivity * result["hours"][row])
    biot = p.h * cell / (p.aksoln if thawing else p.aksolf)
    return Wall(cell, reach, changed.ravel().tolist(), biot, result["outlet"][row] - p.tatm)
