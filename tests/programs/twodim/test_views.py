"""The data behind TWODIM's plots, figures and drawing."""

import numpy as np
import pytest
from pytest import approx

import pyrepro
from pyrepro.harness.runner import RememberingRunner
from pyrepro.programs.twodim import PROGRAM
from pyrepro.report.figures import compute


def views(**options):
    return PROGRAM.views(pyrepro.run("twodim", **options))


@pytest.mark.parametrize("engine", ["fortran", "numpy", "textbook", "reference"])
def test_the_section_shows_both_halves(engine):
    section = views(engine=engine, timlop=10, timex=2).section
    assert section.values.shape == (len(section.times), len(section.ys), len(section.xs))
    assert section.values[0, [0, -1], 0] == approx([30, 39.7], abs=2e-3)


def test_the_legacy_plots_name_the_defects_that_they_show():
    legacy = views()
    assert "ice-sign" in legacy.ice.note
    assert "false-steady-stop" in legacy.history.note


@pytest.mark.parametrize("way", [{"fixes": "ice-sign"}, {"fixes": "all"}, {"refine": 2}])
def test_real_ice_has_no_such_note(way):
    mended = views(xnum=2, timstp=0.1, timlop=20, timex=1, tdiffs=0, **way)
    assert mended.ice.curves[0].y.min() > 0.01
    assert mended.ice.note == mended.history.note == ""


def test_a_warm_duct_is_said_to_have_no_ice():
    assert "No soil" in views(tatm=60, timex=1).ice.note


def test_the_drawing_follows_the_inputs():
    inputs = {"yincre": 0.4, "zincre": 0.3, "tnum": 6, "znum": 20, "ynum": 9, "xnum": 7}
    across, lengthwise = views(timlop=1, timex=1, **inputs).geometry.panels

    def extent(panel, role):
        points = next(one.points for one in panel.shapes if one.role == role)
        return np.ravel([np.min(points, axis=0), np.max(points, axis=0)])

    assert extent(across, "fluid") == approx([-0.4, 1.5, 0.4, 2.1])
    assert extent(across, "held") == approx([-4, 0, 4, 6])
    assert extent(lengthwise, "fluid") == approx([0, 1.5, 7, 2.1])


def test_each_figure_takes_the_later_rungs():
    run = RememberingRunner("twodim")
    for figure in PROGRAM.figures[1:]:  # the first draws only the starting soil
        curves = compute(run, figure, ("corrected", "reference")).curves
        assert len({curve.y[-1] for curve in curves}) == 6


def test_the_section_is_mirrored_about_its_one_middle_column():
    result = pyrepro.run("twodim", timlop=10, timex=1, xnum=1, ynum=2)
    section = PROGRAM.views(result).section
    assert section.xs.tolist() == [-1.5, -1, -0.5, 0, 0.5, 1, 1.5]
    assert (section.values[..., 3::-1] == result["section"]).all()
