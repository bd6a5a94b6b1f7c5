"""Each checker passes right answers however they are written, and tells the truth of wrong ones.

scripts/damage_solutions.py tries some two thousand more wrong ones.
"""

import sys
import threading
import tomllib
import warnings
from pathlib import Path

import numpy as np
import pytest
from damage_solutions import defined, exercises, report_on

import pyrepro
from pyrepro.course import check
from pyrepro.course.checkers import EXERCISES, attempt

ANSWERS = tomllib.loads(Path(__file__).with_name("answers.toml").read_text("utf-8"))


def cases(kind):
    found = [(name, one) for name, group in ANSWERS.items() for one in group.get(kind, [])]
    ids = [f"{name}: {one['is']}" for name, one in found]
    return pytest.mark.parametrize(("name", "case"), found, ids=ids)


def answer(name, case):
    """A lesson's function, with a new body or with one piece of its text replaced."""
    text = exercises()[name][1]
    if "body" in case:
        body = "".join(f"\n    {line}" for line in case["body"].splitlines())
        return defined(name, text.splitlines()[0] + body)
    assert case["was"] in text
    return defined(name, text.replace(case["was"], case["now"]))


def test_every_exercise_has_a_checker_and_a_wrong_answer():
    assert (
        set(exercises()) == set(EXERCISES) == {name for name in ANSWERS if ANSWERS[name]["wrong"]}
    )


@cases("wrong")
def test_a_wrong_answer_is_told_what_is_wrong(name, case):
    passed, report = report_on(answer(name, case))
    assert not passed and case["says"] in report, report
    assert "not" not in case or case["not"] not in report, report


@cases("right")
def test_a_right_answer_written_another_way_passes(name, case):
    passed, report = report_on(answer(name, case))
    assert passed, report
    assert ("expect an array" in report) == case["is"].endswith("in a list")


@pytest.mark.parametrize("name", EXERCISES)
def test_the_blank_is_met_kindly(name):
    passed, report = report_on(defined(name, exercises(solutions=False)[name][1]))
    assert not passed and "not attempted yet" in report


def test_the_index_shows_a_real_report(capsys):
    check(answer("ring_step", ANSWERS["ring_step"]["wrong"][0]))
    assert capsys.readouterr().out in (Path(__file__).parents[2] / "lessons/README.md").read_text()


@pytest.mark.parametrize(
    "body",
    [
        "while True: pass",
        "while True:\n    try: print(np.sum(T))\n    except Exception: pass",
        "try:\n    while True: pass\nexcept: return T",
        "import time\nwhile True: time.sleep(0.01)",
    ],
)
def test_an_endless_loop_is_stopped(body, monkeypatch):
    monkeypatch.setattr(attempt, "WORK_LIMIT", 0.01)
    monkeypatch.setattr(attempt, "CLOCK_LIMIT", 0.2)
    threads = threading.active_count()
    passed, report = report_on(answer("upwind_step", {"body": body}))
    assert not passed and "so it was stopped" in report
    assert threading.active_count() == threads


def test_warnings_and_prints_are_shown_briefly_and_never_on_stderr(capsys):
    def upwind_step(T, inlet, Co):
        warnings.warn("mind the step", stacklevel=1)
        print("a trace", file=sys.stderr)
        return T + Co * (np.append(inlet, T[:-1]) - T)

    assert check(upwind_step)
    printed = capsys.readouterr()
    assert printed.err == "" and printed.out.count("mind the step") == 1
    assert 0 < printed.out.count("a trace") < 10 and "costs nothing" in printed.out


def test_a_wrong_answer_is_shown_its_first_few_warnings_and_not_told_to_ignore_them():
    body = "import warnings\nwarnings.warn(f'the inlet is {inlet}')\nreturn T"
    _, report = report_on(answer("upwind_step", {"body": body}))
    assert report.count("It gave this warning: the inlet") == 3 and "costs nothing" not in report


def test_only_a_failure_goes_to_stderr_when_nbgrader_validates(monkeypatch, capsys):
    monkeypatch.setenv("NBGRADER_VALIDATING", "1")
    assert check(defined("upwind_step", exercises()["upwind_step"][1]))
    assert capsys.readouterr().err == ""
    for body in ("return T", "raise NotImplementedError"):
        assert not check(answer("upwind_step", {"body": body}))
        assert "upwind_step is not" in capsys.readouterr().err


@pytest.mark.parametrize("slip", [lambda T: T, np.ones(3), "solve"])
def test_check_explains_how_to_call_it(slip):
    with pytest.raises(pyrepro.InputError, match="the function itself"):
        check(slip)
