"""ONEDIM's outputs and energy ledger, built the same way from any grid engine's states."""

from dataclasses import dataclass

import numpy as np

from pyrepro.core.arrays import Array, escape_warnings
from pyrepro.core.ledger import Ledger
from pyrepro.core.program import Wall, inputs_of
from pyrepro.core.result import Result, Solution
from pyrepro.programs.onedim.inputs import FREEZING, Inputs


@dataclass(frozen=True)
class History:
    """The states of a run."""

    air: Array
    soil: Array
    front: Array
    """How far from the wall the soil has changed phase, ft, by block and segment."""
    rises: Array
    """Outlet minus inlet at the start of every step."""
    edges: Array
    """The last free soil node of each segment at the start of every step."""
    thawing: bool = False
    """The soil began as ice, so the front is one of melting."""


def axes(p: Inputs) -> tuple[Array, Array, Array]:
    """When and where every engine reports: hours, x and r."""
    return p.hours, p.xincre * np.arange(p.xnum + 1), p.radius + p.rincre * np.arange(p.rnum + 1)


def ice_thickness(p: Inputs, front: Array, thawing: bool) -> Array:
    """The ice behind a freezing front, or what a thawing one has left in the free rings, ft."""
    return np.maximum((p.rnum - 0.5) * p.rincre - front, 0) if thawing else front


def solution(p: Inputs, history: History, hours: Array | None = None) -> Solution:
    """A refined run gives the `hours` of the unrefined, from which its own differ by round-off."""
    own_hours, x, r = axes(p)
    outputs = {
        "hours": own_hours if hours is None else hours,
        "outlet": history.air[:, -1],
        "x": x,
        "r": r,
        "air": history.air,
        "soil": history.soil,
        "ice": ice_thickness(p, history.front, history.thawing),
    }
    warnings = escape_warnings([p.tatm, p.tfar], [history.air, history.soil])
    return Solution(outputs, _ledger(p, history), warnings)


def _ledger(p: Inputs, history: History) -> Ledger:
    step = p.timstp * p.timlop * p.timex / len(history.rises)
    faces = p.radius + p.rincre * np.append(0, np.arange(p.rnum) + 0.5)
    ring_mass = p.dnsoil * np.pi * np.diff(faces**2) * p.xincre

    def sensible_heat(temperature: Array) -> Array:  # Btu/lb above 32 F
        excess = temperature - FREEZING
        return excess * np.where(excess > 0, p.cp_thawed, p.cp_frozen)

    # The fixed outer node holds tfar as the run's arithmetic stores it.
    final = history.soil[-1].astype(float)
    soil, far = final[:, :-1], final[:, -1:]
    sensible = (ring_mass * (sensible_heat(soil) - sensible_heat(far))).sum()

    front = history.front[-1].astype(float)
    changed_volume = (np.pi * front * (2 * p.radius + front) * p.xincre).sum()
    latent = p.dnsoil * p.amoist * p.cpfuse * changed_volume * (1 if history.thawing else -1)

    fluid = -p.air_rate * step * history.rises.sum()

    k = np.where((history.edges + far.T) / 2 >= FREEZING, p.aksoln, p.aksolf)
    far_area = 2 * np.pi * faces[-1] * p.xincre
    boundary = step * far_area * (k * (far.T - history.edges) / p.rincre).sum()
    return Ledger(float(fluid), float(boundary), float(sensible), float(latent), "Btu")


def wall(result: Result, row: int) -> Wall:
    p = inputs_of(Inputs, result.inputs)
    cell, ice, thawing = p.rincre / result.refine / 2, result["ice"][row], p.tfar < FREEZING
    front = p.rnum * p.rincre - cell - ice if thawing else ice
    reach = np.sqrt(p.diffusivity * result["hours"][row])
    biot = p.h * cell / (p.aksoln if thawing else p.aksolf)
    return Wall(
        cell, reach, np.round(front / cell, 6).tolist(), biot, result["outlet"][row] - p.tatm
    )
