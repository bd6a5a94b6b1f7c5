"""Each defect on a small input: the Fortran's answer, and the fix against a hand calculation."""

import math

import numpy as np
import pytest
from pytest import approx

import pyrepro

pytestmark = pytest.mark.filterwarnings("ignore::pyrepro.PyreproWarning")

# One foot of duct, a row per step. The air is too fast to warm by much.
DT, H, RHO, K, THAWED, LATENT = 0.01, 2.0, 95.0, 0.458, 0.4, 14.33
CPSOLC = THAWED + LATENT / 2
SMALL = {"timstp": DT, "h": H, "xnum": 1, "ynum": 3, "velcty": 1e6, "timlop": 1, "timex": 3}
SMALL |= {"tdiffs": 0, "arithmetic": "double"}
AT_FREEZING = {"tsoild": 32, "tsur": 32, "hsur": 0}  # and so uniform
SLOW = {"velcty": 2000, "tsoild": 60}
AIR_RATE = 0.08275 * 0.24 * 2000  # Btu/(h F), when slow

# Nodes of a cross-section, as [depth, y].
ROOF, SIDE, FLOOR, TOP_CORNER, BOTTOM_CORNER = (9, 0), (10, 1), (11, 0), (9, 1), (11, 1)


def run(*fixes, **inputs):
    """The Fortran, or NumPy once a fix is named."""
    return pyrepro.run("twodim", fixes=fixes, **SMALL | inputs)


def history(result, node):
    return result["section"][:, *node]


def ice_from_film(result, wall=32):
    """The ice, ft, that the film's heat makes in the second step, the first that does any work."""
    return H * (wall - result["air"][0, 1]) * DT / (RHO * LATENT)


def test_step_tied_to_transit():
    inputs = {"timstp": None, "velcty": 36000, "timlop": 3600, "timex": 2, "arithmetic": "single"}
    curvature = -7.7 * 2 * 0.001959 / 0.5**2  # of the starting parabola, F/ft2

    def drift(result):
        return result["section"][-1, 18, 0] - result["section"][-1, 18, -1]

    assert drift(run(**inputs)) == 0
    # Even a long step is only four units in the last place of this node.
    exact = K / (RHO * THAWED) * curvature * 0.2
    assert drift(run("step-tied-to-transit", **inputs)) == approx(exact, rel=0.15)


def test_false_steady_stop():
    legacy = pyrepro.run("twodim")
    assert legacy["hours"][-1] < 1.2
    assert np.abs(legacy["section"][-1] - legacy["section"][-2])[9:13].max() > 1e-3
    assert run(tdiffs=1, timex=5)["steps"].tolist() == [1, 2]
    assert run("false-steady-stop", tdiffs=1, timex=5)["hours"] == approx(DT * np.arange(1, 6))


def test_ice_sign():
    legacy, fixed = run(**AT_FREEZING), run("ice-sign", **AT_FREEZING)
    layer = ice_from_film(legacy)
    assert legacy["ice_above"][:, 0] == approx([0, layer, 0], abs=layer / 1000)
    assert fixed["ice_above"][:, 0] == approx([0, layer, 2 * layer], abs=layer / 1000)


def test_bottom_corner_inert():
    assert np.ptp(history(run(tsoild=60), BOTTOM_CORNER)) == 0
    fixed = run("bottom-corner-inert", tsoild=60)
    soil, t = fixed["section"][1], history(fixed, BOTTOM_CORNER)
    conducted = K * ((soil[FLOOR] + soil[SIDE]) / 2 + soil[11, 2] + soil[12, 1] - 3 * t[1])
    convected = H * 0.5 * (fixed["air"][1, 1] - t[1])
    assert t[2] - t[1] == approx(DT * (conducted + convected) / (0.75 * 0.25 * RHO * THAWED))
    np.testing.assert_array_equal(run(tsoild=60, corner_conducts=True)["soil"], fixed["soil"])


