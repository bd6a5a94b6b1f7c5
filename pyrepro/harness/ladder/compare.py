"""Running one problem on every rung of the ladder."""

import os
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from pyrepro.core.errors import InputError, PyreproError, PyreproWarning
from pyrepro.core.program import Headline, Program
from pyrepro.core.result import Result
from pyrepro.harness.headline import error_of, headline_of
from pyrepro.harness.ladder import route
from pyrepro.harness.ladder.comparison import Comparison, Points, Rung, Stage, Step
from pyrepro.harness.ladder.runs import REFERENCE, REFINED, Runs, Way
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
    measured: str | os.PathLike[str] | None = None,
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
        alone: Also measure each fix by itself. For TWODIM's thesis cases that takes minutes.
        measured: A CSV file of measurements, to which each rung is compared.
        **inputs: Changes to the case, as for `run`.
    """
    wanted = Wanted(fixes, arithmetic, converged, attribution, alone, measured)
    return aloud(climb(Runs(program, case, inputs), wanted))


@dataclass(frozen=True)
class Wanted:
    """The options of `compare`."""

    fixes: Fixes = "all"
    arithmetic: str | None = None
    converged: bool = True
    attribution: bool = True
    alone: bool = False
    measured: str | os.PathLike[str] | None = None


def aloud(comparison: Comparison) -> Comparison:
    for message in comparison.warnings:
        warnings.warn(message, PyreproWarning, stacklevel=3)
    return comparison


def showcase(program: Program[Any]) -> Runs:
    """The problem by which the report and the docs present a program."""
    return Runs(program.name, *(program.showcase or (None, {})))


def climb(runs: Runs, wanted: Wanted) -> Comparison:
    program = runs.program
    ways = _rungs_wanted(runs, wanted)
    # Input that is bad for the legacy program is the user's error, and not a failed rung.
    request = runs.request(ways["legacy"])
    if "converged" in ways:
        runs.require_known_assumptions()
    measured, cautions = _read_measured(program, wanted.measured)

    fixes = ways["corrected"].fixes
    legs = [*route.to_corrected(runs, ways["legacy"], fixes, wanted.attribution)]
    if wanted.converged:
        legs += [*route.to_refined(runs, ways["corrected"]), *route.to_reference(runs)]
    singly = [Way("numpy", ways["legacy"].arithmetic, (fix,)) for fix in fixes if wanted.alone]
    work = [*ways.values(), *(way for leg in legs for way in leg.ways)]
    runs.make(work + singly * wanted.attribution)

    outcomes = {name: runs.outcome(way) for name, way in ways.items()}
    results = {name: one for name, one in outcomes.items() if isinstance(one, Result)}
    if not results:
        raise next(one for one in outcomes.values() if isinstance(one, PyreproError))
    first = next(iter(results.values()))
    headline, (x, y) = headline_of(first), program.series
    rungs = [_rung(name, outcome, headline, measured) for name, outcome in outcomes.items()]
    if measured and all(rung.measured_rms is None for rung in rungs):
        cautions.append(
            f"the measured {x} run from {measured[0][0]:g} to {measured[-1][0]:g}, and the run's "
            f"rows from {first[x][0]:g} to {first[x][-1]:g}, so they cannot be compared"
        )
    stages = route.walk(runs, legs, headline, float(first[x][-1]))
    causes, unexplained = route.causes_of(stages)
    return Comparison(
        program=program.name,
        x=x,
        y=y,
        units={"x": first.units[x], "y": first.units[y], "headline": headline.unit},
        headline=headline.label,
        published=_published(program, request.inputs),
        rungs=rungs,
        steps=_steps(runs, ways, headline, wanted.alone) if wanted.attribution else [],
        warnings=[*_distinct_warnings(results), *runs.idle([*ways.values()]), *cautions],
        case=runs.case.name,
        causes=causes,
        unexplained=unexplained if _has_two_solvers(stages) else None,
        method_gap=program.grids.method_gap if program.grids else 0.0,
        stages=stages,
        measured=measured,
    )


def _rungs_wanted(runs: Runs, wanted: Wanted) -> dict[str, Way]:
    program = runs.program
    arithmetic = one_of(ARITHMETICS, "arithmetic", wanted.arithmetic) or program.default_arithmetic
    if arithmetic == "period":
        raise InputError("period arithmetic is a rung of its own; choose single or double")
    ways = {}
    if runs.legacy_engine == "fortran" and program.has_quick_period:
        ways["period"] = Way("fortran", "period")
    ways["legacy"] = Way(runs.legacy_engine, arithmetic)
    ways["corrected"] = Way("numpy", arithmetic, tuple(expand_fixes(program, wanted.fixes)))
    return ways | ({"refined": REFINED, "converged": REFERENCE} if wanted.converged else {})


def _has_two_solvers(stages: Sequence[Stage]) -> bool:
    return any(one.kind == route.UNEXPLAINED and one.value is not None for one in stages)


def _read_measured(
    program: Program[Any], path: str | os.PathLike[str] | None
) -> tuple[Points, list[str]]:
    if path is None:
        return [], []
    from pyrepro.formats.measured import read_measured

    units = {one.name: one.unit for one in program.outputs}
    x, y = program.series
    found = read_measured(path, (x, units[x]), (y, units[y]))
    return list(zip(found.x.tolist(), found.y.tolist(), strict=True)), list(found.warnings)


def _rung(name: str, outcome: Result | PyreproError, headline: Headline, measured: Points) -> Rung:
    if not isinstance(outcome, Result):
        return Rung(name, None, None, str(outcome))
    error = error_of(outcome, headline) if "error" in outcome.outputs else None
    rung = Rung(name, outcome, float(headline.of(outcome)), error=error)
    if not measured:
        return rung
    times, values = np.transpose(measured)
    misses = rung.sampled(times) - values
    return rung.judged_by(misses[~np.isnan(misses)])


def _steps(runs: Runs, ways: Mapping[str, Way], headline: Headline, alone: bool) -> list[Step]:
    # NumPy's own legacy run is the baseline, so that no round-off is blamed on a defect.
    baseline, fixes = route.numpy_legacy(runs, ways["legacy"]), ways["corrected"].fixes

    def with_fixes(chosen: tuple[str, ...]) -> Rung:
        way = Way("numpy", baseline.arithmetic, chosen) if chosen else baseline
        return _rung("", runs.outcome(way), headline, [])

    start = before = with_fixes(())
    steps = []
    for count, fix in enumerate(fixes, 1):
        single = with_fixes((fix,)) if alone else Rung("", None, None)
        after = with_fixes(fixes[:count])
        changes = _change(start, single), _change(before, after), _change(start, after)
        steps.append(Step(fix, *changes, failure=single.failure or after.failure))
        before = after if after.result else before
    return steps


def _change(before: Rung, after: Rung) -> float | None:
    return None if before.value is None or after.value is None else after.value - before.value


def _distinct_warnings(results: Mapping[str, Result]) -> list[str]:
    rungs: dict[str, list[str]] = {}
    for name, result in results.items():
        for message in result.warnings:
            rungs.setdefault(message, []).append(Rung(name, None, None).title)
    return [f"{', '.join(names)}: {message}" for message, names in rungs.items()]


def _published(program: Program[Any], inputs: Any) -> Points:
    """The printed points of every case whose inputs these are."""
    cells = [one for one in read_cells(program.name) if one.at and one.status == "sound"]
    same = {
        case
        for case in {cell.case for cell in cells}
        if make_request(program.name, case).inputs == inputs
    }
    return sorted({(float(cell.at), float(cell.value)) for cell in cells if cell.case in same})
