"""The authors' model against the reference engine's, and each assumption lifted in turn."""

import math
from itertools import combinations

import numpy as np
import pytest
from epw_files import write_epw
from scipy.special import iv, kv

import pyrepro
from pyrepro.harness.runner import RememberingRunner
from pyrepro.programs.leestrand import PROGRAM
from pyrepro.programs.leestrand.engines.switched import model
from pyrepro.programs.leestrand.materials import SOILS

run = RememberingRunner("leestrand")

# Laminar dry air near 0 C over ground at 4 C, so that the film can be done by hand.
TUBE = {"radius": 0.1, "thickness": 0, "length": 5, "depth": 0.5, "flow": 0.002}
TUBE |= {"t_mean": 4, "amplitude": 0, "phase_day": 1}
AIR = {"t_air": 0, "humidity_ratio": 0, "pressure": 1e5}
FILM, CAPACITY = 1 / (math.pi * 3.66 * 0.02442), 0.002 * 1e5 / (287 * 273.15) * 1004.84


def remaining(soil_resistance):
    """The share of its gap to the ground that the air keeps."""
    return np.exp(-5 / (FILM + soil_resistance) / CAPACITY)


@pytest.mark.parametrize(
    "inputs",
    [
        {"t_air": -25, "design_day": 45, "depth": 0.8, "soil": "heavy-saturated"},
        {"radius": 0.4, "thickness": 0.05, "pipe_k": 0.2, "flow": 0.02, "flow_factor": 0.6},
        {"length": 200, "phase_day": 300.7, "soil": "light-dry", "t_air": 44},
    ],
)
def test_the_causes_lead_to_the_reference_on_inputs_that_the_paper_did_not_use(inputs):
    found = pyrepro.compare("leestrand", "peoria", alone=False, **inputs)
    way = sum(cause.change for cause in found.causes) + found.unexplained
    assert way == pytest.approx(found["reference"].value - found["legacy"].value)
    assert 0 < abs(found.unexplained) < found.unexplained_error < 0.05


def test_with_all_imposed_every_row_is_the_steady_models(tmp_path):
    # Half-hourly, with rests and frost, and over the end of a year.
    air = np.random.default_rng(1).normal(-5, 3, 144).round(1)
    path = write_epw(tmp_path, start="2021-12-30", per_hour=2, dry_bulb=air)
    inputs = {"weather": path, "t_mean": 2, "amplitude": 15, "phase_day": 70.5, "depth": 0.6}
    inputs |= {"on_hours": 7, "off_hours": 3.5}
    steady, solved = run(fixes="all", **inputs), run(impose="all", **inputs)
    assert solved["ground"] == pytest.approx(steady["ground"], abs=1e-12)
    assert (abs(solved["outlet"] - steady["outlet"]) <= solved["error"] + 1e-9).all()
    assert solved["heat_rate"] == pytest.approx(steady["heat_rate"], rel=1e-3)
    assert solved["air"] == pytest.approx(steady["air"], abs=0.01)


def test_a_wrong_conductance_passes_the_ledger_but_shows_as_unexplained(monkeypatch):
    monkeypatch.setattr(model, "annulus", lambda p, fixes: p.radius)
    found = pyrepro.compare("leestrand", "peoria", attribution=False)
    assert abs(found["corrected"].result.energy.imbalance) < 1e-12
    assert found.unexplained > 1


def test_every_combination_runs_and_keeps_its_ledger():
    ids = [one.id for one in PROGRAM.assumptions]
    for count in range(1, len(ids) + 1):
        for chosen in combinations(ids, count):
            result = run("peoria", impose=chosen, t_air=-20, design_day=60, humidity_ratio=0)
            assert -20 < result["outlet"][0] < result["ground"][0]
            assert result.warnings == ()
    (warning,) = run("peoria", impose="all", flow=0).warnings
    assert warning.startswith("the fan rests")


def test_weather_in_steps(tmp_path):
    ramp = {"weather": write_epw(tmp_path, days=2, dry_bulb=np.arange(48) / 2 + 10)}
    ramp |= {"t_mean": 10, "amplitude": 15, "phase_day": 90, "depth": 0.5, "impose": "all"}
    held, smooth = run(**ramp), run(lift="weather-in-steps", **ramp)
    assert len(set(held["ground"])) == 2 and len(set(smooth["ground"])) == 48
    assert smooth["ground"][11::24] == pytest.approx(held["ground"][11::24])  # at noon
    # The mean over an hour of a steady rise is the value halfway through it.
    halfway = (held["heat_rate"][11] + held["heat_rate"][10]) / 2
    assert smooth["heat_rate"][11] == pytest.approx(halfway, abs=2)
    assert abs(held["heat_rate"][11] - halfway) > 10


def test_steady_soil(tmp_path):
    """A daily wave passes an annulus that stores heat as Bessel functions say it should."""
    frequency, hours = 2 * math.pi / 86400, np.arange(1, 121)
    q, a, b = np.sqrt(1j * frequency * SOILS["light-dry"].capacity / 0.346), 0.1, 0.3
    at_wall = kv(0, q * a) * iv(0, q * b) - iv(0, q * a) * kv(0, q * b)
    slope = q * (kv(1, q * a) * iv(0, q * b) + iv(1, q * a) * kv(0, q * b))
    storing = remaining(at_wall / slope / (2 * math.pi * a * 0.346))
    steady = remaining(math.log(b / a) / (2 * math.pi * 0.346))

    wave = np.exp(1j * frequency * 3600 * hours)
    path = write_epw(tmp_path, days=5, dry_bulb=wave.real, humidity=1, pressure=1e5)
    inputs = TUBE | {"weather": path, "soil": "light-dry", "t_mean": 0}
    for lift, exact in (((), steady), (("steady-soil", "weather-in-steps"), storing)):
        outlet = run(impose="all", lift=lift, **inputs)["outlet"]
        assert 2 * np.mean((outlet / wave)[-24:]) == pytest.approx(exact, abs=0.002)
    assert abs(storing - steady) > 0.01


def test_soil_never_responds():
    """After years, or in soil that holds no heat, the tube feels the surface, not an annulus."""
    buried = 4 - 4 * remaining(math.acosh(5) / (2 * math.pi * 1.3))
    annulus = 4 - 4 * remaining(math.log(3) / (2 * math.pi * 1.3))
    assert annulus - buried > 0.04
    for imposed, exact in (((), buried), ("steady-soil", buried), ("soil-never-responds", annulus)):
        result = run(engine="reference", impose=imposed, lead_hours=5e4, **TUBE, **AIR)
        assert result["outlet"][0] == pytest.approx(exact, abs=0.002)


def test_soil_never_freezes():
    """In ground that is all frozen, the annulus conducts as frozen soil does."""
    frozen = TUBE | AIR | {"t_mean": -4, "water": 0.3, "impose": "all"}
    for lift, k in (((), 1.3), ("soil-never-freezes", 1.3 * (2.2 / 0.57) ** 0.3)):
        exact = -4 + 4 * remaining(math.log(3) / (2 * math.pi * k))
        assert run(lift=lift, **frozen)["outlet"][0] == pytest.approx(exact, abs=0.001)
