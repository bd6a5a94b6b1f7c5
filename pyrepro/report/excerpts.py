"""Finding the lines of our Fortran and our NumPy that a defect concerns.

A comment marks the place with the defect's id in square brackets. In Python a test of the
switch, such as ``"ice-sign" in fixes``, is a marker too.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from importlib.resources import files
from importlib.resources.abc import Traversable

from pyrepro.core.resources import shipped_folder

MOST_LINES, MOST_STATEMENTS = 16, 5
BEFORE, AFTER = 1, 4  # lines of Python around a marker


@dataclass(frozen=True)
class Excerpt:
    file: str
    line: int
    code: str
    """Each line starts with its number."""

    @property
    def place(self) -> str:
        return f"{self.file}:{self.line}"


def excerpts(program: str, defect: str) -> dict[str, Excerpt]:
    """The code that there is to show for an entry, by caption."""
    found = {
        "The defect in our Fortran": fortran_excerpt(program, defect),
        "Its switch in the NumPy model": numpy_excerpt(program, defect),
    }
    return {title: excerpt for title, excerpt in found.items() if excerpt}


def fortran_excerpt(program: str, defect: str) -> Excerpt | None:
    """The lines around the first marker in the readable Fortran."""
    folder = shipped_folder("fortran") / program
    for name, lines in _sources(folder, ".f90", is_later=lambda name: "tuned" in name):
        marked = [index for index, line in enumerate(lines) if f"[{defect}]" in line]
        if marked:
            chosen = _fortran_statements(lines, marked[0])
            return _excerpt(f"fortran/{program}/{name}", lines, chosen)
    return None


def numpy_excerpt(program: str, defect: str) -> Excerpt | None:
    """The lines around the markers in the switched model, or else in the problem's own files."""
    markers = f"[{defect}]", f'"{defect}" in ', f'"{defect}" not in '
    for room in (f"programs/{program}/engines/switched", f"programs/{program}"):
        folder = files(f"pyrepro.{room.replace('/', '.')}")
        for name, lines in _sources(folder, ".py", is_later=lambda name: name != "model.py"):
            marked = [i for i, line in enumerate(lines) if any(one in line for one in markers)]
            if chosen := {index for one in marked for index in _python_lines(lines, one)}:
                return _excerpt(f"pyrepro/{room}/{name}", lines, sorted(chosen))
    return None


def _sources(
    folder: Traversable, ending: str, is_later: Callable[[str], bool]
) -> Iterable[tuple[str, list[str]]]:
    names = [one.name for one in folder.iterdir()] if folder.is_dir() else []
    for name in sorted(names, key=lambda name: (is_later(name), name)):
        if name.endswith(ending):
            yield name, (folder / name).read_text("utf-8").splitlines()


def _fortran_statements(lines: list[str], marker: int) -> list[int]:
    """The marker's comment and the next few statements, without declarations."""
    start = marker
    while start and lines[start - 1].lstrip().startswith("!"):
        start -= 1
    chosen, statements = list(range(start, marker)), 0
    for index in range(marker, len(lines)):
        code = lines[index].partition("!")[0].strip()
        if code.startswith(("end function", "end subroutine")) or statements == MOST_STATEMENTS:
            break
        if index == marker or (lines[index].strip() and "::" not in code and code[:4] != "use "):
            chosen.append(index)
            statements += bool(code) and not code.endswith("&")
    return chosen


def _python_lines(lines: list[str], marker: int) -> range:
    """A few lines on each side of the marker, as far as a blank line."""
    start = end = marker
    while start > max(marker - BEFORE, 0) and lines[start - 1]:
        start -= 1
    while end < min(marker + AFTER, len(lines) - 1) and lines[end + 1]:
        end += 1
    return range(start, end + 1)


def _excerpt(file: str, lines: list[str], indices: list[int]) -> Excerpt:
    """The chosen lines, numbered, with an ellipsis for each gap."""
    chosen = indices[:MOST_LINES]
    margin = min(len(lines[one]) - len(lines[one].lstrip()) for one in chosen if lines[one])
    shown = []
    for before, index in zip([chosen[0] - 1, *chosen], chosen, strict=False):
        if index != before + 1:
            shown.append(" ...")
        shown.append(f"{index + 1:>4}  {lines[index][margin:]}")
    if chosen != indices:
        shown.append(" ...")
    return Excerpt(file, chosen[0] + 1, "\n".join(shown))
