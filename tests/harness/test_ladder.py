import csv
import json
import pickle
import shlex
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

import pyrepro
from pyrepro.harness.ladder.waterfall import waterfall
from pyrepro.report.images import new_figure

TWO_FIXES = ["wall-flux-doubled", "first-step-idle"]


@pytest.fixture(scope="module")
def ladder():
    return pyrepro.compare("onedim", "table3-0.4ft")


def test_the_rungs_at_six_hours(ladder):
    values = {rung.name: round(rung.value, 1) for rung in ladder.rungs}
    assert values == {"period": 10.0, "legacy": 10.0, "corrected": 13.4} | dict.fromkeys(
        ["refined", "converged"], 11.2
    )
    assert ladder["reference"] is ladder["converged"]
    table = ladder.table()
    assert table["published"] == approx(table["period"], abs=5e-8)
    assert 0 < table["converged_error"][-1] < 0.03


def test_the_waterfall_leads_from_legacy_to_corrected(ladder):
    total = ladder["corrected"].value - ladder["legacy"].value
    assert sum(step.added for step in ladder.steps) == approx(total)
    assert ladder.steps[-1].cumulative == approx(total)
    for step in ladder.steps[:3]:
        alone = pyrepro.run("onedim", "table3-0.4ft", fixes=step.id)["outlet"][-1]
        assert step.alone == approx(alone - ladder["legacy"].value)


def test_order_changes_the_shares_but_not_the_total():
    forward, backward = (
        pyrepro.compare("onedim", "table3-0.4ft", fixes=fixes, converged=False).steps
        for fixes in (TWO_FIXES, TWO_FIXES[::-1])
    )
    assert forward[-1].cumulative == backward[-1].cumulative
    assert abs(forward[0].added - backward[1].added) > 0.1


def test_nothing_is_called_published_for_other_inputs():
    assert not pyrepro.compare("onedim", h=2.2, converged=False, attribution=False).published


def test_a_legacy_run_that_diverges_is_shown_beside_the_corrected_one():
    comparison = pyrepro.compare("onedim", timstp=5, timex=2, converged=False)
    assert "diverged at step" in comparison["legacy"].failure
    assert 0 < comparison["corrected"].value < 39.4
    ax = pyrepro.plot_waterfall(comparison, new_figure().add_subplot())
    assert "fails" in [text.get_text() for text in ax.texts]


def test_si_converts_temperatures_and_differences_apart(ladder):
    si = ladder.in_si()
    assert si["legacy"].value == approx((ladder["legacy"].value - 32) / 1.8)
    assert si["reference"].error == approx(ladder["reference"].error / 1.8)
    assert si.stages[-1].error == approx(ladder.stages[-1].error / 1.8)
    assert si.unexplained_error == approx(ladder.unexplained_error / 1.8)
    assert all(stage.command.endswith(" --units si") for stage in si.stages)
    assert si.steps[0].alone == approx(ladder.steps[0].alone / 1.8)
    assert si.table()["published"] == approx(si.table()["period"], abs=5e-8)
    assert si.table()["converged_error"][-1] == approx(ladder.table()["converged_error"][-1] / 1.8)


def test_the_command_in_each_format(command, tmp_path):
    base = ("compare", "onedim", "table3-0.4ft", "--no-converged", "--fix", "wall-flux-doubled")
    table = command(*base, "--alone", "--plot", tmp_path / "ladder.png").out
    assert "order matters" in table
    assert "+3.6496" in table
    assert (tmp_path / "ladder.png").read_bytes().startswith(b"\x89PNG")

    printed = json.loads(command(*base, "--format", "json").out)
    rows = list(csv.DictReader(command(*base, "--format", "csv").out.splitlines()))
    assert [float(row["legacy"]) for row in rows if row["hours"]] == printed["table"]["legacy"]
    assert float(rows[-1]["alone"]) == printed["attribution"][0]["alone"]


