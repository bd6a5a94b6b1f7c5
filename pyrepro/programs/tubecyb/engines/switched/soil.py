"""The soil's moisture, heat capacity and change of state. Heats are per lb of dry soil."""

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.programs.tubecyb.inputs import FROZEN, THAWED, Inputs


def moisture(p: Inputs, t: Array, fixes: frozenset[str]) -> Array:
    """Water per dry mass. Cooling soil draws water in, up to fmoist at 32 F."""
    excess, deep = t - THAWED, p.tsoild - THAWED
    if "moisture-square-misplaced" in fixes:
        # Past the deep temperature the parabola would dry the soil without end.
        dryness = np.minimum(np.square(excess / deep), 1)
    else:
        dryness = excess / (deep * deep)
    return np.where(t > THAWED, p.imoist + (p.fmoist - p.imoist) * (1 - dryness), p.fmoist)


def specific_heat(p: Inputs, t: Array, fixes: frozenset[str]) -> Array:
    """Btu/(lb F), which within the band includes the latent heat."""
    colder = np.where(t <= FROZEN, p.cp_frozen, p.cpsolc)
    return np.where(t >= THAWED, p.cpsoln + moisture(p, t, fixes) * p.cpwatr, colder)


def changes_state(old: Array, new: Array) -> Array:
    return ((old >= THAWED) ^ (new >= THAWED)) | ((old <= FROZEN) ^ (new <= FROZEN))


def cross_band(
    p: Inputs, old: Array, new: Array, band: Array | float, fixes: frozenset[str]
) -> Array:
    """Table 3. A step assumes one heat capacity, so past 30 or 32 F its heat is spent afresh.

    `band` is the specific heat within the band.
    """
    warm: Array | float = p.cpsoln
    cold = p.cpsolf
    if "band-adjust-dry-capacity" in fixes:
        warm, cold = specific_heat(p, np.maximum(old, THAWED), fixes), p.cp_frozen
    micro, whole_band = "micro-band-errors" in fixes, band * 2

    # A jump over the band: q is the step's heat, and q1 the part that reaches the band.
    q, q1 = warm * (old - new), warm * (old - THAWED)
    beyond = cold if "freeze-jump-thawed-capacity" in fixes else warm
    freezing = np.where(
        q - q1 < whole_band,
        THAWED - (q - q1 / band if micro else (q - q1) / band),  # [micro-band-errors]
        FROZEN - (q - q1 - whole_band) / beyond,
    )
    q, q1 = cold * (new - old), cold * (FROZEN - old)
    thawing = np.where(
        q - q1 < whole_band,
        FROZEN + ((q - q1) / band if "thaw-jump-precedence" in fixes else q - q1 / band),
        THAWED + (q - q1 - whole_band) / warm,
    )

    was_thawed, was_frozen, was_between = _states(old)
    thawed, frozen, between = _states(new)
    if "band-adjust-dry-capacity" in fixes:
        # With next to no latent heat, a step that ends in the band may hold the heat to cross it.
        frozen = frozen | was_thawed & (warm * (THAWED - new) > whole_band)
        thawed = thawed | was_frozen & (cold * (new - FROZEN) > whole_band)
    outcomes = (
        (was_thawed & frozen, freezing),
        (was_thawed & between, THAWED - warm / band * (THAWED - new)),
        (was_frozen & thawed, thawing),
        (was_frozen & between, FROZEN + cold / band * (new - FROZEN)),
        (was_between & thawed, (new if micro else THAWED) + band / warm * (new - THAWED)),
        (was_between & frozen, FROZEN - band / cold * (FROZEN - new)),
    )
    conditions, values = zip(*outcomes, strict=True)
    return np.asarray(np.select(conditions, values, new))


def _states(t: Array) -> tuple[Array, Array, Array]:
    return t >= THAWED, t <= FROZEN, (t > FROZEN) & (t < THAWED)
