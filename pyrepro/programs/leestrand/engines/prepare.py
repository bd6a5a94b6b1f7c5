"""Checks on the inputs taken together, and the values that come from the weather."""

import math
from dataclasses import replace
from pathlib import Path
from typing import Any

from pyrepro.core.errors import InputError
from pyrepro.core.inputs import convert_all, declarations
from pyrepro.core.program import Settings
from pyrepro.formats.epw import Weather
from pyrepro.programs.leestrand.ground import SURFACE_FIXES, YEAR, surface_wave
from pyrepro.programs.leestrand.inputs import PEORIA_HOUR, Inputs
from pyrepro.programs.leestrand.materials import SOILS, SURFACES
from pyrepro.programs.leestrand.outdoors import SYNTHETIC, fan_runs, load_weather, outdoors
from pyrepro.programs.leestrand.tube import annulus

GROUND = ("t_mean", "amplitude", "phase_day")
DESIGN = ("t_air", "design_day", "pressure", "humidity_ratio")
SCHEDULE = ("on_hours", "off_hours", "start_hour", "start_day", "stop_day")
FASTEST = 30  # m/s; ducts are designed for a third of this
FURTHEST_FROM_AIR = 10  # K; no class of surface takes the ground's mean so far from the air's


def prepare(p: Inputs, settings: Settings) -> tuple[Inputs, list[str]]:
    least_depth = p.outer_radius + annulus(p, settings.fixes)
    if p.depth <= least_depth:
        raise InputError(
            f"depth = {p.depth:g} m puts the tube or its annulus of soil above ground; "
            f"make it more than {least_depth:.4g} m, or reduce radius"
        )
    p, warnings = _design_hour(p) if p.weather is None else _on_weather(p, p.weather, settings)
    if (speed := p.flow * p.flow_factor / (math.pi * p.radius**2)) > FASTEST:
        warnings.append(f"flow = {p.flow:g} m3/s is {speed:.3g} m/s in this tube; is it in m3/s?")
    return p, warnings


def _unset(p: Inputs, names: tuple[str, ...]) -> list[str]:
    return [name for name in names if getattr(p, name) is None]


def _design_hour(p: Inputs) -> tuple[Inputs, list[str]]:
    warnings = []
    if unset := _unset(p, GROUND + DESIGN):
        p = replace(
            p, **convert_all(declarations(Inputs), {name: PEORIA_HOUR[name] for name in unset})
        )
        warnings.append(
            f"no weather file, so this is one design hour with Peoria's {', '.join(unset)}; "
            "for a year, add --set weather=FILE.epw or run the case synthetic-year"
        )
    air = outdoors(p).air
    if excess := float(air.excess_water(air.temperature)[0]):
        warnings.append(
            f"humidity_ratio is {excess:.2g} more than air at t_air can hold, "
            "and the excess is counted as condensate"
        )
    return p, warnings


def _on_weather(p: Inputs, name: str, settings: Settings) -> tuple[Inputs, list[str]]:
    if not name.strip():
        raise InputError("weather is empty; give the path of an EPW file")
    unset = _unset(p, GROUND)
    weather = _load(name, unset)
    warnings = list(weather.warnings)
    changes: dict[str, Any] = dict.fromkeys(DESIGN)
    if name == SYNTHETIC:
        warnings.append("this weather is made up; for a real place, use --set weather=FILE.epw")
    elif not Path(name).is_file():
        raise InputError(f"weather {name} is a pipe, and must be read twice; save it as a file")

    if unset and not weather.whole_year:
        raise InputError(
            f"{name} covers {weather.days:g} days, and {', '.join(unset)} can be derived only "
            "from a whole unbroken year; give them with --set"
        )
    is_reference = settings.engine == "reference"
    if is_reference and not weather.continuous:
        raise InputError(
            f"{name} has breaks, and the reference engine needs one unbroken period; "
            "cut the file down to one, or use --engine numpy"
        )
    if unset:
        fixes = frozenset(SURFACE_FIXES) if is_reference else settings.fixes
        changes |= _derive(p, weather, unset, fixes, warnings)
        if round(weather.days, 6) < YEAR:
            warnings.append(f"for the ground, the days that {name} lacks are interpolated")
    if not YEAR <= round(weather.days, 6) <= YEAR + 1:
        warnings.append(f"{name} covers {weather.days * 24:g} h, so the totals are not annual")
    if weather.whole_year and p.t_mean is not None:
        warnings += _check_climate(p.t_mean, weather)
    return replace(p, **changes), warnings + _check_schedule(p, weather)


def _load(name: str, unset: list[str]) -> Weather:
    try:
        return load_weather(name, sun_and_wind=bool(unset))
    except InputError as error:
        if not unset:
            raise
        load_weather(name, sun_and_wind=False)  # If this fails too, the advice below is no use.
        raise InputError(f"{error}, or {_give(unset)}") from None


def _give(names: list[str]) -> str:
    return f"give {', '.join(names)} with --set, so that the ground is not derived from the file"


def _check_climate(t_mean: float, weather: Weather) -> list[str]:
    """A city's case brings its own ground, which another place's weather does not replace."""
    if abs(t_mean - (air := weather.dry_bulb.mean())) <= FURTHEST_FROM_AIR:
        return []
    return [
        f"t_mean is {t_mean:g} C, but this weather's air averages {air:.1f} C; to derive the "
        f"ground from the weather, use the case standard and leave out {', '.join(GROUND)}"
    ]


def _check_schedule(p: Inputs, weather: Weather) -> list[str]:
    for name in ("on_hours", "off_hours"):
        rows = getattr(p, name) / weather.step
        if p.off_hours and not math.isclose(rows, round(rows), rel_tol=1e-4):
            raise InputError(f"{name} must be a whole number of weather rows of {weather.step:g} h")
    if not fan_runs(p, weather).any():
        return [f"the fan never runs; check {', '.join(SCHEDULE)}"]
    return []


def _derive(
    p: Inputs, weather: Weather, names: list[str], fixes: frozenset[str], warnings: list[str]
) -> dict[str, Any]:
    site = (weather, SOILS[p.soil], SURFACES[p.surface])
    wave = surface_wave(*site, fixes)
    if names != ["t_mean"] and len({"solar-term-sign", "amplitude-from-extremes"} & fixes) == 1:
        warnings.append(
            "solar-term-sign and amplitude-from-extremes partly cancel, "
            "so fixing only one can make the amplitude worse"
        )
    wrapped = surface_wave(*site, fixes | {"phase-quadrant-and-clamp"}).phase_day
    if "phase_day" in names and wrapped != wave.phase_day:
        warnings.append(
            f"phase_day comes out as {wave.phase_day:.4g}, as in EnergyPlus, where eq. 13 gives "
            f"{wrapped:.4g}; see phase-quadrant-and-clamp"
        )
    derived = dict(zip(GROUND, (wave.mean, wave.amplitude, wave.phase_day), strict=True))
    try:
        return convert_all(declarations(Inputs), {name: derived[name] for name in names})
    except InputError as error:
        causes = "; ".join([str(error), *weather.warnings])
        raise InputError(
            f"{p.weather} gives an impossible ground surface: {causes}; "
            f"mend the file, or {_give(names)}"
        ) from None
