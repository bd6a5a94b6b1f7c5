"""The measures that ``defects.toml`` cannot give as a plain difference of two runs."""

from dataclasses import replace
from functools import partial

import numpy as np

from pyrepro.core.defects import Defect
from pyrepro.core.result import Runner
from pyrepro.formats.epw import Weather
from pyrepro.formats.thesis import read_defects
from pyrepro.programs.leestrand.ground import Wave, surface_wave
from pyrepro.programs.leestrand.materials import SOILS, SURFACES
from pyrepro.programs.leestrand.outdoors import synthetic_year
from pyrepro.programs.leestrand.thesis.checks import radius_at_fixed_speed, sensitivity

VAPORISATION = 2.45e6  # J/kg, at 20 C


def _wave(weather: Weather, *fixes: str) -> Wave:
    return surface_wave(weather, SOILS["heavy-damp"], SURFACES["covered-moist"], frozenset(fixes))


def _amplitude(run: Runner, defect: str) -> float:
    return _wave(synthetic_year(), defect).amplitude - _wave(synthetic_year()).amplitude


def _clamped_phase(run: Runner, defect: str) -> float:
    year = synthetic_year()
    tropical = replace(year, dry_bulb=25 + year.dry_bulb / 10)
    return _wave(tropical, defect).phase_day - _wave(tropical).phase_day


def _missing_day(run: Runner, defect: str) -> float:
    year = synthetic_year()
    assert year.sun is not None
    spoilt = replace(year, sun=np.where(year.day == 180, 9999, year.sun))
    return _wave(spoilt).amplitude - _wave(year).amplitude


def _saturated(run: Runner, defect: str) -> float:
    return sensitivity(run, "peoria", "length", soil="heavy-saturated")


def _latent_share(run: Runner, defect: str) -> float:
    year = run("synthetic-year")
    latent = year["condensate"].sum() * VAPORISATION / 1000  # kWh, since the rows are hours
    return float(100 * latent / year["cooling"][0])


def _lifting(run: Runner, defect: str, **inputs: float) -> float:
    """Peoria's outlet with this assumption lifted, minus the same with it imposed.

    Both runs lift the assumptions before it and impose those after it, as the waterfall does.
    """
    order = [one.id for one in DEFECTS if one.assumption]
    later = order[order.index(defect) + 1 :]
    lifted, imposed = (
        run("peoria", engine="reference", impose=ids, **inputs)["outlet"][0]
        for ids in (later, [defect, *later])
    )
    return float(round(lifted - imposed, 2))  # the next digit is the mesh's


MEASURES = {
    "solar-term-sign": _amplitude,
    "amplitude-from-extremes": _amplitude,
    "phase-quadrant-and-clamp": _clamped_phase,
    "missing-solar-averaged": _missing_day,
    "daily-means-unstated": _amplitude,
    "radius-sweep-fixed-flow": lambda run, defect: radius_at_fixed_speed(run, "peoria"),
    "moist-soil-undefined": _saturated,
    "condensation-without-heat": _latent_share,
    "steady-soil": partial(_lifting, lead_hours=0),
    "soil-never-responds": partial(_lifting, lead_hours=167),
    "soil-never-freezes": partial(_lifting, t_air=-20, design_day=60, humidity_ratio=0),
}
DEFECTS: tuple[Defect, ...] = read_defects(__file__, MEASURES)
