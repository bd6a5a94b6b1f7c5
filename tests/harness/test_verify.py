import json
from dataclasses import replace

import pytest

import pyrepro
from pyrepro import programs
from pyrepro.core.checks import Computed
from pyrepro.harness import verify
from pyrepro.harness.published import Cell, read_cells


def cell(value, status="sound"):
    return Cell(
        "id", "Table 1", value, value, status, "", "", "", "", "simulation", "a cell", "", ""
    )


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
        (cell("5"), None, "failed"),
        (cell("", "damaged"), Computed("id", 1), "scan-damaged"),
    ],
)
def test_outcomes(published, ours, outcome):
    assert verify.judge(published, ours).outcome == outcome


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
    assert "1 failed" in finished.out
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
    assert "VAX" in summary.out
    detailed = command("verify", "onedim", "--cells").out
    assert all(one.id in detailed for one in read_cells("onedim"))
    assert "Fitted or guessed" in detailed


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
        ("simulation", missed, {}),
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
        "Cells that rest on a fitted or guessed input: 1.",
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


def test_a_rough_figure_is_never_exact():
    rough = replace(cell("12"), scanned="about 12")
    assert verify.judge(rough, Computed("id", 12.0)).outcome == "within tolerance"
