"""Starter case files."""

import json
import re
import textwrap
from typing import Any

from pyrepro import programs
from pyrepro.core.errors import InputError, unknown
from pyrepro.core.inputs import Input
from pyrepro.core.quantities import read_number
from pyrepro.core.result import FORMAT_VERSION
from pyrepro.core.units import pretty, si_unit, to_si
from pyrepro.formats.guard import note_input
from pyrepro.formats.namelist import constant_text
from pyrepro.harness.cases import load_case, with_defaults
from pyrepro.harness.request import CaseName, one_of

FORMATS = ("toml", "namelist")


def template(
    program: str,
    case: CaseName = None,
    *,
    format: str = "toml",
    units: str = "listing",
    **inputs: Any,
) -> str:
    """The text of a case file that lists every input, with its meaning, unit and range.

    Args:
        program: One of `list_programs()`.
        case: The named case or case file whose values it holds.
        format: ``toml`` or ``namelist``.
        units: ``si`` writes each value as text with its SI unit.
        **inputs: Changes to the case.
    """
    si = one_of(("listing", "si"), "units", units) == "si"
    return template_text(program, case, format, inputs, si)


def template_text(name: str, case: CaseName, form: str, changes: dict[str, Any], si: bool) -> str:
    if form not in FORMATS:
        raise unknown("format", form, FORMATS)
    program = programs.get(name)
    start = load_case(program, case)
    values = with_defaults(program, start.inputs | program.convert(changes))
    is_toml = form == "toml"
    mark, text_of = ("#", _toml_text) if is_toml else ("!", _namelist_text)

    bare = "listing's unit, not in SI" if si else "unit shown"

    def comment(text: str) -> str:
        return textwrap.fill(
            text,
            80,
            initial_indent=f"{mark} ",
            subsequent_indent=f"{mark} ",
            break_on_hyphens=False,
            break_long_words=False,
        )

    def assignment(key: str, value: Any, remark: str = "", is_set: bool = True) -> str:
        line = f"{key} = {'' if value is None else text_of(value)}"
        line = line if is_set else f"{mark} {line}"
        return f"\n{comment(remark)}\n{line}" if remark else line

    lines = [
        comment(f"{program.title} ({program.source}), from the case {start.name!r}."),
        f"{mark} Run it with: pyrepro run {program.name} FILE",
        comment(f"A bare number is in the {bare}. Put another in quotes: {text_of('3 m/s')}."),
        "" if is_toml else "&pyrepro",
        assignment("format_version", FORMAT_VERSION),
        assignment("program", program.name),
    ]
    for key, example, remark in (
        ("engine", "numpy", "fortran, fortran-plain, numpy, textbook or reference"),
        ("arithmetic", "double", "single, double or period"),
        ("fixes", ["all"], f"or ids from: pyrepro bugs {program.name}"),
    ):
        saved = start.settings.get(key)
        lines.append(assignment(key, saved or example, remark, is_set=bool(saved)))
    lines += ["", "[inputs]"] if is_toml else ["/", "", f"&{program.name}"]
    for key, declared in program.declared.items():
        value = values[key]
        if declared.is_path and value:
            note_input(value)
            if re.search("[\ud800-\udfff]", value):  # These stand for bytes that are not UTF-8.
                raise InputError(f"a case file cannot hold the path {value!a}; rename that file")
        is_idle = value is None or (bool(declared.only) and value == declared.default)
        if declared.parse and not is_toml and isinstance(value, tuple | list | dict):
            value = json.dumps(value)
        if si and value is not None and si_unit(declared.unit) != declared.unit:
            value = _si_text(declared, value)
        remark = _remark(declared.in_si() if si else declared)
        lines.append(assignment(key, value, remark, is_set=not is_idle))
    return "\n".join(lines if is_toml else [*lines, "/"]) + "\n"


def _si_text(declared: Input, value: float) -> str:
    """The shortest SI value that reads back as the listing's, or else the nearest."""
    number, unit = to_si(value, declared.unit)
    texts = [f"{number:.{digits}g} {pretty(unit)}" for digits in range(6, 18)]
    exact = (one for one in texts if read_number(declared.name, one, declared.unit) == value)
    return next(exact, texts[-1])


def _remark(declared: Input) -> str:
    allowed = f"{declared.allowed} {pretty(declared.unit)}".strip()
    remark = declared.description.rstrip(".") + (f" [{allowed}]" if allowed else "")
    return remark + (f"; {declared.only} engine only" if declared.only else "")


def _toml_text(value: Any) -> str:
    import tomlkit

    # Inside an array, tomlkit keeps nested tables on one line.
    holder = tomlkit.array()
    holder.append(_without_nulls(value))
    return holder.as_string()[1:-1]


def _without_nulls(value: Any) -> Any:
    """TOML has no null: what is not given is left out."""
    if isinstance(value, dict):
        return {key: _without_nulls(item) for key, item in value.items() if item is not None}
    return list(map(_without_nulls, value)) if isinstance(value, tuple | list) else value


def _namelist_text(value: Any) -> str:
    return ", ".join(map(constant_text, value if isinstance(value, list) else [value]))
