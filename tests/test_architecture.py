import ast
import re
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

import pyrepro
from pyrepro import programs

ROOT = Path(__file__).parents[1]
LAYERS = [
    "cli",
    "course",
    "report",
    "harness",
    "programs",
    "listing",
    "formats",
    "reference",
    "compiled",
    "core",
]


def imported_modules(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_run_one_way(layer):
    above = tuple(f"pyrepro.{name}" for name in LAYERS[: LAYERS.index(layer)])
    sources = list((ROOT / "pyrepro" / layer).rglob("*.py"))
    assert sources
    upward = [(p.name, m) for p in sources for m in imported_modules(p) if m.startswith(above)]
    assert upward == []


def test_no_imports_run_in_a_circle():
    """Lazy imports count, and so do those made only for types."""
    paths = {
        ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
        for path in (ROOT / "pyrepro").rglob("*.py")
    }

    def module_of(name):
        return name if name in paths else name.rpartition(".")[0]

    # The package's own file is the lazy index of all the rest, which read only its version.
    needs = {
        name: {module_of(one) for one in imported_modules(path)} & paths.keys() - {"pyrepro"}
        for name, path in paths.items()
    }
    assert "pyrepro.harness.run" in needs["pyrepro.cli.run"]
    TopologicalSorter(needs).prepare()  # raises, and names the circle


def test_the_listing_runner_knows_no_thesis():
    allowed = ("pyrepro.listing.", "pyrepro.core.", "pyrepro.formats.")
    modules = [m for p in (ROOT / "pyrepro/listing").glob("*.py") for m in imported_modules(p)]
    assert modules
    assert [m for m in modules if m.startswith("pyrepro") and not m.startswith(allowed)] == []


def rooms_open_to(path):
    """What a file may import from any program's folder, given its path in its own."""
    engines = {
        f"engines.{name}"
        for name in ("fortran", "switched", "textbook", "textbook_run", "reference")
    }
    room = ".".join(path.with_suffix("").parts[: 2 if path.parts[0] == "engines" else 1])
    if room == "engines.textbook":  # the scheme stands alone
        return set()
    if room == "engines.textbook_run":
        return {"problem", "engines.textbook"}
    if room in ("__init__", "thesis", "onepas"):
        return {"problem", "thesis", "engines.prepare", *engines}
    return {"problem", *engines} if room == "engines.prepare" else {"problem", room}


def room_of(module):
    _, _, _, *rest = module.split(".")
    return (
        ".".join(rest[:2])
        if rest[0] == "engines"
        else rest[0]
        if rest[0] == "thesis"
        else "problem"
    )


@pytest.mark.parametrize("name", programs.NAMES)
def test_no_engine_imports_another_or_the_record_of_the_thesis(name):
    folder = ROOT / "pyrepro" / "programs" / name
    prefixes = tuple(f"pyrepro.programs.{one}." for one in programs.NAMES)
    for path in folder.rglob("*.py"):
        modules = list(imported_modules(path))
        rooms = {room_of(module) for module in modules if module.startswith(prefixes)}
        assert rooms <= rooms_open_to(path.relative_to(folder)), path
        if path.name.startswith("textbook") or path.parent.name == "switched":
            assert not [one for one in modules if one.startswith("pyrepro.reference")], path


def test_the_kernels_neither_print_nor_stop_nor_keep_state():
    forbidden = re.compile(
        r"^\s*(if .*\) )?(print|write|read|open|stop|error stop|save|common)\b(?!\s*=)"
    )
    # A kernel is whatever is built into the Python package. The rest serves the main programs.
    sources = [
        build.parent / name
        for build in (ROOT / "fortran").rglob("meson.build")
        for name in re.findall(r"'([\w/]+\.f90)'", build.read_text())
    ]
    assert ROOT / "fortran" / "onedim" / "onedim.f90" in sources
    lines = [line for path in sources for line in path.read_text().splitlines()]
    assert [line for line in lines if forbidden.match(line)] == []


def test_every_public_name_exists_and_is_documented():
    reference = (ROOT / "docs" / "python.md").read_text()
    for name in pyrepro.__all__:
        assert getattr(pyrepro, name).__doc__
        assert f"`{name}" in reference


def test_the_citation_has_the_version():
    assert f"version: {pyrepro.__version__}\n" in (ROOT / "CITATION.cff").read_text()
