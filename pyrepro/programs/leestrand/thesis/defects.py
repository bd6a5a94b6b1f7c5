"""The measures that ``defects.toml`` cannot give as a plain difference of two runs."""

from dataclasses import replace

import numpy as np

from pyrepro.core.defects import Defect, Effect, Measure
from pyrepro.core.result import Runner
from pyrepro.formats.epw import Weather
from pyrepro.formats.thesis import read_defects
from pyrepro.programs.leestrand.ground import Wave, surface_wave
from pyrepro.programs.leestrand.materials import SOILS, SURFACES
from pyrepro.programs.leestrand.outdoors import synthetic_year
from pyrepro.programs.leestrand.thesis.checks import radius_at_fixed_speed, sensitivity

KELVINS = "delta_degC"
VAPORISATION = 2.45e6  # J/kg, at 20 C


def _wave(weather: Weather, *fixes: str) -> Wave:
    return surface_wave(weather, SOILS["heavy-damp"], SURFACES["covered-moist"], frozenset(fixes))


def _amplitude(run: Runner, defect: str) -> Effect:
    change = _wave(synthetic_year(), defect).amplitude - _wave(synthetic_year()).amplitude
    return Effect(change, KELVINS, "surface amplitude, synthetic-year")


def _clamped_phase(run: Runner, defect: str) -> Effect:
    year = synthetic_year()
    tropical = replace(year, dry_bulb=25 + year.dry_bulb / 10)
    change = _wave(tropical, defect).phase_day - _wave(tropical).phase_day
    return Effect(change, "day", "phase, synthetic-year with a tenth of its swing in the air")


def _missing_day(run: Runner, defect: str) -> Effect:
    year = synthetic_year()
    assert year.sun is not None
    spoilt = replace(year, sun=np.where(year.day == 180, 9999, year.sun))
    change = _wave(spoilt).amplitude - _wave(year).amplitude
    return Effect(change, KELVINS, "what one day of 9999 would add to synthetic-year's amplitude")


def _fixed_speed(run: Runner, defect: str) -> Effect:
    change = radius_at_fixed_speed(run, "peoria")
    return Effect(change, KELVINS, "Peoria's radius figure at 5 m/s; the paper prints 3.5")


def _saturated(run: Runner, defect: str) -> Effect:
    change = sensitivity(run, "peoria", "length", soil="heavy-saturated")
    of = "Peoria's length figure in saturated soil; the paper prints 10.1"
    return Effect(change, KELVINS, of)


def _latent_share(run: Runner, defect: str) -> Effect:
    year = run("synthetic-year")
    latent = year["condensate"].sum() * VAPORISATION / 1000  # kWh, since the rows are hours
    of = "latent heat of the condensate against the sensible cooling, synthetic-year"
    return Effect(100 * latent / year["cooling"][0], "percent", of)


def _lifting(of: str, **inputs: float | str) -> Measure:
    """Peoria's outlet with this assumption lifted, minus the same with it imposed.

    Both runs lift the assumptions before it and impose those after it, as the waterfall does.
    """

    def measure(run: Runner, defect: str) -> Effect:
        order = [one.id for one in DEFECTS if one.assumption]
        later = order[order.index(defect) + 1 :]
        lifted, imposed = (
            run("peoria", engine="reference", impose=ids, **inputs)["outlet"][0]
            for ids in (later, [defect, *later])
        )
        change = round(lifted - imposed, 2)  # the next digit is the mesh's
        return Effect(change, KELVINS, f"outlet, peoria, {of}")

    return measure


MEASURES = {
    "solar-term-sign": _amplitude,
    "amplitude-from-extremes": _amplitude,
    "phase-quadrant-and-clamp": _clamped_phase,
    "missing-solar-averaged": _missing_day,
    "daily-means-unstated": _amplitude,
    "radius-sweep-fixed-flow": _fixed_speed,
    "moist-soil-undefined": _saturated,
    "condensation-without-heat": _latent_share,
    "steady-soil": _lifting("an hour after the fan starts", lead_hours=0),
    "soil-never-responds": _lifting("after a week of air at the design peak", lead_hours=167),
    "soil-never-freezes": _lifting(
        "after a day of -20 C air on 1 March", t_air=-20, design_day=60, humidity_ratio=0
    ),
}
DEFECTS: tuple[Defect, ...] = read_defects(__file__, MEASURES)
