"""The textbook engine against the switched model, an exact solution and the reference engine."""

import numpy as np
import pytest
from pytest import approx

import pyrepro
from pyrepro.programs import customary as us
from pyrepro.programs.bowman import PROGRAM
from pyrepro.programs.bowman.engines.textbook_run import slab_of
from pyrepro.programs.bowman.inputs import Inputs
from pyrepro.reference import Soil
from pyrepro.reference.exact import convective_cylinder


def assert_equals_fix_all(case, **inputs):
    ours = pyrepro.run("bowman", case, engine="textbook", **inputs)
    theirs = pyrepro.run("bowman", case, fixes="all", arithmetic="double", **inputs)
    assert list(ours) == list(theirs)
    for name in ours:
        np.testing.assert_allclose(ours[name], theirs[name], atol=1e-9, err_msg=f"{name} {inputs}")
    assert abs(ours.energy.imbalance) < 1e-8


@pytest.mark.parametrize("case", [case.name for case in PROGRAM.cases])
def test_it_equals_fix_all_on_the_thesis_cases(case):
    assert_equals_fix_all(case)


@pytest.mark.parametrize("wide", [False, True])
def test_it_equals_fix_all_on_inputs_that_cool_and_heat(random_inputs, wide):
    for inputs in random_inputs(30, wide):
        assert_equals_fix_all(None, **inputs)


@pytest.mark.parametrize("refine", [2, 3, 4, 7])
def test_refining_keeps_the_soil_and_the_hole_in_it(refine):
    p = Inputs(radius=0.7, deltx=1.2)
    square_feet = slab_of(p, refine).areas.sum() * (1.2 / refine) ** 2
    assert square_feet == approx(1.2 * 9 * 1.2 * 19.5 - np.pi * 0.7**2)
    fine = p.refined(refine)
    assert [fine.kdeep * fine.deltx, fine.n * fine.deltz] == approx([12, 100])


def test_a_refined_run_with_a_surface_closes_its_ledger(random_inputs):
    for refine, inputs in enumerate(random_inputs(3), 2):
        result = pyrepro.run("bowman", refine=refine, **inputs | {"surface": "always", "ndays": 1})
        assert abs(result.energy.imbalance) < 1e-9


def soil_errors(refine, steps):
    """1, 2 and 3 ft beside a tube whose air stays at 1, after 12 h with a diffusivity of 0.1."""
    soil = Soil(1, 1 / (0.1 * us.FOOT**2 / us.HOUR))
    feet = np.arange(1, 4)
    exact = convective_cylinder(soil, 0.5 * us.FOOT, 1e9, feet * us.FOOT, 12 * us.HOUR)
    tube = {"dim2": 1e-5, "n": 2, "ndays": 1, "kdeep": 5, "m": 11 * 6, "columns": 6}
    result = pyrepro.run(
        "bowman", engine="textbook", refine=refine, deltt=1 / steps, sp=1.2 / steps, **tube
    )
    return result["soil"][0, 0, 5 * refine, feet * refine] - exact


def test_it_is_of_second_order_in_space():
    coarse, fine = (np.abs(soil_errors(refine, 128)).max() for refine in (2, 4))
    assert np.log2(coarse / fine) > 1.9  # each grid fits the circle differently, so it wobbles
    assert fine < 0.003


def test_it_is_of_first_order_in_time():
    errors = [soil_errors(3, steps)[0] for steps in (8, 16, 32)]
    coarse, fine = np.diff(errors)  # the cells' own error is the same in all three
    assert np.log2(coarse / fine) == approx(1, abs=0.1)


def test_it_is_of_first_order_along_the_tube():
    runs = [
        pyrepro.run("bowman", engine="textbook", n=n, dim2=1.5 / n, ndays=1) for n in (20, 40, 80)
    ]
    coarse, fine = np.diff([run["outlet"][0] for run in runs])
    assert np.log2(coarse / fine) == approx(1, abs=0.05)


SMALL = {"m": 32, "columns": 4, "kdeep": 4, "ndays": 3}


@pytest.mark.parametrize(
    "inputs",
    [
        {"ndays": 2, "m": 55, "kdeep": 5},
        SMALL | {"variant": "sine", "kdeep": 2, "radius": 0.8, "dim2": 0.2, "sp": 0.3},
        SMALL | {"variant": "annual", "radius": 0.15, "dim2": 0.04, "sp": 0.4, "kdeep": 5},
    ],
)
def test_refined_it_meets_the_reference_engine(inputs):
    study = pyrepro.converge("bowman", **inputs)
    gap = abs(study.limit - study.reference)
    assert gap < min(0.01, study.error + study.reference_error)


def test_most_of_the_showcases_grid_error_goes_once_the_tube_has_its_radius():
    first, third = (pyrepro.run("bowman", engine="textbook", refine=n)["outlet"] for n in (1, 3))
    own_model = pyrepro.run("bowman", impose="all")["outlet"]
    assert first[-1] - own_model[-1] == approx(0.132, abs=0.001)
    assert third[-1] == approx(0.2737, abs=1e-4)  # level 3 of the study on the program's page
