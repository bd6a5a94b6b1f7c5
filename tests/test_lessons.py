"""The lessons check their own numbers with asserts. These tests run them, as a student would."""

import ast
import re
from pathlib import Path

import jupytext
import matplotlib.pyplot as plt
import nbformat
import pytest

import pyrepro
import pyrepro.reference.exact

FOLDER = Path(__file__).parents[1] / "lessons"
LESSONS = sorted(FOLDER.glob("*.py"))
PUBLIC = {
    module.__name__: set(module.__all__)
    for module in (pyrepro, pyrepro.reference, pyrepro.reference.exact)
}

every_lesson = pytest.mark.parametrize("lesson", LESSONS, ids=lambda path: path.stem)
pytestmark = pytest.mark.filterwarnings("ignore::pyrepro.PyreproWarning")


@pytest.fixture
def study(monkeypatch, tmp_path):
    """Run a lesson's notebook cell by cell in an empty folder. Gives its variables and its axes."""
    plt.switch_backend("agg")
    monkeypatch.setattr(plt, "show", lambda: None)
    monkeypatch.delenv("SANDBOX_FILE", raising=False)
    monkeypatch.chdir(tmp_path)

    def run(lesson):
        variables = {}
        for number, cell in enumerate(jupytext.read(lesson).cells):
            if cell.cell_type == "code":
                exec(compile(cell.source, f"{lesson.name}, cell {number}", "exec"), variables)
        return variables, [ax for number in plt.get_fignums() for ax in plt.figure(number).axes]

    yield run
    plt.close("all")


def shows_measurements(axes):
    return any(line.get_label().startswith("measured") for ax in axes for line in ax.lines)


def test_the_index_links_all_eight_lessons():
    linked = re.findall(r"\]\((\w+\.py)\)", (FOLDER / "README.md").read_text(encoding="utf-8"))
    assert linked == [lesson.name for lesson in LESSONS]
    assert len(linked) == 8


@every_lesson
def test_a_lesson_runs_labels_its_plots_and_marks_attempts(lesson, study, capsys):
    variables, axes = study(lesson)
    assert axes
    assert all(ax.get_xlabel() and ax.get_ylabel() and ax.get_title() for ax in axes)

    printed = capsys.readouterr().out
    assert ("NO MEASUREMENTS" in printed) == (lesson == LESSONS[-1])
    assert not shows_measurements(axes)

    attempts = [name for name in variables if name.startswith("my_")]
    marks = re.findall(r"^Exercise .*", printed, re.MULTILINE)
    assert len(attempts) >= 3
    assert marks == [f"Exercise {n + 1}: not tried" for n in range(len(attempts))]

    for attempt, verdict in [(-2.02, "right"), (-2.1, "not yet"), (2, "not yet"), (0, "not yet")]:
        variables["mark"](1, attempt, -2.0)
        assert capsys.readouterr().out == f"Exercise 1: {verdict}\n"


@every_lesson
def test_a_lesson_becomes_a_valid_notebook_with_its_answers_folded(lesson):
    text = jupytext.writes(jupytext.read(lesson), "ipynb")
    notebook = nbformat.reads(text, as_version=4)
    nbformat.validate(notebook)

    prose = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    headings = re.findall(r"^## (.*)", prose, re.MULTILINE)
    assert headings == ["Predict", "Break", "Explain", "Repair", "Exercises", "Answers"]
    for cell in notebook.cells:
        is_answer = cell.cell_type == "code" and "mark(" in cell.source
        assert is_answer == (cell.metadata.get("jupyter") == {"source_hidden": True})


@every_lesson
def test_a_lesson_uses_only_the_public_interface(lesson):
    for node in ast.walk(ast.parse(lesson.read_text(encoding="utf-8"))):
        match node:
            case ast.Import(names=names):
                allowed = {"matplotlib.pyplot", "numpy", "os", "pyrepro"}
                assert {alias.name for alias in names} <= allowed
            case ast.ImportFrom(module=module, names=names):
                assert {alias.name for alias in names} <= PUBLIC[module]
            case ast.Attribute(value=ast.Name(id="pyrepro"), attr=name):
                assert name in PUBLIC["pyrepro"]


def test_the_last_lesson_compares_with_the_measurements(study, shared, monkeypatch, capsys):
    measured = shared("data/validation/Beier_Smith_Spitler_2011_SandBox.txt")
    monkeypatch.setenv("SANDBOX_FILE", str(measured))
    _, axes = study(LESSONS[-1])
    assert "NO MEASUREMENTS" not in capsys.readouterr().out
    assert shows_measurements(axes)
