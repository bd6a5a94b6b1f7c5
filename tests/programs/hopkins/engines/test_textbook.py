"""The textbook engine against the switched model, exact solutions and the reference engine."""

import numpy as np
import pytest
from pytest import approx

import pyrepro
from pyrepro.programs.hopkins.engines.textbook import Step
from pyrepro.programs.hopkins.engines.textbook_run import tube_of
from pyrepro.programs.hopkins.inputs import Inputs
from pyrepro.programs.hopkins.plan import make_plan
from pyrepro.programs.hopkins.segments import MENDED


def assert_equals_fix_all(case, **inputs):
    ours = pyrepro.run("hopkins", case, engine="textbook", **inputs)
    theirs = pyrepro.run("hopkins", case, fixes="all", arithmetic="double", **inputs)
    assert list(ours) == list(theirs)
    for name in ours:
        np.testing.assert_allclose(ours[name], theirs[name], rtol=0, atol=1e-8, err_msg=name)
    assert abs(ours.energy.imbalance) < 1e-9


@pytest.mark.parametrize("case", [case.name for case in pyrepro.describe("hopkins").cases])
def test_it_equals_fix_all_on_the_thesis_cases(case):
    assert_equals_fix_all(case)


@pytest.mark.parametrize("seed", range(40))
def test_it_equals_fix_all_on_inputs_that_cool_and_heat(seed):
    rng = np.random.default_rng(seed)
    job = {"before": [{"ratio": 0.4}], "unread": "tfin ontime da", "print_before": seed % 2 == 1}
    assert_equals_fix_all(
        None,
        mode=1 + seed % 2,
        tgrond=rng.uniform(45, 75),
        tfin=rng.uniform(35, 90),
        ontime=10 ** rng.uniform(-2.3, -0.3),
        ratio=rng.choice([1, *rng.uniform(0.1, 0.95, 3)]),
        hours=rng.uniform(0, 1),
        div=rng.integers(1, 3),
        cap=rng.uniform(1000, 12000),
        ggpm=10 ** rng.uniform(-0.4, 0.8),
        porton=rng.choice([0, *rng.uniform(0, 0.6, 3)]),
        da=10 ** rng.uniform(-2, 0),
        depth=rng.uniform(100, 400),
        ro=rng.uniform(0.035, 0.08),
        cond=rng.uniform(0.4, 2),
        rrl=rng.choice([0.3, 30]),
        n=rng.integers(2, 30),
        **job if seed % 5 == 0 else {},
    )


def test_refining_keeps_the_wall_the_edge_and_her_nodes():
    hers, finer = (pyrepro.run("hopkins", engine="textbook", hours=0, refine=n) for n in (1, 3))
    assert finer["r"][::3] == approx(hers["r"])
    assert finer["x"][2::3] == approx(hers["x"])


def mode_error(refine, steps):
    """For the right k, resting water and its soil keep a shape that fades as exp(-alpha k^2 t)."""
    from scipy.optimize import brentq
    from scipy.special import j0, j1, y0, y1

    p = Inputs(porton=0, rrl=0.5, n=4, epsr=1)
    edge, r = p.ro + p.rrl, p.radii(refine)

    def shape(k, r):
        return j0(k * r) * y0(k * edge) - y0(k * r) * j0(k * edge)

    def unbalanced(k):
        """The heat that the soil takes, minus that which the water gives up."""
        fall = k * (j1(k * p.ro) * y0(k * edge) - y1(k * p.ro) * j0(k * edge))
        return 2 * p.cond * fall - p.rho * p.cpf * p.ro * p.alpha * k**2 * shape(k, p.ro)

    k = brentq(unbalanced, 1, 6)
    step = Step(tube_of(p, make_plan(p, MENDED), refine), 1 / steps)
    soil = np.tile(shape(k, r[:-1, None]) / shape(k, p.ro), 2)
    water = soil[0]
    for _ in range(steps):
        water, soil = step.take(water, soil, None)
    return water[0] - np.exp(-p.alpha * k**2)


def test_it_is_of_second_order_in_the_rings():
    # Extrapolating in the time step leaves the rings' own error.
    coarse, fine = (2 * mode_error(n, 400) - mode_error(n, 200) for n in (4, 8))
    assert np.log2(coarse / fine) == approx(2, abs=0.1)


def test_it_is_of_first_order_in_time():
    assert np.log2(mode_error(64, 10) / mode_error(64, 20)) == approx(1, abs=0.05)


def test_refined_it_meets_the_reference_engine():
    study = pyrepro.converge("hopkins", "printout1")
    assert study.limit == approx(84.3, abs=0.05)
    assert abs(study.limit - study.reference) < study.error + study.reference_error < 0.12


@pytest.mark.parametrize(
    "inputs",
    [
        {"mode": 2, "tfin": 52, "cap": 9000, "porton": 0.4, "da": 0.01, "ratio": 0.4},
        {"ro": 0.04, "ggpm": 2, "cap": 8000, "depth": 120, "ratio": 1, "rrl": 0.2, "n": 4},
    ],
)
def test_the_same_on_inputs_that_the_thesis_never_used(inputs):
    study = pyrepro.converge("hopkins", levels=(8, 12, 16), hours=2, ontime=0.2, **inputs)
    assert abs(study.limit - study.reference) < study.error + study.reference_error < 0.4


def test_the_waterfall_names_each_assumption_and_closes():
    found = pyrepro.compare("hopkins", attribution=False, hours=0.5, ratio=0.5, porton=0.4)
    way = sum(cause.change for cause in found.causes) + found.unexplained
    assert way == approx(found["reference"].value - found["legacy"].value)
    assert abs(found.unexplained) < 1e-9
    changes = {cause.id: cause.change for cause in found.causes}
    assert changes["wedge-has-no-soil"] < 0 < changes["legs-in-separate-soil"]
    assert found.headline == "outlet at 0.251 h"
