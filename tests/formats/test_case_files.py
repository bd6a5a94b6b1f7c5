import json
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pyrepro
from pyrepro import InputError, programs
from pyrepro.core.inputs import declare
from pyrepro.core.program import Case
from pyrepro.harness.cases import load_case
from pyrepro.harness.request import make_request

STORED = sorted((Path(__file__).parent / "version1").iterdir())


@pytest.fixture
def saved(tmp_path):
    def save(text, name="case"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text, "utf-8")
        return tmp_path / name

    return save


@pytest.mark.parametrize("path", STORED, ids=lambda path: path.name)
def test_files_of_version_1_still_run(path):
    result = pyrepro.run("onedim", path)
    assert (result.engine, result.arithmetic) == ("numpy", "double")
    assert result.fixes
    assert [result.inputs[name] for name in ("h", "tatm", "xnum", "rnum")] == [2.5, -5, 5, 3]


@pytest.mark.parametrize(
    "text",
    [
        "h = 2.5\ntatm = 14",
        "[Inputs]\nH = 0.25D1 # fitted\nTatm = -10 °C",
        "PROGRAM = ONEDIM\n[onedim]\nh = +2.5\ntatm = 14.",
        "A title\n $DATA H=25.D-1,\n TATM='-10 C' $END",
        '&A\n P%H= 2.50000000    ,\n P%TATM= 14.0000000    ,\n CASE="   ",\n FIXES= 9*" ",\n /',
        "&pyrepro h = 2.5 / ! first\n&b tatm = 14 &end",
        '{"inputs":\n // mine\n {"H": 2.5, "tatm": -10}, "units": {"tatm": "degC"}}',
    ],
)
def test_every_spelling_gives_the_same_request(saved, text):
    assert make_request("onedim", saved(text)) == make_request(
        "onedim", None, {"h": 2.5, "tatm": 14}
    )


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("h = 2,5", "decimal comma"),
        ("&a h = 2,5 /", "decimal comma"),
        ('{"h": 2,5}', "decimal comma"),
        ("velcity = 3", "did you mean 'velcty'"),
        ("h = 2\n[inputs]\nH = 3", "twice"),
        ('{"h": 2, "h": 3}', "twice"),
        ("&a h = 2 /\n&a h = 3 /", "twice"),
        ("tatm = '4 ¡ãC'", "save the file as UTF-8"),
        ("&a h = 2*3 /", "does not multiply"),
        ("&a h(2) = 3 /", "must be a number"),
        ("h = nan", "finite"),
        ("h = [1, 2]", "must be a number"),
        ("h 2", "line 1"),
        ("format_version = 2\nnovelty = 1", "upgrade pyrepro"),
        ("&a format_version = 2 /", "upgrade pyrepro"),
        ('{"format_version": 2, "inputs": []}', "upgrade pyrepro"),
        ("program = 'twodim'", "case of 'twodim'"),
        ("# nothing", "sets nothing"),
        ("h = " + "[" * 5000, "not valid TOML"),
        ('{"h": ' + "[" * 5000, "not valid JSON"),
    ],
    ids=lambda text: text[:30],
)
def test_a_bad_file_is_named_with_its_cause(command, saved, text, cause):
    finished = command("run", "onedim", path := saved(text))
    assert (finished.status, finished.out, finished.err.count("\n")) == (2, "", 1)
    assert f"{path}: " in finished.err
    assert cause in finished.err


def test_a_missing_file_is_not_taken_for_a_case_name(command):
    assert "cannot read mine.toml" in command("run", "onedim", "mine.toml").err
    assert "did you mean" in command("run", "onedim", "table3-0.3ft").err


@pytest.mark.parametrize("units", ["listing", "si"])
@pytest.mark.parametrize("how", [["--arithmetic", "double"], ["--fix", "all"]])
def test_a_result_runs_again_exactly(command, saved, units, how):
    common = ["--units", units, "--format", "json"]
    awkward = ["--set", f"tatm={1 / 3}", "--set", f"h={np.e}", "--set", "timex=2"]
    first = command("run", "onedim", *awkward, *how, *common).out
    assert command("run", "onedim", saved(first), *common).out == first != ""


def test_an_edit_to_an_si_result_counts(saved):
    result = pyrepro.run("onedim", timex=1).in_si().as_dict()
    result["inputs"] |= {"tatm": -10, "radius": "6 in"}
    inputs = make_request("onedim", saved(json.dumps(result))).inputs
    assert (inputs.tatm, inputs.radius, inputs.tfar) == (14, 0.5, 39.4)


def test_the_caller_overrides_the_file(saved):
    path = saved("engine = 'fortran-plain'\narithmetic = 'double'\nh = 3\ntatm = 5")
    request = make_request("onedim", path, {"H": 4}, fixes="all")
    assert (request.inputs.h, request.inputs.tatm) == (4, 5)
    assert (request.settings.engine, request.settings.arithmetic) == ("numpy", "double")

    path = saved("fixes = 'all'")
    assert not make_request("onedim", path, fixes="none").settings.fixes
    assert "fixes are left out" in make_request("onedim", path, engine="fortran").warnings[0]


