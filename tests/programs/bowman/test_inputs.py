"""What Bowman's program refuses, and what it warns of."""

import re

import numpy as np
import pytest
from idle_inputs import ENGINES, mismatches

from pyrepro import InputError
from pyrepro.harness.request import make_request
from pyrepro.harness.runner import RememberingRunner
from pyrepro.programs.bowman import PROGRAM
from pyrepro.report.figures import compute, find_figure

run = RememberingRunner("bowman")


def test_too_deep_a_tube_is_told_what_to_change(command):
    refused = command("run", "bowman", "--set", "kdeep=19")
    assert refused.status == 2
    assert "set kdeep to 17 or less, or set m to 110 or more" in " ".join(refused.err.split())
    # Two rows from the bottom is the mirror image of two rows from the top.
    deep, shallow = (run(kdeep=kdeep, m=110, arithmetic="double")["air"] for kdeep in (19, 2))
    assert deep == pytest.approx(shallow)


@pytest.mark.parametrize(
    ("inputs", "advice"),
    [
        ({"kdeep": 1}, "2 to"),
        ({"m": 101}, "multiple of 5"),
        ({"variant": "annual", "m": 50, "kdeep": 4}, "set m to 55"),
        ({"ndays": 1e6, "deltt": 0.001}, "reduce ndays"),
        ({"columns": 100, "n": 200, "ndays": 300, "nprint": 100}, "reduce m, n or ndays"),
        ({"radius": 6}, "in ft"),
        ({"deltt": 2}, "half days"),
    ],
)
def test_refusals(inputs, advice):
    with pytest.raises(InputError, match=advice):
        make_request("bowman", values=inputs)


@pytest.mark.parametrize(
    ("inputs", "fixes", "warning"),
    [
        ({"sp": 0.3}, None, "limit of 0.25"),
        ({"sp": 0.6}, "cn-missing-half", "limit of 0.5"),
        ({"radius": 1.5, "dim2": 0.4}, None, "inside the tube"),
        ({"mdot": 400}, None, "change dim2"),
        ({"deltt": 0.0417}, None, "change sp"),
        ({"deltt": 0.16666, "sp": 0.1}, None, "12 h to 14 h.*0.16668"),
        ({"deltt": 0.1, "sp": 0.1}, None, "12 h to 13.2 h"),
        ({"radius": 1.5, "dim2": 0.4}, "all", "one node stands for the whole tube"),
        ({"variant": "annual", "kdeep": 5}, None, "in row 10, although kdeep is 5"),
        ({"surface": "night"}, "all", "taken as always"),
        ({"biot": 0.01}, "biot-unused", "unsafe"),
        ({"variant": "sine"}, None, "inferred"),
    ],
)
def test_warnings(inputs, fixes, warning):
    assert re.search(warning, " ".join(make_request("bowman", values=inputs, fixes=fixes).warnings))


def test_only_guessed_thesis_cases_warn():
    warned = [case.name for case in PROGRAM.cases if make_request("bowman", case.name).warnings]
    assert warned == ["depth-5ft", "depth-10ft", "depth-15ft", "annual"]


def test_every_figure_has_curves_of_matching_length():
    for figure in PROGRAM.figures:
        assert all(len(one.x) == len(one.y) > 1 for one in figure.draw(run).curves), figure.number


@pytest.mark.parametrize("fixes", [(), ("all", "insulated-far-boundary")])
def test_the_section_is_hottest_at_the_tube(fixes):
    section = PROGRAM.views(run(fixes=fixes, ndays=7)).section
    assert section.values.shape == (2, len(section.ys), len(section.xs))
    assert section.values[-1, 10, list(section.xs).index(0)] == section.values[-1].max()


@pytest.mark.parametrize("variant", ["constant", "sine"])
@pytest.mark.parametrize("engine", [*ENGINES, "refined"])
def test_an_input_warns_exactly_when_it_has_no_effect(engine, variant):
    way = ENGINES.get(engine, {"impose": "all"})
    base = {"variant": variant, "ndays": 1, "n": 3, "m": 60, "kdeep": 4}
    special = {"m": 65, "columns": 4, "on_hours": 6}
    assert mismatches("bowman", way, base, special) == []


def test_a_long_run_reads_nprint():
    assert run(ndays=6, nprint=6).warnings == ()


@pytest.mark.parametrize("engine", ["fortran", "textbook"])
def test_a_grid_too_coarse_to_mean_anything_is_warned_of(engine):
    assert "too coarse" in run(engine=engine, sp=0.001, ndays=2).warnings[0]


@pytest.mark.parametrize(
    ("inputs", "advice"),
    [
        ({"engine": "textbook", "kdeep": 20}, "set m to 105"),
        ({"refine": 2, "radius": 1.5, "kdeep": 2}, "raise kdeep"),
        ({"refine": 2, "radius": 4}, "raise columns"),
        ({"impose": "all", "radius": 4.2}, "raise columns"),
        ({"impose": "insulated-bottom", "kdeep": 19}, "raise m"),
    ],
)
def test_a_tube_must_fit_inside_the_edges(inputs, advice):
    with pytest.raises(InputError, match=advice):
        run(**inputs)


@pytest.mark.parametrize(
    ("options", "side"),
    [
        ({}, 4.5),
        ({"refine": 2}, 4.5),
        ({"refine": 3}, 4.5),
        ({"fixes": "insulated-far-boundary"}, 24.5),
    ],
)
def test_the_drawing_follows_the_inputs(options, side):
    slab = PROGRAM.views(run(ndays=1, kdeep=6, **options)).geometry.panels[0]
    shapes = {shape.role: np.asarray(shape.points) for shape in slab.shapes}
    assert list(shapes["soil"].max(axis=0)) == [side, 19.5]
    assert shapes["fluid"].max(axis=0) == pytest.approx([0.5, 6.5])


def test_only_a_run_with_the_defect_says_why_its_air_falls_in_a_straight_line():
    assert "flux-last-slab" in PROGRAM.views(run()).along.note
    assert PROGRAM.views(run(fixes="all")).along.note == ""


@pytest.mark.parametrize("number", ["4-2", "4-9", "5-1"])
def test_a_figure_takes_both_overlays(number):
    chart = compute(run, find_figure("bowman", number), ["corrected", "reference"])
    assert {curve.rung for curve in chart.curves} == {"", "corrected", "reference"}


@pytest.mark.parametrize(("refine", "is_idle"), [(1, True), (2, False)])
def test_a_slightly_longer_step_is_idle_only_on_his_own_grid(refine, is_idle):
    result = run(engine="textbook", refine=refine, deltt=0.17, ndays=1, n=2)
    assert any(one.startswith("deltt has no effect") for one in result.warnings) == is_idle
