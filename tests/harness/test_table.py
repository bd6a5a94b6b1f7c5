import csv
import json
import warnings

import pytest
from made_up import cell

import pyrepro
from pyrepro import compiled, programs
from pyrepro.core.printed import Block, Layout, Number
from pyrepro.harness.table import make_table


def test_table_3_reads_as_it_was_printed(command):
    lines = [line.split() for line in command("table", "onedim", "3").out.splitlines()]
    assert ["2.0", "12.9093580", "13.6633844", "13.6633844"] in lines
    assert ["6.0", "10.1728191", "10.0137520", "12.4092398"] in lines


def test_a_cell_that_differs_is_marked_with_the_print_beside_it(command):
    out = command("table", "onedim", "1").out
    assert "13.3041677* [13.4301677]" in out
    assert "27 of 28 printed cells" in out
    assert "is damaged" in out
    assert "Fitted or guessed" in out


@pytest.mark.parametrize("way", [{"fixes": "all"}, {"engine": "reference"}, {"refine": 2}])
def test_the_table_as_it_should_have_been(way):
    entry = {one.cell: one for one in pyrepro.table("onedim", 3, **way).cells}["table3-0.4ft/6.0h"]
    assert entry.value == pyrepro.run("onedim", "table3-0.4ft", **way)["outlet"][-1]
    assert entry.shown == f"{entry.value:.7f}* [10.0137520]"


def test_csv_json_and_notebooks_hold_the_same_cells(command):
    table = pyrepro.table("onedim", "Table 2")
    rows = list(csv.DictReader(command("table", "onedim", "2", "--format", "csv").out.splitlines()))
    assert [float(row["value"]) for row in rows] == [one.value for one in table.cells]
    printed = json.loads(command("table", "onedim", "2", "--format", "json").out)
    assert printed["parts"][0]["rows"][0][1]["value"] == table.cells[0].value
    assert "<td>15.2320642</td>" in table._repr_html_()


def test_without_a_name_the_tables_are_listed(command):
    assert list(pyrepro.table("onedim")) == ["1", "2", "3", "4"]
    assert "three ring widths" in command("table", "onedim").out
    assert "choose from 1, 2, 3" in command("table", "onedim", "9").err


def one_cell(value_of, **inputs):
    """A table whose only number stands where the print has 10.0137520."""

    def fill(run):
        return [Block(["outlet"], [[Number(value_of(run), 7, "table3-0.4ft/6.0h")]])]

    return make_table(programs.get("onedim"), Layout("x", "X", fill), inputs)


@pytest.mark.parametrize(("gap", "same"), [(0, 1), (4e-8, 1), (-4e-8, 1), (6e-8, 0), (-5e-4, 0)])
def test_the_same_as_ours_means_to_the_last_printed_digit(gap, same):
    table = one_cell(lambda run: 10.013752 + gap)
    assert table.tally.startswith(f"{same} of 1 printed cells are the same as ours.")
    assert ("marked *" in table.tally) == (not same)


def test_a_table_of_made_up_cells_in_each_form(sums, command, monkeypatch):
    def fill(run):
        first = ["first", Number(run()["outlet"][-1], 1, "a")]
        return [Block(["which", "F"], [first, ["second", Number(None, 1, "b")]], "Outlets")]

    cells = [cell("58.1", id="a", note="he rounded down"), cell("7", id="b")]
    sums(cells, tables=[Layout("1", "Table 1", fill)])
    table = pyrepro.table("onedim", 1)
    found = [(one["row"], one["label"], one["value"], one["differs"]) for one in table.records()]
    assert found == [(1, "first", 58.25, True), (2, "second", None, True)]
    assert table.footnotes == [table.tally, "[58.1]: He rounded down."]
    assert "<b>Nobody 1980, Table 1</b>" in table._repr_html_()
    assert command("table", "onedim", 1).out.splitlines()[:4] == [
        "Nobody 1980, Table 1",
        "Our values: fortran engine, VAX F_floating arithmetic.",
        "",
        "Outlets",
    ]
    assert pyrepro.table("onedim", 1, offset=1).title == table.title
    assert "give it as an option" in command("table", "onedim", 1, "--set=engine=numpy").err
    cells[0] = cell("58.25", id="a", note="it needs no excuse")
    assert not pyrepro.table("onedim", 1).notes
    monkeypatch.setattr(compiled, "available", lambda: False)
    assert pyrepro.table("onedim", 1).method == "numpy engine, single"


