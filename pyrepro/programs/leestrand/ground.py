"""The undisturbed ground: the surface energy balance (eqs 1 to 16) and eq. 17."""

import cmath
import math
from dataclasses import dataclass

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.formats.epw import Weather
from pyrepro.programs.leestrand.materials import Soil, Surface

YEAR = 365
LONG_WAVE = 0.95 * 63  # W/m2: eq. 7's emittance times its radiation constant
# Eq. 8: saturation pressure is taken as A T + B (Pa), and LATENT is in K/Pa.
A, B, LATENT = 103, 609, 0.0168


@dataclass(frozen=True)
class Wave:
    """A yearly cycle: mean - amplitude cos(2 pi (day - phase_day) / year)."""

    mean: float
    amplitude: float
    phase_day: float
    """The day of the minimum. Day 1 is noon on 1 January."""


def undisturbed(surface: Wave, soil: Soil, depth: Array | float, day: Array | float) -> Array:
    """Eq. 17: the temperature (C) at a depth (m), with no tube."""
    damped = depth / damping_depth(soil, YEAR)
    angle = 2 * math.pi * (day - surface.phase_day) / YEAR - damped
    return np.asarray(surface.mean - surface.amplitude * np.exp(-damped) * np.cos(angle))


def damping_depth(soil: Soil, year: int) -> float:
    """Eq. 15, in m."""
    return math.sqrt(soil.diffusivity * year / math.pi)


def surface_wave(weather: Weather, soil: Soil, surface: Surface, fixes: frozenset[str]) -> Wave:
    """Eqs 11 to 14: the temperature of the ground surface, from a whole year of weather."""
    assert weather.sun is not None and weather.wind is not None
    year = len(np.unique(weather.day))
    frequency = 2 * math.pi / year  # rad/day
    air, sun = (_wave(values, weather.day, fixes) for values in (weather.dry_bulb, weather.sun))
    wind = float(_daily(weather.wind, weather.day).mean())
    humidity = float(_daily(weather.humidity, weather.day).mean()) / 100

    h_s = 5.7 + 3.8 * wind  # eq. 3, W/(m2 K)
    h_e = h_s * (1 + LATENT * A * surface.evaporation)
    h_r = h_s * (1 + LATENT * A * surface.evaporation * humidity)
    drying = LATENT * h_s * surface.evaporation * B * (1 - humidity)
    mean = (h_r * air.mean - LONG_WAVE + surface.absorptance * sun.mean - drying) / h_e

    lead = frequency * (air.phase_day - sun.phase_day)
    solar = cmath.rect(surface.absorptance * sun.amplitude, lead)
    if "solar-term-sign" not in fixes:
        solar = -solar
    admittance = h_e + soil.conductivity * (1 + 1j) / damping_depth(soil, year)
    response = (h_r * air.amplitude + solar) / admittance
    return Wave(mean, abs(response), _phase_day(air.phase_day, response, year, fixes))


def _phase_day(air_day: float, response: complex, year: int, fixes: frozenset[str]) -> float:
    """Eqs 13 and 14."""
    wraps = "phase-quadrant-and-clamp" in fixes
    if not wraps and response.real < 0:
        response = -response  # all that a one-argument arctangent sees
    lag = -cmath.phase(response) * year / (2 * math.pi)
    if "phase-truncated" not in fixes:
        lag = int(lag) + 1
    day = air_day + lag
    if not wraps and day <= 0:
        return 1.0
    return day % YEAR or float(YEAR)


def _daily(values: Array, day: Array) -> Array:
    """The mean of each day of the year, over all the years that the file has."""
    _, index = np.unique(day, return_inverse=True)
    return np.bincount(index, values) / np.bincount(index)


def _wave(values: Array, day: Array, fixes: frozenset[str]) -> Wave:
    """Eqs 4 and 6."""
    daily, days = _daily(values, day), np.unique(day)
    mean = float(daily.mean())
    if "amplitude-from-extremes" in fixes:
        frequency = 2 * math.pi / len(days)
        harmonic = 2 * complex(np.mean((mean - daily) * np.exp(1j * frequency * days)))
        return Wave(mean, abs(harmonic), cmath.phase(harmonic) / frequency % len(days))
    if "daily-means-unstated" in fixes:
        return Wave(mean, float(np.ptp(values)) / 2, float(day[values.argmin()]))
    return Wave(mean, float(np.ptp(daily)) / 2, float(days[daily.argmin()]))
