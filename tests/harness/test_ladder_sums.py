"""A comparison of the program in `made_up`, whose every number is known beforehand."""

import json
from dataclasses import asdict, replace

import numpy as np
import pytest
from made_up import GRIDS, PROGRAM, broken, cell, failing, numpy, reference, solution
from pytest import approx

import pyrepro
from pyrepro import compiled
from pyrepro.core.checks import Checks, CrossCheck
from pyrepro.core.ledger import Ledger
from pyrepro.core.program import Headline
from pyrepro.harness.ladder.waterfall import waterfall, waterfall_columns

pytestmark = pytest.mark.usefixtures("sums")


def compare(*case, **options):
    return pyrepro.compare("onedim", *case, **options)


def changes(found):
    return {one.id: approx(one.change) for one in found.causes if one.change}


def test_the_waterfall_has_each_cause_between_its_rungs():
    columns = waterfall_columns(compare())
    assert list(columns) == ["step", "kind", "change (F)", "value (F)", "error"]
    assert list(zip(*columns.values(), strict=True)) == [
        ("LEGACY", "", "", "58.00", ""),
        ("slip", "defect", "+3.00", "", ""),
        ("euler", "stated approximation", "-1.00", "", ""),
        ("round-off", "round-off", "+0.00", "", ""),
        ("CORRECTED", "", "", "60.00", ""),
        ("grid, by difference", "grid", "-1.00", "", ""),
        ("REFINED", "", "", "59.00", "0.02"),
        ("film", "assumption", "+2.00", "", ""),
        ("surface", "assumption", "+1.00", "", ""),
        ("REFERENCE", "", "", "62.00", "0.02"),
    ]
    si = waterfall_columns(compare(check=True).in_si())
    assert {"change (K)", "value (C)"} < set(si) and "grid" in si["step"]


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"attribution": False, "converged": False}, {"fixes": 2}),
        ({"fixes": "slip", "impose": "all"}, {"slip": 3, "rest-of-fix-all": -1, "grid": -1}),
        (
            {"fixes": "none", "impose": "film", "sun": 5},
            {"rest-of-fix-all": 2, "grid": -1, "surface": 0.5, "sun": 5},
        ),
        ({"fixes": "none", "impose": "all", "sun": 0}, {"rest-of-fix-all": 2, "grid": -1}),
    ],
)
def test_the_causes_follow_the_options(options, expected):
    found = compare(**options)
    assert [one.id for one in found.causes] == ["round-off", *expected]
    assert changes(found) == expected
    assert (found.unexplained is None) == ("converged" in options)


def test_each_stage_has_its_own_command_and_error():
    stages = {one.id: one for one in compare(offset=1).stages}
    run = "pyrepro run onedim default --set offset=1 --engine="
    assert {name: (one.command.removeprefix(run), one.error) for name, one in stages.items()} == {
        "legacy": ("fortran --arithmetic=single", 0),
        "slip": ("numpy --arithmetic=single --fix=slip", 0),
        "euler": ("numpy --arithmetic=single --fix=all", 0),
        "round-off": ("numpy --arithmetic=double --fix=all", 0),
        "textbook": ("textbook", 0),
        "grid": ("reference --impose=all", approx(0.02)),
        "refined": ("reference --impose=all", approx(0.02)),
        "film": ("reference --impose=all --lift=film", approx(0.02)),
        "surface": ("reference --impose=all --lift=film --lift=surface", approx(0.02)),
    }


def test_a_command_undoes_what_the_case_file_would_add(tmp_path):
    path = tmp_path / "sunny.toml"
    path.write_text('sun = 5\nfixes = ["slip"]')
    legacy, slip, *_ = compare(path).stages
    assert legacy.command.endswith("--set sun=0.0 --engine=fortran --arithmetic=single --fix=none")
    assert slip.command.endswith("single --fix=slip")


