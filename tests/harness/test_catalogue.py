"""What the catalogue says of its entries."""

import csv
from dataclasses import replace

import pytest
from made_up import PROGRAM, solution

import pyrepro
from pyrepro import programs
from pyrepro.core.defects import Assumption, Effect
from pyrepro.harness.catalogue import census
from pyrepro.harness.trend import Trend, finding
from pyrepro.report.excerpts import numpy_excerpt


def entry(program, id):
    return pyrepro.bugs(program, id, effects=False)[0]


def test_the_census_counts_apart_what_no_run_can_show():
    tested, untested = entry("hopkins", "tin-lags"), entry("hopkins", "unset-reads")
    assert census([tested] * 2) == "2 of the 2 entries have a regression test."
    assert census([tested, untested, untested]) == (
        "1 of the 3 entries have a regression test; no run can show the other 2."
    )


def test_a_reason_for_having_no_test_completes_its_sentence():
    untested = [one for one in pyrepro.bugs(effects=False) if one.no_run]
    assert untested
    for one in untested:
        assert one.no_run[0].islower() and not one.no_run.endswith("."), one.id
        assert one.details["Not tested"] == f"No run can show it, because {one.no_run}."


@pytest.mark.parametrize(
    ("program", "id", "label", "usage"),
    [
        ("onedim", "wall-flux-doubled", "method fault", "--fix ID, or --fix all"),
        ("onedim", "first-step-idle", "stated approximation", "--fix ID, or --fix all"),
        ("onedim", "unset-ghost-values", "coding slip, refuted", "no switch"),
        ("tubecyb", "micro-k6-zero", "coding slip, variant", "--fix ID"),
        ("bowman", "biot-unused", "modelling choice", "--fix ID, or --impose ID, or --lift ID"),
        (
            "twodim",
            "side-ice-uses-zincre",
            "method fault",
            "--fix ID, or --fix latent-heat-borrowed, or --fix all",
        ),
    ],
)
def test_an_entry_says_what_it_is_and_how_to_use_it(program, id, label, usage):
    found = entry(program, id)
    assert (found.label, found.usage) == (label, usage.replace("ID", id))


def test_the_details_follow_the_entry():
    lifted, kept = entry("bowman", "biot-unused"), entry("hopkins", "pipe-wall-neglected")
    assert "Without it" in lifted.details
    assert "lifts it" in lifted.details["Assumption"]
    assert "keeps it" in kept.details["Assumption"]
    refuted = entry("onedim", "far-boundary-too-near")
    assert "What is right" in refuted.details
    assert "Effect" not in refuted.details and "Not tested" not in refuted.details
    assert "What is right" in entry("onedim", "wall-flux-doubled").details
    measured = replace(
        refuted, effect=Effect(1.234, "delta_degF", "outlet"), converged_effect=Effect(-2, "", "u")
    )
    assert measured.details["Effect"] == "+1.23 F: outlet"
    assert measured.details["Converged effect"] == "-2: u"


def test_fix_all_is_what_it_has_always_been():
    """Stored results list its ids, so another id would make them only partly corrected."""
    counts = {name: len(programs.get(name).faults) for name in programs.NAMES}
    assert counts == {
        "tubecyb": 9,
        "onedim": 13,
        "twodim": 17,
        "bowman": 16,
        "hopkins": 20,
        "leestrand": 5,
    }
    for one in pyrepro.bugs(effects=False):
        assert one.mended_by in ("", *programs.get(one.program).faults)


def test_a_trend_is_measured_with_the_other_faults_mended_unless_they_hide_it():
    euler = pyrepro.bugs("onedim", "air-march-first-order", refined=True)[0].trend
    assert (euler.finding, euler.others_mended) == ("vanishes", True)
    hidden = pyrepro.bugs("twodim", "frozen-start-has-no-ice", refined=True)[0].trend
    assert (hidden.finding, hidden.others_mended) == ("stays", False)
    assert hidden.text.endswith("with the other faults left in)")


