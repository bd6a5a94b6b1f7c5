import json
import math
from dataclasses import replace

import pytest
from made_up import cell, failing, solution

import pyrepro
from pyrepro import compiled, programs
from pyrepro.core.checks import Checks, Computed, CrossCheck, PeerCheck
from pyrepro.harness import verify
from pyrepro.harness.published import read_cells


@pytest.mark.parametrize(
    ("published", "ours", "outcome"),
    [
        (cell("12.40"), Computed("id", 12.404), "exact"),
        (cell("12.40"), Computed("id", 12.406), "failed"),
        (cell("12.4"), Computed("id", 12.406), "exact"),
        (cell("12.40"), Computed("id", 12.42, 0.03, "why"), "within tolerance"),
        (cell("12.40"), Computed("id", 12.44, 0.03, "why"), "failed"),
        (cell("12.40"), Computed("id", 13, not_reproduced="why"), "not reproduced"),
        (cell("12.40"), Computed("id", float("nan"), not_reproduced="why"), "failed"),
        (cell("5"), Computed("id", 3.5, relation="<"), "within tolerance"),
        (cell("5"), Computed("id", 5.1, relation="<"), "failed"),
        (cell("5"), Computed("id", 5.1, relation=">"), "within tolerance"),
        (cell("5"), Computed("id", 4.9, relation=">"), "failed"),
        (cell("5", scanned="about 5"), Computed("id", 5.1), "within tolerance"),
        (cell("5", scanned="about 5"), Computed("id", 6), "failed"),
        (cell("5", scanned="about 5"), Computed("id", 5.1, relation="<"), "failed"),
        (cell("5"), Computed("id", 5.0, relation="<"), "failed"),
        (cell("12.2"), Computed("id", 12.25), "exact"),
        (cell("5"), None, "failed"),
        (cell("", "damaged"), Computed("id", 1), "scan-damaged"),
    ],
)
def test_outcomes(published, ours, outcome):
    finding = verify.judge(published, ours)
    assert finding.outcome == outcome
    assert finding.value == (ours.value if ours and math.isfinite(ours.value) else None)


def test_a_tolerance_needs_a_reason():
    with pytest.raises(ValueError, match="needs a reason"):
        Computed("id", 1, tolerance=0.1)


def test_verify_fails_when_the_last_digit_of_a_published_cell_changes(monkeypatch, command):
    first, *rest = read_cells("onedim")
    assert first.value == "13.5392723"
    changed = [replace(first, value="13.5392724"), *rest]
    monkeypatch.setattr(verify, "read_cells", lambda program: changed)
    finished = command("verify", "onedim")
    assert finished.status == 1
    assert "1 failed" in finished.out and "\nFAILED. --cells shows" in finished.out
    assert first.id in finished.out


@pytest.mark.parametrize("engine", ["fortran", "numpy"])
def test_verify_fails_when_a_model_is_perturbed(monkeypatch, command, engine):
    program = programs.get("onedim")
    model = getattr(program, engine)

    def perturbed(inputs, *how):
        return model(replace(inputs, aksoln=inputs.aksoln * 1.0001), *how)

    monkeypatch.setattr("pyrepro.programs.onedim.PROGRAM", replace(program, **{engine: perturbed}))
    assert command("verify", "onedim").status == 1
    assert bool(pyrepro.verify("onedim")["onedim"].counts["failed"]) == (engine == "fortran")


def test_the_summary_is_short_and_cells_gives_everything(command):
    summary = command("verify", "onedim")
    assert summary.status == 0
    assert len(summary.out.splitlines()) < 18
    assert "VAX" in summary.out and "\nNo check failed. --cells shows" in summary.out
    detailed = command("verify", "onedim", "--cells").out
    assert all(one.id in detailed for one in read_cells("onedim"))
    assert "Fitted or guessed" in detailed and detailed.endswith("No check failed.\n")


def test_json_and_csv_hold_every_cell(command):
    count = len(read_cells("onedim"))
    printed = json.loads(command("verify", "onedim", "--format", "json").out)
    assert printed["passed"]
    assert len(printed["programs"][0]["checks"]) == count
    assert len(command("verify", "onedim", "--format", "csv").out.splitlines()) == count + 1


def verification(*cells, period="VAX"):
    """Each cell is its kind, its outcome, and changes to its other fields."""
    checks = [
        verify.Check(
            replace(cell("1"), kind=kind, **changes),
            verify.Finding(outcome, 1) if period else None,
            verify.Finding(verify.Outcome.WITHIN if period else outcome, 1),
        )
        for kind, outcome, changes in cells
    ]
    return verify.ProgramVerification("x", period, "IEEE single", checks, [], ["A note."])


def test_the_score_counts_only_what_the_simulation_printed_legibly():
    exact, missed = verify.Outcome.EXACT, verify.Outcome.NOT_REPRODUCED
    found = verification(
        ("simulation", exact, {"fitted": "h"}),
        ("simulation", exact, {"repeats": "the one before"}),
        ("simulation", missed, {"fitted": "h"}),
        ("simulation", verify.Outcome.DAMAGED, {"fitted": "h", "status": "damaged"}),
        ("hand", exact, {}),
        ("input", missed, {}),
    )
    assert list(found.statements()) == [
        "Outputs of the simulation, in VAX: 2 of 3 exact (1 distinct), 1 not reproduced; "
        "1 more scan-damaged.",
        "The same in IEEE single: 4 within tolerance.",
        "Worked by hand: 1 exact.",
        "Inputs and echoes: 1 not reproduced.",
        "Cells that rest on a fitted or guessed input: 2.",
        "A note.",
    ]
    assert list(verification(("simulation", exact, {}), period=None).statements()) == [
        "Outputs of the simulation, in IEEE single: 1 of 1 exact (1 distinct).",
        "A note.",
    ]


