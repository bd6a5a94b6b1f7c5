"""Reading a TOML file of ours into dataclasses, with a clear error for any slip in it."""

import tomllib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import MISSING, fields, is_dataclass
from enum import StrEnum
from pathlib import Path
from types import UnionType
from typing import Any, TypeVar, get_args, get_origin, get_type_hints

from pyrepro.core.errors import InputError, unknown

Record = TypeVar("Record")

TYPE_NAMES = {
    str: "text in quotes",
    bool: "true or false",
    int: "a whole number",
    float: "a number",
    list: "a list in square brackets",
    dict: "a table of keys and values",
}


@contextmanager
def within(place: object) -> Iterator[None]:
    """Say where an error lies: in which file, or in which of its entries."""
    try:
        yield
    except (InputError, tomllib.TOMLDecodeError, UnicodeDecodeError) as error:
        raise InputError(f"{place}: {error}") from None


@contextmanager
def beside(module: str) -> Iterator[dict[str, Any]]:
    """What is in the TOML file of the same name as a module, given the module's ``__file__``."""
    path = Path(module).with_suffix(".toml")
    with within(path):
        yield tomllib.loads(path.read_text("utf-8-sig"))


def record(kind: type[Record], entry: Any, **from_code: Any) -> Record:
    """A dataclass, with the fields that the code gives and the rest from an entry of a file."""
    types = {key: one for key, one in get_type_hints(kind).items() if key not in from_code}
    values = {}
    for key, value in checked(dict, entry).items():
        if key not in types:
            raise unknown("key", key, types)
        with within(key):
            values[key] = checked(types[key], value)
    for one in fields(kind):  # type: ignore[arg-type]
        is_required = one.default is MISSING and one.default_factory is MISSING
        if is_required and one.name not in values | from_code:
            raise InputError(f"the key {one.name!r} is missing")
    return kind(**values, **from_code)


def named_records(kind: type[Record], entries: Mapping[str, Any], **alike: Any) -> list[Record]:
    """A record for each entry, which gives it its `name`."""
    records = []
    for name, entry in entries.items():
        with within(f"[{name}]"):
            records.append(record(kind, entry, name=name, **alike))
    return records


def checked(kind: Any, value: Any) -> Any:
    """A value as the type that its field declares. Text may break its lines anywhere."""
    container, arguments = get_origin(kind), get_args(kind)
    if kind is Any:
        return tuple(value) if isinstance(value, list) else value
    if container is UnionType:  # with None, which a file gives by leaving the key out
        return checked(arguments[0], value)
    if container in (Sequence, tuple):
        return tuple(checked(arguments[0], one) for one in checked(list, value))
    if container is Mapping:
        return {key: checked(arguments[1], one) for key, one in checked(dict, value).items()}
    if isinstance(kind, type) and is_dataclass(kind):
        return record(kind, value)
    if issubclass(kind, StrEnum):
        if value not in list(kind):
            raise unknown("value", value, map(str, kind))
        return kind(value)
    if type(value) is not kind and (kind, type(value)) != (float, int):
        raise InputError(f"it must be {TYPE_NAMES[kind]}, not {value!r}")
    return " ".join(value.split()) if kind is str else value
