"""The textbook engine against the switched model, an exact solution and the reference engine."""

import numpy as np
import pytest
from pytest import approx
from scipy.special import erfc, erfcx

import pyrepro
from pyrepro.programs.tubecyb.inputs import NEVER


def assert_equals_fix_all(case, **inputs):
    ours = pyrepro.run("tubecyb", case, engine="textbook", **inputs)
    theirs = pyrepro.run("tubecyb", case, fixes="all", **inputs)
    assert list(ours) == list(theirs)
    for name in ours:
        np.testing.assert_allclose(ours[name], theirs[name], atol=1e-9, rtol=0, err_msg=name)
    assert ours.energy.boundary == approx(theirs.energy.boundary, abs=1e-7)
    assert ours.energy.fluid == approx(theirs.energy.fluid, abs=1e-7)


@pytest.mark.parametrize("case", [case.name for case in pyrepro.describe("tubecyb").cases])
def test_it_equals_fix_all_on_the_thesis_cases(case):
    assert_equals_fix_all(case, timlop=50, timex=2 if case == "table1" else 10)


def odd_inputs(seed):
    """Small blocks of any shape, with the duct in any layer, that freeze, thaw and heat."""
    rng = np.random.default_rng(seed)
    air, soil = [((-60, 20), (32.5, 45)), ((50, 120), (15, 31)), ((60, 110), (35, 60))][seed % 3]
    znum = rng.integers(1, 6)
    return {
        **{name: rng.integers(1, 4) for name in ("xnum", "ynum", "timlop", "frames")},
        **{name: rng.uniform(0.3, 2) for name in ("yincre", "zincre", "ksoiln", "ksoilf")},
        **{name: rng.uniform(0, 0.3) for name in ("imoist", "fmoist", "kair")},
        **{name: rng.uniform(*soil) for name in ("tsoild", "tavgam")},
        "tcuram": rng.uniform(*air),
        "znum": znum,
        "tnum": rng.integers(1, znum + 1),
        "xincre": rng.uniform(1, 20),
        "velcty": 10 ** rng.uniform(2.5, 4),
        "uair": rng.uniform(0.5, 8),
        "dnsoil": 10 ** rng.uniform(-0.5, 1.5),
        "cpfuse": rng.choice([1, 143.3]),
        "timex": 9,
        "tdiffd": rng.choice([NEVER, 0.5]),
    }


@pytest.mark.parametrize("seed", range(45))
def test_it_equals_fix_all_on_inputs_that_freeze_thaw_and_heat(seed):
    assert_equals_fix_all(None, **odd_inputs(seed))


@pytest.mark.parametrize(
    "inputs",
    [
        {"tavgam": 33, "tsoild": 33, "tcuram": -12, "imoist": 0.6, "fmoist": 0, "dnsoil": 0.09},
        {"tavgam": 29, "tsoild": 29, "tcuram": 72, "cpsolf": 0.7, "cpfuse": 1, "dnsoil": 0.055},
    ],
)
def test_it_equals_fix_all_where_the_band_holds_less_heat_than_the_soil_beside_it(inputs):
    assert_equals_fix_all(None, timlop=1, timex=3, **inputs)


