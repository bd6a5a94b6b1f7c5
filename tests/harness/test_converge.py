import json
import re
from dataclasses import replace

import pytest
from converge_coverage import trial
from ordinary_inputs import ordinary_input
from pytest import approx

import pyrepro
from pyrepro.harness.ladder.limit import advice, limit_of
from pyrepro.harness.ladder.runs import Runs
from pyrepro.harness.trend import finding

WARM = {"tatm": 80, "timex": 2, "rincre": 0.1, "timstp": 0.004, "timlop": 250, "xnum": 8}


@pytest.mark.parametrize("levels", [(1, 2, 4), (1, 2, 4, 8), (2, 3, 5, 7)])
def test_a_clean_sequence_gives_its_order_and_limit(levels):
    limit = limit_of(levels, [10 + 3 / level**1.5 for level in levels])
    assert (limit.order, limit.value) == approx((1.5, 10))
    assert 0 < limit.error < 1


@pytest.mark.parametrize(
    "values",
    [(3, 1, 2, 1.5), (0, 3, 2, 1.5), (9, 2, 1.1, 1.09), (4096, 256, 16, 1), (4, 3, 2.1, 1.29)],
)
def test_a_sequence_that_wobbles_or_drifts_has_no_order(values):
    limit = limit_of((1, 2, 4, 8), values)
    assert (limit.order, limit.value) == (None, values[-1])
    assert limit.error >= max(values[1:]) - min(values[1:])


def test_levels_that_lie_close_together_do_not_shrink_the_bar():
    levels = (8, 9, 10)
    limit = limit_of(levels, [3 / level for level in levels], wobbles=True)
    assert limit.order is None
    assert limit.value < limit.error < 2 * limit.value  # the true limit is 0


def test_a_bar_allows_for_a_first_order_term_behind_a_second_order_one():
    levels = (1, 2, 4, 8)
    limit = limit_of(levels, [0.2 / level - 2 / level**2 for level in levels])
    assert limit.order > 2
    assert abs(limit.value) < limit.error


def test_a_freezing_plateau_is_not_convergence_and_the_levels_advised_resolve_it(command):
    arguments = ("converge", "onedim", "--set", "amoist=0.5", "--set", "timex=1")
    printed = json.loads(command(*arguments, "--format", "json").out)
    assert printed["values"][-3:] == approx([13.382] * 3, abs=1e-3)
    assert (printed["converged"], printed["error"]) == (False, None)
    assert "has not left the cell on the wall" in printed["finding"]
    assert "\nlimit" not in command(*arguments).out

    levels = re.search(r"--levels ([\d,]+\d)", printed["finding"])[1]
    quicker = ("--set", "xnum=1", "--set", "xincre=50", "--set", "rnum=3")  # the same problem
    finer = json.loads(command(*arguments, *quicker, "--levels", levels, "--format", "json").out)
    assert finer["converged"]
    assert abs(finer["limit"] - 13.245) < finer["error"] < 0.3


def test_twodims_plateau_is_not_convergence_either():
    inputs = {"timstp": 0.05, "timlop": 20, "tdiffs": 0, "timex": 3, "amoist": 0.3, "tatm": 15}
    study = pyrepro.converge("twodim", xnum=5, xincre=10, **inputs)
    assert "has not left the cell" in study.finding
    assert "not converged" in pyrepro.plot_convergence(study).get_title()


@pytest.mark.parametrize(("cells", "words"), [(1e6, "8,12,16"), (6e3, "4,6,8"), (2e3, "over the")])
def test_the_levels_advised_are_within_the_limits_on_size(monkeypatch, cells, words):
    monkeypatch.setenv("PYREPRO_MAX_CELLS", str(cells))
    assert words in advice(Runs("onedim", None, {}), (1, 2, 3, 4), shortfall=9)


def test_a_grid_too_coarse_for_the_first_hours_is_declined():
    study = pyrepro.converge("onedim", levels=(1, 2, 3), tatm=80, timlop=3, timex=24, at=0.5)
    assert "heat has spread only about 0.078 ft" in study.finding
    assert "only about 0.02377 m" in study.in_si().finding
    assert pyrepro.converge("onedim", levels=(1, 2, 3), tatm=80, timlop=3, timex=24).converged


def test_bowmans_first_day_is_within_the_bar_of_its_laplace_transform():
    study = pyrepro.converge("bowman", ndays=1)
    assert abs(study.limit - 0.04705) < study.error < 0.015


def test_bowmans_time_step_is_measured_apart_since_his_cells_hide_its_error():
    inputs = ordinary_input("bowman", 1003)[1] | {"ndays": 1}
    study, miss = trial("bowman", inputs, resolution=3)
    assert "measured apart" in study.finding
    assert max(study.values) - min(study.values) < miss * study.error < study.error


def test_so_is_hopkinss_where_her_tube_has_two_segments():
    study, miss = trial("hopkins", ordinary_input("hopkins", 5)[1] | {"hours": 3}, resolution=2)
    assert "measured apart" in study.finding
    assert miss < 1


@pytest.mark.parametrize(
    ("program", "seed"), [("onedim", 2), ("onedim", 3), ("onedim", 4), ("hopkins", 1)]
)
def test_the_bar_covers_a_much_finer_reference_run(program, seed):
    assert trial(program, ordinary_input(program, seed)[1], resolution=3)[1] < 1


