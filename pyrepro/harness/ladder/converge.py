"""The refinement study: the author's own model on finer and finer grids."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any

import numpy as np

from pyrepro.core.errors import InputError, warn_of
from pyrepro.core.notebook import html_columns
from pyrepro.core.program import DECLARED_SETTINGS
from pyrepro.core.result import Result
from pyrepro.core.units import difference_unit, fields_in_si, labelled, si_unit, text_in_si, to_si
from pyrepro.harness.headline import check_time, error_of, headline_of, time_while_running
from pyrepro.harness.ladder.limit import Limit, advice, freezes, refined_limit
from pyrepro.harness.ladder.runs import REFINED, Method, Runs
from pyrepro.harness.request import CaseName


@dataclass(frozen=True)
class Convergence:
    """What `converge` returns."""

    program: str
    case: str
    headline: str
    unit: str
    levels: Sequence[int]
    values: Sequence[float]
    order: float | None
    """The observed order, or ``None`` if there is no clean one."""
    limit: float
    """Richardson's extrapolation; without an order, the finest value."""
    error: float | None
    """``None`` if the study has not converged."""
    reference: float | None
    """The reference engine's answer under the author's assumptions, if it ran."""
    reference_error: float | None
    freezes: bool
    warnings: Sequence[str]
    reason: str = ""
    """What sets `error`, or why there is none and what to try."""

    @property
    def converged(self) -> bool:
        """Whether the error could be bounded."""
        return self.error is not None

    @property
    def headline_label(self) -> str:
        return labelled(self.headline, self.unit)

    @property
    def finding(self) -> str:
        if not self.converged:
            return f"The study has not converged: {self.reason}"
        if self.order is not None:
            return (
                f"The observed order is {self.order:.2f}: doubling N divides the grid's error by "
                f"{2**self.order:.1f}. The limit is extrapolated, and its error is {self.reason}."
            )
        why = ", which is usual where soil freezes or thaws" if self.freezes else ""
        return (
            f"These levels show no clean order{why}. The limit is the finest value, and its error "
            f"is {self.reason}."
        )

    def table(self) -> dict[str, list[Any]]:
        changes = [None, *np.diff(self.values).tolist()]
        return {"refine": list(self.levels), "value": list(self.values), "change": changes}

    def _repr_html_(self) -> str:
        limit = f" tends to {self.limit:.5g} ± {self.error:.2g}" if self.converged else ""
        caption = f"{self.program}: {self.headline_label}{limit}. {self.finding}"
        return html_columns(caption, self.table())

    def in_si(self) -> "Convergence":
        unit, gap = self.unit, difference_unit(self.unit)
        return replace(
            fields_in_si(self, limit=unit, error=gap, reference=unit, reference_error=gap),
            unit=si_unit(unit),
            values=[to_si(value, unit)[0] for value in self.values],
            reason=text_in_si(self.reason),
            warnings=[text_in_si(one) for one in self.warnings],
        )

    def as_dict(self) -> dict[str, Any]:
        """The object that ``--format json`` prints."""
        return asdict(self) | {"converged": self.converged, "finding": self.finding}


def converge(
    program: str,
    case: CaseName = None,
    *,
    levels: Sequence[int] | None = None,
    at: float | None = None,
    **inputs: Any,
) -> Convergence:
    """Refine the textbook engine, and extrapolate its headline number to no grid error.

    Args:
        program: One of the five thesis programs.
        case: A named case or a case file.
        levels: Three or more rising values of ``refine``. Each program has a default.
        at: The time at which the headline is read, in the unit of the program's first column.
            By default, the end of the run.
        **inputs: Changes to the case, as for `run`.
    """
    found = study(Runs(program, case, inputs), levels, at)
    warn_of(found.warnings)
    return found


def study(runs: Runs, levels: Sequence[int] | None, at: float | None) -> Convergence:
    runs.program.require("grids")
    grids = runs.program.grids
    assert grids
    levels = _checked(grids.levels if levels is None else levels)
    methods = [Method("textbook", refine=level) for level in levels]
    for one in methods:
        runs.request(one)  # A level that is too large is refused before any is run.
    first = runs.result(methods[0])
    cautions = check_time(first, at)
    at = time_while_running(first, first, at)
    assert at is not None
    headline = headline_of(first, at)

    runs.make([*methods, REFINED])
    results = [runs.result(one) for one in methods]
    limit = refined_limit(runs, levels, headline, at)
    finest = results[-1].warnings
    cautions += [f"N = {levels[0]}: {one}" for one in first.warnings if one not in finest]
    cautions += [*finest, *runs.idle([methods[0], REFINED])]
    reference = reference_error = None
    if isinstance(outcome := runs.outcome(REFINED), Result):
        reference, reference_error = headline.of(outcome), error_of(outcome, headline)
        limit = _held_to(limit, reference, reference_error, advice(runs, levels, 2))
        cautions += outcome.warnings
    else:
        cautions.append(f"the reference engine gives nothing to compare with: {outcome}")
    return Convergence(
        program=runs.program.name,
        case=runs.case.name,
        headline=headline.label,
        unit=headline.unit,
        levels=levels,
        values=[headline.of(one) for one in results],
        order=limit.order,
        limit=limit.value,
        error=limit.error,
        reference=reference,
        reference_error=reference_error,
        freezes=freezes(results),
        warnings=list(dict.fromkeys(cautions)),
        reason=limit.reason,
    )


def _held_to(limit: Limit, reference: float, reference_error: float, next_step: str) -> Limit:
    """A second solver can widen the bar or refute it, but never narrow it."""
    gap = abs(limit.value - reference)
    needed = gap + min(reference_error, gap / 2)  # that engine's own bar is often generous
    if limit.error is None or needed <= limit.error:
        return limit
    if gap <= limit.error + reference_error:
        reason = "set by its distance from the reference engine, as our own estimate is less"
        return replace(limit, error=needed, reason=reason)
    why = "the reference engine's answer is further off than the two errors allow"
    return replace(limit, error=None, reason=f"{why}, so one of them is wrong. {next_step}")


def _checked(levels: Sequence[int]) -> list[int]:
    whole = [DECLARED_SETTINGS["refine"].convert(level) for level in levels]
    if len(whole) < 3 or whole != sorted(set(whole)):
        raise InputError("levels must be three or more rising whole numbers, such as 1,2,4")
    return whole
