"""Each defect in the Fortran, and its fix against a value known independently."""

import numpy as np
import pytest
from pytest import approx

from pyrepro.core.program import inputs_of
from pyrepro.harness.runner import RememberingRunner
from pyrepro.programs.bowman import PROGRAM
from pyrepro.programs.bowman.inputs import Inputs
from pyrepro.programs.bowman.thesis import formulas

runner = RememberingRunner("bowman")

SP, DIM2, PIPE = 0.14288, 0.1574, 10
ONE_STEP = {"deltt": 1, "ndays": 1}  # one step with the fan on, and one with it off
MIRRORED = np.array([1, 2, 2, 2, 2])


def run(case=None, fixes=(), **inputs):
    """The Fortran, or NumPy once a fix is named."""
    return runner(case, fixes=fixes, arithmetic="double", **inputs)


def all_but(defect):
    return [one.id for one in PROGRAM.defects if one.in_all and one.id != defect]


def fitted_slope(slab):
    """b in u = a + b ln x."""
    nodes = [(down, out) for down in range(-2, 3) for out in range(3) if down**2 + out**2 <= 5]
    ln_x = [np.log(np.hypot(down, out) or 0.5) for down, out in nodes]
    return np.polyfit(ln_x, [slab[PIPE + down, out] for down, out in nodes], 1)[0]


def spreading(result, axis):
    """The night's growth in the variance of the first slab's heat: 2 alpha t in open ground."""
    cells = np.where(result["across"] == 0, 1, 2)
    depth, across = np.meshgrid(result["depth"], result["across"], indexing="ij")
    square = (depth - result.inputs["kdeep"]) ** 2 if axis == "depth" else across**2
    evening, morning = (result[name][-1, 0] * cells for name in ("soil", "soil_rested"))
    return ((morning - evening) * square).sum() / evening.sum()


def test_flux_last_slab():
    legacy = run(ndays=5)
    assert fitted_slope(legacy["soil"][-1, 1]) < 1.3 * fitted_slope(legacy["soil"][-1, -1]) < 0
    assert np.ptp(np.diff(legacy["air"])) < 1e-12
    # With the second fix, the soil that is given out is the soil that was fitted.
    fixed = run(fixes=["flux-last-slab", "pipe-node-after-solve"], ndays=5)
    slopes = np.array([fitted_slope(slab) for slab in fixed["soil"][-1, 1:]])
    assert np.diff(fixed["air"]) == approx(DIM2 * slopes / 0.5)
    assert run(fixes="flux-last-slab")["outlet"][-1] == approx(0.67245, abs=5e-6)


def test_cn_missing_half():
    assert spreading(run(**ONE_STEP), "depth") == approx(4 * SP, rel=1e-4)
    assert spreading(run(fixes="cn-missing-half", **ONE_STEP), "depth") == approx(2 * SP)


def test_sp_dropped_digit():
    true = run(sp=1 / (100 * 0.175) * 12 * 0.16667)["outlet"]
    assert run()["outlet"][-1] > true[-1] + 0.04
    assert run(fixes="sp-dropped-digit")["outlet"] == approx(true, abs=1e-6)
    assert run("sp-low", "sp-dropped-digit")["outlet"] == approx(run("sp-low")["outlet"])


def test_pipe_node_after_solve():
    legacy = run(**ONE_STEP)["soil"][0, 1]
    assert (legacy[PIPE, 0], legacy[PIPE, 1]) == (1, 0)  # a step beside hot air warms nothing
    u = run(fixes="pipe-node-after-solve", **ONE_STEP)["soil"][0, 1]
    around = u[PIPE, 0] + u[PIPE, 2] + u[PIPE - 1, 1] + u[PIPE + 1, 1]
    assert u[PIPE, 1] == approx(SP * (around - 4 * u[PIPE, 1]))  # equation 3-8, from rest
    assert u[PIPE, 1] > 0.05


def test_nine_of_ten_slabs():
    for fixes, slabs in (((), 9), ("nine-of-ten-slabs", 10)):
        result = run(fixes=fixes, ndays=5)
        air = result["air"]
        assert 1 - air[-1] == approx(slabs * (air[-2] - air[-1]))
        assert result["x"][-1] == 10 * slabs


def test_fitted_flux_not_conserved():
    legacy = run(**ONE_STEP)
    assert legacy.energy.fluid == 0
    assert (legacy["soil"][0, :, PIPE, 0] == 1).all()
    # Each slab's air shares its heat with one cold cell.
    cell_over_air = DIM2 / (2 * np.pi * 0.5 * SP)
    fixed = run(fixes=["fitted-flux-not-conserved", "flux-last-slab"], **ONE_STEP)
    assert fixed["air"] == approx((1 + cell_over_air) ** -np.arange(10.0))


