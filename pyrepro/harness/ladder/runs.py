"""One problem, solved by as many methods as a comparison or a refinement study asks for."""

import json
import shlex
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from pyrepro import compiled, programs
from pyrepro.core import progress
from pyrepro.core.errors import PyreproError
from pyrepro.core.program import DECLARED_SETTINGS, Program
from pyrepro.core.result import Result
from pyrepro.harness.cases import load_case
from pyrepro.harness.parallel import together
from pyrepro.harness.request import CaseName, Request, imposed_by, make_request
from pyrepro.harness.run import idle_inputs
from pyrepro.harness.runner import RememberingRunner, on_all_cores


@dataclass(frozen=True)
class Method:
    """How the problem is to be solved."""

    engine: str
    arithmetic: str = "double"
    fixes: frozenset[str] = frozenset()
    refine: int = 1
    authors_problem: bool = False
    """The reference engine imposes all the author's assumptions, apart from those `lifted`."""
    lifted: tuple[str, ...] = ()


REFINED, REFERENCE = Method("reference", authors_problem=True), Method("reference")


class Runs:
    """Each run is made once, and a failure is kept in its place."""

    def __init__(self, name: str, case: CaseName, values: Mapping[str, Any]) -> None:
        self.program = programs.get(name)
        self.case = load_case(self.program, case)
        self.problem = name, self.case, dict(values)
        """Enough to make these runs again, later or in another process."""
        self.typed = {key.strip().lower(): value for key, value in values.items()}
        self.values = self.program.convert(values)
        self.declared = self.program.declared
        has_fortran = self.program.fortran is not None and compiled.available()
        self.legacy_engine = "fortran" if has_fortran else "numpy"
        self._runner = RememberingRunner(name)
        self._outcomes: dict[Method, Result | PyreproError] = {}

    def changed(self, values: Mapping[str, Any]) -> "Runs":
        """The runs of another problem, which differs in these inputs."""
        return Runs(self.program.name, self.case, self.values | dict(values))

    def make(self, methods: Iterable[Method]) -> None:
        """NumPy's runs take turns, and those of the compiled engines go on beside them."""

        def in_turn(queue: list[Method]) -> None:
            for index, method in enumerate(queue):
                with progress.part(index, len(queue)):
                    self.outcome(method)

        methods = list(dict.fromkeys(methods))
        interpreted = [method for method in methods if method.engine in ("numpy", "textbook")]
        queues = [[method] for method in methods if method not in interpreted] + [interpreted]
        with on_all_cores(self.program):
            together([partial(in_turn, queue) for queue in queues])

    def outcome(self, method: Method) -> Result | PyreproError:
        if method not in self._outcomes:
            try:
                # What one engine ignores another may read, so `idle` judges that.
                request = replace(self.request(method), given=())
                self._outcomes[method] = self._runner.result(request)
            except PyreproError as error:
                self._outcomes[method] = error
        return self._outcomes[method]

    def result(self, method: Method) -> Result:
        if isinstance(outcome := self.outcome(method), PyreproError):
            raise outcome
        return outcome

    def request(self, method: Method) -> Request:
        values = self.values | self._own_inputs(method)
        return make_request(
            self.program.name, self.case, values, method.engine, method.arithmetic, method.fixes
        )

    def _own_inputs(self, method: Method) -> dict[str, Any]:
        """What a method sets for itself, whatever the user gave."""
        is_authors = method.authors_problem
        own = {
            name: one.default
            for name, one in self.declared.items()
            if one.only and (one.only != method.engine or (is_authors and name != "resolution"))
        }
        if method.engine == "textbook":
            own["refine"] = method.refine
        return own | ({"impose": ("all",), "lift": method.lifted} if is_authors else {})

    def require_known_assumptions(self) -> None:
        given = self.case.inputs | self.values
        imposed_by(self.program, given.get("impose", ()), given.get("lift", ()))

    def beyond_the_thesis(self) -> list[str]:
        """The inputs given that change the reference engine's problem, and no other engine's."""
        given = self.case.inputs | self.values
        own = set(self._own_inputs(REFINED)) - set(DECLARED_SETTINGS)
        return [one for one in given if one in own and given[one] != self.declared[one].default]

    def idle(self, methods: list[Method]) -> list[str]:
        """A warning for each input given that had no effect on any of these runs."""
        ran = {method: one for method in methods if isinstance(one := self.outcome(method), Result)}
        found = {
            method: idle_inputs(self.request(method), one.outputs) for method, one in ran.items()
        }
        warnings = []
        for name in dict.fromkeys([*self.case.given, *self.values]):
            reasons = [
                found[method].get(name) for method in ran if name not in self._own_inputs(method)
            ]
            if not reasons and self.values.get(name) not in (None, self.declared[name].default):
                warnings.append(f"{name} has no effect, because no run here reads it")
            elif reasons and all(reasons):
                warnings.append(str(reasons[-1]))
        return warnings

    def command(self, method: Method, verb: str = "run") -> str:
        """The command line that makes this run, or that hands its problem to another verb."""
        own = self._own_inputs(method)
        words = ["pyrepro", verb, self.program.name, self.case.name]
        settings = {key: value for key, value in self.typed.items() if key not in own}
        for key, value in own.items():
            if self.case.inputs.get(key, value) != value:
                settings[key] = value  # the case file would set it otherwise
        for key, value in settings.items():
            words += ["--set", f"{key}={_typed_text(value)}"]
        if verb != "run":
            return shlex.join(words)
        words += [f"--engine={method.engine}"]
        if method.engine in ("fortran", "numpy"):
            words += [f"--arithmetic={method.arithmetic}"]
        if method.authors_problem:
            words += ["--impose=all", *(f"--lift={one}" for one in method.lifted)]
        fixes = [one.id for one in self.program.defects if one.id in method.fixes]
        if set(fixes) == set(self.program.faults):
            fixes = ["all"]
        elif not fixes and self.case.settings.get("fixes"):
            fixes = ["none"]
        return shlex.join([*words, *(f"--fix={one}" for one in fixes)])


def showcase(program: Program[Any]) -> Runs:
    """The problem by which the report and the docs present a program."""
    return Runs(program.name, *(program.showcase or (None, {})))


def _typed_text(value: Any) -> str:
    if value is None:
        return ""
    return json.dumps(value) if isinstance(value, list | tuple | dict) else str(value)
