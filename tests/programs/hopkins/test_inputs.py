import pytest
from idle_inputs import ENGINES, mismatches

import pyrepro

SHORT = {"hours": 0.25, "n": 6, "rrl": 0.2, "depth": 240}
# Each change is large enough to alter the whole cycles, segments or trials that it decides.
CHANGED = {"hours": 0.4, "ontime": 0.16, "mint": 12, "tolerance": 0.001, "least_test": 900}
CHANGED |= {"before": [{"ratio": 0.5}], "unread": None, "passes": None}
WAYS = ENGINES | {"refined": {"impose": "all"}}


def warnings(case=None, **options):
    return " ".join(pyrepro.run("hopkins", case, **options).warnings)


@pytest.mark.parametrize("way", WAYS)
def test_an_input_warns_exactly_when_it_has_no_effect(way):
    assert mismatches("hopkins", WAYS[way], SHORT, CHANGED) == []


@pytest.mark.parametrize("way", ["fortran", "corrected", "textbook"])
@pytest.mark.parametrize("base", [{"porton": 0}, {"cap": 0}, {"ontime": 0.04}])
def test_the_same_where_other_inputs_matter(way, base):
    assert mismatches("hopkins", WAYS[way], SHORT | base, CHANGED | {"cap": 900}) == []


@pytest.mark.parametrize("way", ["fortran", "corrected", "textbook"])
@pytest.mark.parametrize("grid", [{"n": 16}, {"epsr": 1}, {"rrl": 100}, {"alpha": 0.001}])
def test_a_first_ring_that_is_too_thick_is_warned_of(way, grid):
    assert "first ring of soil is too thick" in warnings(**WAYS[way], **grid)


def test_a_refined_ring_and_the_thesis_cases_are_not():
    assert warnings(n=16, refine=2) == ""
    for case in pyrepro.describe("hopkins").cases:
        assert warnings(case.name) == ""


def test_built_in_values_that_contradict_the_inputs_are_warned_of():
    assert "gpm_mass=529.4" in warnings(rho=66)
    assert warnings(rho=66, gpm_mass=529.4) == ""
    assert "pure water" in warnings(cpf=0.9)
    assert "colder than the soil" in warnings(tgrond=75)
    assert "over 54 F" in warnings(mode=2)


def test_a_cycle_time_is_warned_of_unless_it_is_the_one_that_runs():
    assert "cytime has no effect" in warnings(cytime=0.1111, ratio=0.5)
    assert warnings(cytime=0.1667, ratio=0.5) == ""


@pytest.mark.parametrize("engine", ["numpy", "reference"])
def test_one_clock_runs_through_the_cases_of_a_job(engine):
    alone = pyrepro.run("hopkins", engine=engine, hours=0.3)
    job = pyrepro.run("hopkins", engine=engine, hours=0.3, before=[{"hours": 0.5}], print_before=1)
    assert job["time"][job["job_case"] == 2] == pytest.approx(0.5 + alone["time"])
    assert job["state_time"] == pytest.approx(0.5 + alone["state_time"])