def test_first_slab_preheated():
    assert run("sine", sp=1e-4, **ONE_STEP)["soil"][0, 0, PIPE, 1] == approx(2e-4, rel=0.01)
    heat = run(fixes=all_but("first-slab-preheated"), ndays=1).energy
    one_cell = 100 * 0.175 * 10 * 20  # Btu in 10 ft3 of soil, 20 F up
    assert heat.sensible - heat.fluid == approx(one_cell, rel=1e-3)
    assert run(fixes="all", ndays=1).energy.imbalance == approx(0, abs=1e-12)


def test_one_sided_clamp():
    no_exchange = {"dim2": 1e-5, "sp": 1e-3, "ndays": 1}
    legacy, fixed = (run("sine", fixes, **no_exchange) for fixes in ((), "one-sided-clamp"))
    assert legacy["outlet"] > legacy["inlet"] + 0.2
    assert fixed["outlet"] == approx(fixed["inlet"], abs=2e-4)


def test_inlet_lags_step():
    assert run("sine", ndays=1)["inlet"] == approx(0.75, abs=1e-3)  # the sine at 10 h
    assert run("sine", "inlet-lags-step", ndays=1)["inlet"] == approx(0.5, abs=1e-3)


def test_pi_3_14():
    sixths = {"ndays": 1, "deltt": 0.1666667}
    assert run("sine", **sixths)["inlet"] > 0.7505
    assert run("sine", "pi-3-14", **sixths)["inlet"] == approx(0.75, abs=1e-6)


def test_surface_only_at_night():
    assert run("depth-10ft", ndays=1)["soil"][0, :, 0].max() < 1e-3
    fixed = run("depth-10ft", "surface-only-at-night", ndays=1)
    assert (fixed["soil"][0, :, 0] == fixed["inlet"]).all()


def test_surface_after_solve():
    far_from_pipe = {"surface": "always", "kdeep": 17, **ONE_STEP}
    assert list(run(**far_from_pipe)["soil"][0, -1, :3, -1]) == [1, 0, 0]
    # One implicit step into a half space leaves a geometric profile.
    ratio = np.roots([SP, -1 - 2 * SP, SP]).min()
    fixed = run(fixes="surface-after-solve", **far_from_pipe)
    assert fixed["soil"][0, -1, :3, -1] == approx(ratio ** np.arange(3))


def test_pipe_held_at_switch_off():
    def gain_overnight(fixes):
        result = run("sine", fixes, **ONE_STEP)
        return ((result["soil_rested"] - result["soil"]) * MIRRORED).sum()

    assert gain_overnight(()) > 1
    assert gain_overnight("pipe-held-at-switch-off") == approx(0, abs=1e-12)


def test_temai2_fixed_node():
    def asymmetry(fixes):  # with no surface, rows 5 and 14 are mirror images
        upper, lower = (run("annual", fixes, surface="none", ndays=30, kdeep=k) for k in (5, 14))
        return np.abs(upper["air_by_day"] - lower["air_by_day"]).max()

    assert asymmetry(()) > 1e-4
    assert asymmetry("temai2-fixed-node") < 1e-12


def test_flux_sign_from_mean():
    # In soil this slow, the third step's fit sees only the pipe node that the second left.
    slow = {"variant": "annual", "sp": 1e-4, "dim2": 0.01, "deltt": 0.66667, "ndays": 1}
    slab = np.zeros((20, 5))
    slab[PIPE, 0] = 0.5 * np.sin(3.14 * 2 / 365) + 0.5 * np.sin(3.14 * 0.66667)
    change = 0.01 * fitted_slope(slab) / 0.5
    assert np.diff(run(**slow)["air"]) == approx(-change, rel=0.01)
    assert np.diff(run(fixes="flux-sign-from-mean", **slow)["air"]) == approx(change, rel=0.01)
    assert abs(run("annual", all_but("flux-sign-from-mean"), ndays=5).energy.imbalance) > 1e-3
    assert run("annual", "all", ndays=5).energy.imbalance == approx(0, abs=1e-12)


def test_stability_factor_too_lenient():
    assert 0 < formulas.stability_factor(0.9) < 1
    assert run(sp=0.9, **ONE_STEP)["soil_rested"].min() < -0.3
    fixed = run(fixes="stability-factor-too-lenient", sp=0.9, **ONE_STEP)
    assert fixed["soil_rested"].min() >= 0  # nothing is colder than the soil was