def test_bad_input_is_an_error_and_not_a_failed_rung(command):
    assert command("compare", "onedim", "--set", "amoist=10").status == 2


def assert_the_causes_lead_there(found):
    way = sum(cause.change for cause in found.causes) + found.unexplained
    assert way == approx(found["reference"].value - found["legacy"].value, abs=1e-12)
    assert abs(found.unexplained) <= found.unexplained_error + 1e-9


def test_the_causes_come_in_order_and_lead_to_the_reference(ladder):
    assert_the_causes_lead_there(ladder)
    assert_the_causes_lead_there(ladder.in_si())
    kinds = list(dict.fromkeys(cause.kind for cause in ladder.causes))
    assert kinds == ["round-off", "defect", "grid", "assumption"]
    assert "above on 9 of 12 rows" in ladder.summary
    assert "largest" not in ladder.summary
    assert ladder.grid_checked


def test_each_bar_of_the_waterfall_starts_where_the_last_one_ended(ladder):
    rows = waterfall(ladder)
    for before, row in pairwise(rows):
        assert row.value == approx(before.value + (row.change or 0), abs=0.005)


def test_the_causes_through_time_add_up_to_the_gap_at_every_row(ladder):
    table = ladder.table()
    gaps = np.subtract(table["converged"], table["legacy"])
    assert sum(ladder.curves.values()) == approx(gaps, abs=1e-4)
    assert sum(ladder.in_si().curves.values()) == approx(gaps / 1.8, abs=1e-4)
    ax = pyrepro.plot_causes(ladder, new_figure().add_subplot())
    drawn = {line.get_label(): line.get_ydata() for line in ax.lines[:-1]}
    assert sum(drawn.values()) == approx(gaps, abs=1e-4)
    assert drawn["wall-flux-doubled"][-1] == approx(3.65, abs=0.01)


def test_at_chooses_the_instant(ladder):
    early = pyrepro.compare("onedim", "table3-0.4ft", at=4, attribution=False)
    assert early["legacy"].value == approx(ladder.table()["legacy"][7], abs=1e-3)
    assert "outlet at 4 h, legacy is 0.93 F above" in early.summary
    assert pyrepro.compare("leestrand", "synthetic-year", at=5, converged=False).headline == (
        "outlet at 5 h"
    )


@pytest.mark.parametrize(("blocks", "hour"), [(10, 10), (24, 34)])
def test_with_cycling_the_headline_and_the_rows_are_read_while_the_fan_runs(blocks, hour):
    found = pyrepro.compare("onedim", off_hours=12, timex=blocks, attribution=False)
    assert found.headline == f"outlet at {hour} h"
    table = found.table()
    shown = [
        round(at) for at, value in zip(table["hours"], table["converged"], strict=True) if value
    ]
    assert shown == [at for at in (2, 4, 6, 8, 10, 26, 28, 30, 32, 34) if at <= hour]
    # The first spell knows nothing of the rest, and the second has gained a little from it.
    assert found.causes[-1].change == approx(0.9 if blocks == 24 else 0, abs=0.05)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("onedim --set off_hours=12 --at 16", "next to 16 h is in a rest; try at = 10.0002"),
        ("onedim --set off_hours=1 --set on_hours=1", "no row falls within a spell"),
        ("onedim --at 99", "the run ends at 24"),
        ("onedim --any-order --no-attribution", "leave out --no-attribution"),
        ("onedim --check --no-converged", "leave out --no-converged"),
        ("leestrand --check", "leestrand has none"),
    ],
)
def test_options_that_cannot_be_met_are_refused(command, options, cause):
    finished = command("compare", *options.split(), "--fix", "none")
    assert (finished.status, cause in " ".join(finished.err.split())) == (2, True)


