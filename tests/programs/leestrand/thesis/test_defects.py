"""Each erratum on a small input, against a value that is known without the model."""

import math
from dataclasses import replace

import numpy as np
import pytest
from epw_files import write_epw, yearly
from scipy.linalg import lu_factor, lu_solve

import pyrepro
from pyrepro import PyreproWarning
from pyrepro.harness.runner import RememberingRunner
from pyrepro.programs.leestrand import ground, tube
from pyrepro.programs.leestrand.materials import SOILS, SURFACES
from pyrepro.programs.leestrand.outdoors import synthetic_year
from pyrepro.programs.leestrand.thesis.cases import CITIES
from pyrepro.programs.leestrand.thesis.checks import radius_at_fixed_speed, sensitivity

run = RememberingRunner("leestrand")
SOIL = SOILS["heavy-damp"]
ALL = ground.SURFACE_FIXES

# Dry air at 0 C in laminar flow, over ground at 10 C, so that the tube can be done by hand.
BY_HAND_AIR, DENSITY = {"t_air": 0, "humidity_ratio": 0, "pressure": 1e5}, 1e5 / (287 * 273.15)
BY_HAND = BY_HAND_AIR | {"t_mean": 10, "amplitude": 0}
BY_HAND |= {"radius": 0.1, "thickness": 0, "length": 5, "flow": 0.002}


def by_hand(annulus=0.2, flow=0.002, length=5):
    resistance = 1 / (math.pi * 3.66 * 0.02442) + math.log(1 + annulus / 0.1) / (2 * math.pi * 1.3)
    capacity = flow * DENSITY * 1004.84
    return pytest.approx(10 - 10 * math.exp(-length / resistance / capacity))


def outlet(*fixes, **changes):
    return run(fixes=fixes, **BY_HAND | changes)["outlet"][0]


def climate(air, sun):
    return replace(synthetic_year(), dry_bulb=air, sun=sun)


def wave(weather, *fixes, surface="covered-moist"):
    return ground.surface_wave(weather, SOIL, SURFACES[surface], frozenset(fixes))


def solved(weather):
    """Eq. 9 over a column of soil, by implicit finite volumes, under a covered moist surface."""
    z = np.append(0, np.geomspace(0.02, 15, 50))
    links = SOIL.conductivity / np.diff(z)
    widths = np.diff(np.concatenate([[0], (z[1:] + z[:-1]) / 2, z[-1:]]))
    storage = SOIL.conductivity / SOIL.diffusivity * widths  # W/(m2 K), for steps of a day
    matrix = np.diag(storage + np.append(links, 0) + np.append(0, links))
    matrix -= np.diag(links, 1) + np.diag(links, -1)
    h_s, humidity = 5.7 + 3.8 * weather.wind.mean(), weather.humidity.mean() / 100

    def gain(surface, air, sun):
        latent = 0.0168 * 0.315 * h_s * (103 * surface + 609 - humidity * (103 * air + 609))
        return h_s * (air - surface) - 0.95 * 63 + 0.8 * sun - latent

    matrix[0, 0] += gain(0, 0, 0) - gain(1, 0, 0)
    factors, soil, surface = lu_factor(matrix), np.full(len(z), 10.0), []
    daily = gain(0, weather.dry_bulb, weather.sun).reshape(365, 24).mean(axis=1)
    for forcing in np.tile(daily, 4):
        soil = lu_solve(factors, storage * soil + forcing * (z == 0))
        surface.append(soil[0])
    angle = 2 * np.pi * np.arange(1, 366) / 365
    basis = np.column_stack([np.ones(365), -np.cos(angle), -np.sin(angle)])
    mean, a, b = np.linalg.lstsq(basis, surface[-365:])[0]
    return ground.Wave(mean, math.hypot(a, b), math.atan2(b, a) * 365 / (2 * np.pi) % 365)


@pytest.mark.parametrize("shift", [0, 182, 340], ids=["north", "south", "december"])
def test_the_corrected_surface_solves_the_balance(shift):
    year = synthetic_year()
    weather = climate(np.roll(year.dry_bulb, 24 * shift), np.roll(year.sun, 24 * shift))
    ours, exact = wave(weather, *ALL), solved(weather)
    assert ours.mean == pytest.approx(exact.mean, abs=0.01)
    assert ours.amplitude == pytest.approx(exact.amplitude, abs=0.01)
    assert ours.phase_day == pytest.approx(exact.phase_day, abs=0.05)


def test_solar_term_sign():
    weather = climate(yearly(10, 12, 20), yearly(160, 100, 355))
    exact = solved(weather).amplitude
    assert wave(weather).amplitude < exact - 4
    assert wave(weather, "solar-term-sign").amplitude == pytest.approx(exact, abs=0.01)
    assert "partly cancel" in run("synthetic-year", fixes="solar-term-sign").warnings[-1]


def test_amplitude_from_extremes():
    air = yearly(10, 12, 20)
    air[59 * 24 : 60 * 24] = -26  # one cold day
    weather = climate(air, 0 * air)
    exact = solved(weather)
    assert wave(weather).amplitude > 1.9 * exact.amplitude
    assert wave(weather).phase_day > 60
    fixed = wave(weather, "amplitude-from-extremes")
    assert fixed.amplitude == pytest.approx(exact.amplitude, abs=0.01)