def test_insulated_far_boundary():
    in_open_ground = 6 * 4 * SP  # six steps, at twice the diffusivity
    assert spreading(run(ndays=3), "across") < 0.5 * in_open_ground
    fixed = run(fixes="insulated-far-boundary", ndays=3)
    assert spreading(fixed, "across") == approx(in_open_ground, rel=1e-5)


def test_insulated_bottom():
    in_open_ground = 6 * 4 * SP
    assert spreading(run(kdeep=17, ndays=1), "depth") < 0.8 * in_open_ground
    fixed = run(fixes="insulated-bottom", kdeep=17, ndays=1)
    assert spreading(fixed, "depth") == approx(in_open_ground, rel=1e-5)


def test_biot_unused():
    assert (run(biot=2)["air"] == run()["air"]).all()
    fixed = run(fixes=["all", "biot-unused"], biot=2, ndays=2)
    air, wall = fixed["air"], fixed["soil"][-1, :, PIPE, 0]
    film, air_rate = 2 * np.pi * 0.5 * 10 * 2.0, 831 * 0.2402  # Btu/(h F), with h = 2
    assert -air_rate * np.diff(air, prepend=1) == approx(film * (air - wall), rel=1e-4)


def test_surface_on_one_slab():
    result = run("annual", ndays=2)
    assert (result["soil"][-1, :, 0] == result["inlet"][-1]).all()
    assert any("guessed" in warning for warning in result.warnings)


def test_temai2_stale_index():
    steps = np.diff(run("annual", ndays=2, dim2=0.01)["air"])
    assert steps[0] > 0
    assert steps == approx(steps[0])  # with a stale J, slabs 2 to 10 would all be alike
    # The listing, compiled with and without the line, gives these.
    outlets = [run("annual", fixes, ndays=30)["outlet"][-1] for fixes in ((), "temai2-stale-index")]
    assert outlets == approx([-0.17145, 0.23051], abs=2e-5)


def test_conductivity_study_changes_density():
    for case, conductivity, density in (("k-low", 0.5, 130), ("k-high", 1.5, 70)):
        p = inputs_of(Inputs, run(case).inputs)
        assert p.dim2 / DIM2 == approx(conductivity)
        assert conductivity / (p.diffusivity * 0.175) == approx(density, rel=1e-3)
    (entry,) = (one for one in PROGRAM.defects if one.id == "conductivity-study-changes-density")
    at_one_density = run("k-low", sp=0.5 * 2 / (100 * 0.175))["outlet"] - run("k-low")["outlet"]
    assert entry.effect(runner, entry.id).value == approx(at_one_density[-1], abs=2e-5)
    assert at_one_density[-1] > 0.01  # so the denser soil flatters the low conductivity


def test_mean_cooling_is_the_heat_of_the_ledger():
    for options in ({}, {"fixes": "all"}, {"engine": "reference"}):
        result = runner("sine", ndays=3, **options)
        btu = result["mean_cooling"].sum() * 12000 * 12
        assert btu == approx(result.energy.fluid, rel=1e-4)


def test_radius_cancels_in_ct():
    nominal, doubled = (run(fixes="all", radius=0.5 * k, dim2=DIM2 * k) for k in (1, 2))
    assert doubled["outlet"] == approx(nominal["outlet"])


def test_payback_unequal_loads():
    assert formulas.payback_years(1) == approx((7800 - 3000) / 360)
    assert formulas.payback_years(2) == approx(35)


@pytest.mark.parametrize("case", [case.name for case in PROGRAM.cases])
def test_all_fixes_close_the_ledger(case):
    assert abs(runner(case, fixes="all").energy.imbalance) < 1e-3
    # Over a whole year the heat made in summer and that lost in winter partly cancel, to
    # -23 percent, so the annual variant is judged on the listing's 30 days.
    legacy = runner(case, **({"ndays": 30} if case == "annual" else {}))
    assert abs(legacy.energy.imbalance) > 0.5


def test_corrected_runs_stay_physical(random_inputs):
    for inputs in random_inputs(40, wide=True):
        result = run(fixes="all", **inputs)
        coldest = -1 if inputs["variant"] == "annual" else 0
        for name in ("air_by_day", "soil", "soil_rested"):
            assert coldest - 1e-12 <= result[name].min() <= result[name].max() <= 1 + 1e-12, inputs
        assert abs(result.energy.imbalance) < 1e-8, inputs


def test_switches_work_in_any_combination(random_inputs):
    switches = np.array([one.id for one in PROGRAM.defects if one.switch])
    rng = np.random.default_rng(611)
    for inputs in random_inputs(12):
        fixes = list(switches[rng.random(len(switches)) < 0.4])
        assert np.abs(runner(fixes=fixes, **inputs)["air"]).max() < 1.5, (fixes, inputs)
