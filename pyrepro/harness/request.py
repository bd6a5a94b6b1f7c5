"""Turning what a user asked for into checked inputs and settings, before any kernel runs."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from pyrepro import compiled, programs
from pyrepro.core.errors import InputError, unknown
from pyrepro.core.inputs import convert_all, declarations
from pyrepro.core.program import Program, Settings
from pyrepro.harness.cases import LoadedCase, load_case

ENGINES = ("fortran", "fortran-plain", "numpy", "reference")
ARITHMETICS = ("single", "double", "period")

CaseName = str | os.PathLike[str] | LoadedCase | None
Fixes = str | Iterable[str] | None


@dataclass(frozen=True)
class Request:
    """A run that is ready to start."""

    program: Program[Any]
    inputs: Any
    settings: Settings
    warnings: tuple[str, ...]
    derived: tuple[str, ...]
    """The inputs that were left open, and that the program has worked out."""


def make_request(
    name: str,
    case: CaseName = None,
    values: Mapping[str, Any] | None = None,
    engine: str | None = None,
    arithmetic: str | None = None,
    fixes: Fixes = None,
) -> Request:
    program = programs.get(name)
    if values and "fix" in values:
        raise InputError("fix is not an input; use --fix, or in Python, fixes=")
    start = load_case(program, case)
    given = start.inputs | convert_all(program.inputs, values or {})
    settings, warnings = _settings_over(
        start.settings, program, engine=engine, arithmetic=arithmetic, fixes=fixes
    )
    warnings += start.warnings

    for key, declared in declarations(program.inputs).items():
        value = given.get(key, declared.default)
        if declared.reference_only and value != declared.default and settings.engine != "reference":
            raise InputError(f"only the reference engine reads {key}; add --engine reference")
        if doubt := declared.doubt(value):
            warnings.append(doubt)
    asked = program.inputs(**given)
    inputs, cautions = program.prepare(asked, settings)
    left_open = [key for key, value in vars(asked).items() if value is None]
    derived = tuple(key for key in left_open if getattr(inputs, key) is not None)
    return Request(program, inputs, settings, (*warnings, *cautions), derived)


def _settings_over(
    saved: Mapping[str, Any], program: Program[Any], **asked: Any
) -> tuple[Settings, list[str]]:
    """The settings asked for, with those of the case file that can go with them."""
    if all(value is None for value in asked.values()):
        return choose_settings(program, **{**asked, **saved})
    dropped = []
    for name in ("fixes", "engine", "arithmetic"):
        if asked[name] is None and name in saved:
            choose_settings(program, **asked)  # The caller's own mistakes are still errors.
            try:
                choose_settings(program, **{**asked, name: saved[name]})
                asked[name] = saved[name]
            except InputError as error:
                if name == "fixes":
                    dropped.append(f"the case file's fixes are left out: {error}")
    settings, warnings = choose_settings(program, **asked)
    return settings, warnings + dropped


def expand_fixes(program: Program[Any], fixes: Fixes) -> list[str]:
    """The switches that `fixes` names, in the order given, with ``all`` written out."""
    catalogue = {defect.id: defect for defect in program.defects}
    if fixes is None or isinstance(fixes, str) or not isinstance(fixes, Iterable):
        fixes = [] if fixes is None else [fixes]
    chosen = []
    for given in fixes:
        name = str(given).strip().lower()
        if name == "none":
            continue
        if name == "all":
            chosen += [defect.id for defect in program.defects if defect.in_all]
        elif name not in catalogue:
            raise unknown(f"{program.name} fix", given, ["all", *catalogue])
        elif not catalogue[name].switch:
            raise InputError(
                f"{name} has no switch, because it cannot change a run's result; "
                f"see: pyrepro bugs {program.name} {name}"
            )
        else:
            chosen.append(name)
    return list(dict.fromkeys(chosen))


def one_of(known: tuple[str, ...], what: str, given: object) -> str | None:
    if given is None:
        return None
    if (name := str(given).strip().lower()) not in known:
        raise unknown(what, given, known)
    return name


def choose_settings(
    program: Program[Any], engine: str | None, arithmetic: str | None, fixes: Fixes
) -> tuple[Settings, list[str]]:
    """Fill in the defaults, and refuse combinations that do not exist."""
    engine = one_of(ENGINES, "engine", engine)
    arithmetic = one_of(ARITHMETICS, "arithmetic", arithmetic)
    switches = frozenset(expand_fixes(program, fixes))

    warnings = []
    if program.fortran and not compiled.available():
        if engine in ("fortran", "fortran-plain"):
            raise InputError(f"{compiled.ABSENT}; use --engine numpy")
        warnings.append(f"{compiled.ABSENT}; NumPy is used instead")
    has_fortran = program.fortran is not None and compiled.available()
    engine = engine or ("fortran" if has_fortran and not switches else "numpy")
    if arithmetic == "period" and program.period == "double":
        warnings.append(f"for {program.name}, period arithmetic means IEEE double")
        arithmetic = "double"
    arithmetic = arithmetic or ("double" if engine == "reference" else program.default_arithmetic)

    if engine.startswith("fortran") and not program.fortran:
        raise InputError(f"{program.name} has no Fortran; use --engine numpy")
    if engine == "reference" and not program.reference:
        raise InputError(f"{program.name} has no reference engine")
    if engine == "reference" and arithmetic != "double":
        raise InputError("the reference engine runs in double; leave out --arithmetic")
    if switches and engine != "numpy":
        raise InputError(f"fixes are switches in the numpy engine, and {engine} has none")
    if arithmetic == "period" and engine == "numpy":
        advice = "leave out --fix and --engine" if has_fortran else compiled.ABSENT
        raise InputError(f"period arithmetic needs the fortran engine; {advice}")
    return Settings(engine, arithmetic, switches), warnings
