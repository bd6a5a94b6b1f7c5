"""Each mark of a plot is drawn at the number that it stands for."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import pyrepro
from pyrepro.harness.ladder.converge import Convergence
from pyrepro.harness.ladder.waterfall import waterfall
from pyrepro.report.figures import data_rows
from pyrepro.report.images import new_figure
from pyrepro.report.results import pictures_of

STUDY = Convergence(
    "onedim", "", "outlet", "degF", [1, 2, 4], [14, 12, 11], 1.0, 10, 0.3, 10.5, 0.1, False, []
)


def drawn(plot, subject):
    ax = plot(subject, new_figure().add_subplot())
    return ax, {line.get_label(): list(line.get_ydata()) for line in ax.lines}


@pytest.fixture(scope="module")
def ladder():
    fixes = ["wall-flux-doubled", "air-march-first-order"]
    return pyrepro.compare("onedim", "table3-0.4ft", fixes=fixes, any_order=True)


def test_the_rungs_and_the_published_points(ladder):
    _, lines = drawn(pyrepro.plot_ladder, ladder)
    table = ladder.table()
    names = {"legacy": "legacy", "corrected": "corrected", "refined and reference": "converged"}
    assert list(lines) == [*names, "published"]
    for label, name in (names | {"published": "published"}).items():
        assert lines[label] == approx(table[name], abs=1e-4)

    *others, reference = ladder.rungs
    outputs = reference.result.outputs | {"outlet": reference.result["outlet"] + 0.03}
    apart = replace(reference, result=replace(reference.result, outputs=outputs))
    _, lines = drawn(pyrepro.plot_ladder, replace(ladder, rungs=[*others, apart]))
    assert {"refined", "reference"} < set(lines)


def test_each_bar_runs_from_the_level_before_it_to_its_own(ladder):
    ax, _ = drawn(pyrepro.plot_waterfall, ladder)
    rows = waterfall(ladder)
    for bar in ax.patches:
        row = round(bar.get_y() + bar.get_height() / 2)
        ends = bar.get_x(), bar.get_x() + bar.get_width()
        assert ends == approx((rows[row - 1].value, rows[row].value), abs=0.005)
    assert len(ax.patches) == sum(one.kind != "rung" for one in rows)

    cause, legacy = ladder.causes[1], ladder["legacy"].value
    rung, whisker = (list(line.get_xdata()) for line in ax.lines[:2])
    assert (rung, whisker) == ([legacy], approx([legacy + cause.least, legacy + cause.most]))
    assert [one.get_text() for one in ax.texts[:2]] == [f"{legacy:.2f}", f"{cause.share:+.2f}"]
    assert [one.get_text() for one in ax.get_yticklabels()[:2]] == ["LEGACY", cause.id]


def test_the_largest_causes_through_time_get_curves_of_their_own(ladder):
    curves = {f"c{size}": np.full(12, size) for size in range(-8, 0)}
    _, lines = drawn(pyrepro.plot_causes, replace(ladder, curves=curves))
    assert list(lines)[:7] == [*(f"c{size}" for size in range(-8, -2)), "the others"]
    assert lines["the others"][0] == -3


def test_a_study_is_drawn_against_its_limit_or_else_against_the_reference():
    _, lines = drawn(pyrepro.plot_convergence, STUDY)
    assert lines["textbook engine"] == lines["slope of order 1"] == [4, 2, 1]
    assert (lines["slope of order 2"], lines["error of the limit"][0]) == ([4, 1, 0.25], 0.3)
    for doubt in ({"order": None}, {"error": None}):
        _, lines = drawn(pyrepro.plot_convergence, replace(STUDY, **doubt))
        assert lines["textbook engine"] == [3.5, 1.5, 0.5]
        assert lines["error of the reference engine"][0] == 0.1


def test_a_section_in_si_has_all_its_numbers_converted():
    result = pyrepro.run("twodim", xnum=2, timlop=2, timex=1)
    feet, metres = (pictures_of(one)["section"] for one in (result, result.in_si()))
    for name in ("xs", "ys", "tube"):
        assert getattr(metres, name) == approx(0.3048 * np.array(getattr(feet, name)))
    assert (feet.freezing, metres.freezing) == (32, 0)
    assert metres.values == approx((feet.values - 32) / 1.8)
    assert (metres.x.unit, metres.temperature.unit) == ("m", "degC")
    assert data_rows(feet)[2] == [feet.xs[1], feet.ys[0], feet.values[-1, 0, 1]]


def test_a_section_shows_the_last_moment_and_hatches_only_frozen_soil():
    for air, keys in ((0, ["frozen or freezing"]), (80, [])):
        result = pyrepro.run("onedim", tatm=air)
        ax = pyrepro.plot(result, "section", new_figure().add_subplot())
        np.testing.assert_array_equal(ax.collections[0].get_array(), result["soil"][-1].T)
        assert [one.get_text() for one in getattr(ax.get_legend(), "texts", [])] == keys
