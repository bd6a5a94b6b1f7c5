"""Warnings that several programs give."""

import math

DEPTHS_IN_A_CELL = 4  # at sqrt(diffusivity time) times this, a change at the wall has faded to 0.5%


def air_overshoots(xincre: float, transfer_units: float, fixes: frozenset[str]) -> list[str]:
    """A warning if a segment of ONEDIM or TWODIM is too long for the listing's march of the air."""
    if "air-march-first-order" in fixes or transfer_units <= 1:
        return []
    return [
        f"xincre = {xincre:g} ft is over the limit of {xincre / transfer_units:.3g} ft "
        "for this velcty (in ft/h), so the air overshoots the wall temperature"
    ]


def coarse_grid(width: float, diffusivity: float, hours: float, cell: str, name: str) -> list[str]:
    """A warning if all the soil that a run disturbs lies within one cell, of `width` ft."""
    reach = DEPTHS_IN_A_CELL * math.sqrt(diffusivity * hours)
    if width <= reach:
        return []
    return [
        f"the grid is too coarse to mean much: a {cell} is {width:.3g} ft thick, and in "
        f"{hours:.3g} h next to no heat gets further than {reach:.2g} ft; reduce {name}"
    ]
