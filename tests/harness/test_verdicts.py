"""From numbers to a verdict, on made-up claims."""

import csv
import io
import json
from dataclasses import replace

import pytest

from pyrepro import programs
from pyrepro.core.errors import InputError
from pyrepro.core.estimate import Estimate, by_refining
from pyrepro.core.verdicts import Ruling, Verdict
from pyrepro.harness import claims
from pyrepro.harness.claims import Allowance, Claim, Guess, read_claims
from pyrepro.harness.verdicts import count_verdicts, judge, stored_verdicts

WARM = claims.Test("Is it warm", "outlet", "above", [30], "F")
FILM = Guess("h", "The film", 2, [0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4], "Why not.")
CLAIM = Claim("warm", "It is warm.", "Chapter 1", "It is {outlet:.1f} F.", [WARM], [FILM])


def outlet(formula, error=0.0):
    return lambda h: {"outlet": Estimate(formula(h), error), "own": Estimate(h)}


def judged(own, beyond=None, ranges=True, claim=CLAIM):
    return judge(claim, own, beyond or own, ranges)


def test_a_ruling_that_no_guess_turns_is_firm():
    verdict = judged(outlet(lambda h: 31 + h))
    assert (verdict.firm, verdict.turns_at, verdict.undecided) == (True, [], [])
    assert verdict.details == {
        "Place": "Chapter 1",
        "Ruling": "holds. It is 33.0 F. Is it warm (over 30 F)? Yes.",
        "Rests on": "We guess h = 2 (0.5 to 4).",
        "Firm": "yes",
    }


def test_the_nearest_turn_is_found_on_each_side():
    verdict = judged(outlet(lambda h: 40), outlet(lambda h: 31.2 - abs(h - 2)))
    assert verdict.turns_at == [
        {"input": "h", "value": 0.5, "rung": "converged", "ruling": "artefact"},
        {"input": "h", "value": 3.5, "rung": "converged", "ruling": "artefact"},
    ]
    assert verdict.firm is False and verdict.ruling == "holds" and not verdict.changed
    assert verdict.details["On the author's terms"].startswith("holds. It is 40.0 F.")
    assert verdict.details["Beyond them"].startswith(
        'undecided. Our numbers give "holds", but that turns to "artefact" at h = 0.5, or to'
    )
    assert verdict.details["Firm"] == "no"


def test_a_guess_is_tried_outwards_from_our_value():
    assert FILM.sides == [[1.5, 1, 0.5], [2.5, 3, 3.5, 4]]
    choice = Guess("soil", "The soil", "dry", ["dry", "wet"], "Why not.")
    assert (choice.sides, choice.span) == ([["wet"]], "dry or wet")


def test_a_turn_is_not_also_called_a_close_call():
    assert "solver's error" not in judged(outlet(lambda h: 29.4 + h, error=0.2)).evidence


def test_each_rung_keeps_its_own_ruling():
    verdict = judged(outlet(lambda h: 30.2 - h), outlet(lambda h: 40))
    assert (verdict.refined_ruling, verdict.ruling, verdict.changed) == ("artefact", "holds", True)
    verdict = judged(outlet(lambda h: 31.7 - h), outlet(lambda h: 40))
    assert (verdict.refined_standing, verdict.standing) == ("undecided", "holds")
    assert verdict.turns_at == [{"input": "h", "value": 1.5, "rung": "refined", "ruling": "holds"}]


def test_without_the_ranges_it_says_what_was_not_tried():
    verdict = judged(outlet(lambda h: 29 + h), ranges=False)
    assert (verdict.firm, verdict.standing, verdict.turns_at) == (None, "holds", [])
    assert "--ranges" in verdict.rests_on and "Firm" not in verdict.details
    assert "before any guess is varied" in count_verdicts([verdict, replace(verdict, firm=True)])
    assert "has no verdicts" in count_verdicts([])


def test_a_verdict_with_one_ruling_shows_one():
    assert Verdict("It is warm.", Ruling.HOLDS, "It is.").details == {"Ruling": "holds. It is."}


@pytest.mark.parametrize("word", ["above", "below"])
@pytest.mark.parametrize("value", [29.9, 30.1])
def test_a_ruling_within_the_solvers_error_is_undecided(value, word):
    claim = replace(CLAIM, tests=[replace(WARM, word=word)])
    verdict = judged(outlet(lambda h: value, error=0.2), ranges=False, claim=claim)
    assert verdict.refined_standing == verdict.standing == "undecided"
    assert "turns within the solver's error." in verdict.evidence
    assert verdict.evidence.endswith("Too close to call.")
    assert claim.ruling({"outlet": Estimate(value, 0.2)}, benefit=1) == "holds"
    assert judged(outlet(lambda h: value, error=0.05), claim=claim).firm


def test_the_solvers_error_counts_at_the_end_of_a_range_too():
    verdict = judged(outlet(lambda h: 29.6 + h, error=0.2))
    assert verdict.firm is False and verdict.turns_at == []
    assert "at the end of a range" in verdict.evidence


def test_a_close_call_that_cannot_change_the_ruling_leaves_it_firm():
    verdict = judged(outlet(lambda h: [40, 30.1, 20], error=0.2))
    assert verdict.firm and verdict.standing == "holds in part"
    assert verdict.evidence.endswith("Yes, too close to call and no.")