def test_top_ice_not_advanced():
    """Above and below are mirror images here, and the first ice is 0.27 ft."""
    inputs = AT_FREEZING | {"cpfuse": 0.25, "corner_conducts": True, "timex": 8}
    legacy, fixed = run(**inputs), run("top-ice-not-advanced", **inputs)
    assert np.ptp(legacy["ice_above"][1:]) == 0
    assert np.ptp(legacy["ice_below"][1:]) > 1e-3
    assert fixed["ice_above"] == approx(fixed["ice_below"], rel=1e-9)


def test_stale_ice_increment():
    """Cold air cannot warm a wall. Here a step's cooling at 32 F is lost, and growth goes stale."""
    inputs = {"tsoild": 32.0002, "amoist": 0.5, "timstp": 1e-5, "tatm": 20, "timex": 200}
    inputs |= {"arithmetic": "single"}
    assert history(run(**inputs), SIDE)[-1] > 32.01
    assert history(run("stale-ice-increment", **inputs), SIDE)[-1] == 32
    wall_at_32 = 32 * (1 - (1 - 4 * 2.237 / (0.08275 * 0.24 * 36000)) ** 50)
    outlet = pyrepro.run("twodim", "m50", tdiffs=0, timex=40)["outlet"][-1]
    assert outlet - wall_at_32 == approx(0.28, abs=0.005)


def test_cpsolc_first_crossing():
    legacy, fixed = run(tsoild=32.05), run("cpsolc-first-crossing", tsoild=32.05)
    layer = ice_from_film(legacy, history(legacy, ROOF)[0])
    assert legacy["ice_above"][1, 0] == approx(layer * CPSOLC / THAWED, rel=1e-3)
    assert fixed["ice_above"][1, 0] == approx(layer, rel=1e-3)


def test_wall_sensible_as_ice():
    legacy = run(tsoild=32.05)
    fixed = run("wall-sensible-as-ice", "cpsolc-first-crossing", tsoild=32.05)
    wall = history(legacy, ROOF)[0]
    layer, sensible = ice_from_film(legacy, wall), 0.25 * THAWED * (wall - 32) / LATENT
    assert legacy["ice_above"][1, 0] * THAWED / CPSOLC == approx(layer, rel=1e-3)
    assert fixed["ice_above"][1, 0] == approx(layer - sensible, rel=1e-3)


def test_latent_heat_borrowed():
    """From soil at 32 F, all the heat that the air takes must come from new ice."""
    inputs = AT_FREEZING | {"corner_conducts": True, "timlop": 50, "timex": 1}
    legacy, fixed = run(**inputs).energy, run("latent-heat-borrowed", **inputs).energy
    taken = H * 4 * 32 * 49 * DT
    assert -legacy.fluid == approx(taken, rel=0.01)
    assert -legacy.latent < taken / 10
    assert -fixed.latent == approx(taken, rel=1e-3)


def test_far_soil_has_no_latent_heat():
    inputs = {"tsoild": 32, "tsur": 32, "timstp": 0.1, "timex": 115}
    assert history(run(**inputs), (0, 2))[0] < 32
    surface = history(run("far-soil-has-no-latent-heat", **inputs), (0, 2))
    hours_to_freeze = RHO * LATENT * 0.25 / (0.959 * 32)
    assert np.count_nonzero(surface == 32) == math.floor(hours_to_freeze / 0.1)


def test_air_ignores_corners():
    def mean_wall(result):
        return result["outlet"][-1] * AIR_RATE / (4 * H)

    def faces_and_corners(result):
        soil = result["section"][-1]
        faces = (soil[ROOF] + 2 * soil[SIDE] + soil[FLOOR]) / 4
        return faces, (soil[TOP_CORNER] + soil[BOTTOM_CORNER]) / 2

    legacy, fixed = run(timlop=30, **SLOW), run("air-ignores-corners", timlop=30, **SLOW)
    faces, corners = faces_and_corners(legacy)
    assert corners > faces + 1
    assert mean_wall(legacy) == approx(faces)
    assert mean_wall(fixed) == approx(np.mean(faces_and_corners(fixed)))


