"""The reference engine on TUBECYB's problem, and the data for plots."""

import math

import numpy as np
import pytest
from pytest import approx

import pyrepro
from pyrepro.core.program import inputs_of
from pyrepro.harness.runner import RememberingRunner
from pyrepro.programs.tubecyb import PROGRAM
from pyrepro.programs.tubecyb.engines.reference import outlet_in_a_row
from pyrepro.programs.tubecyb.inputs import Inputs

pytestmark = pytest.mark.filterwarnings("ignore::pyrepro.PyreproWarning")


@pytest.fixture(scope="module")
def run():
    return RememberingRunner("tubecyb")


@pytest.mark.parametrize(("duct", "perimeter"), [("square", 4), ("round", 2 * math.sqrt(math.pi))])
def test_walls_that_cannot_cool_give_the_exponential(run, duct, perimeter):
    massive = {"dnsoil": 500, "cpsoln": 5, "ksoiln": 100, "tavgam": 50, "timex": 1, "timlop": 10}
    result = run(engine="reference", duct=duct, **massive)
    units = 1.4 * perimeter * 50 / (0.24 * 0.08275 * 3600)
    assert result["outlet"][-1] == approx(50 - 50 * math.exp(-units), abs=0.01)


def test_it_meets_the_corrected_program_where_cells_are_thin_enough(run):
    """In very conductive soil a cell has one temperature, so the coarse grid costs little."""
    conductive = {"ksoiln": 20, "ksoilf": 20, "timex": 4, "tavgam": 40}
    reference = run("60cfm", engine="reference", **conductive)
    corrected = run("60cfm", fixes=["all", "film-reaches-cell-centre"], **conductive)
    assert reference["outlet"] == approx(corrected["outlet"], abs=0.1)
    assert reference["soil"][-1, :, 1:5] == approx(corrected["soil"][-1, :, 1:5], abs=0.1)
    assert reference.energy.fluid == approx(corrected.energy.fluid, rel=0.01)


def test_the_night_lies_between_the_two_treatments_of_the_wall(run):
    reference = run("60cfm", engine="reference")
    low, high = (
        run("60cfm", fixes=fixes)["outlet"]
        for fixes in (["all", "film-reaches-cell-centre"], "all")
    )
    assert np.all((low < reference["outlet"]) & (reference["outlet"] < high))
    assert reference["error"].max() < 0.1
    assert abs(reference.energy.imbalance) < 1e-8


def test_lifting_the_mild_surface_cools_the_ground_as_the_switch_does(run):
    shallow = {"ksoiln": 100, "ksoilf": 100, "timex": 2, "tavgam": 40, "tnum": 2}
    ways = ({"engine": "reference"}, {"fixes": ["all", "film-reaches-cell-centre"]})
    lifted, switched = (
        run("60cfm", lift="surface-air-stays-mild", **way, **shallow)["outlet"][-1]
        - run("60cfm", **way, **shallow)["outlet"][-1]
        for way in ways
    )
    assert lifted < -0.5
    assert lifted == approx(switched, rel=0.05)  # the program's cells leave 3 percent


def test_far_soil_held(run):
    """Over a month the held soil props the outlet up. Lifted, the block's width does not matter."""
    month = {"engine": "reference", "timlop": 360 * 720, "timex": 1}
    held, lifted, wide = (
        run("60cfm", ynum=ynum, lift=lift, **month)["outlet"][-1]
        for ynum, lift in ((1, "none"), (1, "far-soil-held"), (40, "none"))
    )
    assert held > lifted + 1
    assert lifted == approx(wide, abs=0.1)


def test_rest_lets_the_soil_recover(run):
    resting = run("60cfm", engine="reference", on_hours=3, off_hours=6)
    assert resting["outlet"][-1] > run("60cfm", engine="reference")["outlet"][-1] + 1


def test_a_duct_at_the_surface_is_refused(run):
    with pytest.raises(pyrepro.InputError, match="tnum"):
        run(engine="reference", tnum=1)


def test_neighbours_cool_the_outlet_only_if_they_are_near(run):
    alone = run("60cfm", engine="reference", lift=["far-soil-held"], timlop=360 * 24, timex=10)
    p, imposed = inputs_of(Inputs, alone.inputs), frozenset({"surface-air-stays-mild"})
    near, far = (outlet_in_a_row(p, imposed, feet) for feet in (3, 40))
    assert far.value == approx(alone["outlet"][-1], abs=0.05)
    assert near.value + near.error < far.value - 1


@pytest.mark.parametrize("engine", ["fortran", "reference"])
def test_views_fit_their_axes(run, engine):
    views = PROGRAM.views(run("60cfm", engine=engine))
    section = views.section
    assert section.values.shape == (len(section.times), len(section.ys), len(section.xs))
    coldest = np.unravel_index(section.values[-1].argmin(), section.values.shape[1:])
    assert (section.ys[coldest[0]], section.xs[coldest[1]]) == (5.5, 0)
    for chart in (views.history, views.along, views.ice):
        assert all(curve.x.shape == curve.y.shape for curve in chart.curves)
    (duct,) = (one.points for one in views.geometry.panels[0].shapes if one.role == "fluid")
    assert (duct.min(axis=0).tolist(), duct.max(axis=0).tolist()) == ([0, 5], [0.5, 6])


def test_with_no_ice_its_panel_shows_how_near_the_wall_is_to_freezing(run):
    wall, freezing = PROGRAM.views(run("60cfm")).ice.curves
    assert wall.y[0] == run("60cfm")["soil"][-1, 0, 0, 4] > 32  # the duct's roof
    assert set(freezing.y) == {32}
    narrow = run("120cfm", yincre=0.7, tavgam=50, timex=4)  # the thin side cells cool first
    assert PROGRAM.views(narrow).ice.curves[0].y[0] == narrow["soil"][-1, 0, 1, 5]
    frost = run("60cfm", tcuram=-60)
    (ice,) = PROGRAM.views(frost).ice.curves
    assert ice.y[0] == frost["ice"][-1, 0] > 0


def test_every_figure_of_the_air_ends_at_a_printed_outlet(run):
    charts = {figure.number: figure.draw(run) for figure in PROGRAM.figures}
    assert list(charts) == ["11", "12", *map(str, range(21, 28))]
    ends = [chart.curves[-1].y[-1] for chart in list(charts.values())[2:]]
    assert ends == approx([21.5, 40, 32, 21.5, 40, 32, 21.5], abs=0.3)