@pytest.mark.parametrize("seed", range(12))
def test_refined_it_conserves_heat_and_does_not_overshoot(seed):
    # With one moisture no heat capacity lags a step, so only round-off is left.
    inputs = odd_inputs(seed) | {"imoist": 0.1, "fmoist": 0.1, "dnsoil": 10, "timex": 2}
    result = pyrepro.run("tubecyb", refine=2 + seed % 4 // 2, **inputs)
    assert abs(result.energy.imbalance) < 1e-9
    given = [inputs[name] for name in ("tcuram", "tavgam", "tsoild")]
    assert min(given) - 1e-9 <= result["soil"].min() <= result["soil"].max() <= max(given) + 1e-9


def test_the_stop_test_begins_at_the_same_time_on_any_grid():
    short = {"ynum": 1, "znum": 3, "tnum": 2, "timlop": 4, "tdiffd": 0.01}
    hours = [pyrepro.run("tubecyb", engine="textbook", refine=n, **short)["hours"] for n in (1, 2)]
    assert hours[0][-1] == approx(33 / 360)
    assert hours[1] == approx(hours[0])


@pytest.mark.parametrize("refine", [1, 2, 3])
def test_the_stop_test_takes_the_change_over_one_of_his_steps_on_any_grid(refine):
    block = {"xnum": 1, "ynum": 1, "znum": 3, "tnum": 2, "dnsoil": 2, "timlop": 1, "timex": 300}
    block |= {"tcuram": 90, "tavgam": 50, "tdiffd": 0.01}
    result = pyrepro.run("tubecyb", engine="textbook", refine=refine, **block)
    changes = np.abs(np.diff(result["outlet"]))  # each row is one of his steps
    assert 20 < len(changes) < 299
    assert changes[-1] == approx(0.01, rel=0.03)


def errors_under_a_wide_duct(refine, steps):
    """Against a half space behind a film. The soil is too light to change the heavy air."""
    k, film, capacity, hours = 0.005, 0.02, 0.4, 3.0
    inputs = {"ksoiln": k, "ksoilf": k, "uair": film, "dnsoil": 1, "imoist": 0.2}
    inputs |= {"tcuram": 100, "tavgam": 50, "dnair": 1, "cpair": 5, "xincre": 30}
    inputs |= {"xnum": 1, "ynum": 1, "znum": 6, "tnum": 1, "yincre": 20, "zincre": 0.25}
    inputs |= {"velcty": 30 * steps / hours, "timlop": steps, "timex": 1}
    result = pyrepro.run("tubecyb", engine="textbook", refine=refine, **inputs)
    below, spread = result["depth"] > 0.25, np.sqrt(k / capacity * hours)
    z = (result["depth"][below] - 0.25) / (2 * spread)
    share = erfc(z) - np.exp(-(z**2)) * erfcx(z + film * spread / k)
    return result["soil"][-1, 0, 0, below] - (50 + 50 * share)


def test_it_is_of_second_order_in_space():
    coarse, fine = (np.abs(errors_under_a_wide_duct(n, 300)).max() for n in (2, 4))
    assert np.log2(coarse / fine) == approx(2, abs=0.25)


def test_it_is_of_first_order_in_time():
    # The cells' own error is the same in all three.
    coarse, fine = np.diff([errors_under_a_wide_duct(1, steps)[0] for steps in (20, 40, 80)])
    assert np.log2(coarse / fine) == approx(1, abs=0.05)


def test_refined_it_meets_the_reference_engine():
    # The night at 60 cfm, made cheaper: a narrower block, and the same flow as slower, denser air.
    cheaper = {"ynum": 2, "velcty": 900, "dnair": 4 * 0.08275, "timlop": 90}
    study = pyrepro.converge("tubecyb", "60cfm", **cheaper)
    assert study.reference == approx(38.26, abs=0.01)
    assert abs(study.limit - study.reference) < study.error + study.reference_error < 0.5


SMALL = {"xnum": 2, "ynum": 1, "znum": 3, "tnum": 2, "velcty": 200, "dnair": 1, "timlop": 60}
BEYOND_THE_THESIS = {
    "a frost that reaches the held soil": {"tcuram": -30, "dnsoil": 4, "zincre": 0.7},
    "a thaw": {"tcuram": 80, "tavgam": 20, "tsoild": 28, "dnsoil": 10, "fmoist": 0.1},
    "warm air on the bottom": {"tcuram": 95, "tavgam": 70, "dnsoil": 15, "tnum": 3, "yincre": 1.5},
}


@pytest.mark.parametrize("name", BEYOND_THE_THESIS)
def test_other_inputs_are_explained_all_the_way(name):
    inputs = SMALL | {"timex": 3} | BEYOND_THE_THESIS[name]
    found = pyrepro.compare("tubecyb", "60cfm", alone=False, **inputs)
    assert abs(found.unexplained) < 1e-9
    study = pyrepro.converge("tubecyb", "60cfm", **inputs)
    assert study.reference == found["refined"].value
    assert abs(study.limit - study.reference) < study.error + study.reference_error
    assert abs(study.limit - study.reference) < abs(study.values[0] - study.reference) / 4
