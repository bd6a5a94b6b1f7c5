"""The arithmetic behind each erratum in Leary's text."""

import pytest
from pytest import approx

import pyrepro
from pyrepro.programs.tubecyb.onepas import probe
from pyrepro.programs.tubecyb.thesis import derived
from pyrepro.programs.tubecyb.thesis.cases import TABLE_1

pytestmark = pytest.mark.filterwarnings("ignore::pyrepro.PyreproWarning")


def test_diffusivity_too_small():
    assert derived.LISTING.diffusivity == approx(0.458 / (95 * 0.3))
    assert derived.LISTING.diffusivity / 0.00144 > 11
    assert derived.reach(derived.LISTING.diffusivity) == approx(24.8, abs=0.05)
    p = derived.LISTING
    assert p.ksoiln / p.dnsoil * (p.cpsoln + p.imoist * p.cpwatr) == approx(0.001446, abs=5e-7)


def test_the_plastic_wall_needs_a_conductivity_for_tile():
    def percent(tile):
        film, thickness = 1 / derived.LISTING.uair, 0.3 / 12
        return 100 * (1 - (film + thickness / tile) / (film + thickness / 0.226))

    assert percent(tile=float("inf")) == approx(13.4, abs=0.05)
    assert percent(tile=0.29) == approx(3, abs=0.05)


def test_table1_is_another_run():
    assert 60 * TABLE_1["yincre"] * TABLE_1["zincre"] == 15  # cfm at 1 ft/s, where the text has 60
    table = pyrepro.run("tubecyb", "table1", velcty=7200, timlop=3600, timex=1)
    assert table["outlet"][0] > pyrepro.run("tubecyb", "120cfm")["outlet"][0] + 3


def test_table1_conductivity_per_inch():
    """Divided by 12 they give Chapter 4's 32 F, and as printed they do not."""
    as_printed, per_foot = (
        {name: TABLE_1[name] / inches for name in ("ksoiln", "ksoilf")} for inches in (1, 12)
    )
    outlets = [pyrepro.run("tubecyb", "120cfm", **k)["outlet"][-1] for k in (as_printed, per_foot)]
    assert [round(one) for one in outlets] == [34, 32]


def test_table1_speed_per_minute():
    with pytest.raises(pyrepro.RunError):
        pyrepro.run("tubecyb", "table1", velcty=60)
    assert pyrepro.run("tubecyb", "table1", timex=1)["hours"] == [1]


def test_profile_formula_misprinted():
    k, z = 6, 11
    assert 50 - 20 * (k / z + 1) ** 2 < 3
    assert 50 - 20 * (k / (z + 1)) ** 2 == pyrepro.run("tubecyb")["soil"][0, 0, -1, z - k] == 45


def test_time_step_inverted():
    assert pyrepro.run("tubecyb", velcty=7200, timlop=1, timex=1)["hours"] == approx([10 / 7200])


def test_frozen_capacity_not_lower():
    thawed, frozen = (probe((1, 3, 3), t, t).cpsoil for t in (32, 30))
    assert thawed == frozen == approx(0.4)


def test_conclusion_overstates_outlet():
    outlet = pyrepro.run("tubecyb", "240cfm")["outlet"]
    assert round(outlet[0]) == 26
    assert outlet[2:].max() < 25.5
    assert pyrepro.run("tubecyb", "240cfm", tcuram=10)["outlet"][-1] == approx(26.8, abs=0.05)


def test_fan_outruns_season():
    plan = derived.Economics()
    assert plan.fan_energy / plan.fan_power == approx(6660)
    assert plan.fan_power * derived.SEASON_HOURS == 192


def test_payback_understated():
    def worth(years):
        return sum(1148 / 1.18**year for year in range(1, years + 1))

    assert worth(6) < 4050 < worth(7)
    assert 6 < derived.Economics().payback() < 7
    assert 1.18 * worth(4) < 4050 < 1.18 * worth(5)  # each saving a year sooner
    assert 4 < derived.Economics().payback(first_saving=0) < 5
