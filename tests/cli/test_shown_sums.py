"""What the commands print for the program in `made_up`: each number, under its name and unit."""

from dataclasses import replace

import pytest
from made_up import PROGRAM, broken, cell, failing, numpy, solution

from pyrepro import programs
from pyrepro.core.ledger import Ledger
from pyrepro.core.program import Headline


@pytest.fixture
def lines(sums, command, monkeypatch):
    """The lines that a command prints, with single spaces."""
    monkeypatch.setenv("COLUMNS", "120")

    def run(verb, *options):
        finished = command(verb, "onedim", *options)
        assert finished.status == 0, finished.err
        return [" ".join(one.split()) for one in finished.out.splitlines()]

    return run


def test_compare_in_si_tells_temperatures_from_differences(lines, tmp_path):
    path = tmp_path / "log.csv"
    path.write_text("hours,outlet (F)\n2,54.2\n4,63.4")  # the reference misses by +1 and -3 K
    assert {
        "onedim default: outlet (C)",
        "hours (h) period legacy corrected refined reference measured",
        "rung used rms miss (K) bias (K) energy imbalance run",
        "reference 2 2.24 -1 reference engine, double",
        "fix alone (K) added (K) cumulative (K)",
        "euler -0.5556 -0.5556 +1.1111",
    } < set(lines("compare", "--measured", path, "--alone", "--units=si"))


def test_compare_says_which_runs_fail_and_where_a_rung_is_blank(lines, sums):
    sums(numpy=failing({"slip"}), fortran=lambda p, *how: solution(replace(p, rows=5), 50))
    shown = lines("compare", "--alone", "--commands")
    assert {
        "slip fails fails fails",
        "# slip: fails",
        "The run for slip fails: it broke.",
        "A rung is blank outside its own run, and where its flow is at rest.",
    } < set(shown)
    plain = " ".join(lines("compare"))
    assert "--commands shows" in plain and "cumulative" not in plain
    assert "--commands shows" not in " ".join(shown)


def test_a_thinned_comparison_keeps_the_row_of_a_printed_point(lines, sums):
    sums(
        [cell("54", case="default", at="2")], cases=[replace(PROGRAM.cases[0], inputs={"rows": 48})]
    )
    shown = lines("compare", "--no-converged")
    assert "2 54.00 52.25 52.00 54.00" in shown
    assert "25 of 48 rows are shown; --format csv gives them all." in shown


def test_a_thinned_comparison_shows_the_rows_that_have_values(lines, sums):
    sums(running=lambda result: result["hours"] % 8 == 2)
    shown = lines("compare", "--no-converged", "--set=rows=96")
    assert {"2 52.25 52.00 54.00", "186 236.25 236.00 238.00"} < set(shown)
    assert "24 of 96 rows are shown; --format csv gives them all." in shown


def test_a_comparison_with_no_flow_has_no_rows_to_show(lines, sums):
    sums(
        running=lambda result: result["hours"] < 0, headline=Headline("first", lambda _: 1, "degF")
    )
    assert "0 of 4 rows are shown; --format csv gives them all." in lines("compare")


@pytest.mark.parametrize(("last_running", "is_warned"), [(8, False), (6, True)])
def test_a_run_warns_of_rows_on_which_the_fan_rests(sums, command, last_running, is_warned):
    sums(running=lambda result: result["hours"] <= last_running)
    assert ("the fan rests" in command("run", "onedim", "--engine=reference").err) == is_warned


def test_converge_says_when_a_warning_is_for_its_coarsest_level_alone(sums, command):
    def warned(p, level):
        return solution(p, 51 + 1 / level, warnings=["wet", "coarse"] if level < 4 else ["wet"])

    sums(textbook=warned)
    assert command("converge", "onedim").err == "warning: N = 1: coarse\nwarning: wet\n"


def test_converge_keeps_its_limit_apart_from_the_reference(lines, sums):
    sums(reference=lambda p, *how: solution(p, 51.01, error=0.02))
    shown = lines("converge")
    assert {"8 59.125 -0.12", "limit 59.000 0.031", "reference engine 59.010 0.02"} < set(shown)
    assert shown[-1].startswith("The reference engine solves the same problem")
    sums(reference=broken)
    assert "reference engine" not in " ".join(lines("converge")).lower()


@pytest.mark.parametrize(
    ("arguments", "title"),
    [
        ("compare", "onedim default: the rungs"),
        ("converge", "onedim default, outlet at 8 h: order 1.00"),
        ("run --view=history", "onedim default: the legacy run"),
        ("run", "onedim default: the legacy run (fortran engine, single)"),
    ],
)
def test_plot_draws_what_the_command_found(lines, monkeypatch, tmp_path, arguments, title):
    saved = []
    monkeypatch.setattr("matplotlib.figure.Figure.savefig", lambda it, *_, **__: saved.append(it))
    lines(*arguments.split(), "--plot", tmp_path / "plot.png")
    assert (saved[0].get_suptitle() or saved[0].axes[0].get_title()) == title


@pytest.mark.parametrize(
    ("options", "row"),
    [
        ((), "8 58.0000000"),
        (("--units=si",), "8 14.4444444"),
        (("--fix=slip",), "8 61.0000"),
        (("--refine=2",), "8 59.5000"),
        (("--engine=reference",), "8 62.0000 0.02"),
    ],
)
def test_only_a_legacy_run_shows_nine_digits(lines, options, row):
    assert lines("run", *options)[-1] == row


def test_run_names_its_fixes_and_gives_its_ledgers_note(lines, sums):
    ledger = Ledger(1, 0, 1, 0, "Btu", note="A note.")
    sums(numpy=lambda *given: replace(numpy(*given), energy=ledger))
    shown = lines("run", "--fix=all")
    assert (shown[1], shown[-1]) == ("Fixes: slip, euler", "A note.")


def test_a_list_of_bugs_is_brief_and_one_bug_is_told_in_full(lines):
    def titles(*options):
        return {one.partition(":")[0] for one in lines("bugs", *options)}

    assert {"slip (coding slip)", "Effect"} < titles()
    assert not {"Place", "On finer grids"} & titles()
    assert "On finer grids" in titles("--refined")
    assert {"onedim slip (coding slip)", "Place", "On finer grids"} < titles("slip")
    assert not {"Effect", "On finer grids"} & titles("slip", "--no-effects")


def test_each_program_heads_its_bugs_with_its_own_count(sums, command, monkeypatch):
    monkeypatch.setattr(programs, "NAMES", ("onedim", "bowman"))
    assert "onedim: 5 of the 5 entries" in command("bugs", "--no-effects").out


def test_with_no_program_named_a_command_takes_them_all(sums, command, monkeypatch):
    monkeypatch.setattr(programs, "NAMES", ("onedim",))
    assert "onedim film (modelling choice)" in command("assumptions").out
    assert "onedim: This program has no verdicts" in command("verdicts").out
    assert "SUMS (Nobody 1980)" in command("verify").out


def test_a_view_needs_a_plot(command):
    assert "add --plot FILE" in command("run", "onedim", "--view=ice").err
