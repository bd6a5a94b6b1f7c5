"""Gathering a program from its folder. A file that is not there is a part that it lacks."""

from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import Any

from pyrepro.core.findings import Study
from pyrepro.core.program import Output, Program
from pyrepro.formats.records import beside, named_records, record
from pyrepro.formats.thesis import read_cases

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
    "tables": ("thesis.tables", "TABLES"),
    "defects": ("thesis.defects", "DEFECTS"),
    "figures": ("thesis.figures", "FIGURES"),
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
    if (cases := folder / "thesis" / "cases.toml").exists():
        found["cases"] = read_cases(str(cases))
    if (studies := folder / "thesis" / "studies.toml").exists():
        with beside(str(studies)) as entries:
            found["studies"] = named_records(Study, entries)
    with beside(str(folder / "about.toml")) as about:
        found["outputs"] = named_records(Output, about.pop("outputs", {}))
        return record(Program, about, **found | fields)


def _imported_when_run(module: str) -> Callable[..., Any]:
    return lambda *arguments: import_module(module).run(*arguments)