def test_the_refined_rung_has_the_users_resolution_and_the_authors_problem():
    inputs = compare(resolution=2, sun=5)["refined"].result.inputs
    assert (inputs["resolution"], inputs["sun"], inputs["impose"]) == (2, 0, ("all",))


def test_the_rungs_that_there_are(sums, monkeypatch):
    def rungs(**options):
        found = compare(converged=False, **options).as_dict()["rungs"]
        return [(one["name"], one["engine"], one["arithmetic"], one["value"]) for one in found]

    assert rungs(arithmetic="double") == [
        ("period", "fortran", "period", 58.25),
        ("legacy", "fortran", "double", 58),
        ("corrected", "numpy", "double", 60),
    ]
    with pytest.raises(pyrepro.InputError, match="a rung of its own"):
        rungs(arithmetic="period")
    sums(period_is_slow=True)
    assert rungs()[0] == ("legacy", "fortran", "single", 58)
    sums()
    monkeypatch.setattr(compiled, "available", lambda: False)
    assert rungs()[0] == ("legacy", "numpy", "single", 58)


def test_where_the_twins_may_differ_that_is_not_blamed_on_the_first_fix(sums):
    checks = [CrossCheck("default", "single", tolerance, "why") for tolerance in (0, 1)]
    sums(fortran=lambda p, *how: solution(p, 50.5), checks=Checks(list, cross_checks=checks))
    assert changes(compare(converged=False)) == {"round-off": -0.5, "slip": 3, "euler": -1}


def test_a_fix_that_lifts_an_assumption_is_not_called_a_defect():
    assert compare(fixes="film", converged=False).causes[-1].kind == "assumption"


def test_a_step_is_measured_from_the_last_run_that_did_not_fail(sums):
    sums(numpy=failing({"slip", "euler"}, {"film"}))
    found = compare(fixes=["slip", "euler", "film"], converged=False)
    assert [(one.alone, one.added, one.cumulative, one.failure) for one in found.steps] == [
        (3, 3, 3, ""),
        (-1, None, None, "it broke"),
        (None, 1, 4, "it broke"),
    ]
    assert found.in_si().steps[2].alone is None
    assert (found.stages[2].value, found.stages[2].failure) == (None, "it broke")
    assert (found.causes[-1].id, found.causes[-1].kind) == ("euler+film", "assumption")


def test_a_rung_that_fails_is_kept_with_its_cause_in_every_form(sums):
    sums(numpy=failing({"slip", "euler"}))
    found = compare(alone=False).in_si()
    assert (found["corrected"].how, found["corrected"].imbalance_text) == ("failed: it broke", "")
    assert found["legacy"].how == "fortran engine, single"
    printed = found.as_dict()
    assert [one["failure"] for one in printed["rungs"]] == [None, None, "it broke", None, None]
    assert "corrected" not in printed["table"] and "corrected" not in found.results
    assert "<td>fails</td>" in found._repr_html_()
    assert waterfall(found)[-1].value == approx((62 - 32) / 1.8)


def test_nothing_is_unexplained_unless_a_second_solver_ran(sums):
    sums(grids=None, textbook=None, reference=broken)
    assert compare().unexplained is None
    sums(fortran=broken, numpy=broken)
    with pytest.raises(pyrepro.RunError, match="it broke"):
        compare(converged=False)


def test_the_headline_is_read_where_the_first_rung_ends(sums):
    sums(reference=lambda p, *how: reference(replace(p, rows=5), *how))
    found = compare()
    assert (found.headline, found["reference"].value) == ("outlet at 8 h", 62)


def test_json_has_the_last_rungs_inputs_and_each_rungs_ledger(sums):
    ledger = Ledger(100, 0, 101, 0, "Btu", note="A note.")
    sums(numpy=lambda *given: replace(numpy(*given), energy=ledger))
    printed = compare(sun=5).as_dict()
    assert (printed["inputs"]["sun"], printed["headline"]) == (5, "outlet at 8 h")
    heats = {"fluid": 100, "boundary": 0, "sensible": 101, "latent": 0, "unit": "Btu"}
    assert printed["rungs"][2]["energy"] == heats | {"note": "A note.", "imbalance": 0.01}
    assert printed["ledger_notes"] == ["A note."]
    assert printed["causes"][2] == {"kind": "defect", "id": "euler", "change": -1, "stated": True}


