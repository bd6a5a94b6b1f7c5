"""Finding the lines of our Fortran and our NumPy that a defect concerns."""

import ast
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from textwrap import dedent

from pyrepro.core.resources import shipped_folder

MOST_LINES = 16
# These modules talk about the switches; the others act on them.
NOT_MODEL = {"defects", "effects", "prepare", "checks", "cases", "figures", "verdicts", "inputs"}


@dataclass(frozen=True)
class Excerpt:
    file: str
    code: str


def fortran_excerpt(program: str, defect: str) -> Excerpt | None:
    """The lines around the first ``[id]`` marker in the readable Fortran."""
    folder = shipped_folder("fortran") / program
    if not folder.is_dir():
        return None
    for source in sorted(folder.iterdir(), key=lambda one: ("tuned" in one.name, one.name)):
        lines = source.read_text("utf-8").splitlines() if source.name.endswith(".f90") else []
        marked = [index for index, line in enumerate(lines) if f"[{defect}]" in line]
        if marked:
            code = _joined(lines, _fortran_statements(lines, marked[0]))
            return Excerpt(f"fortran/{program}/{source.name}", code)
    return None


def _fortran_statements(lines: list[str], marker: int) -> range:
    """The marker's comment and the few statements after it, up to a break in the code."""
    start = end = marker
    while start and lines[start - 1].lstrip().startswith("!"):
        start -= 1
    statements = 0
    while end < len(lines) and statements < 3:
        code = lines[end].partition("!")[0].strip()
        if not lines[end].strip() or code.startswith(("end function", "end subroutine")):
            break
        statements += bool(code) and not code.endswith("&")
        end += 1
    return range(start, end)


def numpy_excerpt(program: str, defect: str) -> Excerpt | None:
    """The statements of the NumPy model that test the defect's switch."""
    for name, (lines, tree) in _model_sources(program).items():
        wanted: set[int] = set()
        for block in ast.walk(tree):
            for body in (getattr(block, "body", None), getattr(block, "orelse", None)):
                if isinstance(body, list):
                    wanted |= _lines_of_switch(body, defect)
        if wanted:
            return Excerpt(f"pyrepro/programs/{program}/{name}", _joined(lines, sorted(wanted)))
    return None


def _lines_of_switch(body: list[ast.stmt], defect: str) -> set[int]:
    """Statements that name the switch, and later ones that use what those assign."""
    wanted: set[int] = set()
    derived: set[str] = set()
    for statement in body:
        if isinstance(statement, ast.FunctionDef | ast.ClassDef | ast.For | ast.While):
            continue
        nodes = list(ast.walk(statement.test if isinstance(statement, ast.If) else statement))
        names_it = any(isinstance(node, ast.Constant) and node.value == defect for node in nodes)
        if names_it or any(isinstance(node, ast.Name) and node.id in derived for node in nodes):
            wanted |= set(range(statement.lineno - 1, statement.end_lineno or statement.lineno))
        if names_it and isinstance(statement, ast.Assign):
            derived |= {target.id for target in statement.targets if isinstance(target, ast.Name)}
    return wanted


@cache
def _model_sources(program: str) -> dict[str, tuple[list[str], ast.Module]]:
    folder = files(f"pyrepro.programs.{program}")
    names = [one.name for one in folder.iterdir() if one.name.endswith(".py")]
    texts = {
        name: (folder / name).read_text("utf-8")
        for name in sorted(names, key=lambda name: (name != "model.py", name))
        if name.removesuffix(".py") not in NOT_MODEL
    }
    return {name: (text.splitlines(), ast.parse(text)) for name, text in texts.items()}


def _joined(lines: list[str], indices: range | list[int]) -> str:
    """The chosen lines, with an ellipsis for each gap."""
    shown = []
    for position, index in enumerate(indices[: MOST_LINES + 1]):
        is_cut = position == MOST_LINES
        if is_cut or (position and index != indices[position - 1] + 1):
            shown.append(" " * (len(lines[index]) - len(lines[index].lstrip())) + "...")
        if not is_cut:
            shown.append(lines[index])
    return dedent("\n".join(shown))