def test_air_wall_offset():
    def second_segment(result, wall):
        soil, air = result["soil"][wall], result["air"][-1]
        return air[1] + H * (soil[ROOF] + 2 * soil[SIDE] + soil[FLOOR] - 4 * air[1]) / AIR_RATE

    inputs = SLOW | {"xnum": 2, "timlop": 30}
    legacy, fixed = run(**inputs), run("air-wall-offset", **inputs)
    assert legacy["outlet"][-1] == approx(second_segment(legacy, 0))
    assert legacy["outlet"][-1] != approx(second_segment(legacy, 1))
    assert fixed["outlet"][-1] == approx(second_segment(fixed, 1))


def test_wall_sees_leaving_air():
    inputs = AT_FREEZING | {"velcty": 2000}
    legacy, fixed = run(**inputs), run("wall-sees-leaving-air", **inputs)
    from_inlet_air = H * 32 * DT / (RHO * LATENT)
    assert legacy["ice_above"][1, 0] == approx(from_inlet_air * (1 - 4 * H / AIR_RATE))
    assert fixed["ice_above"][1, 0] == approx(from_inlet_air)


def test_air_march_first_order():
    inputs, units = AT_FREEZING | {"velcty": 2000, "xnum": 4}, 4 * H / AIR_RATE
    assert run(**inputs)["outlet"][0] == approx(32 * (1 - (1 - units) ** 4))
    exact = 32 * (1 - math.exp(-4 * units))
    assert run("air-march-first-order", **inputs)["outlet"][0] == approx(exact)


def test_first_step_idle():
    assert run(**AT_FREEZING)["ice_above"][0, 0] == 0
    fixed = run("first-step-idle", **AT_FREEZING)
    assert fixed["ice_above"][0, 0] == approx(H * 32 * DT / (RHO * LATENT), rel=1e-3)


def test_profile_tied_to_grid():
    def first(result):
        return result["section"][0, :, -1]

    assert first(run(znum=20))[:3] == approx([34, 35, 36])
    assert first(run("profile-tied-to-grid", znum=20))[:3] == approx([30, 31, 32])
    assert first(run("profile-tied-to-grid", znum=48, zincre=0.25))[::2] == approx(first(run()))


def test_stability_formula():
    inputs = {"timstp": 10, "tatm": 60, "tsur": 33, "timex": 3}
    assert K / (RHO * THAWED) * 10 / (0.5**2 + 0.5**2) <= 1 / 4  # eq. 3.22 is met
    assert run(**inputs)["section"].max() > 100
    soil = run("stability-formula", **inputs)["section"]
    assert 31.99 < soil.min() <= soil.max() <= 60


def test_moisture_gain_is_round_off():
    def stops(**inputs):
        return [pyrepro.run("twodim", case, **inputs)["outlet"][-1] for case in ("m10", "m50")]

    wall_at_32 = 32 * (1 - (1 - 4 * 2.237 * 10 / (0.08275 * 0.24 * 36000)) ** 5)
    assert stops(arithmetic="double", xnum=5, xincre=10) == approx([wall_at_32] * 2, abs=1e-6)
    assert np.ptp(stops()) > 0.01


def test_moisture_gap_understated():
    assert 0.041 * 14.96 > 3 * 0.2  # the gap that the same section prints for 0.5 h
    dry, wet = (pyrepro.run("twodim", case, timex=10)["air"][-1] for case in ("m10", "m50"))
    assert (wet - dry).max() == approx(0.72, abs=0.005)


def test_soil_depth_misstated():
    result = run()
    assert result["depth"][-1] == 12
    assert history(result, (-1, 0)) == approx(39.7)


def effect(defect):
    return pyrepro.bugs("twodim", defect)[0].effect.value


def test_tube_wall_ignored():
    """The wall cuts h by 19 percent. The soil resists too, so the air's gain falls by less."""
    bare = pyrepro.run("twodim", fixes="all", timstp=0.5, timlop=24, timex=1)["outlet"][-1]
    assert -0.19 * bare < effect("tube-wall-ignored") < -0.05 * bare


