"""Declaring an input once, and checking a user's value against the declaration.

A program's inputs are a frozen dataclass whose fields are made by `declare`.
"""

import json
import math
import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from pathlib import Path
from types import NoneType
from typing import Any, get_args, get_type_hints

from pyrepro.core.errors import InputError, unknown
from pyrepro.core.idle import Idle
from pyrepro.core.quantities import read_number
from pyrepro.core.units import pretty, si_unit, text_in_si, to_si

TRUTH = {"true": True, "t": True, "yes": True, "1": True}
TRUTH |= {"false": False, "f": False, "no": False, "0": False}


@dataclass(frozen=True)
class Input:
    """One input of one program."""

    name: str
    type: type
    default: Any
    description: str
    unit: str = ""
    """In pint's spelling: ``degF`` is a temperature and ``delta_degF`` a difference."""
    valid: tuple[float, float] | None = None
    """A value outside these inclusive bounds is refused."""
    usual: tuple[float, float] | None = None
    """A value outside these runs with a warning, since it may be a unit slip."""
    hint: str = ""
    """Advice added to either message."""
    choices: tuple[str, ...] = ()
    evidence: str = ""
    """Why the default is what it is, where the source does not print it."""
    only: str = ""
    """The one engine that reads it. The others refuse any value but the default."""
    idle: Sequence[Idle] = ()
    """When it has no effect."""
    optional: bool = False
    """``None`` is allowed, and means that the value is derived from the others."""
    is_path: bool = False
    """It names a file. In a case file, a relative path starts from that file's folder."""
    parse: Callable[[Any], Any] | None = None
    """Checks and converts a value that is not a number, a flag or a text."""

    @property
    def reference_only(self) -> bool:
        return self.only == "reference"

    @property
    def allowed(self) -> str:
        """The valid range or the choices, in words."""
        return "{:g} to {:g}".format(*self.valid) if self.valid else ", ".join(self.choices)

    def in_si(self) -> "Input":
        """The declaration as it is shown in SI. It is not for checking values."""
        if si_unit(self.unit) == self.unit:
            return self

        def shown(value: float | None) -> Any:
            return None if value is None else float(f"{to_si(value, self.unit)[0]:.5g}")

        return replace(
            self,
            default=shown(self.default),
            description=text_in_si(self.description),
            unit=si_unit(self.unit),
            valid=self.valid and (shown(self.valid[0]), shown(self.valid[1])),
        )

    def convert(self, value: Any) -> Any:
        """The value as this input's type, or an `InputError` that says what to change."""
        if self.optional and (
            value is None or (isinstance(value, str) and not (value or self.is_path))
        ):
            return None
        if self.parse:
            return self.parse(self._nested(value))
        if self.type is bool:
            return self._flag(value)
        if self.type is str:
            return self._text(value)
        return self._number(value)

    def doubt(self, value: Any) -> str | None:
        """A warning if a valid value is unusual."""
        if value is None or not self.usual or self.usual[0] <= value <= self.usual[1]:
            return None
        return self._outside(value, "usual", self.usual)

    def _nested(self, value: Any) -> Any:
        """Namelists and ``--set`` cannot nest values, so they give them as JSON text."""
        if not (isinstance(value, str) and value.lstrip().startswith(("[", "{"))):
            return value
        try:
            return json.loads(value)
        except (ValueError, RecursionError) as error:
            raise InputError(f"{self.name} is not valid JSON: {error}") from None

    def _flag(self, value: Any) -> bool:
        word = str(value).strip(". ").lower()
        if word not in TRUTH:
            raise InputError(f"{self.name} must be true or false, not {value!r}")
        return TRUTH[word]

    def _text(self, value: Any) -> str:
        if not isinstance(value, str | os.PathLike):
            raise InputError(f"{self.name} must be text, not {value!r}")
        if self.is_path and os.path.isfile(path := os.path.expanduser(value)):  # noqa: PTH111, PTH113
            # Recorded in full, so that a result runs again from any folder.
            return str(Path(path).absolute())
        if not self.choices:
            return str(value)
        word = str(value).strip().lower()
        if word not in self.choices:
            raise unknown(self.name, value, self.choices)
        return word

    def _number(self, value: Any) -> float | int:
        number = read_number(self.name, value, self.unit)
        if not math.isfinite(number):
            raise InputError(f"{self.name} must be a finite number, not {number}")
        if self.type is int and not number.is_integer():
            raise InputError(self._hinted(f"{self.name} must be a whole number, not {number}"))
        if self.valid and not self.valid[0] <= number <= self.valid[1]:
            raise InputError(self._outside(number, "valid", self.valid))
        return int(number) if self.type is int else number

    def _outside(self, value: float, which: str, bounds: tuple[float, float]) -> str:
        unit = f" {pretty(self.unit)}".rstrip()
        span = f"{bounds[0]:g} to {bounds[1]:g}{unit}"
        return self._hinted(
            f"{self.name} = {value:.10g}{unit} is outside its {which} range, {span}"
        )

    def _hinted(self, message: str) -> str:
        return f"{message}; {self.hint}" if self.hint else message


def declare(
    default: Any,
    description: str,
    unit: str = "",
    valid: tuple[float, float] | None = None,
    **details: Any,
) -> Any:
    """A dataclass field that carries its own documentation. `details` are fields of `Input`."""
    metadata = {"description": description, "unit": unit, "valid": valid, **details}
    return field(default=default, metadata=metadata)


def declarations(inputs: type) -> dict[str, Input]:
    """The declared fields of a dataclass, by name."""
    hints = get_type_hints(inputs)
    found = {}
    for item in (one for one in fields(inputs) if one.metadata):
        hint = hints[item.name]
        optional = NoneType in get_args(hint)
        kind = get_args(hint)[0] if optional else hint
        found[item.name] = Input(item.name, kind, item.default, optional=optional, **item.metadata)
    return found


def convert_all(declared: Mapping[str, Input], values: Mapping[str, Any]) -> dict[str, Any]:
    """Check a user's values, named in any letter case, against their declarations."""
    converted = {}
    for given, value in values.items():
        name = str(given).strip().lower()
        if name not in declared:
            raise unknown("input", given, declared)
        if name in converted:
            raise InputError(f"{name} is given twice")
        converted[name] = declared[name].convert(value)
    return converted


def legacy_inputs(inputs: Any) -> dict[str, Any]:
    """A program's inputs by name, without those that only one engine reads."""
    legacy = (item for item in fields(inputs) if not item.metadata.get("only"))
    return {item.name: getattr(inputs, item.name) for item in legacy}
