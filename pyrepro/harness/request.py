"""Turning what a user asked for into checked inputs and settings, before any kernel runs."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from pyrepro import compiled, programs
from pyrepro.core.defects import Assumption
from pyrepro.core.errors import InputError, unknown
from pyrepro.core.program import DECLARED_SETTINGS, Program, Settings, inputs_of
from pyrepro.harness.cases import LoadedCase, load_case

ENGINES = ("fortran", "fortran-plain", "numpy", "textbook", "reference")
ARITHMETICS = ("single", "double", "period")
IN_DOUBLE = ("textbook", "reference")
IMPLIED_ENGINES = {"refine": "textbook", "impose": "reference", "lift": "reference"}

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
    given: tuple[str, ...] = field(default=(), compare=False)
    """The inputs that the user set."""
    case: str = field(default="", compare=False)

    @property
    def rung(self) -> str:
        settings = self.settings
        if settings.engine == "reference":
            is_authors = len(settings.imposed) == len(self.program.assumptions)
            return "refined" if is_authors and settings.impose else "reference"
        faults = self.program.faults
        if settings.engine == "textbook" or (faults and settings.fixes.issuperset(faults)):
            return "corrected"
        if settings.fixes:
            return "partly corrected"
        return "period" if settings.arithmetic == "period" else "legacy"

    @property
    def key(self) -> tuple[str, str, Settings]:
        """What tells this run from another. ``imposed`` says what impose and lift came to."""
        return self.program.name, repr(self.inputs), replace(self.settings, impose=(), lift=())


def make_request(
    name: str,
    case: CaseName = None,
    values: Mapping[str, Any] | None = None,
    engine: str | None = None,
    arithmetic: str | None = None,
    fixes: Fixes = None,
) -> Request:
    program = programs.get(name)
    start = load_case(program, case)
    changes = program.convert(values or {})
    given = start.inputs | changes
    engine = one_of(ENGINES, "engine", engine)
    fixes = None if fixes is None else expand_fixes(program, fixes)
    if given.get("lift") and (engine == "numpy" or (fixes and engine is None)):
        fixes = [*(fixes or ()), *_as_switches(program, given.pop("lift"))]
    if engine is None:
        hints = [name for name in IMPLIED_ENGINES if given.get(name) not in (None, (), 1)]
        engine = IMPLIED_ENGINES[hints[0]] if hints else None
    settings, warnings = _settings_over(
        start.settings, program, engine=engine, arithmetic=arithmetic, fixes=fixes
    )
    warnings += start.warnings
    settings = replace(settings, **{key: given[key] for key in DECLARED_SETTINGS if key in given})
    if settings.engine == "reference":
        settings = replace(settings, imposed=imposed_by(program, settings.impose, settings.lift))

    for key, declared in program.declared.items():
        value = given.get(key, declared.default)
        if declared.only not in ("", settings.engine) and value != declared.default:
            only = declared.only
            raise InputError(f"only the {only} engine reads {key}; add --engine {only}")
        if doubt := declared.doubt(value):
            warnings.append(doubt)
    asked = inputs_of(program.inputs, given)
    inputs, cautions = program.prepare(asked, settings)
    left_open = [key for key, value in vars(asked).items() if value is None]
    derived = tuple(key for key in left_open if getattr(inputs, key) is not None)
    was_set = tuple(dict.fromkeys([*start.given, *changes]))
    return Request(program, inputs, settings, (*warnings, *cautions), derived, was_set, start.name)


def _assumptions_named(program: Program[Any], names: Iterable[str]) -> set[str]:
    known = [one.id for one in program.assumptions]
    for name in set(names) - {"all", *known}:
        if any(one.id == name for one in program.defects):
            raise InputError(
                f"{name} is not an assumption that can be imposed or lifted; "
                f"see: pyrepro assumptions {program.name}"
            )
        raise unknown(f"{program.name} assumption", name, ["all", *known])
    return set(known if "all" in names else names)


def imposed_by(
    program: Program[Any], impose: tuple[str, ...], lift: tuple[str, ...]
) -> frozenset[str]:
    """The assumptions that a reference run keeps. One named by its id outranks ``all``."""
    if both := set(impose) & set(lift):
        raise InputError(f"{min(both)} cannot be both imposed and lifted")
    kept = {one.id for one in program.assumptions if one.assumption is Assumption.KEPT}
    kept = (kept | _assumptions_named(program, impose)) - _assumptions_named(program, lift)
    return frozenset(kept | set(impose) - {"all"})


def _as_switches(program: Program[Any], lift: tuple[str, ...]) -> list[str]:
    """On the listing's own grid, to lift an assumption is to turn on its switch."""
    chosen = [one for one in program.assumptions if one.id in _assumptions_named(program, lift)]
    for one in chosen:
        if not one.switch:
            raise InputError(f"only the reference engine can lift {one.id}; use --engine reference")
    return [one.id for one in chosen]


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
    chosen: list[str] = []
    for given in fixes:
        name = str(given).strip().lower()
        if name == "none":
            continue
        if name == "all":
            chosen += program.faults
        elif name not in catalogue:
            raise unknown(f"{program.name} fix", given, ["all", *catalogue])
        elif catalogue[name].assumption and not catalogue[name].switch:
            raise InputError(f"{name} has no switch, but is an assumption; use --lift {name}")
        elif not catalogue[name].switch:
            raise InputError(f"{name} has no switch; see: pyrepro bugs {program.name} {name}")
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
    arithmetic = arithmetic or ("double" if engine in IN_DOUBLE else program.default_arithmetic)

    program.require(engine.removesuffix("-plain"))
    if engine in IN_DOUBLE and arithmetic != "double":
        raise InputError(f"the {engine} engine runs in double; leave out --arithmetic")
    if switches and engine != "numpy":
        raise InputError(f"fixes are switches in the numpy engine, and {engine} has none")
    if arithmetic == "period" and engine == "numpy":
        advice = "leave out --fix and --engine" if has_fortran else compiled.ABSENT
        raise InputError(f"period arithmetic needs the fortran engine; {advice}")
    return Settings(engine, arithmetic, switches), warnings
