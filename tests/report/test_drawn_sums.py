"""Made-up pictures: each mark is in its place, and each axis has its own name and unit."""

from dataclasses import replace

import numpy as np
import pytest
from made_up import broken, cell, solution
from matplotlib.patches import Ellipse
from pytest import approx

import pyrepro
from pyrepro.core.drawing import Drawing, Panel, Shape
from pyrepro.core.findings import Axis, Chart, Curve, Figure, Section, Views
from pyrepro.harness.ladder.converge import Convergence
from pyrepro.report import drawings, figures, plots
from pyrepro.report.images import new_figure
from pyrepro.report.metric import in_si

# The tube takes in one node, whose air is far colder than any soil.
FIELD = np.array([[40.0, 41, 42, 43], [44, 45, -90, 32], [47, 48, 49, 50]])
SECTION = Section(
    "Soil",
    *(Axis("along", "ft"), Axis("depth", "in"), Axis("soil", "degF"), Axis("time", "h")),
    xs=np.array([1.0, 3, 7, 9]),
    ys=np.array([10.0, 20, 40]),
    times=np.array([2.0, 4]),
    values=np.array([FIELD + 5, FIELD]),
    freezing=32,
    tube=(5, 8, 14, 24),
)
CURVE = Curve("at 50 F", np.array([1.0, 2]), np.array([41.0, 59]))
CHART = Chart(Axis("time", "h"), Axis("outlet", "degF"), [CURVE], note="It froze at 32 F.")


def axes():
    return new_figure().add_subplot()


def points(ax):
    return {line.get_label(): line.get_xydata().tolist() for line in ax.lines}


def key(ax):
    return [one.get_text() for one in ax.get_legend().get_texts()]


def test_a_section_has_its_cells_around_its_nodes_and_is_coloured_by_the_soil_alone():
    mesh = plots.draw_section(SECTION, ax := axes())
    corners = mesh.get_coordinates()
    assert corners[0, :, 0].tolist() == [1, 2, 5, 8, 9]
    assert corners[:, 0, 1].tolist() == [10, 15, 30, 40]
    assert (ax.get_xlim(), ax.get_ylim()) == ((1, 9), (40, 10))  # depth is drawn downward
    assert mesh.get_clim() == (32, 55)
    assert ax.collections[1].get_array().compressed().tolist() == [-90, 32]  # which are hatched
    assert ax.get_title() == "Soil, time 4 h"


@pytest.mark.parametrize("node", [(1, 1), (1, 3), (0, 2), (2, 2)])
def test_the_soil_on_each_side_of_the_tube_counts_for_the_colours(node):
    values = SECTION.values.copy()
    values[0, *node] = 99
    assert plots.draw_section(replace(SECTION, values=values), axes()).get_clim() == (32, 99)


@pytest.mark.parametrize("is_round", [False, True])
def test_the_tube_fills_its_box_and_soil_at_freezing_is_hatched(is_round):
    section = replace(SECTION, values=abs(SECTION.values), y=Axis("y", "ft"), round_tube=is_round)
    plots.draw_section(section, ax := axes())
    (tube,) = ax.patches
    box = tube.get_patch_transform().transform_path(tube.get_path()).get_extents()
    assert box.extents == approx([5, 14, 8, 24]) and isinstance(tube, Ellipse) == is_round
    assert (key(ax), ax.get_ylim()) == (["frozen or freezing", "tube"], (10, 40))


def test_a_single_column_of_nodes_is_drawn_from_the_inlet():
    section = replace(SECTION, xs=np.array([5.0]), values=SECTION.values[..., :1])
    plots.draw_section(section, ax := axes())
    assert ax.get_xlim() == (0, 5)


def test_a_drawing_has_depth_downward_and_its_arrow_at_the_end_of_the_flow():
    flow = Shape("flow", [(0, 0), (1, 0), (2, 0), (3, 1)])
    across = Panel("Across", "side", "depth", "ft", [Shape("grid", [(0, 0), (1, 1)]), flow])
    along = replace(across, y="radius", to_scale=False)
    drawings.draw_geometry(Drawing([across, along]), ax := axes())
    left, right = ax.child_axes
    assert (left.get_xlabel(), left.get_ylabel()) == ("side (ft)", "depth (ft)")
    assert (left.yaxis_inverted(), right.yaxis_inverted()) == (True, False)
    assert (left.get_aspect(), right.get_aspect()) == (1, "auto")
    assert [(one.xyann, one.xy) for one in left.texts] == [((2, 0), (3, 1))]
    assert left.lines[0].zorder < left.lines[1].zorder


def test_an_animation_goes_forward_in_time(sums, monkeypatch):
    def titles(figure, show, frames, interval):
        return [show(frame)[0].get_title() for frame in frames]

    sums(views=lambda result: Views(section=SECTION))
    monkeypatch.setattr("pyrepro.report.results.FuncAnimation", titles)
    assert pyrepro.animate(pyrepro.run("onedim"), axes()) == ["Soil, time 2 h", "Soil, time 4 h"]


def test_si_converts_each_axis_by_its_own_unit_and_the_words_too():
    section = in_si(replace(SECTION, y=Axis("depth", "m")))
    assert (section.x, section.y) == (Axis("along", "m"), Axis("depth", "m"))
    assert (section.xs[0], section.ys[0], section.tube[0]) == approx((0.3048, 10, 1.524))
    (panel,) = in_si(Drawing([Panel("10 ft along", "x", "y", "ft", [])])).panels
    assert (panel.title, panel.unit) == ("3.048 m along", "m")