def test_a_grid_step_found_by_difference_says_so_and_check_measures_it(command):
    arguments = ("compare", "hopkins", "--set", "hours=0.5", "--no-attribution")
    text = command(*arguments).out
    assert "grid, by difference" in text
    assert "unexplained" not in text.lower()
    assert "period rung's imbalance is mostly round-off" in text
    assert "legacy rung's imbalance" not in text
    plain = json.loads(command(*arguments, "--format", "json").out)
    assert (plain["grid_checked"], plain["unexplained_error"]) == (False, 0)

    checked = pyrepro.compare("hopkins", hours=0.5, attribution=False, check=True)
    assert checked.as_dict()["grid_checked"]
    assert 1e-4 < abs(checked.unexplained) < checked.unexplained_error
    assert "by difference" not in checked.summary


def test_a_limit_that_has_not_converged_is_not_used():
    found = pyrepro.compare("onedim", amoist=0.5, timex=1, attribution=False)
    assert not found.grid_checked
    assert "has not left the cell on the wall" in found.as_dict()["check"]
    assert_the_causes_lead_there(found)


def test_bowmans_grid_step_is_mostly_his_tubes_radius_unless_the_node_fits_it():
    def summary(**inputs):
        return pyrepro.compare("bowman", ndays=10, attribution=False, **inputs).summary

    assert "step is mostly (-0.1" in summary()
    assert "mostly" not in summary(radius=0.21, dim2=0.066)


def test_a_failed_runs_change_joins_the_next_under_both_names():
    fixes = ["wall-flux-doubled", "stability-ignores-wall"]
    inputs = {"timex": 4, "converged": False}
    program = pyrepro.programs.get("onedim")

    def fragile(p, real, switches):
        if switches == {fixes[0]}:
            raise pyrepro.RunError("it broke")
        return program.numpy(p, real, switches)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("pyrepro.programs.onedim.PROGRAM", replace(program, numpy=fragile))
        found = pyrepro.compare("onedim", fixes=fixes, any_order=True, **inputs)
        assert (found.steps[0].alone, found.steps[0].failure) == (None, "it broke")
    joined = found.causes[-1]
    assert (joined.id, joined.category) == ("+".join(fixes), "several fixes")
    assert joined.share == approx(joined.change) != 0
    assert "fails in 50% of the orders" in found.warnings[-1]


def test_a_run_that_ends_early_is_named():
    inputs = {"timstp": 0.05, "timlop": 20, "timex": 12, "xnum": 5, "xincre": 10, "tdiffs": 1e-3}
    found = pyrepro.compare("twodim", fixes="latent-heat-borrowed", converged=False, **inputs)
    assert any("end early" in text and "latent-heat-borrowed (" in text for text in found.warnings)


def test_a_fix_is_run_alone_only_when_that_is_read(monkeypatch):
    program, asked = pyrepro.programs.get("onedim"), []

    def counting(p, real, switches):
        asked.append(switches)
        return program.numpy(p, real, switches)

    monkeypatch.setattr("pyrepro.programs.onedim.PROGRAM", replace(program, numpy=counting))
    found = pyrepro.compare("onedim", fixes=TWO_FIXES, converged=False)
    stored = pickle.loads(pickle.dumps(found.in_si()))
    assert found.steps[1].added and found.summary and repr(found)
    assert {TWO_FIXES[1]} not in asked
    assert stored.steps[1].alone == approx(found.steps[1].alone / 1.8)
    assert {TWO_FIXES[1]} in asked


def test_json_says_how_to_skip_the_alone_column(command):
    arguments = ("compare", "onedim", "--no-converged", "--fix", TWO_FIXES[0], "--format", "json")
    full, quick = command(*arguments), command(*arguments, "--no-alone")
    assert "--no-alone" in full.err and not quick.err
    assert json.loads(full.out)["attribution"][0]["alone"]
    assert json.loads(quick.out)["attribution"][0]["alone"] is None