def test_a_warning_names_the_rungs_that_it_is_about(sums):
    sums(reference=lambda *given: replace(reference(*given), warnings=("it reached 212 F",)))
    assert compare().in_si().warnings == ["refined, reference: it reached 100 C"]
    unread = compare(sun=5, converged=False).warnings
    assert unread == ["sun has no effect, because no run here reads it"]
    assert not compare(sun=0, converged=False).warnings


@pytest.mark.parametrize(("rows", "named"), [(3, []), (2, ["slip (4 h)"])])
def test_a_run_ends_early_if_it_is_more_than_a_row_short(sums, rows, named):
    sums(numpy=lambda p, real, fixes: numpy(replace(p, rows=rows), real, fixes))
    found = compare(fixes="slip", converged=False)
    assert [one.partition("stand in: ")[2] for one in found.warnings] == named


def test_only_sound_cells_are_published_points_and_each_keeps_its_time(sums):
    readings = [("3.999", "sound"), ("5.9", "sound"), ("8.1", "sound"), ("2", "damaged")]
    sums([cell("55", status, case="default", at=at) for at, status in readings])
    table = compare(converged=False).table()
    assert table["hours"] == [2, 4, 5.9, 6, 8, 8.1]  # but 3.999 is only 4, rounded
    assert table["published"] == [None, 55, 55, None, None, 55]


def test_the_grids_flaw_and_doubt_are_measured_and_converted(sums):
    flaw = "a radius of 10 ft", {"offset": 0.9}
    sums(grids=replace(GRIDS, flaw=lambda p: flaw))
    assert "is mostly (-0.50 K) a radius of 3.048 m." in compare().in_si().summary
    sums(grids=replace(GRIDS, wall=lambda *at: replace(GRIDS.wall(*at), cell=10)))
    assert "is 3.048 m thick" in compare(check=True).in_si().as_dict()["check"]


def test_with_no_grid_the_corrected_rung_is_held_to_the_refined(sums):
    sums(grids=None, textbook=None)
    found = compare()
    assert (found.unexplained, found.unexplained_error) == approx((-1, 0.02))
    assert "the corrected model, and the reference engine" in found.as_dict()["check"]


def test_every_fix_has_a_share_and_no_other_cause_has(sums):
    found = compare(fixes="slip", impose="all", any_order=True)
    shares = {one.id: one.share for one in found.causes}
    assert shares == {"round-off": None, "slip": 3, "rest-of-fix-all": -1, "grid": None}
    assert not found.warnings
    assert not compare(fixes="none", any_order=True).warnings
    sums(numpy=failing({"slip"}, {"euler"}))
    assert "a run fails in every order" in compare(any_order=True).warnings[-1]


def test_the_headline_is_the_programs_own_unless_a_time_is_chosen(sums):
    mean = Headline("mean outlet", lambda result: np.mean(result["outlet"]), "degF")
    sums(headline=mean, y_in_words="warmth")
    own, chosen = compare(), compare(at=3)
    assert (own.headline_label, own["legacy"].value) == ("mean outlet (F)", 55)
    assert (chosen.headline_label, chosen["legacy"].value) == ("warmth at 3 h (F)", 53)
    assert own.y_label == "warmth"


def test_a_time_may_be_up_to_a_row_past_the_end_or_between_rows_of_flow(sums):
    assert compare(at=9.9).headline == "outlet at 8 h"
    with pytest.raises(pyrepro.InputError, match="the run ends at 8 h"):
        compare(at=10.1)
    sums(running=lambda result: result["hours"] < 7)
    assert [compare(at=at).headline for at in (None, 3)] == ["outlet at 6 h", "outlet at 3 h"]


