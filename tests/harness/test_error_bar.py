"""Each rule of "The error bar" in docs/ladder.md, on numbers that can be worked by hand."""

import json
from dataclasses import replace

import numpy as np
import pytest
from made_up import GRIDS, PROGRAM, broken, solution, textbook
from pytest import approx

import pyrepro
from pyrepro.core.ledger import Ledger
from pyrepro.core.program import Wall
from pyrepro.harness.ladder.limit import limit_of

pytestmark = pytest.mark.usefixtures("sums")

BAR = 1 / 32  # a quarter of the extrapolation from 59 + 1/8 to 59


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(
    ("levels", "values", "order", "limit", "bar"),
    [
        ((1, 2, 4), (26, 14, 11), 2, 10, 3),  # the last change
        ((1, 4, 16), (14, 12, 11), 0.5, 10, 1.25),  # 1.25 times the extrapolation
        ((1, 2, 4, 8), (18, 14, 12, 11), 1, 10, 0.25),  # a quarter of it
        ((1, 2, 4, 8), (19, 14, 12, 11), 1, 10, 4 / 3),  # twice its move from 10 2/3
        ((1, 2, 4, 8), (74, 26, 14, 11), 2, 10, 2.5),  # first order would give 8
        ((1, 2, 4, 8), (20, 14, 12, 11), None, 11, 3),  # the order drifts from 1.6 to 1
        ((1, 2, 4, 8), (24, 16, 12, 11), None, 11, 5),  # and from 1 to 2
        ((1, 2, 4), (20, 12, 11), None, 11, 9),  # no scheme here is of third order
        ((8, 9, 10), (3, 1, 2), None, 2, 13.5),  # 1.5 times the 9 to come after the last step
        ((8, 9, 10), (1, 3, 3), None, 3, 12),  # and the 8 to come after the last two
    ],
)
def test_the_bar_is_the_largest_estimate(levels, values, order, limit, bar, sign):
    found = limit_of(levels, [sign * one for one in values])
    assert (found.order, sign * found.value, found.error) == approx((order, limit, bar))


def with_wall(sums, **fields):
    wall = Wall(**{"cell": 0.1, "reach": 1, "biot": 0.5, "rise": -6} | fields)
    sums(grids=replace(GRIDS, wall=lambda result, row: wall))
    return pyrepro.converge("onedim")


@pytest.mark.parametrize(
    ("wall", "bar"),
    [
        ({"cell": 0.09, "reach": 0.2}, BAR),
        ({"changed": [1]}, 2 / 5),  # a whole plateau is 6 F times Bi / (1 + Bi), or 2 F
        ({"changed": [0.25, 0.75, 1.5]}, 2 * (0.5 + 1 + 0.2) / 3),
        ({"changed": [0.5], "rise": 0.06}, BAR),  # 0.02 F is too little to hide anything
    ],
)
def test_a_front_widens_the_bar_by_its_plateau(sums, wall, bar):
    study = with_wall(sums, **wall)
    assert (study.limit, study.error) == approx((59, bar))
    assert ("front" in study.finding) == (bar != BAR)


@pytest.mark.parametrize(
    ("wall", "why", "levels"),
    [
        ({"cell": 0.14, "reach": 0.2}, "is 0.14 ft thick even at N = 8", "6,12,24"),
        ({"cell": 0.11, "reach": 0.2}, "only about 0.2 ft", "6,12,24"),
        ({"cell": 5}, "only about 1 ft", "8,16,32"),
        ({"changed": [0.1, 0.9]}, "even at N = 8 the freezing", "6,12,24"),
        ({"changed": [0.1]}, "has not left the cell", "8,16,32"),
    ],
)
def test_a_cell_that_is_too_thick_gives_no_bar_and_finer_levels_to_try(sums, wall, why, levels):
    study = with_wall(sums, **wall)
    assert (study.order, study.limit, study.error) == (None, 59.125, None)
    assert why in study.finding and f"--levels {levels}, which" in study.finding
    assert study.finding.startswith("The study has not converged: ")
    assert "±" not in study._repr_html_()