@pytest.mark.parametrize("form", ["toml", "namelist"])
@pytest.mark.parametrize("name", programs.NAMES)
def test_the_template_of_every_case_is_that_case(saved, name, form):
    for case in programs.get(name).cases:
        path = saved(pyrepro.template(name, case.name, format=form))
        assert make_request(name, path) == make_request(name, case.name), case.name


def test_the_template_command_follows_the_ending(command, tmp_path):
    command("template", "onedim", "--set", "h=3", "--output", tmp_path / "a.nml")
    assert "&onedim\n" in (tmp_path / "a.nml").read_text()
    assert make_request("onedim", tmp_path / "a.nml").inputs.h == 3


def test_a_template_refuses_a_path_that_it_could_not_read_back():
    with pytest.raises(InputError, match="rename that file"):
        pyrepro.template("leestrand", weather="caf\udce9.epw")


@dataclass(frozen=True)
class Unusual:
    weather: str = declare("", "A file", is_path=True)
    earlier: tuple = declare((), "Nested values", parse=tuple)


@pytest.fixture
def unusual(monkeypatch):
    def deck(text):
        return ({"earlier": [{"a": 1}]}, []) if "&deck" in text else None

    program = replace(
        programs.get("onedim"), inputs=Unusual, cases=[Case("plain", "")], read_namelist=deck
    )
    monkeypatch.setattr(programs, "get", lambda name: program)
    return program


def test_paths_start_at_the_case_file(saved, unusual, tmp_path, monkeypatch):
    beside, here = saved("", "cases/w.epw"), saved("", "w.epw")
    path = saved("weather = 'w.epw'", "cases/a.toml")
    monkeypatch.chdir(tmp_path)
    assert load_case(unusual, "cases/a.toml").inputs == {"weather": str(beside)}
    moved = load_case(unusual, saved("weather = 'C:\\gone\\w.epw'", "cases/b.toml"))
    assert (moved.inputs["weather"], len(moved.warnings)) == (str(beside), 1)
    beside.unlink()
    assert load_case(unusual, path).inputs == {"weather": str(here)}


@pytest.mark.parametrize("form", ["toml", "namelist"])
def test_a_deck_and_its_nested_values_survive_a_template(saved, unusual, form):
    text = pyrepro.template("onedim", saved("&deck /"), format=form)
    assert load_case(unusual, saved(text)).inputs["earlier"] == ({"a": 1},)


@settings(max_examples=200)
@given(
    path=st.sampled_from(STORED),
    place=st.integers(0, 900),
    cut=st.integers(0, 12),
    pasted=st.text("[]{}\"',=/&*\\\n\0 19.-eé", max_size=3) | st.sampled_from(["null", "true"]),
)
def test_a_damaged_file_gives_a_request_or_a_named_error(saved, path, place, cut, pasted):
    text = path.read_text()
    place %= len(text)
    try:
        request = make_request("onedim", saved(text[:place] + pasted + text[place + cut :]))
    except InputError as error:
        assert str(error)
    else:
        assert np.isfinite(request.inputs.h)


JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=3),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.just("h"), inner),
    max_leaves=3,
)
KEYS = "h inputs units listing_inputs case engine arithmetic fixes format_version program"


@settings(max_examples=150)
@given(st.dictionaries(st.sampled_from(KEYS.split()), JSON, max_size=3))
def test_values_of_any_type_give_a_request_or_a_named_error(saved, entries):
    try:
        assert make_request("onedim", saved(json.dumps(entries))).inputs.h > 0
    except InputError as error:
        assert str(error)


@pytest.mark.filterwarnings("ignore::pyrepro.PyreproWarning")
@pytest.mark.parametrize("name", programs.NAMES)
def test_every_program_s_si_result_asks_for_the_same_run(saved, name):
    result = pyrepro.run(name)
    written = replace(result, outputs={}).in_si().as_dict()
    again, first = make_request(name, saved(json.dumps(written))), make_request(name)
    assert (again.inputs, again.settings) == (first.inputs, first.settings)


def test_a_saved_result_derives_its_inputs_afresh_unless_they_are_edited(tmp_path):
    saved, path = pyrepro.run("leestrand", "synthetic-year").as_dict(), tmp_path / "result.json"
    path.write_text(json.dumps(saved))
    corrected = pyrepro.run("leestrand", "synthetic-year", fixes="all")
    assert corrected.inputs["amplitude"] != saved["inputs"]["amplitude"]
    assert pyrepro.run("leestrand", path, fixes="all").inputs == corrected.inputs

    saved["inputs"]["amplitude"] = 5.0
    path.write_text(json.dumps(saved))
    assert pyrepro.run("leestrand", path, fixes="all").inputs == corrected.inputs | {"amplitude": 5}