def test_far_boundary_too_near():
    def gain_from_lifting(**inputs):
        held, free = (
            pyrepro.run("twodim", tatm=60, tsur=40, tfoot=40, timlop=1, timex=1, **inputs, **way)
            for way in ({"impose": "all"}, {"lift": "far-boundary-too-near"})
        )
        return free["outlet"][-1] - held["outlet"][-1]

    hour = pyrepro.run("twodim", lift="all", timstp=1, timlop=1, timex=1)["soil"]
    assert hour[0, -1] == approx(39.7, abs=0.05)  # the mesh reaches every node that is reported
    assert np.ptp(hour[0, 0]) < 1e-3  # and no side is held
    assert abs(effect("far-boundary-too-near")) < 1e-6
    assert gain_from_lifting(timstp=24) == approx(0, abs=0.01)
    # A boundary that is close takes heat away, and so cools the air more than endless soil does.
    assert gain_from_lifting(timstp=500, ynum=2) > 0.5
    assert gain_from_lifting(timstp=500, znum=13) > 0.1


def test_no_conduction_along_duct():
    assert 0 < effect("no-conduction-along-duct") < 0.01  # percent


@pytest.mark.parametrize("amoist", [0.1, 0.5])
def test_cpsolc_counts_latent_twice(amoist):
    legacy = run(amoist=amoist, **AT_FREEZING)
    assert legacy["ice_above"][1, 0] == approx(ice_from_film(legacy) * 0.1 / amoist)


@pytest.mark.parametrize("case", ["m10", "m50"])
def test_all_fixes_close_the_ledger_of_the_thesis_cases(case):
    assert pyrepro.run("twodim", case).energy.imbalance > 0.25
    assert abs(pyrepro.run("twodim", case, fixes="all").energy.imbalance) < 1e-4


@pytest.mark.parametrize("seed", range(20))
def test_corrected_runs_are_physical(seed):
    rng = np.random.default_rng(seed)
    ranges = {"tatm": (-60, 100), "tsoild": (10, 70), "tsur": (0, 50), "h": (0.1, 10)}
    ranges |= {"velcty": (100, 40000), "xincre": (1, 30), "timstp": (0.01, 3), "hsur": (0, 5)}
    ranges |= {"yincre": (0.2, 1), "zincre": (0.2, 1), "amoist": (1e-6, 0.6)}
    inputs = {name: rng.uniform(*bounds) for name, bounds in ranges.items()}
    result = pyrepro.run("twodim", fixes="all", xnum=4, ynum=3, timlop=2, timex=5, **inputs)
    sources = [inputs["tatm"], *result["section"][0, :, -1]]
    for name in ("air", "soil", "section"):
        assert (
            min(sources) - 1e-4 <= result[name].min() <= result[name].max() <= max(sources) + 1e-4
        )
    assert abs(result.energy.imbalance) < 1e-3


def test_frozen_start_has_no_ice():
    frozen = {"tsoild": 25, "tsur": 20}
    start = run(**frozen)["section"][0, SIDE[0], -1]
    assert start == approx(28, abs=0.1)
    assert history(run(**frozen), SIDE)[0] == approx(32, abs=1e-3)
    fixed = run("frozen-start-has-no-ice", **frozen)
    assert history(fixed, SIDE)[0] == approx(start, abs=1e-3)
    assert (np.diff(history(fixed, SIDE)) < 0).all()
    assert history(run("all", **frozen), SIDE).max() < start
    assert (
        run("frozen-start-has-no-ice", **AT_FREEZING)["soil"] == run(**AT_FREEZING)["soil"]
    ).all()


def test_side_ice_uses_zincre():
    def ice_when_the_side_freezes_through(*fixes, yincre):
        long = {"timstp": 0.02, "timlop": 5, "timex": 90, "yincre": yincre, **AT_FREEZING}
        result = run("ice-sign", *fixes, **long)
        return result["ice_above"][np.argmax(history(result, SIDE) < 31.9), 0]

    assert ice_when_the_side_freezes_through(yincre=0.25) == approx(0.25, abs=0.01)
    fixed = ice_when_the_side_freezes_through("side-ice-uses-zincre", yincre=0.25)
    assert fixed == approx(0.125, abs=0.01)