def test_a_figure_in_si_and_its_exported_points(sums):
    chart = Figure("1", "Air at 212 F", lambda run: CHART, "We guess 10 ft.")
    sums(figures=[chart])
    ax = pyrepro.plot_figure("onedim", 1, axes(), units="si")
    assert points(ax) == {"at 10 C": [[1, 5], [2, 15]]}
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("time (h)", "outlet (C)")
    assert pyrepro.plot_figure("onedim", 1, axes()).get_title().endswith("Air at 212 F")
    assert ax.get_title() == "Nobody 1980, Figure 1, recomputed\nAir at 100 C"
    assert [one.get_text() for one in ax.texts] == ["It froze at 0 C. We guess 3.048 m."]
    assert figures.data_rows(CHART) == [
        ["rung", "curve", "time (h)", "outlet (F)"],
        ["legacy", "at 50 F", 1, 41],
        ["legacy", "at 50 F", 2, 59],
    ]
    assert figures.data_rows(SECTION)[2] == [3, 10, 41]

    section = replace(chart, draw=lambda run: SECTION)
    assert [figures.compute(None, section, si=si).freezing for si in (False, True)] == [32, 0]
    with pytest.raises(pyrepro.InputError, match="no curve to overlay"):
        figures.compute(None, section, "corrected")


def test_an_overlay_has_its_curves_colour_and_its_rungs_dashes():
    overlay = replace(CURVE, y=CURVE.y + 1, rung="corrected")
    ax = plots.draw(replace(CHART, curves=[replace(CURVE, label="other"), CURVE, overlay]), axes())
    _, own, laid, *_ = ax.lines
    assert laid.get_xydata().tolist() == [[1, 42], [2, 60]]
    assert laid.get_color() == own.get_color()
    assert (own.get_linestyle(), laid.get_linestyle()) == ("-", "--")
    assert key(ax) == ["other", "at 50 F", "legacy", "corrected"]
    low, high = ax.get_ylim()
    assert 39 < low < 41 and 62 < high < 70  # with room above for the key


def test_named_points_have_their_names_on_the_axis():
    curves = [Curve(name, np.array([x]), np.ones(1)) for x, name in ((3, "dry"), (5, "wet"))]
    ax = plots.draw(replace(CHART, curves=curves, named_points=True), axes())
    assert [(one.get_position()[0], one.get_text()) for one in ax.get_xticklabels()] == [
        (3, "dry"),
        (5, "wet"),
    ]


def test_results_that_share_axes_are_told_apart_by_the_key(sums):
    two = replace(CHART, curves=[CURVE, replace(CURVE, label="other")])
    sums(views=lambda result: Views(history=CHART, along=two, section=SECTION))
    result = pyrepro.run("onedim")
    ax = pyrepro.plot(result, "along", pyrepro.plot(result, "history", axes(), "A"), "B")
    assert (key(ax), ax.get_title()) == (["A", "B, at 50 F", "B, other"], "onedim")
    title = pyrepro.plot(result, "section", axes()).get_title()
    assert title == "onedim default: the legacy run\nSoil, time 4 h"


def test_a_comparisons_plots_are_of_outlets_against_time(sums, tmp_path):
    sums(
        reference=lambda p, *how: solution(p, 51, error=0.02),
        cells=[cell("55", case="default", at="4")],
    )
    path = tmp_path / "log.csv"
    path.write_text("hours,outlet (F)\n2,50\n3,51")
    found = pyrepro.compare("onedim", measured=path)
    ax = pyrepro.plot_ladder(found, axes())
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("time (h)", "outlet (F)")
    assert points(ax)["refined and reference"] == [[2, 53], [4, 55], [6, 57], [8, 59]]
    assert (points(ax)["published"], points(ax)["measured"]) == ([[4, 55]], [[2, 50], [3, 51]])

    ax = pyrepro.plot_causes(found.in_si(), axes())
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("time (h)", "change in outlet (K)")
    assert key(ax) == ["slip", "euler", "grid", "the others"]

    ax = pyrepro.plot_waterfall(found, axes())
    assert (ax.get_title(), ax.get_xlabel()) == ("Each cause in turn", "outlet at 8 h (F)")
    assert key(ax) == ["defect", "stated approximation", "grid"]
    bottom, top = ax.get_ylim()
    assert top < 0 < len(ax.get_yticks()) - 1 < bottom


def test_a_rung_that_fails_is_not_drawn_and_shares_are_titled_as_such(sums):
    sums(reference=broken)
    found = pyrepro.compare("onedim", any_order=True)
    assert key(pyrepro.plot_ladder(found, axes())) == ["legacy", "corrected"]
    assert pyrepro.plot_waterfall(found, axes()).get_title().startswith("Each fix's share")


@pytest.mark.parametrize(("order", "finding"), [(1, "order 1.00"), (None, "no clean order")])
def test_a_study_from_below_with_no_reference_is_drawn_against_its_limit(order, finding):
    numbers = [2, 4, 8], [6, 8, 9], order, 10, 0.3, None, None
    study = Convergence("onedim", "a", "outlet", "degC", *numbers, False, [])
    ax = pyrepro.plot_convergence(study, axes())
    assert points(ax)["textbook engine"] == points(ax)["slope of order 1"]
    assert points(ax)["textbook engine"] == [[2, 4], [4, 2], [8, 1]]
    assert ax.get_ylabel() == "distance from the limit (K)"
    assert ax.get_title() == f"onedim a, outlet: {finding}"
