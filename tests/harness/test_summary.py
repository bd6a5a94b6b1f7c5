"""Each sentence of a comparison, on numbers that bear it out and on numbers that do not."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

import pyrepro
from pyrepro.core.ledger import Ledger
from pyrepro.harness.ladder.comparison import Comparison
from pyrepro.harness.ladder.records import Cause, Interaction, Rung, Stage
from pyrepro.harness.ladder.summary import check_text, order_text
from pyrepro.harness.ladder.waterfall import waterfall_columns


@cache
def any_result():
    return pyrepro.run("onedim", timex=4)


def rung(name, values, error=None):
    if values is None:
        return Rung(name, None, None, "it diverged")
    outputs = {"hours": np.arange(1.0, 5), "outlet": np.array(values, dtype=float)}
    result = replace(any_result(), outputs=outputs | {"error": np.full(4, error or 0)})
    result.units["error"] = "delta_degF"
    return Rung(name, result, values[-1], error=error)


def ladder(legacy=(12, 12, 12, 12), corrected=(11, 11, 11, 11), error=0.01, **fields):
    rungs = [rung("legacy", legacy), rung("corrected", corrected)]
    rungs += [rung("converged", (10, 10, 10, 10), error)] if error else []
    units = {"x": "h", "y": "degF", "headline": "degF"}
    return Comparison(
        "onedim", "hours", "outlet", units, "outlet at 4 h", [], rungs, [], [], **fields
    )


def fix(name, share, *span, **fields):
    least, most = span or (share, share)
    return Cause("defect", name, 0.0, share=share, least=least, most=most, **fields)


GRID = [Cause("grid", "grid", -2.0)]
BOTH = [Cause("defect", "slip", 1.0), Cause("defect", "euler", -0.5, stated=True)]
FLAW = {"causes": GRID, "grid_flaw": "the radius"}

SENTENCES = [
    ({}, "legacy is 2.00 F above the reference answer"),
    ({"legacy": (12, 12, 12, 9)}, "legacy is 1.00 F below the reference answer"),
    ({"error": 2.5}, "legacy cannot be told from the reference answer"),
    ({"error": None}, "legacy is 1.00 F above the corrected answer"),
    ({"legacy": None}, "The legacy program fails; the reference answer is 10.00 F."),
    ({"corrected": None, "error": None}, "nothing to compare it with"),
    ({}, "between +2.00 and +2.00 F: legacy is above on 4 of 4 rows."),
    ({"legacy": (9, 8, 9, 9)}, "between -2.00 and -1.00 F: legacy is below on 4 of 4 rows."),
    ({"legacy": (11, 10.005, 9, 9)}, "above on 1 of 4 rows, below on 2 and too near to tell on 1."),
    ({"legacy": (11, 10.005, 9, 9)}, "The sign changes between 1 and 3 h."),
    ({"legacy": (11, 11, 9, 11)}, "The sign changes 2 times, first between 2 and 3 h."),
    ({"causes": BOTH[:1]}, "On the way, mending the defects gives +1.00 F."),
    ({"causes": BOTH[1:]}, "In this order, replacing the stated approximations gives -0.50 F."),
    ({"causes": BOTH}, "defects gives +1.00 F and replacing the stated approximations gives -0.50"),
    ({"causes": [Cause("defect", "fixes", 1.0)]}, "taking fixes together gives +1.00 F"),
    ({"causes": [fix("a", 2, stated=True)]}, "On the way, replacing the stated approximations"),
    ({"causes": GRID}, "refining the grid (by difference) gives -2.00 F"),
    ({"causes": GRID, "grid_measured": True}, "refining the grid gives -2.00 F"),
    (FLAW | {"flaw_change": -1.5}, "The grid's step is mostly (-1.50 F) the radius."),
    (FLAW | {"flaw_change": -1.5, "causes": GRID + BOTH[:1]}, "The grid's step is mostly"),
    ({"causes": [fix("a", 2), fix("b", 1), Cause("grid", "grid", 9)]}, "largest fix is a,"),
    (FLAW | {"flaw_change": -0.9}, "The grid's step includes -0.90 F for the radius."),
    (FLAW | {"flaw_change": -3.5}, "The grid's step includes -3.50 F"),
    (
        {"causes": [fix("a", 1), fix("b", -2, -3, -1)]},
        "largest fix is b, at -2.00 F (-3.00 to -1.00",
    ),
    (
        {"causes": [fix("a", 3, stated=True), fix("b", -2)]},
        "is a, a stated approximation, at +3.00",
    ),
    ({"causes": [fix("a", 2), fix("b", -2.001)]}, "no one fix stands out"),
    ({"causes": [fix("a", 2, minor=True), fix("b", 1)]}, "no one fix stands out"),
    (
        {"causes": [fix("a", 2), fix("b", 1)], "interactions": [Interaction("a", "b", 1.4, 2.6)]},
        "a gives +1.40 F if it is mended before b, and +2.60 F if after.",
    ),
    (
        {
            "causes": [Cause("grid", "grid", 9), fix("a", 2), fix("b", 1)],
            "interactions": [Interaction("a", "b", 2.6, 1.4)],
        },
        "a gives +2.60 F if it is mended before b",
    ),
    ({"causes": [fix("a", 2, 0, 3), fix("b", 1)]}, "at +2.00 F (+0.00 to +3.00"),
    ({"causes": [fix("a", -2, -3, 0), fix("b", 1)]}, "at -2.00 F (-3.00 to +0.00"),
    ({"causes": [fix("a", 2.001), fix("b", -2)]}, "no one fix stands out"),
    ({"causes": [Cause("defect", "slip", 0.006)]}, "mending the defects gives +0.01 F"),
    ({"causes": [Cause("assumption", "a+b", 1.0)]}, "lifting the assumptions gives +1.00 F"),
    ({"legacy": (12, 12, 12, 11.004), "error": None}, "cannot be told from the corrected"),
    ({}, "Over the run, legacy minus reference lies"),
    ({"corrected": (11, 11, 11, 7)}, "errors partly cancel"),
    ({"corrected": (11, 11, 11, 13), "error": 0.4}, "further from the reference answer."),
]
SILENCES = [
    ({}, "sign changes"),
    ({"legacy": (11, 9.995, 11, 11)}, "sign changes"),
    ({"causes": [Cause("defect", "slip", 0.004)]}, "On the way"),
    ({"causes": BOTH[1:]}, "mending the defects"),
    (FLAW | {"flaw_change": 0.001}, "the radius"),
    ({"causes": BOTH}, "largest"),
    (
        {"causes": [fix("a", 2), fix("b", 1)], "interactions": [Interaction("a", "b", 1.6, 2.4)]},
        "interact",
    ),
    (
        {"causes": [fix("a", -2), fix("b", 1)], "interactions": [Interaction("a", "b", -2, -1.2)]},
        "interact",
    ),
    ({"causes": [fix("a", 0.002)], "interactions": [Interaction("a", "b", 0, 0.004)]}, "interact"),
    (FLAW | {"flaw_change": 1, "causes": [Cause("grid", "grid", 0.001)]}, "the radius"),
    ({}, "cancel"),
    ({"legacy": (8, 8, 8, 8), "corrected": (9, 9, 9, 9)}, "cancel"),
    ({"corrected": (11, 11, 11, 12.004), "error": 0.001}, "cancel"),
    ({"corrected": None}, "cancel"),
    ({"corrected": (11, 11, 11, 7), "error": 0.6}, "cancel"),
]


@pytest.mark.parametrize(("numbers", "words"), SENTENCES)
def test_a_sentence_follows_from_the_numbers(numbers, words):
    assert words in ladder(**numbers).summary


@pytest.mark.parametrize(("numbers", "words"), SILENCES)
def test_nothing_is_said_that_the_numbers_do_not_bear_out(numbers, words):
    assert words not in ladder(**numbers).summary


def test_the_summary_is_in_the_comparisons_units():
    found = ladder(causes=[fix("a", 1.8, 0.9, 3.6), fix("b", 1)]).in_si()
    assert "legacy is 1.11 K above" in found.summary
    assert "at +1.00 K (+0.50 to +2.00" in found.summary


STAGES = {"stages": [Stage("grid", "grid", 10, 0, "")], "causes": GRID}


@pytest.mark.parametrize(
    ("numbers", "words", "row"),
    [
        ({"unexplained": 1e-15}, "--check measures it, by refining the textbook engine.", False),
        ({"unexplained": 0, "grid_doubt": "It is too coarse."}, "It is too coarse.", False),
        ({"unexplained": 0.3}, "so trust it no further.", True),
        ({"unexplained": 0.3, "unexplained_error": 0.4, "grid_measured": True}, "engine.", True),
        ({"unexplained": -0.5, "unexplained_error": 0.4, "grid_measured": True}, "further.", True),
    ],
)
def test_unexplained_is_shown_only_where_it_was_measured(numbers, words, row):
    found = ladder(**STAGES | numbers)
    assert check_text(found).endswith(words)
    assert ("by difference" in check_text(found)) != found.grid_measured
    assert ("unexplained" in waterfall_columns(found)["step"]) == row
    assert ("engine less the corrected" in check_text(found)) == (row and not found.grid_measured)
    assert check_text(replace(found, unexplained=None)) == ""


def test_the_table_shows_shares_and_ranges_where_there_are_any():
    causes = [fix("a", 0.001, -1, 1), fix("b", 0.2, minor=True), fix("c", 0.1, minor=True)]
    found = ladder(causes=causes)
    columns = waterfall_columns(found)
    rows = set(zip(columns["step"], columns["share (F)"], columns["range"], strict=True))
    assert {("2 minor causes", "+0.30", ""), ("a", "+0.00", "-1.00 to +1.00")} < rows
    assert "--any-order" in order_text(ladder()) and "--any-order" not in order_text(found)


@pytest.mark.parametrize(
    ("causes", "steps"),
    [
        ([fix("a", 0.001), fix("b", -0.004)], ["2 causes near zero"]),
        ([fix("a", 0.001), fix("b", 0.2, minor=True)], ["2 minor causes"]),
        ([fix("a", 0.001, 0, 1), fix("b", 0.001, -1, 0), fix("c", 0.2)], ["a", "b", "c"]),
    ],
)
def test_causes_share_a_row_only_if_they_are_small_in_every_order(causes, steps):
    shown = waterfall_columns(ladder(causes=causes))["step"]
    assert [one for one in shown if not one.isupper()] == steps


def test_a_change_that_rounds_to_nothing_has_no_minus_sign():
    assert ladder().signed(-0.001) == "+0.00"


@pytest.mark.parametrize(
    ("own", "double", "shown"),
    [(0.5, 0.012344, ["+1.234%."]), (4e-6, 0, []), (6e-6, 0, ["+0.000%."])],
)
def test_the_note_on_round_off_gives_the_imbalance_without_it(own, double, shown):
    found = ladder(double_imbalance={"legacy": double})
    result = replace(any_result(), energy=Ledger(1, 0, 1 + own, 0, "Btu"))
    found = replace(found, rungs=[Rung("legacy", result, 12)])
    assert [note.split()[-1] for note in found.ledger_notes] == shown


@pytest.mark.parametrize(("share", "is_said"), [(1, False), (0.6, False), (0.4, True), (-1, True)])
def test_an_imbalance_that_round_off_dominates_says_so(share, is_said):
    found = ladder(double_imbalance={"legacy": share * any_result().energy.imbalance})
    assert any("mostly round-off" in note for note in found.ledger_notes) == is_said
