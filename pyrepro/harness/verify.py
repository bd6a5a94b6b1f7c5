"""Checking the programs against their published numbers, and the Fortran against NumPy."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

import numpy as np

from pyrepro import compiled, programs
from pyrepro.core import progress
from pyrepro.core.checks import Computed, CrossCheck, PeerCheck
from pyrepro.core.errors import RunError
from pyrepro.core.program import Program
from pyrepro.harness.published import Cell, Origin, read_cells
from pyrepro.harness.runner import RememberingRunner

MACHINES = {"vax": "VAX F_floating", "ibm": "IBM short hex", "double": "IEEE double"}


class Outcome(StrEnum):
    EXACT = "exact"
    WITHIN = "within tolerance"
    DAMAGED = "scan-damaged"
    NOT_REPRODUCED = "not reproduced"
    FAILED = "failed"


def tally(counts: Counter[Outcome]) -> str:
    return ", ".join(f"{counts[outcome]} {outcome}" for outcome in Outcome if counts[outcome])


@dataclass(frozen=True)
class Finding:
    """Our value for one cell, in one arithmetic."""

    outcome: Outcome
    value: float | None
    tolerance: float = 0.0
    reason: str = ""


@dataclass(frozen=True)
class Check:
    """One published cell, and what each arithmetic gives for it."""

    cell: Cell
    period: Finding | None
    ieee: Finding

    @property
    def finding(self) -> Finding:
        """The period arithmetic's finding where there is one, unless the IEEE run failed."""
        return self.period if self.period and self.ieee.outcome != Outcome.FAILED else self.ieee

    @property
    def remarks(self) -> list[str]:
        """What a reader should know of this cell: what was fitted, tolerances and reasons."""
        remarks = [self.cell.fitted and f"Fitted or guessed: {self.cell.fitted}", self.cell.note]
        for finding, prefix in (
            (self.period, "Period tolerance"),
            (self.ieee, "Tolerance in IEEE"),
        ):
            if finding and finding.tolerance:
                remarks.append(f"{prefix} {finding.tolerance:g}: {finding.reason}")
            elif finding:
                remarks.append(finding.reason)
        return list(dict.fromkeys(filter(None, remarks)))


@dataclass(frozen=True)
class Agreement:
    """The largest difference between the Fortran and NumPy over all outputs of one run."""

    run: str
    difference: float | None
    """``None`` when the outputs do not even have the same shapes."""
    tolerance: float
    reason: str

    @property
    def against(self) -> str:
        return f"Fortran and NumPy ({self.run})"

    @property
    def passed(self) -> bool:
        return self.difference is not None and self.difference <= self.tolerance

    @property
    def finding(self) -> str:
        if self.difference is None:
            return "no match"
        if self.difference == 0:
            return "identical"
        return f"differ by {self.difference:.1e}, allowed {self.tolerance:g}"


@dataclass(frozen=True)
class ProgramVerification:
    program: str
    period: str | None
    """The name of the period arithmetic, if it was run."""
    ieee: str
    checks: Sequence[Check]
    agreements: Sequence[Agreement]
    notes: Sequence[str]
    peers: Sequence[PeerCheck] = ()
    rests_on: Sequence[str] = ()
    """The fits and guesses behind the matches, each with the number of tries that it took."""

    def __repr__(self) -> str:
        return f"<{self.program} {'passed' if self.passed else 'FAILED'}: {self.score}>"

    @property
    def counts(self) -> Counter[Outcome]:
        return Counter(check.finding.outcome for check in self.checks)

    def counts_of(self, kind: str, ieee: bool = False) -> Counter[Outcome]:
        """The outcomes of the cells of one kind: ``simulation``, ``hand`` or ``input``."""
        chosen = [check for check in self.checks if check.cell.kind == kind]
        return Counter((check.ieee if ieee else check.finding).outcome for check in chosen)

    @property
    def distinct(self) -> int:
        """How many of the simulation's exact outputs do not repeat or follow from another."""
        exact = [one.cell for one in self.checks if one.finding.outcome == Outcome.EXACT]
        return sum(cell.kind == Origin.SIMULATION and not cell.repeats for cell in exact)

    @property
    def score(self) -> str:
        """The headline count, which is of the simulation's outputs alone."""
        counts = self.counts_of(Origin.SIMULATION)
        legible = counts.total() - counts[Outcome.DAMAGED]
        parts = [f"{counts[Outcome.EXACT]} of {legible} exact ({self.distinct} distinct)"]
        rest = (Outcome.WITHIN, Outcome.NOT_REPRODUCED, Outcome.FAILED)
        return ", ".join(parts + [f"{counts[one]} {one}" for one in rest if counts[one]])

    def statements(self, reasons: bool = False) -> Iterator[str]:
        """What the command and the report say, with the simulation's outputs first."""
        damaged = self.counts_of(Origin.SIMULATION)[Outcome.DAMAGED]
        apart = f"; {damaged} more scan-damaged" if damaged else ""
        yield f"Outputs of the simulation, in {self.period or self.ieee}: {self.score}{apart}."
        if self.period:
            yield f"The same in {self.ieee}: {tally(self.counts_of(Origin.SIMULATION, True))}."
        for kind, title in ((Origin.HAND, "Worked by hand"), (Origin.INPUT, "Inputs and echoes")):
            if counts := self.counts_of(kind):
                yield f"{title}: {tally(counts)}."
        if self.fitted:
            yield f"Cells that rest on a fitted or guessed input: {self.fitted}."
        yield from self.rests_on
        others: list[Agreement | PeerCheck] = [*self.agreements, *self.peers]
        for one in others:
            why = f" ({one.reason})" if reasons or not one.passed else ""
            yield f"{one.against}: {one.finding}{why}{'.' if one.passed else ': FAILED'}"
        yield from self.notes

    @property
    def fitted(self) -> int:
        """How many cells rest on a fitted or guessed input."""
        return sum(bool(one.cell.fitted) for one in self.checks if one.cell.status == "sound")

    @property
    def ieee_counts(self) -> Counter[Outcome]:
        return Counter(check.ieee.outcome for check in self.checks)

    @property
    def passed(self) -> bool:
        agreed = all(one.passed for one in self.agreements)
        return not self.counts[Outcome.FAILED] and agreed and all(one.passed for one in self.peers)