@pytest.mark.parametrize("verb", [pyrepro.compare, pyrepro.converge])
@pytest.mark.parametrize(
    ("at", "said"),
    [
        (4, []),
        (1.9995, []),
        (5, ["at = 5 is between the rows at 4 and 6 h"]),
        (9, ["at = 9 is after the last row"]),
    ],
)
def test_a_time_that_is_not_a_rows_gets_a_warning(verb, at, said):
    assert [one.partition(",")[0] for one in verb("onedim", at=at).warnings] == said


def test_the_reference_engines_error_is_read_where_the_headline_is(sums):
    sums(reference=lambda p, *how: solution(p, 51, error=[0.1, 0.2, 0.3, 0.4]))
    assert [compare(at=at)["reference"].error for at in (4, None)] == approx([0.2, 0.4])


@pytest.mark.parametrize("any_order", [False, True])
def test_a_switch_that_fix_all_lacks_is_undone_and_its_later_lifting_is_kept_apart(any_order):
    found = compare(fixes=["film", "slip"], any_order=any_order)
    rows = [(one.label, one.value) for one in waterfall(found) if one.label != "round-off"]
    assert rows == [
        ("legacy", 58),
        ("film", 60),
        ("slip", 63),
        ("corrected", 63),
        ("film undone", 61),
        ("rest-of-fix-all", 60),
        ("grid, by difference", 59),
        ("refined", 59),
        ("film again", 61),
        ("surface", 62),
        ("reference", 62),
    ]
    assert "undoing the switches that --fix all lacks gives -2.00 F" in found.summary
    assert "rest-of-fix-all" not in [one.id for one in compare(fixes=["all", "film"]).stages]
    assert "undoing" not in compare(fixes="slip").summary


def test_a_switch_that_is_no_fault_does_not_show_that_the_originals_errors_cancel():
    assert "cancel" in compare(fixes="slip", impose="all").summary
    assert "cancel" not in compare(fixes=["slip", "film"], impose="all").summary


def test_steps_and_causes_are_plain_records_as_they_were_released():
    found = compare()
    assert json.dumps(asdict(found.steps[1])) == (
        '{"id": "euler", "alone": -1.0, "added": -1.0, "cumulative": 2.0, "failure": ""}'
    )
    assert json.loads(json.dumps(asdict(found.causes[1])))["change"] == 3


@pytest.mark.parametrize("rows", [1, 2])
def test_one_row_is_not_summed_up_as_a_run(rows):
    assert ("Over the run" in compare(rows=rows).summary) == (rows == 2)


def test_days_and_scaled_temperatures_are_worded_as_such(sums):
    units = {"hours": "day", "outlet": "", "error": ""}
    outputs = [replace(one, unit=units[one.name]) for one in PROGRAM.outputs]

    def crossing(p, *how):
        found = solution(p, 50, error=0.02)
        found.outputs["outlet"] += [-1, -1, 1, 1]
        return found

    sums(outputs=outputs, reference=crossing)
    found = compare()
    assert found.headline_label == "outlet at day 8 (dimensionless)"
    assert "legacy is 1.000 below the reference" in found.summary
    assert "The sign changes between days 4 and 6." in found.summary


def test_readings_on_the_first_and_last_rows_are_inside_the_run(sums, tmp_path):
    path = tmp_path / "log.csv"
    path.write_text("hours,outlet (F)\n1,49\n2,50\n4,54\n8,58")
    sums(running=lambda result: result["hours"] == 4, numpy=failing({"slip", "euler"}))
    found = compare(measured=path, time_column="hours", converged=False)
    assert found.warnings == [
        "period, legacy: 1 of 4 readings was used, leaving out 1 outside the run's rows "
        "(2 to 8 h) and 2 taken while the flow rests, starts or stops"
    ]
    assert "from 1 to 8 h in the run" in found._repr_html_()
