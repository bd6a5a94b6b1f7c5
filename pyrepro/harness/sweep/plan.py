"""The grid of a sweep, checked before any point runs. Points are numbered from 1."""

import hashlib
import math
from collections import namedtuple
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from pyrepro import programs
from pyrepro.core.errors import InputError, unknown
from pyrepro.core.inputs import Input
from pyrepro.core.limits import SWEEP_POINTS
from pyrepro.core.program import Program
from pyrepro.formats.guard import note_input
from pyrepro.harness.cases import LoadedCase, load_case
from pyrepro.harness.request import (
    ARITHMETICS,
    ENGINES,
    IMPLIED_ENGINES,
    CaseName,
    choose_settings,
    expand_fixes,
    one_of,
)
from pyrepro.harness.sweep.provenance import Provenance, code_on_disk, file_digest
from pyrepro.harness.sweep.values import Steps, input_values, is_number, listed

SETTINGS = ("engine", "arithmetic", "fixes")
FIRST_RELEASE = "0.1.0"
FIRST_NAMES = {("hopkins", f"printout{number}"): f"table{number}" for number in (1, 2, 3)}
"""What the first release called the cases that it knew by other names."""
Point = dict[str, Any]
"""The case, the settings and the changed inputs of one run, by name."""


_ReleasedCase = namedtuple("LoadedCase", "name inputs settings warnings")  # type: ignore[name-match]
"""It prints as a case did in the first release, whatever `LoadedCase` has gained since."""


@dataclass(frozen=True)
class Plan:
    program: str
    fixed: Point
    axes: dict[str, list[Any] | Steps]
    """The last one changes fastest."""
    inputs: dict[str, Input]
    """The declarations of the axes that are inputs."""
    si: bool

    @cached_property
    def count(self) -> int:
        return math.prod(map(len, self.axes.values()))

    @cached_property
    def numeric(self) -> list[str]:
        return [name for name, declared in self.inputs.items() if is_number(declared)]

    def varied(self, number: int) -> Point:
        rest, values = number - 1, {}
        for name, axis in reversed(self.axes.items()):
            rest, index = divmod(rest, len(axis))
            values[name] = axis[index]
        return dict(reversed(values.items()))

    def point(self, number: int) -> Point:
        return self.fixed | self.varied(number)

    @cached_property
    def code(self) -> str:
        return code_on_disk()

    @cached_property
    def digests(self) -> dict[str, bytes]:
        return {path: file_digest(path) for path in self._files()}

    def provenance(self, point: Point) -> Provenance:
        values = point["case"].inputs | point
        paths = filter(None, map(values.get, self._path_inputs))
        return Provenance(self.code, {path: self.digests[path] for path in paths})

    @cached_property
    def fingerprint(self) -> str:
        """Tells this sweep's rows from any other's. It starts with a letter, so it stays text.

        Users' files hold it, so the text that is digested must stay as the first release had it.
        """
        fixed = [(name, self._as_released(value)) for name, value in sorted(self.fixed.items())]
        axes = {
            name: list(map(self._as_released, axis)) if isinstance(axis, list) else axis
            for name, axis in self.axes.items()
        }
        digest = hashlib.sha256(ascii((FIRST_RELEASE, self.program, fixed, axes, self.si)).encode())
        for path in self._files():
            digest.update(self.digests[path])
        return f"s{digest.hexdigest()[:11]}"

    def _as_released(self, value: Any) -> Any:
        if not isinstance(value, LoadedCase):
            return value
        name = FIRST_NAMES.get((self.program, value.name), value.name)
        return _ReleasedCase(name, value.inputs, value.settings, value.warnings)

    @cached_property
    def _path_inputs(self) -> list[str]:
        declared = programs.get(self.program).declared
        return [name for name, one in declared.items() if one.is_path]

    def _files(self) -> list[str]:
        """The files that the points read, such as weather."""
        cases: Any = self.axes.get("case") or [self.fixed["case"]]
        paths = []
        for name in self._path_inputs:
            paths += [self.fixed.get(name), *(case.inputs.get(name) for case in cases)]
            paths += list(self.axes.get(name, []))  # type: ignore[arg-type]
        return [path for path in paths if path]


def make_plan(
    name: str,
    case: CaseName,
    vary: Mapping[str, Any] | None,
    study: str | None,
    values: Mapping[str, Any],
    settings: Mapping[str, Any],
    si: bool = False,
) -> Plan:
    program = programs.get(name)
    declared = program.declared
    if not isinstance(vary or {}, Mapping):
        raise InputError("vary maps names to their values, as in vary={'h': [1, 2]}")
    grid = {str(key).strip().lower(): given for key, given in (vary or {}).items()}
    fixed = program.convert(values)
    for key, given in {"case": case, **settings}.items():
        if given is not None:
            fixed[key] = _choice(program, key, given)
    if clash := sorted(set(fixed) & set(grid)):
        raise InputError(f"{clash[0]} is both set and varied; leave one out")

    default_case = None
    if study is not None:
        program.require("studies")
        studies = {one.name: one for one in program.studies}
        if (found := studies.get(str(study).lower())) is None:
            raise unknown(f"{program.name} study", study, studies)
        default_case = found.case
        grid = {key: given for key, given in found.grid.items() if key not in fixed} | grid
    if not grid:
        raise InputError(
            "there is nothing to vary; give --vary NAME=VALUES, or a --study from: "
            f"pyrepro sweep {program.name} --studies"
        )
    # Chosen for the whole sweep, or a point at refine=1 would run another engine than the rest.
    implied = [engine for key, engine in IMPLIED_ENGINES.items() if key in grid]
    for engine in implied:
        program.require(engine)
    if implied and not {"engine", "fixes"} & {*fixed, *grid}:
        fixed["engine"] = implied[0]
    if "case" not in fixed | grid:
        fixed["case"] = load_case(program, default_case)

    axes: dict[str, list[Any] | Steps] = {}
    for key, given in grid.items():
        if key in declared:
            axes[key] = input_values(declared[key], given)
        elif key in ("case", *SETTINGS):
            axes[key] = [_choice(program, key, item) for item in listed(key, given)]
        else:
            raise unknown("input", key, [*declared, "case", *SETTINGS])
    SWEEP_POINTS.require(math.prod(float(len(axis)) for axis in axes.values()), "vary less")
    if not set(SETTINGS) & set(axes):
        choose_settings(program, *map(fixed.get, SETTINGS))
    inputs = {key: declared[key] for key in axes if key in declared}
    plan = Plan(program.name, fixed, axes, inputs, si)
    for path in plan.digests:  # The workers will read them, out of the guard's sight.
        note_input(path)
    return plan


def _choice(program: Program[Any], key: str, given: Any) -> Any:
    """A case or a setting, checked and ready to be sent to a worker."""
    if key == "case":
        return load_case(program, given)
    if key != "fixes":
        return one_of(ENGINES if key == "engine" else ARITHMETICS, key, given)
    if isinstance(given, str) or not isinstance(given, Iterable):
        given = str(given).split("+")
    fixes = tuple(str(fix).strip().lower() for fix in given)
    expand_fixes(program, fixes)
    return fixes