def test_a_bar_that_comes_from_an_array_can_be_written_as_json(sums, command):
    wall = Wall(0.1, 1, changed=[0.5, 1], biot=1, rise=np.float64(2))
    sums(grids=replace(GRIDS, wall=lambda result, row: wall))
    found = json.loads(command("compare", "onedim", "--check", "--format=json").out)
    assert (found["grid_checked"], found["unexplained_error"]) == (True, approx(0.62))


def test_levels_that_cannot_be_run_are_not_advised(sums):
    with_wall(sums, cell=5)
    assert "over the limits on size" in pyrepro.converge("onedim", levels=(150, 300, 600)).finding


@pytest.mark.parametrize(("unit", "least"), [("degF", 0.005), ("", 0.0005)])
def test_values_that_agree_exactly_still_get_a_bar(sums, unit, least):
    outputs = [replace(one, unit=unit) if one.name != "hours" else one for one in PROGRAM.outputs]
    sums(textbook=lambda p, level: solution(p, 51), outputs=outputs)
    study = pyrepro.converge("onedim")
    assert (study.order, study.error) == (None, least)
    assert "no clean order. " in study.finding and "the least that we claim" in study.finding


def test_three_values_have_no_order_if_any_level_freezes(sums):
    def freezing(p, level):
        return replace(textbook(p, level), energy=Ledger(0, 0, 0, -1 if level == 4 else 0, "Btu"))

    sums(textbook=freezing)
    assert "usual where soil freezes" in pyrepro.converge("onedim", levels=(1, 2, 4)).finding
    assert pyrepro.converge("onedim").order == approx(1)


@pytest.mark.parametrize(("change", "is_named"), [(0.2, True), (-0.2, True), (0.002, False)])
def test_the_time_steps_error_is_added(sums, change, is_named):
    """It is twice what halving the step gives at N = 2, and a quarter of that is left at N = 8."""
    sums(grids=replace(GRIDS, half_steps=lambda p: {"offset": change}))
    study = pyrepro.converge("onedim")
    assert study.error == approx(BAR + abs(change) / 2)
    assert ("measured apart" in study.finding) == is_named


@pytest.mark.parametrize(("at", "distance"), [(4, 0), (6.0005, 0), (4.25, 0.25), (5.5, 0.5)])
def test_a_time_between_rows_adds_its_distance_from_the_nearer(at, distance):
    study = pyrepro.converge("onedim", at=at)
    assert (study.limit, study.error) == approx((51 + at, BAR + distance))


def test_levels_that_a_stop_test_ends_apart_are_compared_only_before_that(sums):
    sums(textbook=lambda p, level: textbook(replace(p, rows=3) if level == 8 else p, level))
    study = pyrepro.converge("onedim")
    assert (study.order, study.limit, study.error) == (None, 57.125, None)
    assert "the stop test ends some levels sooner" in study.finding
    assert pyrepro.converge("onedim", at=6).error == approx(BAR)


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(
    ("gap", "its_error", "bar"),
    [(0.01, 1, BAR), (0.03, 0.01, 0.04), (0.1, 0.08, 0.15), (0.1, 0.06, None)],
)
def test_the_bar_takes_in_the_reference_and_up_to_half_the_gap(sums, gap, its_error, bar, sign):
    sums(reference=lambda p, *how: solution(p, 51 + sign * gap, its_error))
    study = pyrepro.converge("onedim")
    assert (study.error, study.reference_error) == approx((bar, its_error))
    assert ("one of them is wrong. Try converge with --levels 4,8,16," in study.finding) != bool(
        bar
    )


def test_a_study_keeps_the_warnings_of_its_coarsest_and_finest_levels(sums):
    sums(textbook=lambda p, n: replace(textbook(p, n), warnings=(f"level {n} reached 212 F",)))
    study = replace(pyrepro.converge("onedim"), reference=60)
    assert "outlet at 8 h (F) tends to 59 ± 0.031." in study._repr_html_()
    si = study.in_si()
    assert si.unit == "degC"
    assert si.warnings == ["N = 1: level 1 reached 100 C", "level 8 reached 100 C"]


def test_a_level_that_fails_ends_the_study_with_its_cause(sums):
    sums(textbook=broken)
    with pytest.raises(pyrepro.RunError, match="it broke"):
        pyrepro.converge("onedim")
    assert "cannot be refined: it broke" in pyrepro.compare("onedim", check=True).grid_doubt
