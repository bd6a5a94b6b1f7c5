"""The TOML files of a thesis: what they may hold, and the error for each slip."""

import pytest

import pyrepro
from pyrepro.core.checks import Computed
from pyrepro.core.defects import Effect, Kind, Status
from pyrepro.core.printed import Number
from pyrepro.formats import thesis
from pyrepro.harness.runner import RememberingRunner

ENTRY = """
[wall-flux-doubled]
kind = "coding slip"
place = "Loop 1"
summary = '''
    Two lines
    of text.'''
right = "Mend it."
effect.of = "outlet at 6 h"
effect.output = "outlet"
effect.inputs = { timex = 3 }
"""
TABLE = """
[1]
title = "Table 1"
[[1.parts]]
columns = ["a", "b", "c"]
rows = [["text", ["x", 2], ["x"]]]
"""


@pytest.fixture
def module(tmp_path):
    """Write a data file, and give the name of the module that it would lie beside."""

    def write(text, encoding="utf-8"):
        (tmp_path / "words.toml").write_text(text, encoding)
        return str(tmp_path / "words.py")

    return write


def test_an_entry_is_read_and_measured_with_no_code(module):
    (defect,) = thesis.read_defects(module(ENTRY, "utf-8-sig"), {})  # as Notepad may save it
    assert (defect.kind, defect.status) == (Kind.SLIP, Status.CONFIRMED)
    assert defect.summary == "Two lines of text."
    legacy, mended = (
        pyrepro.run("onedim", timex=3, arithmetic="double", fixes=fixes)["outlet"][-1]
        for fixes in (None, defect.id)
    )
    effect = defect.effect(RememberingRunner("onedim"), defect.id)
    assert (effect.value, effect.unit) == (mended - legacy, "delta_degF")
    assert effect.value != 0


def test_a_misspelt_output_is_named_when_it_is_measured(module):
    (defect,) = thesis.read_defects(module(ENTRY.replace('"outlet"', '"outlte"')), {})
    with pytest.raises(pyrepro.InputError, match=r"wall-flux-doubled.*did you mean 'outlet'"):
        defect.effect(RememberingRunner("onedim"), defect.id)


@pytest.mark.parametrize(
    ("right", "slip", "message"),
    [
        ("right =", "rihgt =", "unknown key 'rihgt'; did you mean 'right'"),
        ('"coding slip"', '"coding slips"', "kind: unknown value 'coding slips'; did you mean"),
        ('"coding slip"', '"typo"', "choose from coding slip, method fault"),
        ('place = "Loop 1"', "", "the key 'place' is missing"),
        ('"Loop 1"', "1", "place: it must be text in quotes, not 1"),
        ("right =", 'switch = "no"\nright =', "switch: it must be true or false"),
        ("right =", 'id = "other"\nright =', "unknown key 'id'"),
        ("effect.output", "effect.outptu", "effect: unknown key 'outptu'"),
        ("effect.inputs", 'effect.given = "all"\neffect.inputs', "given: it must be a list"),
        ("effect.", "# effect.", "a switch needs an effect"),
    ],
)
def test_a_slip_in_an_entry_is_named_with_its_file_and_its_entry(module, right, slip, message):
    with pytest.raises(pyrepro.InputError, match=r"words\.toml: \[wall-flux-doubled\]: ") as error:
        thesis.read_defects(module(ENTRY.replace(right, slip)), {})
    assert message in str(error.value)


@pytest.mark.parametrize(
    ("text", "encoding", "message"),
    [
        (ENTRY.replace('"Loop 1"', '"Loop 1'), "utf-8", "line 4"),
        (ENTRY + ENTRY, "utf-8", "twice"),
        (ENTRY.replace("Loop", "32 °F"), "cp1252", "utf-8"),
    ],
)
def test_a_file_that_is_not_toml_is_named(module, text, encoding, message):
    with pytest.raises(pyrepro.InputError, match=rf"words\.toml: .*{message}"):
        thesis.read_defects(module(text, encoding), {})


def test_a_measure_in_the_code_takes_its_words_from_the_entry(module):
    text = ENTRY.partition("effect.output")[0] + 'effect.unit = "ft"'
    for measure in (17, lambda run, defect: len(defect)):
        (defect,) = thesis.read_defects(module(text), {"wall-flux-doubled": measure})
        assert defect.effect(None, defect.id) == Effect(17, "ft", "outlet at 6 h")


@pytest.mark.parametrize(
    ("id", "message"),
    [
        ("renamed", r"no entry \[renamed\].*a measure"),
        ("wall-flux-doubled", "unknown key 'output'"),
    ],
)
def test_a_measure_needs_an_entry_that_has_no_other(module, id, message):
    with pytest.raises(pyrepro.InputError, match=message):
        thesis.read_defects(module(ENTRY), {id: 1})


def test_a_case_may_share_the_evidence_of_an_earlier_one(module):
    text = '[a]\ndescription = ""\nevidence = "Fitted."\n[b]\ndescription = ""\nevidence_as = "a"\n'
    assert thesis.read_cases(module(text))[1].evidence == "Fitted."
    assert thesis.read_cases(module(text + 'evidence = "More."'))[1].evidence == "Fitted. More."
    with pytest.raises(pyrepro.InputError, match="unknown earlier case 'c'"):
        thesis.read_cases(module(text.replace('as = "a"', 'as = "c"')))


@pytest.mark.parametrize(
    ("drawings", "message"), [({}, "no drawing of it"), ({"1": print, "2": print}, r"entry \[2\]")]
)
def test_figures_and_drawings_must_pair_off(module, drawings, message):
    with pytest.raises(pyrepro.InputError, match=message):
        thesis.read_figures(module('[1]\ntitle = "One"'), drawings)


def test_a_reason_reaches_its_cell_and_must_have_one(module):
    def computed(cell):
        text = f'[not_reproduced]\n{cell} = "why"'
        checks = thesis.read_checks(module(text), lambda run: [Computed("a", 1), Computed("b", 2)])
        return list(checks.computed(None))

    assert [one.not_reproduced for one in computed("b")] == ["", "why"]
    with pytest.raises(pyrepro.InputError, match="unknown cell 'c'"):
        computed("c")


def filled(module, text):
    (layout,) = thesis.read_tables(module(text), {"1": lambda run: {"x": 0.5}})
    return list(layout.fill(None))


def test_a_row_holds_texts_and_our_numbers(module):
    (block,) = filled(module, TABLE)
    assert block.rows == [["text", Number(0.5, 2, "x"), Number(0.5, None, "x")]]


@pytest.mark.parametrize(
    ("right", "slip", "message"),
    [
        ('["x", 2]', '["y", 2]', "unknown number 'y'"),
        ('["x", 2]', "2", "a row holds texts"),
        ('"text", ', "", "needs 3 entries"),
        ("[[1.parts]]", "[[1.part]]", "it needs parts"),
    ],
)
def test_a_slip_in_a_table_is_named(module, right, slip, message):
    with pytest.raises(pyrepro.InputError, match=message):
        filled(module, TABLE.replace(right, slip))
