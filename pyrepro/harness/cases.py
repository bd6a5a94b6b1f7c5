"""Finding the case that a run starts from: one of the program's own, or a file."""

import os
from dataclasses import dataclass, field
from pathlib import Path, PureWindowsPath
from typing import Any

from pyrepro import programs
from pyrepro.core.errors import InputError, unknown
from pyrepro.core.program import Case, Program
from pyrepro.core.quantities import NUMBER
from pyrepro.core.units import to_si
from pyrepro.formats.case_files import HEADINGS, format_of, read_entries
from pyrepro.formats.guard import note_input
from pyrepro.formats.text import read_text

FILE_ENDINGS = (".toml", ".nml", ".json", ".txt", ".dat", ".in", ".inp")


@dataclass(frozen=True)
class LoadedCase:
    """A case with its inputs checked one by one. It can stand for a case name in any request."""

    name: str
    inputs: dict[str, Any]
    settings: dict[str, Any] = field(default_factory=dict)
    """The engine, arithmetic and fixes that a file names."""
    warnings: tuple[str, ...] = ()
    given: tuple[str, ...] = ()
    """The inputs that a file changes. A template lists them all, so the rest do not count."""


def load_case(
    program: Program[Any], case: str | os.PathLike[str] | LoadedCase | None
) -> LoadedCase:
    if isinstance(case, LoadedCase):
        return case
    if not _is_file(program, case):
        found = find_case(program, case)
        return LoadedCase(found.name, program.convert(found.inputs))

    path = Path(os.path.expanduser(str(case)))  # noqa: PTH111 (Path fails on an unknown user)
    text = read_text(path)
    try:
        return _read_case(program, text, path)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def with_defaults(program: Program[Any], given: dict[str, Any]) -> dict[str, Any]:
    return {name: one.default for name, one in program.declared.items()} | given


def find_case(program: Program[Any], name: object) -> Case:
    if name is None:
        return program.cases[0]
    cases = _by_name(program)
    if (key := str(name).strip().lower()) not in cases:
        raise unknown(f"{program.name} case", str(name), (one.name for one in program.cases))
    return cases[key]


def _by_name(program: Program[Any]) -> dict[str, Case]:
    return {name: case for case in program.cases for name in (case.name, *case.aliases)}


def _is_file(program: Program[Any], case: object) -> bool:
    """A case's name wins over a file of that name, which ``./NAME`` still reaches."""
    if not isinstance(case, str):
        return isinstance(case, os.PathLike)
    if case.strip().lower() in _by_name(program):
        return False
    looks_like_one = case.lower().endswith(FILE_ENDINGS) or "/" in case or os.sep in case
    return looks_like_one or os.path.lexists(case)


def _read_case(program: Program[Any], text: str, path: Path) -> LoadedCase:
    form = format_of(text, path.suffix)
    deck = program.read_namelist(text) if program.read_namelist and form == "namelist" else None
    entries, doubts = deck or read_entries(text, form, program.name, programs.NAMES)
    note_input(path, form if deck is None else "deck")
    headings = {name: entries.pop(name, None) for name in HEADINGS}
    if form == "json":
        _reopen_derived(entries)
        _attach_units(program, entries)
    warnings = [f"{path}: {doubt}" for doubt in doubts]
    warnings += _find_files(program, entries, path.parent)

    inputs = load_case(program, find_case(program, headings["case"]).name).inputs
    settings = {name: headings[name] for name in ("engine", "arithmetic", "fixes")}
    before, changes = with_defaults(program, inputs), program.convert(entries)
    return LoadedCase(
        str(path),
        inputs | changes,
        {name: value for name, value in settings.items() if value is not None},
        tuple(warnings),
        tuple(name for name, value in changes.items() if value not in (None, before[name])),
    )


def _reopen_derived(entries: dict[str, Any]) -> None:
    """Let a result's derived inputs follow any change to the others, unless they were edited."""
    derived = entries.pop("derived", {})
    if not isinstance(derived, dict):
        raise InputError("derived must hold names and values")
    entries |= {name: None for name, value in derived.items() if entries.get(name) == value}


def _attach_units(program: Program[Any], entries: dict[str, Any]) -> None:
    """Give each input of a result its unit, or its exact value if it has not been edited."""
    units, exact = entries.pop("units", {}), entries.pop("listing_inputs", {})
    if not (isinstance(units, dict) and isinstance(exact, dict)):
        raise InputError("units and listing_inputs must hold names and values")
    for name, declared in program.declared.items():
        value, unit = entries.get(name), units.get(name, declared.unit)
        if unit == declared.unit or value is None or declared.parse:
            continue
        original = exact.get(name)
        if isinstance(original, float) and to_si(original, declared.unit) == (value, unit):
            entries[name] = original
        elif not isinstance(value, str) or NUMBER.fullmatch(value.strip()):
            entries[name] = f"{value} {unit}"


def _find_files(program: Program[Any], entries: dict[str, Any], folder: Path) -> list[str]:
    """Start relative paths at the case file. Says so when a file is only found elsewhere."""
    warnings = []
    for name, declared in program.declared.items():
        given = entries.get(name)
        if not (declared.is_path and given and isinstance(given, str)):
            continue
        expected = folder / os.path.expanduser(given)  # noqa: PTH111
        places = (expected, Path(given), folder / PureWindowsPath(given).name)
        found = next(filter(os.path.isfile, places), None)
        if found and found != expected:
            warnings.append(f"there is no {expected}, so {name} is read from {found}")
        entries[name] = str(found or given)
    return warnings
