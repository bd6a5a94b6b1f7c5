"""Reading a case file, in TOML, as a namelist or as a result, into names and values."""

import json
import re
import tomllib
from collections.abc import Iterable, Iterator
from typing import Any

from pyrepro.core.errors import InputError
from pyrepro.core.limits import CASE_SIZE
from pyrepro.core.result import FORMAT_VERSION
from pyrepro.formats.namelist import Group, read_namelist

HEADINGS = ("format_version", "program", "case", "engine", "arithmetic", "fixes")
"""The names that say how to run. Every other name is an input."""

RESULT_ONLY = ("version", "outputs", "energy", "warnings")
GROUP_START = re.compile(r"^[^!#=\n]*[&$][A-Za-z]", re.MULTILINE)
JSON_COMMENT = re.compile(r"^[ \t]*(//|#).*", re.MULTILINE)
BARE_VALUE = re.compile(r"^([ \t]*[\w-]+[ \t]*=[ \t]*+)([^\n\"'\[{#][^\n#]*)", re.MULTILINE)


def format_of(text: str, suffix: str) -> str:
    """``json``, ``namelist`` or ``toml``. The content decides, since pipes have no names."""
    if text.lstrip().startswith("{") or suffix.lower() == ".json":
        return "json"
    if suffix.lower() == ".nml" or (suffix.lower() != ".toml" and GROUP_START.search(text)):
        return "namelist"
    return "toml"


def read_entries(
    text: str, form: str, program: str, programs: Iterable[str]
) -> tuple[dict[str, Any], list[str]]:
    """Every name of the file, in lower case, with its value; and any warnings."""
    if form == "namelist":
        namelist = read_namelist(text)
        tables = [(group.name, _unique(_set_in(group.values))) for group in namelist.groups]
        top, warnings = {}, [*namelist.warnings, *_mergers(namelist.groups)]
    else:
        warnings = []
        top = _load_json(text) if form == "json" else _load_toml(text)
        top = _unique(top.items())
        _require_version(top)
        tables = [(name, top.pop(name)) for name in ("inputs", *programs) if name in top]

    pairs = [pair for pair in top.items() if form != "json" or pair[0] not in RESULT_ONLY]
    for name, table in tables:
        if not isinstance(table, dict):
            raise InputError(f"{name} must hold names and values, not {table!r:.60}")
        if name in programs:
            _require_program(name, program)
        pairs += table.items()
    entries = _unique(pairs)
    if not entries and not tables:
        raise InputError(f"it sets nothing; `pyrepro template {program}` writes a case file")
    _require_version(entries)
    _require_program(entries.get("program", program), program)
    return entries, warnings


def _mergers(groups: list[Group]) -> Iterator[str]:
    """Warnings of values that another program would keep apart."""
    names = [f"&{group.name}" for group in groups if any(_set_in(group.values))]
    if "&pyrepro" in names:
        names.remove("&pyrepro")
    values = [pair for group in groups for pair in group.values.items()]
    structures = {f"{name}%": None for name, value in values if isinstance(value, dict)}
    for merged in (names, structures):
        if len(merged) > 1:
            yield f"{' and '.join(merged)} are merged into one case; delete any that is not meant"


def _set_in(values: dict[str, Any]) -> Iterator[tuple[str, Any]]:
    """What a group sets. A program writes all its variables, with blanks for text it never set."""
    for name, value in values.items():
        if isinstance(value, dict):  # The inputs are the parts of a structure.
            yield from _set_in(value)
        elif isinstance(value, list):
            items = [dict(_set_in(item)) if isinstance(item, dict) else item for item in value]
            if items := [item for item in items if item != ""]:
                yield name, items
        elif value != "":
            yield name, value


def _require_version(entries: dict[str, Any]) -> None:
    version = entries.get("format_version", FORMAT_VERSION)
    if isinstance(version, str) and re.fullmatch("[0-9]{1,9}", version):
        version = int(version)
    if isinstance(version, bool) or not isinstance(version, int | float) or not version >= 1:
        raise InputError(f"format_version must be {FORMAT_VERSION}, not {version!r:.60}")
    if version > FORMAT_VERSION:
        raise InputError(
            f"its format_version {version} is newer than the {FORMAT_VERSION} that this pyrepro "
            "reads; upgrade pyrepro"
        )


def _require_program(named: Any, program: str) -> None:
    if str(named).strip().lower() != program:
        raise InputError(f"it is a case of {named!r:.60}, not of {program!r}")


def _unique(pairs: Iterable[tuple[str, Any]]) -> dict[str, Any]:
    entries = {}
    for given, value in pairs:
        if (name := given.strip().lower()) in entries:
            raise InputError(f"{name} is given twice; keep one")
        entries[name] = value
    return entries


def _load_json(text: str) -> dict[str, Any]:
    try:
        loaded = json.loads(JSON_COMMENT.sub("", text), object_pairs_hook=_unique)
    except InputError:
        raise
    except (ValueError, RecursionError) as error:
        has_comma = re.search(r":\s*-?\d+,\d", text)
        raise InputError(
            f"not valid JSON: {error}" + ("; is there a decimal comma?" if has_comma else "")
        ) from None
    if not isinstance(loaded, dict):
        raise InputError("it must hold one JSON object, as `pyrepro run --format json` writes")
    return loaded


def _load_toml(text: str) -> dict[str, Any]:
    CASE_SIZE.require(len(text), "check that it is a case file")
    try:
        return tomllib.loads(BARE_VALUE.sub(_quoted_if_need_be, text))
    except (ValueError, RecursionError) as error:
        place = re.search(r"at line (\d+)", str(error))
        line = text.split("\n")[int(place[1]) - 1].strip() if place else ""
        advice = "; put a Windows path in single quotes" if "\\" in line else ""
        quoted = f" in {line[:60]!r}" if line else ""
        raise InputError(f"not valid TOML: {error}{quoted}{advice}") from None


def _quoted_if_need_be(match: re.Match[str]) -> str:
    """TOML lacks ``1.D3``, ``.5``, ``TRUE`` and ``3 m/s``. As text, the input reads them."""
    try:
        tomllib.loads(f"value = {match[2]}")
    except ValueError:
        return match[1] + json.dumps(match[2].strip(), ensure_ascii=False)
    return match[0]