def test_phase_truncated():
    def deep(phase_day, *fixes):
        return run("peoria", phase_day=phase_day, fixes=fixes)["ground"][0]

    assert deep(37.9) == deep(37)
    lag = 2.5 / 2 * math.sqrt(365 / (math.pi * 0.055728))
    swing = 18.8 * math.exp(-2.5 * math.sqrt(math.pi / (365 * 0.055728)))
    exact = 10 - swing * math.cos(2 * math.pi / 365 * (202 - 37.9 - lag))
    assert deep(37.9, "phase-truncated") == pytest.approx(exact)


def test_phase_quadrant_and_clamp(tmp_path):
    air, sun = yearly(10, 12, 1), yearly(160, 100, 330)
    others = ("solar-term-sign", "phase-truncated")
    assert wave(climate(air, sun), *others).phase_day == 1
    fixed = wave(climate(air, sun), *others, "phase-quadrant-and-clamp")
    assert fixed.phase_day == pytest.approx(solved(climate(air, sun)).phase_day, abs=0.05)

    # Where the sun outweighs the air and opposes it, the arctangent loses half a year.
    air, sun = yearly(25, 1, 100), yearly(200, 100, 280)
    exact = solved(climate(air, sun)).phase_day
    assert wave(climate(air, sun), *others).phase_day == pytest.approx(exact - 182.5, abs=0.05)
    assert wave(climate(air, sun), *ALL).phase_day == pytest.approx(exact, abs=0.05)
    path = write_epw(tmp_path, days=365, dry_bulb=air, sun=yearly(200, 100, 100))
    with pytest.warns(PyreproWarning, match="phase-quadrant-and-clamp"):
        pyrepro.run("leestrand", weather=path)


def test_flow_coefficients_ignored():
    assert outlet(flow_factor=0.5) == by_hand()
    assert run(flow_factor=0.5, **BY_HAND).energy.imbalance == pytest.approx(-0.5)
    assert outlet("flow-coefficients-ignored", flow_factor=0.5) == by_hand(flow=0.001)
    assert abs(run(flow_factor=0.5, fixes="all", **BY_HAND).energy.imbalance) < 1e-12


def test_missing_solar_averaged(tmp_path):
    air, sun = yearly(10, 12, 20), yearly(160, 100, 355)
    spoilt = np.where(np.arange(8760) // 24 == 100, 9999, sun)
    assert wave(climate(air, spoilt)).amplitude > 90
    result = run(weather=write_epw(tmp_path, days=365, dry_bulb=air, sun=spoilt))
    assert result.inputs["amplitude"] == pytest.approx(wave(climate(air, sun)).amplitude)
    assert "radiation (column 14) is missing" in result.warnings[0]


def test_air_that_is_still_or_at_the_grounds_temperature_needs_no_special_case():
    assert outlet(t_air=10) == outlet(flow=0) == 10


def test_length_counted_twice():
    assert outlet() == by_hand()
    assert outlet("length-counted-twice") == by_hand(length=25)
    assert sensitivity(run, "peoria", "length", fixes="length-counted-twice") < 0.5  # not 10.1


def test_annulus_radius_vs_diameter():
    assert outlet("annulus-radius-vs-diameter") == by_hand(annulus=0.1)
    assert sensitivity(run, "peoria", "length", fixes="annulus-radius-vs-diameter") < 10.1 - 0.5


def test_daily_means_unstated():
    nights = 5 * np.cos(np.arange(8760) * np.pi)
    weather = climate(yearly(10, 12, 20) + nights, 0 * nights)
    ratio = wave(weather, "daily-means-unstated").amplitude / wave(weather).amplitude
    assert ratio == pytest.approx(17 / 12, rel=1e-4)


def test_radius_sweep_fixed_flow():
    assert radius_at_fixed_speed(run, "peoria") > 3 * 3.5
    assert sensitivity(run, "peoria", "radius") == pytest.approx(3.5, abs=0.05)


def test_flow_285_vs_318():
    def speed(**flow):
        return run(**BY_HAND_AIR, **flow)["mass_flow"][0] / DENSITY / (math.pi * 0.075**2)

    assert speed() == pytest.approx(5, abs=1e-4)
    assert speed(flow=285 / 3600) < 4.5


def test_moist_soil_undefined():
    misses = {soil: abs(sensitivity(run, "peoria", "length", soil=soil) - 10.1) for soil in SOILS}
    assert min(misses, key=misses.get) == "heavy-damp" == CITIES[1].inputs["soil"]


def test_laminar_flow_unstated():
    slow = np.array(900.0), np.array(0.7)
    assert tube.turbulent_nusselt(*slow) < 0
    assert tube.nusselt(*slow) == 3.66


def test_condensation_without_heat():
    # Saturated air at 10 C and 1000 hPa holds 0.00773 kg/kg.
    wet = run(**BY_HAND | {"t_air": 30, "humidity_ratio": 0.02, "length": 500})
    assert wet["condensate"] == pytest.approx(wet["mass_flow"] * (0.02 - 0.00773), rel=1e-3)
    assert wet["heat_rate"] == pytest.approx(wet["mass_flow"] * (1004.84 + 37.179) * -20)


def test_each_citys_pressure_is_standard_at_the_height_that_its_evidence_gives():
    for city in CITIES:
        height = int(city.evidence.partition("pressure at ")[2].split()[0])
        assert city.inputs["pressure"] == round(101325 * (1 - 2.25577e-5 * height) ** 5.2559)