def test_a_wobbling_front_cannot_make_the_bar_narrower_than_its_plateau():
    inputs = ordinary_input("onedim", 1032)[1] | {"timex": 15}
    study = pyrepro.converge("onedim", levels=(4, 6, 9), **inputs)
    assert "how far the front may be" in study.finding
    assert "usual where soil freezes" in study.finding
    assert max(study.values) - min(study.values) < abs(study.limit - study.reference) < study.error


def test_reading_between_rows_widens_the_bar():
    on_row, between = (
        pyrepro.converge("onedim", levels=(1, 2, 4), at=at, **WARM) for at in (2, 1.5)
    )
    assert "between rows" in between.finding
    assert "between rows" not in on_row.finding
    halves = pyrepro.run("onedim", impose="all", **WARM | {"timlop": 125, "timex": 4})
    assert on_row.error < abs(between.limit - halves["outlet"][2]) < between.error


@pytest.mark.parametrize(
    ("shift", "its_error", "words"),
    [
        (0, 0, "observed order"),
        (0.5, 1, "our own estimate is less"),
        (0.5, 0, "one of them is wrong"),
    ],
)
def test_the_reference_engine_can_widen_the_bar_or_refute_it(monkeypatch, shift, its_error, words):
    program = pyrepro.programs.get("onedim")

    def shifted(*arguments):
        found = program.reference(*arguments)
        found.outputs["outlet"] += shift
        found.outputs["error"] += its_error
        return found

    monkeypatch.setattr("pyrepro.programs.onedim.PROGRAM", replace(program, reference=shifted))
    study = pyrepro.converge("onedim", levels=(1, 2, 4), **WARM)
    assert words in study.finding
    assert study.converged == ("wrong" not in words)
    assert not study.converged or abs(study.limit - study.reference) <= study.error


def test_the_command_gives_each_level_and_meets_the_reference(command, tmp_path):
    settings = [f"--set={name}={value}" for name, value in WARM.items()]
    arguments = ("converge", "onedim", *settings, "--levels", "1,2,4")
    printed = json.loads(command(*arguments, "--format", "json").out)
    assert printed["values"][1] == pyrepro.run("onedim", refine=2, **WARM)["outlet"][-1]
    assert abs(printed["limit"] - printed["reference"]) < printed["error"] / 10 < 0.01
    in_si = json.loads(command(*arguments, "--format", "json", "--units", "si").out)
    assert (in_si["limit"], in_si["error"]) == approx(
        ((printed["limit"] - 32) / 1.8, printed["error"] / 1.8)
    )
    assert (in_si["reference"], in_si["reference_error"]) == approx(
        ((printed["reference"] - 32) / 1.8, printed["reference_error"] / 1.8)
    )
    assert "observed order" in command(*arguments, "--plot", tmp_path / "order.png").out
    assert command(*arguments, "--format", "csv").out.splitlines()[-2].startswith("limit,")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("converge leestrand", "no grid to refine"),
        ("converge onedim --levels 1,2", "three or more"),
        ("converge onedim --levels 4,2,1", "rising"),
        ("converge onedim --levels 1,2,900", "over the limit"),
        ("converge onedim --at 99", "the run ends at 24"),
        ("converge onedim --at 1", "the first row is at 2"),
        ("run onedim --refine 0", "valid range"),
        ("run onedim --refine 2 --engine numpy", "only the textbook engine"),
        ("run onedim --impose far-boundary", "did you mean"),
        ("run onedim --impose ice-area-lags", "not an assumption"),
        ("run onedim --impose all --lift all", "both imposed and lifted"),
    ],
)
def test_a_bad_request_is_refused_by_name(command, arguments, cause):
    finished = command(*arguments.split())
    assert (finished.status, cause in finished.err) == (2, True)


@pytest.mark.parametrize("options", ["--refine 2", "--impose all"])
def test_a_saved_result_runs_again_in_the_same_way(command, tmp_path, options):
    first = command("run", "onedim", "--set", "timex=2", *options.split(), "--format", "json").out
    (tmp_path / "saved.json").write_text(first)
    assert command("run", "onedim", tmp_path / "saved.json", "--format", "json").out == first


@pytest.mark.parametrize(
    ("effects", "expected"),
    [
        ((1, 0.5, 0.25), "vanishes"),
        ((0, -0.08, 0, -0.004), "vanishes"),
        ((1, 0.7, 0.5), "vanishes"),
        ((1, 0.09, 0.09, 0.09), "vanishes"),
        ((1, 0.15, 0.15, 0.15), "stays"),
        ((0.1, 0.1, 0.3, 0.3), "grows"),
        ((1, 0.9, 0.85), "stays"),
        ((1, 0.7, 0.6), "stays"),
        ((0.1, 0.15, 0.25), "stays"),
        ((None, 1, 1), "unknown"),
        ((0.1, 0.2, 0.5), "grows"),
        ((0.1, 3, None), "grows"),
        ((0, 0, 0), "none"),
    ],
)
def test_whether_an_effect_vanishes(effects, expected):
    assert finding(effects) == expected


def test_a_sweep_over_refine_or_lift_runs_one_engine_throughout():
    rows = pyrepro.sweep("onedim", vary={"refine": [1, 2]}, timex=1, workers=1)
    assert [row["engine"] for row in rows] == ["textbook"] * 2
    rows = pyrepro.sweep("onedim", vary={"impose": "none,all"}, timex=1, workers=1)
    assert [(row["engine"], row["failure"]) for row in rows] == [("reference", "")] * 2
