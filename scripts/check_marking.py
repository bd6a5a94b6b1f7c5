"""Set, validate and mark the course with nbgrader itself, by the route of lessons/README.md."""

import contextlib
import csv
import subprocess
import tempfile
from pathlib import Path

import nbformat

import pyrepro

LESSON = "04_crank_nicolson.ipynb"
BLANK = "# YOUR CODE HERE\n    raise NotImplementedError()"
# spsolve warns that it has been given a full matrix.
WARNS = """from scipy.sparse.linalg import spsolve
    L = np.diff(np.eye(len(u)), 2, axis=0)
    L = np.pad(L, ((1, 1), (0, 0)))
    return spsolve(np.eye(len(u)) - Fo / 2 * L, u + Fo / 2 * L @ u)"""
WRONG = WARNS.replace("Fo / 2", "Fo")


def nbgrader(*arguments):
    finished = subprocess.run(["nbgrader", *arguments], capture_output=True, text=True)
    assert finished.returncode == 0, finished.stderr
    return finished.stdout


def read(*path):
    return nbformat.read(Path(*path), as_version=4)


def by_name(notebook):
    marked = [cell for cell in notebook.cells if "nbgrader" in cell.metadata]
    return {cell.metadata.nbgrader.grade_id: cell for cell in marked}


def submit(student, notebook, **bodies):
    """The exercises that are not named get the lecturer's answers."""
    solved = by_name(read("source/term", LESSON))
    for name, cell in by_name(notebook).items():
        if name in bodies:
            cell.source = cell.source.replace(BLANK, bodies[name])
        elif cell.metadata.nbgrader.solution:
            cell.source = solved[name].source
    path = Path("submitted", student, "term", LESSON)
    path.parent.mkdir(parents=True)
    nbformat.write(notebook, path)
    return str(path)


def main():
    Path("source/term").mkdir(parents=True)
    for path in pyrepro.lessons("lecturer", solutions=True):
        path.rename(Path("source/term", path.name.replace("_solutions", "")))
    nbgrader("generate_assignment", "term")
    for path in pyrepro.lessons("course"):
        ours, released = read(path), read("release/term", path.name)
        assert [cell.source for cell in ours.cells] == [cell.source for cell in released.cells], (
            path
        )
        for name, cell in by_name(released).items():
            assert by_name(ours)[name].metadata.nbgrader == cell.metadata.nbgrader, (path, name)
    print("The notebooks of `pyrepro lessons` are those that nbgrader releases.")

    right = submit("right", read("course", LESSON), crank_nicolson_step=WARNS)
    mixed = submit(
        "mixed", read("release/term", LESSON), crank_nicolson_step=WRONG, theta_step=BLANK
    )
    assert "Success!" in nbgrader("validate", right)
    report = nbgrader("validate", mixed)
    assert "VALIDATION FAILED ON 2 CELL(S)" in report, report
    assert "crank_nicolson_step is not right yet" in report, report
    assert "theta_step is not attempted yet" in report, report

    nbgrader("autograde", "term")
    nbgrader("export")
    with Path("grades.csv").open() as file:
        marks = {row["student_id"]: float(row["score"]) for row in csv.DictReader(file)}
    assert marks == {"right": 3, "mixed": 1}, marks
    checked = by_name(read("autograded/right/term", LESSON))["check-crank_nicolson_step"]
    assert "gave a warning" in checked.outputs[0].text
    print("Three right answers score 3, though one warns. A wrong and an empty one score nothing.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        main()
