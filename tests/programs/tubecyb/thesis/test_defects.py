"""One test for each of TUBECYB's own defects and for each microcomputer variant.

Most take one step in soil of one temperature, where the first wall cell has a hand calculation.
"""

import math

import numpy as np
import pytest
from pytest import approx

import pyrepro

# Leary's runs barely freeze. These inputs reach the branches that they miss.
ONE_STEP = {"timlop": 1, "timex": 1}
THAW_JUMP = {"tavgam": 29, "tsoild": 29, "tcuram": 100, "dnsoil": 0.1, **ONE_STEP}
FREEZE_JUMP = {"tavgam": 33, "tsoild": 33, "tcuram": -40, "dnsoil": 0.003, **ONE_STEP}

pytestmark = pytest.mark.filterwarnings("ignore::pyrepro.PyreproWarning")

STEP = 1 / 360  # h
FILM = 1.4 * 10  # Btu/(h F), on a face of 10 ft2
AIR_RATE = 0.24 * 0.08275 * 3600  # Btu/(h F)
BAND = 0.4 + 0.2 * 143.3 / 2  # Btu/(lb F)
FIXED_WALLS = {"dnsoil": 500, "cpsoln": 5, "tavgam": 50, "tsoild": 50}


def run(case=None, **options):
    return pyrepro.run("tubecyb", case, **options)


def wall(**options):
    return run(**options)["soil"][-1, 0, 1, 5]


def heat_to_wall(tavgam, tcuram, dnsoil, **_):
    """Btu/lb in the first step. The first cell's air starts 1/36 of the way up to tavgam."""
    return STEP * FILM * (tcuram - tavgam) * 35 / 36 / (10 * dnsoil)


def uniform(temperature, **inputs):
    return {"tavgam": temperature, "tsoild": temperature, **ONE_STEP, **inputs}


def test_signed_stability_test():
    legacy = run()
    assert legacy["steps"] == [8 * 100 + 1]
    assert legacy["outlet"][-1] - legacy["outlet"][-2] < -1e-4  # a million times tdiffd
    assert run(fixes="signed-stability-test", timex=10)["steps"] == [1000]
    assert run(fixes="signed-stability-test", tdiffd=0.01)["steps"] == [801]


def test_air_update_unstable():
    assert abs(run(timlop=1, timex=100, tdiffd=-1e30)["outlet"]).max() > 1000
    for velcty in (3600, 2000):
        exact = 50 - 50 * math.exp(-4 * FILM * 5 / (AIR_RATE * velcty / 3600))
        fixed = run(fixes="air-update-unstable", velcty=velcty, timlop=6, timex=1, **FIXED_WALLS)
        assert fixed["outlet"][-1] == approx(exact, abs=1e-3)
    with pytest.raises(pyrepro.RunError):
        run(velcty=2000, **FIXED_WALLS)


def test_moisture_square_misplaced():
    inputs = uniform(50, tcuram=0, dnsoil=95)
    heat = heat_to_wall(**inputs)
    assert heat / (wall(**inputs) - 50) == approx(0.2 + 0.2 - 0.1 / 18)
    assert heat / (wall(fixes="moisture-square-misplaced", **inputs) - 50) == approx(0.2 + 0.1)

    warmed = {"tsoild": 34, "tavgam": 60, "tcuram": 80}
    assert run("60cfm", **warmed)["soil"].max() > 1700


def test_band_adjust_dry_capacity():
    inputs = uniform(33, tcuram=0, dnsoil=0.2, imoist=0.2)
    into_band = -heat_to_wall(**inputs) - 0.4 * (33 - 32)
    assert wall(**inputs) == approx(32 - into_band / 2 / BAND, abs=1e-12)  # half is lost
    assert wall(fixes="band-adjust-dry-capacity", **inputs) == approx(
        32 - into_band / BAND, abs=1e-12
    )


def test_thaw_jump_precedence():
    inputs = THAW_JUMP | {"cpice": 0.01, "cpsolf": 0.398}  # the dry capacity is nearly the moist
    expected = 30 + (heat_to_wall(**inputs) - 0.4 * (30 - 29)) / BAND
    assert wall(**inputs) > expected + 2
    assert wall(fixes="thaw-jump-precedence", **inputs) == approx(expected, abs=1e-3)


def test_freeze_jump_thawed_capacity():
    inputs = FREEZE_JUMP | {"imoist": 0, "fmoist": 0, "dnsoil": 0.1}
    below_band = -heat_to_wall(**inputs) - 0.2 * (33 - 30)
    assert wall(**inputs) == approx(30 - below_band / 0.2)
    assert wall(fixes="freeze-jump-thawed-capacity", **inputs) == approx(30 - below_band / 0.3)


def test_one_sided_conductivity():
    """Frozen layers over thawed ones: the ledger shows the heat made at the face between."""
    inputs = {"tavgam": 0, "tcuram": 37.5, "imoist": 0.2, **ONE_STEP}
    thawed, frozen = (50 - 50 * (k / 12) ** 2 for k in (7, 8))
    made = STEP * (0.833 - 0.458) * 50 * 15 * (thawed - frozen)

    def surplus(energy):
        return energy.sensible + energy.latent - energy.fluid - energy.boundary

    assert surplus(run(kair=0, **inputs).energy) == approx(made)
    assert surplus(run(kair=0, fixes="one-sided-conductivity", **inputs).energy) == approx(
        0, abs=1e-6
    )


