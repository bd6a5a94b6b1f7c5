"""Turning the lessons' sources into notebooks, for the student or for the lecturer.

A source is a script in the percent format: ``# %%`` opens a cell of code, and ``# %% [markdown]``
a cell of text. nbgrader's markers enclose whatever the student must not see.
"""

import hashlib
import json
import os
import re
from importlib.resources import files
from pathlib import Path
from typing import Any

from pyrepro.core.errors import InputError

CELL_START = re.compile(r"^# %%( \[markdown\])?\n", re.MULTILINE)
CODE_SOLUTION = re.compile(r"^( *)### BEGIN SOLUTION\n.*?### END SOLUTION", re.M | re.S)
TEXT_SOLUTION = re.compile(r"<!-- BEGIN SOLUTION -->.*?<!-- END SOLUTION -->", re.S)
HIDDEN_TESTS = re.compile(r"\n### BEGIN HIDDEN TESTS\n.*?### END HIDDEN TESTS", re.S)

METADATA = {
    "kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
    "pyrepro": {"edition": 2},  # the first had no such entry
}
# The blanks are nbgrader's own, so that it can tell an answer that was never touched.
CODE_BLANK = r"\1# YOUR CODE HERE\n\1raise NotImplementedError()"
TEXT_BLANK, TEXT_PROMPT = "YOUR ANSWER HERE", "*Double-click here, and write your answer.*\n\n"


def lessons(folder: str | os.PathLike[str], solutions: bool = False) -> list[Path]:
    """Write the course as Jupyter notebooks, and return the paths of those that were written.

    A notebook that is already there may hold somebody's work, so it is left as it is.

    Args:
        folder: Where to write. It is made if need be.
        solutions: Write the lecturer's notebooks, whose names end in ``_solutions``, in place of
            the student's.
    """
    if not os.fspath(folder):
        raise InputError("name a folder for the lessons; a full stop means this one")
    written = []
    try:
        Path(folder).mkdir(parents=True, exist_ok=True)
        for path, source in _paths(folder, solutions).items():
            if _create(path, json.dumps(notebook(source, solutions), indent=1) + "\n"):
                written.append(path)
    except FileExistsError:
        raise InputError(f"cannot write the lessons in {folder}: it is not a folder") from None
    except OSError as error:
        raise InputError(f"cannot write the lessons in {folder}: {error.strerror}") from None
    return written


def write_and_tell(folder: str, solutions: bool) -> list[str]:
    """Call `lessons`, and say in sentences what it did."""
    written = lessons(folder, solutions)
    kept = [path for path in _paths(folder, solutions) if path not in written]
    lines = [f"Wrote {path.name}" for path in written]
    if kept:
        lines.append(
            f"Kept {len(kept)} already there. For a fresh copy, move or rename the old one."
        )
    if older := [path.name[:2] for path in kept if _is_first_edition(path)]:
        lines.append(
            f"Kept from an earlier edition of the course: {', '.join(older)}. Such notebooks still "
            "work, but nbgrader cannot mark them against this edition's."
        )
    return [*lines, "To open them, run `jupyter lab` in that folder."]


def _paths(folder: str | os.PathLike[str], solutions: bool) -> dict[Path, str]:
    ending = "_solutions.ipynb" if solutions else ".ipynb"
    return {Path(folder, name + ending): source for name, source in sources().items()}


def _is_first_edition(path: Path) -> bool:
    try:
        return "pyrepro" not in json.loads(path.read_bytes())["metadata"]
    except (OSError, ValueError, KeyError, TypeError):  # it is no notebook at all
        return False


def sources() -> dict[str, str]:
    """The text of each lesson, in order, by its name."""
    found = {one.name: one for one in (files("pyrepro") / "course" / "sources").iterdir()}
    names = sorted(name for name in found if name.endswith(".py"))
    return {name.removesuffix(".py"): found[name].read_text("utf-8") for name in names}


def notebook(source: str, solutions: bool) -> dict[str, Any]:
    """A lesson in Jupyter's format."""
    _, *parts = CELL_START.split(source)
    cells = []
    written_answers = iter(["prediction", "questions"])
    for number, (is_text, body) in enumerate(zip(parts[::2], parts[1::2], strict=True), 1):
        text = (re.sub(r"^# ?", "", body, flags=re.M) if is_text else body).strip("\n")
        kind, metadata = "markdown" if is_text else "code", {}
        # nbgrader pairs cells by these names, so they must not change when a cell is added.
        if TEXT_SOLUTION.search(text):
            text = TEXT_PROMPT + text
            metadata = _grading(next(written_answers, f"answer-{number}"), "written answer")
        elif CODE_SOLUTION.search(text):
            metadata = _grading(_first(r"def (\w+)", text, number), "function")
        elif HIDDEN_TESTS.search(text):
            metadata = _grading("check-" + _first(r"check\((\w+)", text, number), "check")
        if metadata and not solutions:
            text = HIDDEN_TESTS.sub("", TEXT_SOLUTION.sub(TEXT_BLANK, text))
            text = CODE_SOLUTION.sub(CODE_BLANK, text)
            metadata["nbgrader"] |= _fingerprint(text, kind, metadata["nbgrader"])
        lines = text.splitlines(keepends=True)
        cell = {"cell_type": kind, "id": f"cell-{number}", "metadata": metadata, "source": lines}
        cells.append(cell if is_text else cell | {"execution_count": None, "outputs": []})
    return {"cells": cells, "metadata": METADATA, "nbformat": 4, "nbformat_minor": 5}


def _first(pattern: str, text: str, number: int) -> str:
    found = re.search(pattern, text)
    return found[1] if found else f"cell-{number}"


def _grading(name: str, role: str) -> dict[str, Any]:
    """What nbgrader must know of a cell. Each check and each written answer earns a point."""
    is_marked, is_answer = role != "function", role != "check"
    roles = {"grade": is_marked, "solution": is_answer, "locked": not is_answer, "task": False}
    points = {"points": 1} if is_marked else {}
    return {
        "deletable": False,
        "nbgrader": {"schema_version": 3, "grade_id": name, **roles, **points},
    }


def _fingerprint(text: str, kind: str, roles: dict[str, Any]) -> dict[str, str]:
    """What `nbgrader generate_assignment` adds, so that `validate` can see a changed cell."""
    parts = [text, kind, roles["grade"], roles["solution"], roles["locked"], roles["grade_id"]]
    if roles["grade"]:
        parts.append(float(roles["points"]))
    digest = hashlib.md5("".join(map(str, parts)).encode(), usedforsecurity=False)
    return {"cell_type": kind, "checksum": digest.hexdigest()}


def _create(path: Path, text: str) -> bool:
    """Write a new file whole or not at all. False means that the name was taken."""
    try:
        file = path.open("x", encoding="utf-8", newline="\n")
    except FileExistsError:
        return False
    try:
        with file:
            file.write(text)
    except BaseException:
        path.unlink()  # or the next call would keep the fragment as somebody's work
        raise
    return True
