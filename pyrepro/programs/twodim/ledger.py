"""The terms of TWODIM's energy ledger, from states alone and for both halves of the soil.

Soil is indexed [segment, depth, y], as in the outputs.
"""

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.programs.twodim.inputs import FREEZING, Inputs


def boundary_flow(p: Inputs, soil: Array, refine: int = 1) -> float:
    """Heat entering across the surface, the bottom and the far side, Btu/h."""

    def conducted(outside: Array, inside: Array) -> Array:  # summed along the duct
        k = np.where(outside + inside >= 2 * FREEZING, p.aksoln, p.aksolf)
        total: Array = (k * (outside.astype(float) - inside)).sum(axis=0)
        return total

    dx, dy, dz = p.spacing(refine)
    surface = p.hsur * (p.tatm - soil[:, 0, :-1].astype(float)).sum(axis=0)
    vertical = dy * (surface + conducted(soil[:, -1, :-1], soil[:, -2, :-1]) / dz)
    sideways = dz * conducted(soil[:, :-1, -1], soil[:, :-1, -2]) / dy
    # The middle column has no mirror image, and the surface cells are half as high.
    return float(dx * (2 * vertical.sum() - vertical[0] + 2 * sideways.sum() - sideways[0]))


def sampling_stride(p: Inputs, step: float) -> int:
    """Steps between two samples of the boundary flow, in a run whose ledger cannot close anyway."""
    return int(np.clip(p.time_constant / step / 1000, 1, 1000))


def volume_sum(p: Inputs, values: Array, refine: int = 1) -> float:
    """The sum of each node's value times the volume of soil that it stands for, ft3."""
    dx, dy, dz = p.spacing(refine)
    _, rows, columns = values.shape

    def within(low: float, high: float, count: int, step: float) -> Array:
        return np.diff(np.clip(step * (np.arange(count + 1) - 0.5), low, high))

    roof, floor = (p.tnum - 1) * p.zincre, (p.tnum + 1) * p.zincre
    ground = np.outer(within(0, np.inf, rows, dz), within(0, np.inf, columns, dy))
    duct = np.outer(within(roof, floor, rows, dz), within(0, p.yincre, columns, dy))
    return float(2 * dx * ((ground - duct) * values.sum(axis=0)).sum())


def sensible_gain(p: Inputs, soil: Array, refine: int) -> float:
    """Btu stored since the start. The far side still has the starting temperatures."""
    excess = soil.astype(float) - FREEZING
    content = excess * np.where(excess > 0, p.cp_thawed, p.cp_frozen)  # Btu/lb above 32 F
    return p.dnsoil * volume_sum(p, content - content[..., -1:], refine)


def ring_volume(p: Inputs, thickness: Array) -> float:
    """The listing's ice, ft3: slabs below and above, square corners, and sloping sides."""
    ice = thickness.astype(float)
    return float(p.xincre * (2 * ice * (p.yincre + p.zincre + ice)).sum())