def test_a_face_between_frozen_and_thawed_soil_is_two_half_cells_in_series():
    inputs = {"tavgam": 0, "tcuram": 37.5, "imoist": 0.2, **ONE_STEP}
    below, thawed, frozen = (50 - 50 * (k / 12) ** 2 for k in (6, 7, 8))
    flux = 0.458 * (below - thawed) + (frozen - thawed) / (0.5 / 0.458 + 0.5 / 0.833)
    start, end = run(fixes="one-sided-conductivity", **inputs)["soil"][:, 0, 4, 4]
    assert end - start == approx(STEP * flux / (95 * 0.4))


def test_shallow_tube_unguarded():
    settled = {"timlop": 200, "timex": 1, **FIXED_WALLS}
    expected = 50 - 50 / (1 + 4 * FILM / AIR_RATE) ** 5  # the steady state of the air's update
    assert run(tnum=1, **settled)["outlet"][-1] == approx(50 * 25 / 36, abs=0.1)  # never moved
    fixed = run(tnum=1, fixes="shallow-tube-unguarded", **settled)
    assert fixed["outlet"][-1] == approx(expected, abs=0.01)

    inputs = uniform(50, tcuram=0, dnsoil=95, imoist=0.2)
    legacy, fixed = (
        run(tnum=2, fixes=fixes, **inputs)["soil"][-1, 0, 0, 0] - 50
        for fixes in (None, "shallow-tube-unguarded")
    )
    assert fixed == approx(heat_to_wall(**inputs) / 0.4)
    assert legacy == approx(fixed * 0.458 / 1.4)


def test_soil_step_unchecked():
    """Soil with next to no heat capacity must settle between the air and its neighbours."""
    inputs = uniform(50, tcuram=40, dnsoil=0.003, imoist=0, fmoist=0, cpsolf=0.2)
    assert wall(**inputs) < 0
    assert 40 < wall(fixes="soil-step-unchecked", **inputs) < 50


def test_film_reaches_cell_centre():
    inputs = uniform(50, tcuram=0, dnsoil=95)
    in_series = 1 / (1 / 1.4 + 0.5 / 0.458)
    ratio = (wall(fixes="film-reaches-cell-centre", **inputs) - 50) / (wall(**inputs) - 50)
    assert ratio == approx(in_series / 1.4)


def test_the_wall_error_vanishes_with_the_thickness_of_the_wall_cell():
    (bug,) = pyrepro.bugs("tubecyb", "film-reaches-cell-centre", refined=True)
    *_, coarse, fine = bug.trend.values
    assert bug.trend.finding == "vanishes"
    assert coarse / fine == approx(4, rel=0.1)  # that cell thins as 1/N^2


def test_surface_air_stays_mild():
    inputs = uniform(50, tcuram=0, imoist=0.2)
    assert run(**inputs)["soil"][-1, 0, 3, 0] == 50
    top = run(fixes="surface-air-stays-mild", **inputs)["soil"][-1, 0, 3, 0]
    assert 50 - top == approx(STEP * FILM * 50 / (950 * 0.4))


def test_micro_unfilled_ends():
    """The end of the duct's column is 0 F from the second step, and draws heat along it."""
    inputs = uniform(50, tcuram=50, imoist=0.2, timex=2)
    assert np.all(run(**inputs)["soil"][-1] == 50)
    deep = run(fixes="micro-unfilled-ends", **inputs)["soil"][-1, :, 0, -1]
    drop = STEP * 0.0458 * 50 / (950 * 0.4)
    assert 50 - deep == approx([drop, 0, 0, 0, drop])


def test_micro_cpsolc_unset():
    entering = uniform(33, tcuram=0, dnsoil=0.2, imoist=0.2)
    assert 30 < wall(**entering) < 32
    with pytest.raises(pyrepro.RunError, match="step 1"):
        run(fixes="micro-cpsolc-unset", **entering)
    lost = wall(fixes="micro-cpsolc-unset", **FREEZE_JUMP) - wall(**FREEZE_JUMP)
    assert lost == approx(-2 * BAND / 0.2)
    # Table 1's top layer starts within the band, so there it is set in time.
    short = {"timlop": 20, "timex": 1}
    variant = run("table1", fixes="micro-cpsolc-unset", **short)
    np.testing.assert_array_equal(variant["soil"], run("table1", **short)["soil"])


def test_micro_k6_zero():
    """In the second step the roof is colder than the cells on both its sides, and feels one."""
    inputs = uniform(50, tcuram=0, dnsoil=5, imoist=0.2, timex=2, frames=2)
    soil = run(**inputs)["soil"]
    from_side = STEP * 4.58 * (soil[1, 0, 1, 4] - soil[1, 0, 0, 4]) / (50 * 0.4)
    variant = run(fixes="micro-k6-zero", **inputs)["soil"]
    assert soil[2, 0, 0, 4] - variant[2, 0, 0, 4] == approx(from_side)


def test_micro_unguarded_stop():
    outlet = run(timlop=1, timex=50, tdiffd=-1e30)["outlet"]
    first_fall = np.argmax(np.diff(outlet, prepend=30 * 25 / 36) < 1e-10)
    variant = run(fixes="micro-unguarded-stop")
    assert variant["steps"] == [first_fall + 1]
    assert variant["outlet"] == [outlet[first_fall]]


def test_micro_band_errors():
    inputs = FREEZE_JUMP | {"dnsoil": 0.1, "imoist": 0.2}
    q, q1 = -heat_to_wall(**inputs) * 0.2 / 0.4, 0.2 * (33 - 32)
    assert wall(**inputs) == approx(32 - (q - q1) / BAND)
    assert wall(fixes="micro-band-errors", **inputs) == approx(32 - (q - q1 / BAND))

    inputs = uniform(31.9, tcuram=100, dnsoil=0.1)
    overshoot = 31.9 + heat_to_wall(**inputs) / BAND - 32
    assert wall(fixes="micro-band-errors", **inputs) - wall(**inputs) == approx(overshoot)