def test_the_users_input_outranks_the_case_and_never_the_tables_own():
    def outlet(run):
        return run("table3-0.2ft", timex=3)["outlet"][-1]

    expected = pyrepro.run("onedim", "table3-0.4ft", timex=3, arithmetic="period")["outlet"][-1]
    assert one_cell(outlet, rincre=0.4).cells[0].value == expected
    with pytest.raises(pyrepro.InputError, match="depend on timex"):
        one_cell(outlet, timex=4)


def test_the_users_arithmetic_outranks_the_tables():
    def fill(run):
        return [Block([run(arithmetic="single").arithmetic], [])]

    table = make_table(programs.get("onedim"), Layout("x", "X", fill), {}, arithmetic="double")
    assert table.parts[0].columns == ["double"]


@pytest.mark.parametrize(
    "request_",
    [
        "onedim 1 timstp=0.5",
        "onedim 2 xincre=2",
        "onedim 2 xnum=20",
        "onedim 3 rincre=0.2",
        "onedim 3 RINCRE=6cm",
        "twodim 4.3 amoist=0.3",
        "twodim 4.3 timex=5",
        "twodim 4.4 amoist=0.3",
        "tubecyb results velcty=7200",
        "tubecyb results xincre=5",  # which halves the night
        "tubecyb results yincre=2",  # which doubles the flow
        "tubecyb results tdiffd=0.1",
        "bowman 3-1 radius=2",
        "bowman 4-1 ndays=10",
        "bowman 4-1 variant=sine",
        "bowman 4-2 variant=constant",
        "bowman sample deltt=0.3",
        "hopkins I mode=2",
        "hopkins printout2 print_before=true",
        "leestrand 2 t_mean=5",
        "leestrand results length=20",
        "leestrand results t_air=20",
    ],
)
def test_an_input_that_the_headings_state_is_refused(command, request_):
    program, name, change = request_.split()
    finished = command("table", program, name, "--set", change)
    assert (finished.status, finished.out) == (2, "")
    assert f"depend on {change.partition('=')[0].lower()}," in finished.err
    assert f"pyrepro run {program}" in finished.err


@pytest.mark.parametrize("program", programs.NAMES)
def test_what_a_table_fixes_is_an_input(program):
    inputs = {one.name for one in pyrepro.describe(program).inputs}
    assert {name for table in programs.get(program).tables for name in table.fixed} <= inputs


def test_a_changed_input_is_named_in_every_format(command):
    table = pyrepro.table("onedim", 3, tatm="-10 C", xincre=10)
    assert table.changed == {"tatm": pytest.approx(14), "xincre": 10}
    named = "tatm = 14 F, xincre = 10 ft"
    assert named in table._repr_html_()
    arguments = ("table", "onedim", 3, "--set", "tatm=14", "--set", "xincre=10")
    assert named in " ".join(command(*arguments).out.split())
    assert json.loads(command(*arguments, "--format", "json").out)["changed"]["xincre"] == 10
    rows = csv.DictReader(command(*arguments, "--format", "csv").out.splitlines())
    assert {row["changed"] for row in rows} == {named}

    as_printed = pyrepro.table("onedim", 3, refine=2)
    assert not as_printed.changed
    assert "Changed" not in as_printed.method


@pytest.mark.parametrize(
    ("program", "name", "change", "stated"),
    [
        ("onedim", 3, {"xincre": 10}, "5 ft segments"),
        ("hopkins", "printout1", {"ratio": 0.5}, "0.75"),
        ("tubecyb", "results", {"tcuram": 10}, "0 F"),
    ],
)
def test_a_title_stops_stating_an_input_once_it_is_changed(program, name, change, stated):
    assert stated in pyrepro.table(program, name).title
    assert stated not in pyrepro.table(program, name, **change).title


def test_rows_are_at_the_times_that_were_run():
    changes = {"timstp": 0.16, "timex": 14}
    rows = pyrepro.table("onedim", 3, **changes).parts[0].rows
    result = pyrepro.run("onedim", "table3-0.4ft", arithmetic="period", **changes)
    assert [float(row[0].text) for row in rows] == pytest.approx(result["hours"])
    assert [row[2].value for row in rows] == result["outlet"].tolist()


def test_the_print_stands_only_at_its_own_depth_and_day():
    rows = pyrepro.table("tubecyb", 2, zincre=0.5).parts[0].rows
    assert [(row[0].text, row[1].printed) for row in rows[1:3]] == [("0.5", ""), ("1", "33.19")]
    sample = pyrepro.table("bowman", "sample", ndays=2, arithmetic="single")
    assert "day 2:" in sample.parts[0].heading
    assert (sample.cells, sample.tally) == ([], "")
    assert {row["label"] for row in sample.records() if "soil" in row["part"]} == {""}


