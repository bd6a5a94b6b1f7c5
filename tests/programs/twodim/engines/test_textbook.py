"""The textbook engine against the switched model, an exact solution and the reference engine."""

import math

import numpy as np
import pytest
from pytest import approx

import pyrepro
from pyrepro.programs.twodim import PROGRAM


def assert_equals_fix_all(case, **inputs):
    ours = pyrepro.run("twodim", case, engine="textbook", **inputs)
    theirs = pyrepro.run("twodim", case, fixes="all", arithmetic="double", **inputs)
    assert list(ours) == list(theirs)
    for name in ours:
        np.testing.assert_allclose(ours[name], theirs[name], 0, 1e-9, err_msg=name)  # round-off
    assert abs(ours.energy.imbalance) < 1e-9
    return ours


@pytest.mark.parametrize("case", ["m10", "m50"])
def test_it_equals_fix_all_on_the_thesis_cases(case):
    assert_equals_fix_all(case)


def random_inputs(seed):
    rng = np.random.default_rng(seed)
    air, soil = [((-60, 25), (30, 45)), ((40, 110), (15, 31.9)), ((60, 110), (35, 60))][seed % 3]
    ranges = {"tatm": air, "tsur": soil, "tfoot": soil, "tsoild": soil, "h": (0.5, 8)}
    ranges |= {"hsur": (0, 5), "velcty": (2000, 60000), "timstp": (0.05, 2), "xincre": (1, 20)}
    ranges |= {"yincre": (0.15, 0.8), "zincre": (0.15, 0.8), "aksolf": (0.3, 1.5)}
    inputs = {name: rng.uniform(*bounds) for name, bounds in ranges.items()}
    znum = rng.integers(6, 16)
    inputs |= {"xnum": rng.integers(1, 5), "ynum": rng.integers(2, 7), "znum": znum}
    inputs |= {"tnum": rng.integers(3, znum - 2), "amoist": 10 ** rng.uniform(-3, -0.3)}
    rows = {"timstp": None, "timlop": 300} if seed % 5 == 0 else {"timlop": 4}
    return inputs | rows | {"timex": 3}


@pytest.mark.parametrize("seed", range(45))
def test_it_equals_fix_all_on_inputs_that_freeze_thaw_and_heat(seed):
    assert_equals_fix_all(None, **random_inputs(seed))


# Soil at 50 F under 100 F air for 4 h. The duct is so short that the air does not change, and so
# large that the middle of each face is a plane wall.
PLANE = {"tatm": 100, "tsur": 50, "tfoot": 50, "tsoild": 50, "xnum": 1, "xincre": 1e-3}
PLANE |= {"velcty": 1e6, "yincre": 1.2, "zincre": 1.5, "ynum": 2, "znum": 6, "tnum": 3, "timex": 1}


def face_errors(refine, steps):
    """Of the surface, the roof, the side and the floor, against the exact half-space."""

    def exact(h):
        biot = h * math.sqrt(0.458 / (95 * 0.4) * 4) / 0.458
        return 100 - 50 * math.exp(biot**2) * math.erfc(biot)

    grid = {"refine": refine, "timstp": 4 / steps, "timlop": steps}
    soil = pyrepro.run("twodim", engine="textbook", **PLANE, **grid)["soil"][0, ::refine, ::refine]
    return soil[[0, 2, 3, 4], [0, 0, 1, 0]] - [exact(0.959), *[exact(2.237)] * 3]


def test_it_is_of_second_order_in_space():
    """The step is cut by four as the cells are halved, so its error falls as fast."""
    orders = np.log2(face_errors(10, 10) / face_errors(20, 20))
    assert orders == approx(2, abs=0.15)


def test_it_is_of_first_order_in_time():
    errors = [face_errors(8, steps) for steps in (10, 20, 40)]
    coarse, fine = np.diff(errors, axis=0)  # the cells' own error is the same in all three
    assert np.log2(coarse / fine) == approx(1, abs=0.05)


def test_refined_it_meets_the_reference_engine_on_the_showcase():
    """To save time the segments start at 25 ft, and the soil that stays undisturbed is cut off."""
    case, changes = PROGRAM.showcase
    small = {"xnum": 2, "xincre": 25, "ynum": 4, "znum": 15}
    study = pyrepro.converge("twodim", case, levels=(4, 5, 6), **changes | small)
    assert study.reference == approx(10.60, abs=0.01)
    assert abs(study.limit - study.reference) < study.error + study.reference_error < 0.6
    assert study.limit == approx(10.60, abs=0.03)  # far closer than those cautious estimates


def test_refined_it_meets_the_reference_engine_in_a_thaw():
    thaw = {"tatm": 70, "tsur": 20, "tfoot": 24, "tsoild": 30, "amoist": 0.05, "yincre": 0.3}
    thaw |= {"xnum": 2, "xincre": 15, "ynum": 3, "znum": 7, "tnum": 3, "timstp": 0.25, "timlop": 40}
    fine = pyrepro.run("twodim", refine=6, timex=2, **thaw)
    refined = pyrepro.run("twodim", impose="all", timex=2, **thaw)
    assert fine["outlet"] == approx(refined["outlet"], abs=0.1)  # of a fall of 8 F
    # The surface thaws one level of nodes at a time, which shows most in the heat that it takes.
    assert fine.energy.latent == approx(refined.energy.latent, rel=0.02)
    assert fine.energy.boundary == approx(refined.energy.boundary, rel=0.06)


def test_compare_explains_the_whole_way_for_inputs_that_no_thesis_used():
    inputs = {"tatm": -20, "tfoot": 36, "amoist": 0.2, "xnum": 4, "xincre": 8, "ynum": 4}
    found = pyrepro.compare("twodim", alone=False, timstp=0.1, timlop=20, timex=3, **inputs)
    way = sum(cause.change for cause in found.causes) + found.unexplained
    assert way == approx(found["reference"].value - found["legacy"].value, abs=1e-9)
    assert abs(found.unexplained) < 1e-9
