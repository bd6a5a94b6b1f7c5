"""Running one program once."""

from collections.abc import Mapping
from dataclasses import asdict, replace
from typing import Any

import numpy as np

from pyrepro import __version__
from pyrepro.core.arrays import Array
from pyrepro.core.errors import RunError, warn_of
from pyrepro.core.idle import Run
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
        engine: ``fortran``, ``fortran-plain``, ``numpy``, ``textbook`` or ``reference``. By
            default ``fortran``; but a fix implies ``numpy``, ``refine=`` implies ``textbook``, and
            ``impose=`` or ``lift=`` implies ``reference``.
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
    warn_of(request.warnings, depth=2)
    result = execute(request)
    warn_of(result.warnings[len(request.warnings) :], depth=2)
    return result


def execute(request: Request) -> Result:
    """Execute a request silently. Its warnings are in the result."""
    return result_of(request, solve(request))


def solve(request: Request) -> Solution:
    # Overflow is how a run diverges, and that is reported by name.
    with np.errstate(all="ignore"):
        solution = _call_engine(request)
    outputs = {name: _widened(values) for name, values in solution.outputs.items()}
    for name, values in outputs.items():
        if not np.isfinite(values).all():
            raise RunError(f"the run diverged: {name} is not finite")
    if solution.energy and not np.isfinite(solution.energy.imbalance):
        raise RunError("the run diverged: its energy ledger is not finite")
    return replace(solution, outputs=outputs)


def result_of(request: Request, solution: Solution) -> Result:
    program, settings, outputs = request.program, request.settings, solution.outputs
    units = {name: item.unit for name, item in program.declared.items()}
    units |= {item.name: item.unit for item in program.outputs if item.name in outputs}
    values = asdict(request.inputs) | vars(settings)
    columns = program.columns or (*program.series, "error")
    result = Result(
        program=program.name,
        version=__version__,
        engine=settings.engine,
        arithmetic=settings.arithmetic,
        fixes=tuple(defect.id for defect in program.defects if defect.id in settings.fixes),
        inputs={name: values[name] for name in program.declared},
        units=units,
        outputs=outputs,
        columns=tuple(name for name in columns if name in outputs),
        energy=solution.energy,
        warnings=(*request.warnings, *solution.warnings, *idle_inputs(request, outputs).values()),
        derived=request.derived,
        case=request.case,
        rung=request.rung,
    )
    if settings.engine == "reference" and program.running and not program.running(result).all():
        rest = "the fan rests on some rows, where the outlet is just the wall's temperature"
        return replace(result, warnings=(*result.warnings, rest))
    return result


def idle_inputs(request: Request, outputs: Mapping[str, Array]) -> dict[str, str]:
    """A warning for each input that the user set and that did nothing, by the input's name."""
    settings, declared = request.settings, request.program.declared
    engine = settings.engine.removesuffix("-plain")
    fixes, imposed = settings.fixes, settings.imposed
    run = Run(request.inputs, engine, fixes, imposed, outputs, request.derived, settings.refine)
    found = {}
    for name in request.given:
        rules = declared[name].idle if declared[name].only in ("", engine) else ()
        if rule := next((one for one in rules if one.when(run)), None):
            found[name] = f"{name} has no effect, because {rule.because}"
    return found


def _call_engine(request: Request) -> Solution:
    program, settings = request.program, request.settings
    if settings.engine == "reference" and program.reference:
        return program.reference(request.inputs, settings.imposed, settings.resolution)
    if settings.engine == "textbook" and program.textbook:
        return program.textbook(request.inputs, settings.refine)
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