@pytest.mark.parametrize(
    ("way", "said"), [({"refine": 3}, "divided by 3"), ({"engine": "reference"}, "not with these")]
)
def test_a_heading_says_when_the_steps_are_not_those_of_the_columns(way, said):
    assert said in pyrepro.table("onedim", 3, timex=1, **way).parts[0].heading
    assert pyrepro.table("onedim", 3, timex=1).parts[0].heading == "Outlet air (F)"


@pytest.mark.parametrize(
    ("arguments", "status", "said"),
    [
        ("onedim --set h=zz --engine foo", 2, "need a table"),
        ("hopkins --fix all", 2, "need a table"),
        ("bowman --lift all", 2, "need a table"),
        ("bowman 3-1 --fix all", 0, "ignores fixes"),
        ("bowman 3-1 --set kdeep=5", 0, "kdeep = 5 changes nothing"),
        ("tubecyb 2 --refine 2", 0, "ignores engine and refine"),
        ("tubecyb 2 --set velcty=7200 --set tsoild=55", 0, "velcty = 7200 ft/h changes nothing"),
        ("bowman 4-2 --set sp=0.1 --arithmetic single", 0, "sp = 0.1 changes nothing"),
        ("onedim 3 --set timstp=0.4 --set timex=1 --format csv", 0, "stability limit"),
    ],
)
def test_no_option_is_ignored_in_silence(command, arguments, status, said):
    finished = command("table", *arguments.split())
    assert finished.status == status
    assert said in finished.err
    assert "tsoild" not in finished.err


def test_python_is_told_of_an_ignored_option_and_of_no_other():
    with pytest.raises(pyrepro.InputError, match="need a table"):
        pyrepro.table("onedim", h=3)
    with pytest.warns(pyrepro.PyreproWarning, match="changes nothing in table 4"):
        pyrepro.table("onedim", 4, h=3)
    with warnings.catch_warnings(action="error"):
        pyrepro.table("onedim", 3, h=3, fixes="all")
        pyrepro.table("tubecyb", 2, tsoild=45, fixes=())


def numbers(program, name, part=0):
    return {row[0].text: row[1:] for row in pyrepro.table(program, name).parts[part].rows}


@pytest.mark.parametrize(
    ("program", "name", "printed", "differing"),
    [
        ("tubecyb", 1, 0, ["velcty", "tdiffd", "timex"]),
        ("onedim", 4, 1, []),
        ("twodim", 4, 1, []),
        ("hopkins", "I", 1, ["heating,"]),
        ("hopkins", "II", 1, ["soil's"] * 3),
    ],
)
def test_our_inputs_are_the_printed_ones_but_where_the_note_says(program, name, printed, differing):
    def is_same(theirs, ours):
        return " " not in theirs.text and ours.text and float(theirs.text) == float(ours.text)

    rows = numbers(program, name).items()
    found = [label for label, row in rows if not is_same(row[printed], row[printed + 1])]
    assert [label.split()[0] for label in found] == differing


def test_the_standard_tube_has_the_second_of_each_of_lee_and_strands_values():
    for printed, ours in numbers("leestrand", 1).values():
        assert float(printed.text.split(", ")[1]) == float(ours.text)


def test_the_program_adjusts_a_step_as_learys_table_3_says():
    printed, example = (numbers("tubecyb", 3, part).values() for part in (0, 1))
    for end, words, values in zip((29.9, 31, 32.1), printed, example, strict=True):
        for word, ours in zip(words, values, strict=True):
            found = "nothing" if ours.value == end else "raised" if ours.value > end else "lowered"
            assert found == word.text or (word.text == "complex" and 30 < ours.value < 32)


def test_an_input_that_another_needs_is_not_called_ignored():
    with warnings.catch_warnings(action="error"):
        assert len(pyrepro.table("tubecyb", 2, znum=4, tnum=3).cells) == 6


def test_the_reason_for_a_mismatch_is_given_only_for_the_run_that_it_explains():
    def reasons(**changes):
        return [
            note for note in pyrepro.table("tubecyb", "results", **changes).notes if "]: " in note
        ]

    assert reasons()
    assert not reasons(uair=1.3)


def test_each_fit_is_noted_once_and_is_not_claimed_for_changed_inputs():
    def fits(**inputs):
        notes = pyrepro.table("hopkins", "printout1", **inputs).notes
        return [one for one in notes if "ro recovered" in one]

    remark = "ro recovered from the adjusted times."
    assert fits() == [f"Fitted or guessed: {remark}"]
    assert fits(hours=1) == [f"Fitted or guessed, for the source's own inputs: {remark}"]
