"""Gathering a program from its folder. A file that is not there is a part that it lacks."""

from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import Any

from pyrepro.core.program import Output, Program
from pyrepro.formats.records import beside, record, within

# For each field of `Program`: the module that supplies it, and under what name.
REQUIRED = {
    "inputs": ("inputs", "Inputs"),
    "numpy": ("engines.switched.model", "run"),
    "checks": ("thesis.checks", "CHECKS"),
}
OPTIONAL = {
    "views": ("views", "views"),
    "prepare": ("engines.prepare", "prepare"),
    "fortran": ("engines.fortran", "run"),
    "cases": ("thesis.cases", "CASES"),
    "tables": ("thesis.tables", "TABLES"),
    "defects": ("thesis.defects", "DEFECTS"),
    "figures": ("thesis.figures", "FIGURES"),
    "studies": ("thesis.figures", "STUDIES"),
}
SLOW_TO_IMPORT = {"textbook": "engines.textbook_run", "reference": "engines.reference"}


def gather(file: str, **fields: Any) -> Program[Any]:
    """Given the ``__file__`` of the folder's ``__init__``, and any fields that no file supplies."""
    folder = Path(file).parent
    package = f"pyrepro.programs.{folder.name}"

    def exists(module: str) -> bool:
        return (folder / f"{module.replace('.', '/')}.py").exists()

    found: dict[str, Any] = {"name": folder.name}
    for field, (module, name) in (REQUIRED | OPTIONAL).items():
        if field in REQUIRED or exists(module):
            found[field] = getattr(import_module(f"{package}.{module}"), name)
    for field, module in SLOW_TO_IMPORT.items():
        if exists(module):
            found[field] = _imported_when_run(f"{package}.{module}")
    if exists("thesis.verdicts"):
        found["verdicts"] = import_module(f"{package}.thesis.verdicts")

    with beside(str(folder / "about")) as about:
        with within("outputs"):
            outputs = about.pop("outputs", {}).items()
            found["outputs"] = tuple(record(Output, entry, name=name) for name, entry in outputs)
        return record(Program, about, **found | fields)


def _imported_when_run(module: str) -> Callable[..., Any]:
    return lambda *arguments: import_module(module).run(*arguments)