@pytest.mark.parametrize(
    "options",
    [
        {"fixes": TWO_FIXES},
        {"fixes": "none", "arithmetic": "double"},
        {"attribution": False, "impose": "all"},
        {"off_hours": 1, "on_hours": 2, "timex": 4},
        {"tatm": 90, "timstp": 1, "timlop": 240, "timex": 2, "rnum": 3, "rincre": 0.5},
    ],
)
def test_so_they_do_for_other_options_and_inputs(options):
    assert_the_causes_lead_there(pyrepro.compare("onedim", "table3-0.4ft", alone=False, **options))


@pytest.mark.parametrize("engine", ["textbook", "reference"])
def test_a_wrong_solver_shows_as_unexplained(monkeypatch, engine):
    program = pyrepro.programs.get("onedim")
    solver = getattr(program, engine)

    def wrong(inputs, *how):
        return solver(replace(inputs, h=1.2 * inputs.h), *how)

    monkeypatch.setattr("pyrepro.programs.onedim.PROGRAM", replace(program, **{engine: wrong}))
    found = pyrepro.compare("onedim", "table3-0.4ft", attribution=False)
    assert abs(found.unexplained) > 1.5 * found.unexplained_error
    assert not found.grid_checked
    assert "larger than their error estimates" in found.as_dict()["check"]


def test_each_stage_is_repeated_by_its_command(command, tmp_path):
    saved = tmp_path / "my case.json"
    assert (
        command("run", "onedim", "--set", "timex=2", "--fix", "all", "--output", saved).status == 0
    )
    found = pyrepro.compare("onedim", saved, tatm="-10 C", off_hours=1, fixes=TWO_FIXES)
    for stage in found.stages:
        finished = command(*shlex.split(stage.command)[1:], "--format", "json")
        assert finished.status == 0, (stage.command, finished.err)
        printed = json.loads(finished.out)
        again = printed["limit"] if stage.id == "grid" else printed["outputs"]["outlet"][-1]
        assert again == approx(stage.value, abs=1e-6), stage.command


def test_the_released_csv_columns_keep_their_places(command):
    header = command("compare", "onedim", "table3-0.4ft", "--format", "csv").out.splitlines()[0]
    released = "hours,published,period,legacy,corrected,converged,converged_error,fix,alone,added,"
    assert header == released + "cumulative,refined,refined_error"


def test_an_input_is_called_idle_only_if_no_rung_reads_it():
    found = pyrepro.compare("onedim", timex=1, on_hours=3, rincre=0.3, attribution=False)
    assert [text.split()[0] for text in found.warnings] == ["on_hours"]


def test_each_rung_is_judged_against_measurements(ladder, command, tmp_path):
    legacy, path = ladder["legacy"].result.in_si(), tmp_path / "logger.csv"
    rows = [
        (0.1, 50),
        (0.75, legacy["outlet"][:2].mean() + 1),
        (6, legacy["outlet"][-1] - 3),
        (9, 0),
    ]
    path.write_text("hours,outlet (C)\n" + "".join(f"{x},{y}\n" for x, y in rows))
    arguments = ("compare", "onedim", "table3-0.4ft", "--no-attribution", "--measured", path)
    printed = json.loads(command(*arguments, "--units", "si", "--format", "json").out)
    rungs = {rung["name"]: rung for rung in printed["rungs"]}
    assert rungs["legacy"]["measured_bias"] == approx(1, abs=1e-3)  # 0.1 and 9 h are outside
    assert rungs["legacy"]["measured_rms"] == approx(5**0.5, abs=1e-3)
    assert rungs["converged"]["measured_rms"] != rungs["legacy"]["measured_rms"]
    assert printed["table"]["measured"][-1] == approx(0)
    assert "rms miss" in command(*arguments, "--plot", tmp_path / "ladder.png").out
    assert command(*arguments, "--output", path).status == 2

    path.write_text("hours,outlet\n100,20\n101,21\n")
    assert "cannot be compared" in command(*arguments).err
