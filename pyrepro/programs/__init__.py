"""The registry of programs. Each is a folder here whose ``__init__`` defines ``PROGRAM``."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from pyrepro.core.errors import unknown

if TYPE_CHECKING:
    from pyrepro.core.program import Program

NAMES = ("tubecyb", "onedim", "twodim", "bowman", "hopkins", "leestrand")


def get(name: str) -> "Program[Any]":
    key = str(name).lower()
    if key not in NAMES:
        raise unknown("program", name, NAMES)
    program: Program[Any] = import_module(f"pyrepro.programs.{key}").PROGRAM
    return program
