"""Running one problem on every rung of the ladder."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from functools import partial
from typing import Any

from pyrepro.core.errors import InputError, PyreproError, warn_of
from pyrepro.core.program import Headline, Program
from pyrepro.core.result import Result
from pyrepro.formats.measured import Measured
from pyrepro.harness.headline import check_time, headline_of, time_while_running
from pyrepro.harness.ladder import stages
from pyrepro.harness.ladder.comparison import Comparison
from pyrepro.harness.ladder.grid import with_grid_examined
from pyrepro.harness.ladder.measurements import MeasuredFile, judged, unused
from pyrepro.harness.ladder.records import FixEffect, Points, Rung
from pyrepro.harness.ladder.runs import REFERENCE, REFINED, Method, Runs
from pyrepro.harness.ladder.shares import with_shares
from pyrepro.harness.ladder.stages import read_rung
from pyrepro.harness.published import read_cells
from pyrepro.harness.request import ARITHMETICS, CaseName, Fixes, expand_fixes, make_request, one_of


def compare(
    program: str,
    case: CaseName = None,
    *,
    fixes: Fixes = "all",
    arithmetic: str | None = None,
    converged: bool = True,
    attribution: bool = True,
    alone: bool = True,
    any_order: bool = False,
    at: float | None = None,
    check: bool = False,
    measured: str | os.PathLike[str] | None = None,
    time_column: str | Sequence[str] = (),
    outlet_column: str | None = None,
    time_zero: str | float | datetime | None = None,
    date_order: str | None = None,
    **inputs: Any,
) -> Comparison:
    """Put the rungs side by side, and give each step from legacy to reference its cause.

    A rung that fails, as a legacy program may, is kept with its cause.

    Args:
        program: One of `list_programs()`.
        case: A named case or a case file.
        fixes: The defects to correct, in the order of the waterfall.
        arithmetic: ``single`` or ``double``, for the legacy and corrected runs.
        converged: Go on from the corrected rung to the refined and the reference.
        attribution: Measure each fix as it joins those before it, which takes a run per fix.
        alone: Measure each fix by itself, when its ``alone`` is first read, as by ``as_dict()``.
        any_order: Give each fix its ``share``: its change averaged over the orders of mending.
        at: The time at which the headline is read, in the unit of the program's first column.
        check: Measure the grid's step by refining the textbook engine, however slow that is.
        measured: A CSV file of measurements, to which each rung is compared.
        time_column: The heading or the number of its column of times, or of each of several.
        outlet_column: That of its outlet. A unit may follow either, as in ``"Temp (F)"``.
        time_zero: The date, or the file's own time, at which the run starts.
        date_order: ``dmy``, ``mdy`` or ``ymd``, for dates that could be read in two ways.
        **inputs: Changes to the case, as for `run`.
    """
    file = measured, time_column, outlet_column, time_zero, date_order
    options = Options(*file, fixes, arithmetic, converged, attribution, alone, any_order, at, check)
    found = compare_runs(Runs(program, case, inputs), options)
    warn_of(found.warnings)
    return found


@dataclass(frozen=True)
class Options(MeasuredFile):
    """Those of `compare`."""

    fixes: Fixes = "all"
    arithmetic: str | None = None
    converged: bool = True
    attribution: bool = True
    alone: bool = False
    any_order: bool = False
    at: float | None = None
    check: bool = False


def compare_runs(runs: Runs, options: Options) -> Comparison:
    program, fixes = runs.program, expand_fixes(runs.program, options.fixes)
    methods = _methods_by_rung(runs, fixes, options)
    legacy, (x, y) = methods["legacy"], program.series
    # Input that is bad for the legacy program is the user's error, and not a failed rung.
    request = runs.request(legacy)
    plan = [*stages.to_corrected(runs, legacy, fixes, options.attribution)]
    if options.converged:
        runs.require_known_assumptions()
        plan += stages.to_reference(runs, methods["corrected"])
    measured = options.read(runs, legacy)

    in_double = {name: replace(one, arithmetic="double") for name, one in methods.items()}
    runs.make([*methods.values(), *(one.method for one in plan), *in_double.values()])
    outcomes = {name: runs.outcome(one) for name, one in methods.items()}
    results = {name: one for name, one in outcomes.items() if isinstance(one, Result)}
    if not results:
        raise next(one for one in outcomes.values() if isinstance(one, PyreproError))
    first, last = (list(results.values())[end] for end in (0, -1))
    cautions = check_time(first, options.at)
    at = time_while_running(first, last, options.at)
    headline = headline_of(first, at)
    rungs = [judged(read_rung(name, one, headline), measured) for name, one in outcomes.items()]
    cautions += measured.warnings if measured else ()
    cautions += stages.early_endings(runs, plan, at) if at else []

    found = Comparison(
        program=program.name,
        x=x,
        y=y,
        units={"x": first.units[x], "y": first.units[y], "headline": headline.unit},
        headline=headline.label,
        published=_published(program, request.inputs),
        rungs=rungs,
        steps=_fix_effects(runs, legacy, fixes, headline, options),
        warnings=[
            *_distinct_warnings(rungs, measured, x),
            *runs.idle([*methods.values()]),
            *cautions,
        ],
        case=runs.case.name,
        double_imbalance={
            name: outcome.energy.imbalance
            for name, one in in_double.items()
            if isinstance(outcome := runs.outcome(one), Result) and outcome.energy
        },
        stages=[stages.read_stage(runs, one, headline) for one in plan],
        measurements=measured,
    )
    if "refined" in results:
        found = with_grid_examined(found, runs, headline, at, options.check)
    causes, curves, unexplained = stages.causes_of(runs, plan, found.stages, found.times)
    is_measured = any(one.kind == stages.UNEXPLAINED and not one.failure for one in found.stages)
    found = replace(found, causes=causes, curves=curves)
    found = replace(found, unexplained=unexplained) if is_measured else found
    return with_shares(found, runs, legacy, fixes, headline) if options.any_order else found


def _methods_by_rung(runs: Runs, fixes: Sequence[str], options: Options) -> dict[str, Method]:
    program = runs.program
    if options.any_order and not options.attribution:
        raise InputError("--any-order measures each fix, so leave out --no-attribution")
    if options.check and not (options.converged and program.grids):
        why = "so leave out --no-converged" if program.grids else f"and {program.name} has none"
        raise InputError(f"--check measures the step from the grid, {why}")
    arithmetic = one_of(ARITHMETICS, "arithmetic", options.arithmetic) or program.default_arithmetic
    if arithmetic == "period":
        raise InputError("period arithmetic is a rung of its own; choose single or double")
    methods = {}
    if runs.legacy_engine == "fortran" and program.has_quick_period:
        methods["period"] = Method("fortran", "period")
    methods["legacy"] = Method(runs.legacy_engine, arithmetic)
    methods["corrected"] = Method("numpy", arithmetic, frozenset(fixes))
    return methods | ({"refined": REFINED, "converged": REFERENCE} if options.converged else {})


def _fix_effects(
    runs: Runs, legacy: Method, fixes: Sequence[str], headline: Headline, options: Options
) -> list[FixEffect]:
    # NumPy's own legacy run is the baseline, so that no round-off is blamed on a defect.
    def with_fixes(chosen: Sequence[str]) -> Rung:
        return read_rung("", runs.outcome(stages.with_fixes(runs, legacy, chosen)), headline)

    start = before = with_fixes(())
    effects = []
    for count, fix in enumerate(fixes if options.attribution else (), 1):
        after = with_fixes(fixes[:count])
        single = stages.with_fixes(runs, legacy, [fix]) if options.alone else None
        alone = partial(_alone, runs.problem, single, headline, start, after.failure)
        changes = _change(before.value, after.value), _change(start.value, after.value)
        effects.append(FixEffect(fix, *changes, alone))
        before = after if after.result else before
    return effects


def _alone(
    problem: tuple[Any, ...], method: Method | None, headline: Headline, start: Rung, failure: str
) -> tuple[float | None, str]:
    if method is None:
        return None, failure
    rung = read_rung("", Runs(*problem).outcome(method), headline)
    return _change(start.value, rung.value), rung.failure or failure


def _change(before: float | None, after: float | None) -> float | None:
    return None if before is None or after is None else after - before


def _distinct_warnings(rungs: Sequence[Rung], measured: Measured | None, x: str) -> list[str]:
    titles: dict[str, list[str]] = {}
    for rung in rungs:
        own = rung.result.warnings if rung.result else ()
        for message in (*own, *unused(rung, measured, x)):
            titles.setdefault(message, []).append(rung.title)
    return [f"{', '.join(names)}: {message}" for message, names in titles.items()]


def _published(program: Program[Any], inputs: Any) -> Points:
    """The printed points of every case whose inputs these are."""
    cells = [one for one in read_cells(program.name) if one.at and one.status == "sound"]
    same = {
        case
        for case in {cell.case for cell in cells}
        if make_request(program.name, case).inputs == inputs
    }
    return sorted({(float(cell.at), float(cell.value)) for cell in cells if cell.case in same})
