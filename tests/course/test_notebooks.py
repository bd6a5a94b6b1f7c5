"""`pyrepro lessons` writes valid notebooks, hides the answers, and loses nobody's work."""

import ast
import json
import re
import sys
import warnings
from importlib import import_module
from pathlib import Path

import matplotlib.pyplot as plt
import nbformat
import pytest

import pyrepro
from pyrepro import compiled
from pyrepro.course import begin, slider
from pyrepro.course.notebooks import sources

FOLDER = Path(__file__).parents[2] / "lessons"
PUBLIC = ("pyrepro", "pyrepro.course", "pyrepro.reference", "pyrepro.reference.exact")
LIBRARIES = ("matplotlib.pyplot", "numpy", "os", "shutil", "tempfile")

every_lesson = pytest.mark.parametrize("name", sources())


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    folder = tmp_path_factory.mktemp("course")
    pyrepro.lessons(folder)
    pyrepro.lessons(folder, solutions=True)
    return lambda name: nbformat.read(folder / f"{name}.ipynb", as_version=4)


def test_the_package_and_the_index_hold_all_the_lessons_in_order():
    names = [path.stem for path in sorted(FOLDER.glob("*.py"))]
    assert [int(name[:2]) for name in names] == list(range(1, 14))
    assert list(sources()) == names
    assert re.findall(r"\]\((\w+)\.py\)", (FOLDER / "README.md").read_text("utf-8")) == names
    assert not any("_solutions" in name for name in names)  # that marks the lecturer's


def test_the_index_tells_what_each_lesson_needs_and_the_short_course_has_it():
    index = (FOLDER / "README.md").read_text("utf-8")
    needs = {}
    for name, cell, written in re.findall(r"\]\((\w+)\.py\) \|(.*?)\|(.*?)\|", index):
        number, source = int(name[:2]), sources()[name]
        needs[number] = set(map(int, re.findall(r"\d+", cell)))
        aims = source.split("## Aims")[1].split("# %%")[0].replace("1 to 3", "1, 2, 3")
        assert needs[number] == set(map(int, re.findall(r"\d+", aims))), name
        assert needs[number] <= set(range(number))
        assert re.findall(r"`(\w+)`", written) == re.findall(r"= check\((\w+)", source)
    short = set(map(int, re.findall(r"\d+", re.search(r"short course, set (.*?)\.", index)[1])))
    assert 10 in short and all(needs[number] <= short for number in short)


@every_lesson
def test_the_student_sees_no_solution_answer_or_assertion(name, read):
    student, lecturer = read(name), read(f"{name}_solutions")
    nbformat.validate(student)
    nbformat.validate(lecturer)
    shown = "\n".join(cell.source for cell in student.cells)
    assert not re.search(r"SOLUTION|HIDDEN|\bassert\b", shown)
    for ours, theirs in zip(student.cells, lecturer.cells, strict=True):
        assert (ours.source != theirs.source) == ("nbgrader" in theirs.metadata)
        assert (
            theirs.metadata.get("nbgrader", {}).items() <= ours.metadata.get("nbgrader", {}).items()
        )
        for secret in re.findall(r"BEGIN SOLUTION.*?\n(.*)END SOLUTION", theirs.source, re.S):
            lines = [line.strip() for line in secret.splitlines()]
            assert [line for line in lines if len(line) > 25 and line in shown] == []


@every_lesson
def test_a_lesson_has_its_parts(name, read):
    cells = read(name).cells
    prose = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    code = "\n".join(cell.source for cell in cells if cell.cell_type == "code")
    headings = re.findall(r"^## (.*)", prose, re.MULTILINE)
    assert prose.startswith(f"# {int(name[:2])}. ")
    assert headings[:3] == ["Aims", "The problem", "Predict"] and "Explain" in headings
    assert headings[-2:] == ["Questions", "Reading"]
    assert all(line == "$$" for line in prose.splitlines() if "$$" in line)
    assert "diagram(" in code
    assert code.count("YOUR CODE HERE") == code.count("= check(") > 0
    assert prose.count("write your answer") == 2  # the prediction and the questions


