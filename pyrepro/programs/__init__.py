"""The registry of programs. Each is a folder here whose ``__init__`` defines ``PROGRAM``."""

from collections.abc import Callable
from importlib import import_module
from typing import TYPE_CHECKING, Any

from pyrepro.core.errors import unknown

if TYPE_CHECKING:
    from pyrepro.core.program import Program

NAMES = ("tubecyb", "onedim", "twodim", "bowman", "hopkins", "leestrand")


def engine(module: str) -> Callable[..., Any]:
    """A module's ``run``. It is imported when first called, so that other runs start at once."""
    return lambda *arguments: import_module(module).run(*arguments)


def get(name: str) -> "Program[Any]":
    key = str(name).lower()
    if key not in NAMES:
        raise unknown("program", name, NAMES)
    program: Program[Any] = import_module(f"pyrepro.programs.{key}").PROGRAM
    return program
