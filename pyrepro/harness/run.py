"""Running one program once."""

import warnings
from dataclasses import asdict
from typing import Any

import numpy as np

from pyrepro import __version__
from pyrepro.core.errors import PyreproWarning, RunError
from pyrepro.core.inputs import declarations
from pyrepro.core.result import Result, Solution
from pyrepro.harness.request import CaseName, Fixes, Request, make_request


def run(
    program: str,
    case: CaseName = None,
    *,
    engine: str | None = None,
    arithmetic: str | None = None,
    fixes: Fixes = None,
    **inputs: Any,
) -> Result:
    """Run a program.

    Args:
        program: One of `list_programs()`.
        case: A named case or a case file. By default, the main case of the thesis.
        engine: ``fortran``, ``fortran-plain``, ``numpy`` or ``reference``. By default
            ``fortran``, or ``numpy`` once a fix is named.
        arithmetic: ``single``, ``double`` or ``period``.
        fixes: Ids of defects to correct, or ``"all"``.
        **inputs: Changes to the case, under the listing's names and in its units.

    Raises:
        InputError: The request cannot be run. Nothing has been computed.
        RunError: The run diverged or did not converge.
    """
    return run_aloud(make_request(program, case, inputs, engine, arithmetic, fixes))


def run_aloud(request: Request) -> Result:
    """Execute a request, issuing each of its warnings as soon as it is known."""
    for message in request.warnings:
        warnings.warn(message, PyreproWarning, stacklevel=3)
    result = execute(request)
    for message in result.warnings[len(request.warnings) :]:
        warnings.warn(message, PyreproWarning, stacklevel=3)
    return result


def execute(request: Request) -> Result:
    """Execute a request silently. Its warnings are in the result."""
    program, settings = request.program, request.settings
    # Overflow is how a run diverges, and that is reported by name.
    with np.errstate(all="ignore"):
        solution = _solve(request)
    outputs = {name: _widened(values) for name, values in solution.outputs.items()}
    for name, values in outputs.items():
        if not np.isfinite(values).all():
            raise RunError(f"the run diverged: {name} is not finite")
    if solution.energy and not np.isfinite(solution.energy.imbalance):
        raise RunError("the run diverged: its energy ledger is not finite")

    units = {name: item.unit for name, item in declarations(program.inputs).items()}
    units |= {item.name: item.unit for item in program.outputs if item.name in outputs}
    return Result(
        program=program.name,
        version=__version__,
        engine=settings.engine,
        arithmetic=settings.arithmetic,
        fixes=tuple(defect.id for defect in program.defects if defect.id in settings.fixes),
        inputs=asdict(request.inputs),
        units=units,
        outputs=outputs,
        columns=next(table for table in program.tables if set(table) <= set(outputs)),
        energy=solution.energy,
        warnings=request.warnings + solution.warnings,
        derived=request.derived,
    )


def _solve(request: Request) -> Solution:
    program, settings = request.program, request.settings
    if settings.engine == "reference" and program.reference:
        return program.reference(request.inputs)
    if settings.engine.startswith("fortran") and program.fortran:
        period = settings.arithmetic == "period"
        build = program.period if period else settings.arithmetic
        return program.fortran(request.inputs, build, settings.engine == "fortran")
    real = np.float32 if settings.arithmetic == "single" else np.float64
    return program.numpy(request.inputs, real, settings.fixes)


def _widened(values: Any) -> Any:
    """A copy with reals as doubles, which loses nothing and keeps users' sums accurate."""
    array = np.atleast_1d(values)
    return array.astype(np.float64 if array.dtype.kind == "f" else array.dtype, order="C")


class RememberingRunner:
    """The `Runner` that the harnesses hand to a program."""

    def __init__(self, program: str, arithmetic: str | None = None) -> None:
        self.program = program
        self.arithmetic = arithmetic
        self._results: dict[tuple[str, str, Any], Result] = {}

    def __call__(self, case: str | None = None, /, **options: Any) -> Result:
        program = options.pop("program", self.program)
        engine, fixes = options.pop("engine", None), options.pop("fixes", None)
        is_legacy = not fixes and engine not in ("numpy", "reference")
        arithmetic = options.pop("arithmetic", self.arithmetic if is_legacy else None)
        request = make_request(program, case, options, engine, arithmetic, fixes)
        key = (program, repr(request.inputs), request.settings)
        if key not in self._results:
            self._results[key] = execute(request)
        return self._results[key]
