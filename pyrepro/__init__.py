"""Reproduce, correct and converge five 1980s programs on heat transfer around buried pipes.

>>> import pyrepro
>>> result = pyrepro.run("onedim", h=2.2)

The public interface is the names in ``__all__`` and those of ``pyrepro.reference``.
Each is imported on first use, so that the command starts at once.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from pyrepro.core.errors import InputError, PyreproError, PyreproWarning, RunError

if TYPE_CHECKING:
    from pyrepro.core.result import Result
    from pyrepro.harness.catalogue import bugs
    from pyrepro.harness.listing import describe, list_programs
    from pyrepro.harness.run import run
    from pyrepro.harness.template import template
    from pyrepro.harness.verify import verify

__version__ = "0.1.0"

__all__ = [
    "InputError",
    "PyreproError",
    "PyreproWarning",
    "Result",
    "RunError",
    "bugs",
    "describe",
    "list_programs",
    "run",
    "template",
    "verify",
]

_HOMES = {
    "Result": "core.result",
    "bugs": "harness.catalogue",
    "describe": "harness.listing",
    "list_programs": "harness.listing",
    "run": "harness.run",
    "template": "harness.template",
    "verify": "harness.verify",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'pyrepro' has no attribute {name!r}")
    return getattr(import_module(f"pyrepro.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
