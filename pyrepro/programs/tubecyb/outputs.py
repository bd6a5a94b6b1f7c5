"""TUBECYB's outputs and energy ledger, built the same way from any grid engine's states."""

from dataclasses import dataclass

import numpy as np

from pyrepro.core.arrays import Array, escape_warnings
from pyrepro.core.ledger import Ledger
from pyrepro.core.program import Wall, inputs_of
from pyrepro.core.result import Result, Solution
from pyrepro.programs.tubecyb.cells import columns, layers
from pyrepro.programs.tubecyb.ground import frozen_share, sensible_heat, starting_temperature
from pyrepro.programs.tubecyb.inputs import FROZEN, Inputs

# The fixes that change what the ledger accounts for.
MENDED = frozenset(
    {"moisture-square-misplaced", "one-sided-conductivity", "shallow-tube-unguarded"}
)


@dataclass(frozen=True)
class History:
    """The states of a run."""

    air: Array
    """The inlet and the duct, after each block that reached its last step."""
    frames: Array
    """The cells by x, y and height: at the start, every `frame_spacing` blocks, and at the end."""
    steps: int
    stable: bool
    """Whether the stop test ended the run."""
    rise: float
    """Outlet minus inlet, summed over the steps."""
    gaps: Array
    """What lies beyond an edge minus the cell within, summed over the steps: [state, x, face].

    The states are those of the cell, thawed and then frozen. The faces are the bottom's and the
    surface's by y, and then the side's by height.
    """


def frame_spacing(p: Inputs) -> int:
    """Blocks between one kept frame of the soil and the next."""
    return -(-p.timex // p.frames)


def frame_count(p: Inputs, steps: int) -> int:
    return 1 + -(-steps // (frame_spacing(p) * p.timlop))


def places(p: Inputs, refine: int = 1) -> dict[str, Array]:
    return {
        "x": p.xincre * np.arange(p.xnum + 1),
        "y": p.yincre * columns(p, refine).centres,
        "depth": p.zincre * layers(p, refine).centres,
    }


def coldest_wall(result: Result) -> Array:
    """The coldest soil in the four cells that touch the duct, by frame and cell along the duct."""
    p, y, depth = inputs_of(Inputs, result.inputs), result["y"], result["depth"]
    beside = p.in_duct(y - p.yincre, depth)
    above, below = (p.in_duct(y, depth + shift) for shift in (p.zincre, -p.zincre))
    wall = result["soil"][:, :, (beside | above | below) & ~p.in_duct(y, depth)]
    return np.asarray(wall.min(axis=-1))


def solution(
    p: Inputs, history: History, fixes: frozenset[str] = frozenset(), refine: int = 1
) -> Solution:
    at, steps, frames = places(p, refine), history.steps, history.frames.astype(float)
    duct = p.in_duct(at["y"], at["depth"][::-1])
    duct_air = frames[:, :, duct][..., 0]
    row_steps = np.minimum(p.timlop * np.arange(1, -(-steps // p.timlop) + 1), steps)
    air = history.air[: steps // p.timlop]
    if steps % p.timlop:  # the stop test passed within a block
        air = np.vstack([air, np.append(p.tcuram, duct_air[-1])])

    has_air = p.tnum > 1 or "shallow-tube-unguarded" in fixes
    # Each cell with its mirror image, as a share of the duct's area.
    soil_area = (
        2 * np.outer(columns(p, refine).sizes, layers(p, refine).sizes[::-1]) * ~(duct & has_air)
    )
    ice = (soil_area * frozen_share(frames)).sum(axis=(2, 3)) * p.yincre * p.zincre

    frame_steps = np.minimum(frame_spacing(p) * p.timlop * np.arange(len(frames)), steps)
    outputs = {
        "hours": row_steps * p.xincre / p.velcty,
        "outlet": air[:, -1],
        "air": air,
        **at,
        "frame_hours": frame_steps * p.xincre / p.velcty,
        "soil": frames[..., ::-1],
        "ice": ice,
        "steps": np.array([steps]),
    }

    first, last = sensible_heat(p, frames[[0, -1]], "moisture-square-misplaced" not in fixes)
    in_air = p.air_capacity * (duct_air[-1] - duct_air[0]).sum() if has_air else 0
    ledger = Ledger(
        fluid=float(-p.air_capacity * history.rise),
        boundary=_boundary_heat(p, history.gaps, duct & has_air, fixes, refine),
        sensible=float(p.massol * (soil_area * (last - first)).sum() + in_air),
        latent=float(p.dnsoil * p.fmoist * p.cpfuse * p.xincre * (ice[0] - ice[-1]).sum()),
        unit="Btu",
    )
    stopped = (
        f"the stop test ended the run at step {steps}, {steps * p.timstp:.4g} h, with the outlet "
        f"at {duct_air[-1, -1]:.5f} F; set tdiffd=-1e30 to run on"
    )
    warnings = escape_warnings([p.tcuram, p.tavgam, p.tsoild], [air, frames])
    return Solution(outputs, ledger, (stopped, *warnings) if history.stable else warnings)


def _boundary_heat(
    p: Inputs, gaps: Array, is_air: Array, fixes: frozenset[str], refine: int
) -> float:
    """Heat that entered through the bottom, the surface and the sides, Btu.

    Each face has a coefficient, Btu/(h ft2 F), for a thawed cell and for a frozen one.
    """
    across, down, own = columns(p, refine), layers(p, refine), np.array([[p.ksoiln], [p.ksoilf]])
    widths, heights = 2 * p.yincre * across.sizes, p.zincre * down.sizes[::-1]

    def conductivity(t: Array | float) -> Array:
        return np.where(t <= FROZEN, p.ksoilf, p.ksoiln)

    def through_soil(held: Array | float, within: float, beyond: float) -> Array:
        other = conductivity(held) if "one-sided-conductivity" in fixes else own
        return np.asarray(1 / (within / own + beyond / other))

    def through_film(k: Array) -> Array:
        soil_behind = p.zincre / 2 if "film-reaches-cell-centre" in fixes else 0
        return np.asarray(1 / (1 / p.uair + soil_behind / k))

    under_soil = through_soil(p.tsoild, heights[0] / 2, p.bottom - heights.sum())
    bottom = np.where(is_air[:, 0], through_film(conductivity(p.tsoild)), under_soil)
    outside = p.tcuram if "surface-air-stays-mild" in fixes else p.tavgam
    surface = through_film(np.where(is_air[:, -1], conductivity(outside), own))
    held = starting_temperature(p, p.zincre * down.centres[::-1])
    side = through_soil(held, widths[-1] / 4, p.side - widths.sum() / 2)
    per_foot = np.hstack([bottom * widths, surface * widths, side * 2 * heights])
    return float(p.xincre * p.timstp * (per_foot * gaps.sum(axis=1)).sum())


def wall(result: Result, row: int) -> Wall:
    """His soil freezes over a band of 2 F, so no cell is held at one temperature."""
    p = inputs_of(Inputs, result.inputs)
    cell = max(p.yincre, p.zincre) / result.refine**2
    return Wall(cell, np.sqrt(p.diffusivity * result["hours"][row]))