@dataclass(frozen=True)
class Verification:
    """The outcome of `verify`. ``verification["onedim"]`` is one program's part."""

    programs: Sequence[ProgramVerification]

    @property
    def passed(self) -> bool:
        return all(program.passed for program in self.programs)

    def __getitem__(self, name: str) -> ProgramVerification:
        return {program.program: program for program in self.programs}[name]


def verify(*names: str, slow: bool = False) -> Verification:
    """Check programs against their published numbers.

    Args:
        *names: The programs to check. By default, all of them.
        slow: Also run the period arithmetic where it takes minutes, as for TWODIM.
    """
    chosen = [programs.get(name) for name in dict.fromkeys(names) or programs.NAMES]
    verified = []
    for index, program in enumerate(chosen):
        with progress.part(index, len(chosen)):
            verified.append(_verify_program(program, slow))
    return Verification(verified)


def _verify_program(program: Program[Any], slow: bool) -> ProgramVerification:
    notes = []
    has_fortran = program.fortran is not None and compiled.available()
    use_period = has_fortran and program.period != "double"
    if program.fortran and not has_fortran:
        notes.append(f"Only NumPy in IEEE arithmetic was checked: {compiled.ABSENT}.")
    elif program.fortran and not use_period:
        notes.append("Period arithmetic means IEEE double here.")
    elif use_period and program.period_is_slow and not slow:
        notes.append(f"{MACHINES[program.period]} is slow here; --slow runs it too.")
        use_period = False

    cells = read_cells(program.name)
    ieee = _findings(program, cells, program.default_arithmetic)
    period = _findings(program, cells, "period") if use_period else {}
    return ProgramVerification(
        program=program.name,
        period=MACHINES[program.period] if use_period else None,
        ieee=f"IEEE {program.default_arithmetic}",
        checks=[Check(cell, period.get(cell.id), ieee[cell.id]) for cell in cells],
        agreements=[_agreement(program, one) for one in program.checks.cross_checks if has_fortran],
        notes=notes,
        peers=list(program.peer_checks()),
        rests_on=program.checks.rests_on,
    )


def _findings(program: Program[Any], cells: Sequence[Cell], arithmetic: str) -> dict[str, Finding]:
    run = RememberingRunner(program.name, arithmetic)
    try:
        ours = {one.id: one for one in program.checks.computed(run)}
    except RunError as error:
        return {cell.id: Finding(Outcome.FAILED, None, reason=str(error)) for cell in cells}
    return {cell.id: judge(cell, ours.get(cell.id)) for cell in cells}


def judge(cell: Cell, ours: Computed | None) -> Finding:
    """Compare one computed value with one published cell."""
    if cell.status != "sound":
        return Finding(Outcome.DAMAGED, ours.value if ours else None, reason=cell.note)
    if ours is None:
        return Finding(Outcome.FAILED, None, reason="nothing computes this cell")

    value = None if ours.value is None else float(ours.value)
    if value is not None and not np.isfinite(value):
        return Finding(Outcome.FAILED, None, reason="our value is not finite")
    if value is not None:
        excess = value - float(cell.value)
        if ours.relation == "=" and cell.rounds_from(value) and cell.is_rough:
            return Finding(Outcome.WITHIN, value, reason="the text gives only a rough figure")
        if ours.relation == "=" and cell.rounds_from(value):
            return Finding(Outcome.EXACT, value)
        if ours.relation == "=" and abs(excess) <= ours.tolerance:
            return Finding(Outcome.WITHIN, value, ours.tolerance, ours.reason)
        if (ours.relation == "<" and excess < 0) or (ours.relation == ">" and excess > 0):
            return Finding(Outcome.WITHIN, value, reason="the printed number is a bound, and holds")
    if ours.not_reproduced:
        return Finding(Outcome.NOT_REPRODUCED, value, reason=ours.not_reproduced)
    return Finding(Outcome.FAILED, value, ours.tolerance, "it differs from the printed number")


def _agreement(program: Program[Any], check: CrossCheck) -> Agreement:
    name = f"{check.case}, {check.arithmetic}"
    if check.shortened_by:
        changes = ", ".join(f"{key}={value}" for key, value in check.shortened_by.items())
        name += f", shortened to {changes}"
    run = RememberingRunner(program.name)
    try:
        fortran, numpy = (
            run(check.case, engine=engine, arithmetic=check.arithmetic, **check.shortened_by)
            for engine in ("fortran", "numpy")
        )
    except RunError as error:
        return Agreement(name, None, check.tolerance, str(error))
    pairs = [(fortran[key], numpy[key]) for key in fortran.outputs]
    if any(one.shape != other.shape for one, other in pairs):
        return Agreement(name, None, check.tolerance, "the runs have different lengths")
    gaps = [np.abs(np.subtract(one, other, dtype=float)).max(initial=0) for one, other in pairs]
    return Agreement(name, float(max(gaps)), check.tolerance, check.reason)