@pytest.mark.parametrize(
    ("difference", "said"),
    [
        (0, "identical."),
        (1e-4, "differ by 1.0e-04, allowed 0.001."),
        (2e-3, "differ by 2.0e-03, allowed 0.001 (why): FAILED"),
        (None, "no match (why): FAILED"),
    ],
)
def test_an_agreement_in_words(difference, said):
    found = replace(verification(), agreements=[verify.Agreement("a", difference, 1e-3, "why")])
    assert f"Fortran and NumPy (a): {said}" in found.statements()
    assert found.passed == ("FAILED" not in said)
    assert "(why)" in " ".join(found.statements(reasons=True))


def test_a_failure_in_ieee_or_against_a_peer_fails_the_program():
    exact, failed = (verify.Finding(one, 1) for one in ("exact", "failed"))
    assert not replace(verification(), checks=[verify.Check(cell("1"), exact, failed)]).passed
    for difference in (0.5, 2):
        peers = [PeerCheck("a", 0, 1, "K", "why"), PeerCheck("b", difference, 1, "K", "why")]
        assert replace(verification(), peers=peers).passed == (difference < 1)


def test_the_score_leaves_out_damaged_cells_and_keeps_those_not_reproduced():
    outcomes = [verify.Outcome.EXACT, verify.Outcome.DAMAGED, *[verify.Outcome.NOT_REPRODUCED] * 2]
    found = verification(*(("simulation", one, {}) for one in outcomes))
    assert found.score == "1 of 3 exact (1 distinct), 2 not reproduced"


def test_one_failed_program_fails_them_all():
    good, bad = (verification(("hand", one, {})) for one in ("exact", "failed"))
    assert not verify.Verification([good, bad]).passed
    assert repr(good).startswith("<x passed") and repr(bad).startswith("<x FAILED")


def test_the_remarks_give_each_arithmetics_tolerance_or_reason():
    within, missed = verify.Finding("", 1, 0.5, "near"), verify.Finding("", 1, reason="far")
    assert verify.Check(cell("1"), within, missed).remarks == ["Period tolerance 0.5: near", "far"]
    fitted = verify.Check(cell("1", fitted="h"), None, within)
    assert fitted.remarks == ["Fitted or guessed: h", "Tolerance in IEEE 0.5: near"]


@pytest.mark.parametrize(
    ("value", "scanned", "shown"),
    [("1.5", "l.5", "1.5"), ("", "1.234567890?", "1.234567890?"), ("", "?" * 13, "illegible")],
)
def test_a_cell_is_shown_as_it_reads(value, scanned, shown):
    assert cell(value, scanned=scanned).printed == shown


@pytest.mark.parametrize(
    ("changes", "slow", "has_kernels", "period", "note"),
    [
        ({}, False, True, "VAX F_floating", ""),
        ({"period_is_slow": True}, True, True, "VAX F_floating", ""),
        ({"period_is_slow": True}, False, True, None, "VAX F_floating is slow here"),
        ({"period": "double"}, False, True, None, "Period arithmetic means IEEE double"),
        ({}, False, False, None, "Only NumPy in IEEE"),
        ({"fortran": None, "period_is_slow": True}, False, True, None, ""),
    ],
)
def test_a_note_says_why_the_period_arithmetic_was_not_run(
    sums, monkeypatch, changes, slow, has_kernels, period, note
):
    sums(**changes)
    monkeypatch.setattr(compiled, "available", lambda: has_kernels)
    found = pyrepro.verify("onedim", slow=slow)["onedim"]
    assert found.period == period
    assert [one[: len(note)] for one in found.notes] == ([note] if note else [])


@pytest.mark.parametrize(
    ("engine", "difference", "reason"),
    [
        (lambda p, *how: solution(p, 50.25), 0.25, "why"),
        (lambda p, *how: solution(p, 49.75), 0.25, "why"),
        (lambda p, *how: solution(replace(p, rows=3), 50), None, "the runs have different lengths"),
        (failing(set()), None, "it broke"),
    ],
)
def test_the_twins_largest_difference_is_found(sums, engine, difference, reason):
    check = CrossCheck("default", "single", 0.5, "why", {"rows": 2})
    sums(numpy=engine, checks=Checks(lambda run: (), cross_checks=[check]))
    name = "default, single, shortened to rows=2"
    expected = verify.Agreement(name, difference, 0.5, reason)
    assert pyrepro.verify("onedim")["onedim"].agreements == [expected]


def test_each_cell_is_shown_with_its_own_reason(sums, command):
    def computed(run):
        return [Computed("id", run()["outlet"][-1], 0.5, "It is near.")]

    for printed in ("58.25", "58.00"):  # exact in one arithmetic, and then in the other
        sums([cell(printed)], checks=Checks(computed))
        (found,) = json.loads(command("verify", "onedim", "--format=json").out)["programs"]
        assert (found["period"], found["ieee"]) == ("VAX F_floating", "IEEE single")
        assert found["checks"][0]["reason"] == "It is near."
    text = command("verify", "onedim", "--cells").out
    assert text.startswith("SUMS (Nobody 1980)")
    assert "IEEE 58 [1]\n" in text and "[1] Period tolerance 0.5: It is near." in text

    sums([cell("58")], checks=Checks(computed), fortran=None, numpy=failing(set()))
    (found,) = json.loads(command("verify", "onedim", "--format=json").out)["programs"][0]["checks"]
    assert (found["outcome"], found["period"], found["reason"]) == ("failed", None, "it broke")
