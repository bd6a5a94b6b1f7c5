import numpy as np
import pytest
from pytest import approx

import pyrepro
from pyrepro.harness.runner import RememberingRunner
from pyrepro.report.figures import compute, find_figure


def curves(program, number, overlay=()):
    return compute(RememberingRunner(program), find_figure(program, number), overlay).curves


@pytest.mark.parametrize(
    "options", ["--output f.png", "--data f.csv", "--overlay corrected", "--units si"]
)
def test_options_with_no_figure_are_refused(command, options, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    finished = command("figure", "onedim", *options.split())
    assert finished.status == 2
    assert "need a figure to act on; choose from 35" in finished.err


@pytest.mark.parametrize("option", ["--output", "--data"])
def test_an_empty_file_name_is_refused(command, option, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert command("figure", "onedim", 35, option, "").status == 2
    assert not list(tmp_path.iterdir())


def test_an_overlay_that_adds_nothing_says_so(recwarn):
    curves("onedim", 35, "corrected")
    assert not recwarn
    with pytest.warns(pyrepro.PyreproWarning, match="reference curves of figure 4-4 are the same"):
        curves("bowman", "4-4", "reference")


@pytest.mark.parametrize(("program", "number"), [("tubecyb", 11), ("twodim", 10)])
def test_the_starting_soil_is_that_of_a_run(program, number):
    (curve,) = curves(program, number)
    far_side = pyrepro.run(program, timlop=1, timex=1)["soil"].reshape(-1)
    assert all(np.isclose(far_side, one, atol=1e-4).any() for one in curve.y[1:-1])
    assert (curve.x[0], curve.y[0], curve.x[-1]) == (0, 30, 12)


def test_learys_figure_12_holds_the_latent_heat_and_follows_the_rung():
    legacy, *mended = curves("tubecyb", 12, ["corrected", "reference"])
    assert np.trapezoid(legacy.y - 0.4, legacy.x) == approx(0.2 * 143.3, rel=0.04)
    assert legacy.y[-1] == approx(0.394, abs=1e-3)
    assert [one.y[-1] for one in mended] == approx([0.3, 0.3])