def with_slip(sums, **changes):
    slip, *others = PROGRAM.defects
    sums(defects=[replace(slip, **changes), *others])
    return pyrepro.bugs("onedim", "slip", refined=True)[0]


def test_a_trend_has_the_effect_at_each_level_and_round_off_is_none(sums):
    def on_grid(size):
        """The made-up program's outlet is 57 with `euler` mended, plus N once it is refined."""
        return lambda run, id: Effect(size * (run()["outlet"][-1] - 56), "ft", "")

    assert with_slip(sums, effect=on_grid(-1)).details["On finer grids"] == (
        "stays (-1, -3, -5 ft at levels 1, 2, 4, with the other faults mended)"
    )
    assert with_slip(sums, effect=on_grid(1e-12)).trend.finding == "none"
    own = with_slip(sums, at_level=lambda run, level: Effect(8 / level, "ft", "")).trend
    assert own == Trend((1, 2, 4), [8, 4, 2], "ft", "vanishes", True)
    assert with_slip(sums, effect=None).trend is None
    assert with_slip(sums, switch=False, effect=on_grid(1)).trend is None


def test_assumptions_are_lifted_in_turn_and_a_kept_one_after_them_all(sums):
    found = {one.id: one.converged_effect for one in pyrepro.assumptions("onedim")}
    of = "outlet at 8 h, case default"
    expected = {"film": 2, "surface": 1, "wall": -3}  # alone they would give 2, 0.5 and -1
    assert found == {name: Effect(one, "delta_degF", of) for name, one in expected.items()}
    assert not any(one.converged_effect for one in pyrepro.assumptions("onedim", effects=False))


def test_each_kept_assumption_is_lifted_by_itself_and_round_off_is_no_effect(sums):
    *_, wall, film, surface = PROGRAM.defects
    kept = [replace(one, assumption=Assumption.KEPT) for one in (film, surface)]
    sums(defects=[replace(wall, stated="Page 3"), *kept])
    found = {one.id: one.converged_effect.value for one in pyrepro.assumptions("onedim")}
    assert found == {"film": 2, "surface": 0.5}
    sums(reference=lambda p, imposed, n: solution(p, 51 + 1e-12 * len(imposed), error=0))
    assert {one.converged_effect.value for one in pyrepro.assumptions("onedim")} == {0}


def test_a_program_without_a_part_says_so(sums):
    with pytest.raises(pyrepro.InputError, match="name the program"):
        pyrepro.bugs(id="slip")
    sums(grids=None)
    assert pyrepro.bugs("onedim", "slip", refined=True)[0].trend is None
    sums(defects=())
    with pytest.raises(pyrepro.InputError, match="no catalogue"):
        pyrepro.bugs("onedim")
    with pytest.warns(pyrepro.PyreproWarning, match="no assumptions"):
        assert pyrepro.assumptions("onedim") == []


def test_a_trend_in_words():
    trend = Trend((1, 2, 4), (0.123, -3, None), "delta_degF", "grows", True)
    assert trend.text == "grows (0.12, -3, fails F at levels 1, 2, 4, with the other faults mended)"
    assert finding((None, 1, 1)) == "unknown"


def test_csv_keeps_its_columns_in_their_places(command):
    out = command("bugs", "twodim", "--no-effects", "--format", "csv").out
    assert next(csv.reader(out.splitlines()))[7:] == [
        *("switch", "in_all", "effect_value", "effect_unit", "effect_of", "stated", "assumption"),
        *("no_run", "converged_effect", "on_finer_grids", "mended_by"),
    ]


def test_an_excerpt_shows_where_the_switch_acts():
    assert "self.turns[0] = 4" in numpy_excerpt("onedim", "wall-flux-doubled").code
    assert "solve(step, tube)" in numpy_excerpt("hopkins", "loose-tolerance").code
    assert "gpm_volume" in numpy_excerpt("hopkins", "velocity-constant").code
    assert numpy_excerpt("hopkins", "unset-reads") is None
