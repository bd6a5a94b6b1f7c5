"""A program's inputs, from the ``inputs.toml`` that says what each is and what it may be."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from pyrepro.core.idle import Idle
from pyrepro.core.inputs import declare
from pyrepro.formats.records import beside, record, within


@dataclass(frozen=True)
class Entry:
    """The fields of `Input` that the file may give."""

    description: str
    default: Any = None
    unit: str = ""
    valid: tuple[float, float] | None = None
    usual: tuple[float, float] | None = None
    hint: str = ""
    evidence: str = ""
    only: str = ""
    is_path: bool = False


def declared_beside(module: str) -> Callable[..., Any]:
    """A function that makes an input's field, given its name and the times when it is idle."""
    entries = {}
    with beside(module) as file:
        for name, entry in file.items():
            with within(f"[{name}]"):
                entries[name] = vars(record(Entry, entry))

    def declared(name: str, *idle: Idle, **from_code: Any) -> Any:
        return declare(**entries[name] | from_code, idle=idle)

    return declared