@pytest.mark.parametrize("value", [29.7, 30.3])
def test_a_value_just_beyond_the_solvers_error_is_decided(value):
    verdict = judged(outlet(lambda h: value, error=0.2))
    assert verdict.firm and verdict.evidence.endswith("Yes." if value > 30 else "No.")


def test_a_missed_result_of_the_authors_comes_first():
    claim = replace(CLAIM, reproduces=claims.Test("Is it his", "own", "about", [3], "ft"))
    verdict = judged(outlet(lambda h: 29 + h), claim=claim)
    caution = (
        "Our guesses do not reproduce the author's own result. Is it his (2.7 to 3.3 ft)? No. "
        "It gives 2.0 ft."
    )
    assert next(iter(verdict.details.items())) == ("Caution", caution)
    assert verdict.evidence.startswith(caution) and verdict.refined_evidence.startswith(caution)
    assert caution not in verdict.details["Ruling"]


def test_a_question_shows_its_limits_and_the_reason_for_an_exception():
    numbers = {"outlet": Estimate(20)}
    loose = replace(WARM, exception=Allowance("He says so.", most=50))
    assert loose.answer(numbers) == "Is it warm (under 15 F)? No. He says so."
    assert replace(WARM, figures=[0]).answer(numbers) == "Is it warm? Yes."
    assert "(over 0 and over 30 F)" in replace(WARM, figures=[0, 30]).answer(numbers)


def test_the_count_is_on_the_authors_terms_and_leaves_out_the_undecided():
    values = [40] * 3 + [[40, 20]] * 2 + [20] * 4 + [30]
    found = [judged(outlet(lambda h, v=v: v, 0.1), outlet(lambda h: 30, 1)) for v in values]
    assert count_verdicts(found) == (
        "On the author's own terms, the 10 conclusions come to 3 upheld, 2 upheld in part, "
        "4 not upheld and 1 undecided."
    )


def test_errors_are_carried_at_their_worst():
    difference = Estimate([10, 20], 1) - Estimate(4, 0.5)
    assert (difference.value.tolist(), difference.error.tolist()) == ([6, 16], [1.5, 1.5])
    share = Estimate(1, 0.2).percent_of(Estimate(10, 2))
    assert (share.value[0], share.error[0]) == pytest.approx((10, 5))
    for sign in (1, -1):  # 10 can rise by 10, or fall by only 3 1/3
        assert Estimate(sign).percent_of(Estimate(10, 5)).error == pytest.approx([10])
    refined = by_refining(lambda resolution: 1 / resolution**2)
    assert (refined.value[0], refined.error[0]) == (0.25, 0.75)
    assert f"{Estimate([-0.01, 1, 2]):.1f}" == "0.0, 1.0 and 2.0"


FILE = """
guesses.h = { about = "The film", value = 2, range = [1, 2], why = "Why not." }
[warm]
claim = "It is warm."
place = "Chapter 1"
measured = "It is {outlet:.1f} F."
guesses = ["h"]
tests = [{ asks = "Is it", number = "outlet", word = "above" }]
"""


@pytest.mark.parametrize(
    ("right", "slip", "message"),
    [
        ("above", "abov", "unknown word 'abov'"),
        ('["h"]', '["k"]', "unknown guess 'k'"),
        ("value = 2", "value = 3", "must include its value"),
        ('word = "above"', 'word = "above", exception.most = 3', "'why' is missing"),
    ],
)
def test_a_slip_in_the_file_is_named(tmp_path, right, slip, message):
    (tmp_path / "verdicts.toml").write_text(FILE.replace(right, slip))
    with pytest.raises(InputError, match=rf"verdicts.toml: \[warm\].*{message}"):
        read_claims(str(tmp_path / "verdicts.py"))


RELEASED = "program claim ruling evidence rests_on place refined_ruling refined_evidence changed"


def test_the_command_keeps_its_keys_and_adds_two_with_the_ranges(command):
    header, first, *_ = csv.reader(io.StringIO(command("verdicts", "onedim", "--format=csv").out))
    assert header == [*RELEASED.split(), "caution", "undecided"] and first[-1] == "[]"
    assert first[0] == "onedim"
    found = json.loads(command("verdicts", "onedim", "--ranges", "--format=json").out)
    assert [(one["firm"], one["turns_at"]) for one in found] == [(True, [])] * 4
    assert [one["evidence"] for one in found] == [one.evidence for one in stored_verdicts("onedim")]


def test_csv_holds_a_list_as_json(command, monkeypatch):
    verdict = judged(outlet(lambda h: 31.7 - h), outlet(lambda h: 40))
    monkeypatch.setattr("pyrepro.harness.verdicts.verdicts", lambda name, ranges: [verdict])
    rows = list(csv.DictReader(io.StringIO(command("verdicts", "--format=csv").out)))
    assert [row["program"] for row in rows] == list(programs.NAMES)
    assert (rows[0]["firm"], rows[0]["undecided"]) == ("False", '["refined"]')
    assert json.loads(rows[0]["turns_at"]) == verdict.turns_at


def test_the_plain_command_names_the_ranges_and_explains_the_guesses(command):
    text = " ".join(command("verdicts", "onedim").out.split())
    assert "--ranges" in text and "before any guess is varied" in text
    assert "h: The film coefficient" in text