@every_lesson
def test_a_lesson_uses_only_the_public_interface(name):
    for node in ast.walk(ast.parse(sources()[name])):
        match node:
            case ast.Import(names=names):
                assert {one.name for one in names} <= {"pyrepro", *LIBRARIES}
            case ast.ImportFrom(module=module, names=names) if not module.startswith("scipy."):
                assert module in PUBLIC
                assert {one.name for one in names} <= {*import_module(module).__all__, "listing"}
            case ast.Attribute(value=ast.Name(id="pyrepro"), attr=attribute):
                assert attribute in pyrepro.__all__


def test_the_command_keeps_what_is_there_and_writes_what_is_missing(command, tmp_path):
    folder = tmp_path / "new" / "course"
    assert command("lessons", folder).out.count("Wrote") == 13
    first, second, *_ = sorted(folder.iterdir())
    first.write_text("my work")
    second.unlink()

    again = command("lessons", folder)
    assert again.status == 0 and f"Wrote {second.name}\nKept 12" in again.out
    assert "edition" not in again.out
    assert command("lessons", folder, "--solutions").out.count("_solutions.ipynb") == 13
    assert first.read_text() == "my work"
    assert pyrepro.lessons(folder) == []


def test_the_command_says_which_kept_notebooks_are_of_the_first_edition(command, tmp_path):
    old = json.dumps({"cells": [], "metadata": {"kernelspec": {}}})
    for name in ("02_stability_at_a_wall", "10_project"):  # as that edition named them
        (tmp_path / f"{name}.ipynb").write_text(old)
    told = " ".join(command("lessons", tmp_path).out.split())
    assert told.count("Wrote") == 11 and "earlier edition of the course: 02, 10." in told


def test_the_command_prints_the_key_that_the_index_shows(command):
    printed = command("lessons", "--key", 3).out
    assert f"--key 3\n{printed}```" in (FOLDER / "README.md").read_text("utf-8")
    assert command("lessons").status == command("lessons", "--key", 0).status == 2


def test_the_missing_fortran_is_mentioned_once_and_other_warnings_each_time(monkeypatch, capsys):
    monkeypatch.setattr(compiled, "available", lambda: False)
    with warnings.catch_warnings(), plt.rc_context():
        begin()
        for _ in range(3):
            pyrepro.run("onedim", timex=1, velcty=1e6)
    printed = capsys.readouterr().out
    assert printed.count("Fortran is absent") == 1 and printed.count("usual range") == 3


def test_a_folder_that_cannot_be_made_is_refused(command, tmp_path):
    (tmp_path / "file").write_text("mine")
    for folder in (tmp_path / "file", tmp_path / "file" / "inside", ""):
        finished = command("lessons", folder)
        assert finished.status == 2 and "the lessons" in finished.err
    assert (tmp_path / "file").read_text() == "mine"


@pytest.fixture
def drawn():
    def draw(value):
        draw.values.append(value)
        return plt.figure()

    draw.values = []
    yield draw
    plt.close("all")


def test_moving_a_slider_replaces_its_figure(drawn, monkeypatch):
    shown = []

    class Handle:
        update = shown.append

    monkeypatch.setattr("IPython.display.display", lambda one, **_: shown.append(one) or Handle)
    slider(drawn, "Step", low=0, high=2, step=0.5, start=1)
    shown[0].value = 1.5
    assert drawn.values == [1, 1.5]
    assert len(shown) == 3 and shown[1] is not shown[2]


def test_without_ipywidgets_the_figure_still_shows(drawn, monkeypatch, capsys):
    shown = []
    monkeypatch.setitem(sys.modules, "ipywidgets", None)
    monkeypatch.setattr(plt, "show", lambda: shown.append(drawn.values[-1]))
    slider(drawn, "Step", low=0, high=2, step=0.5, start=1)
    assert shown == [1] and "install ipywidgets" in capsys.readouterr().out
