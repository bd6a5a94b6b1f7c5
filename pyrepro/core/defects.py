"""An entry in a program's defect catalogue."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

from pyrepro.core.errors import unknown
from pyrepro.core.result import Runner
from pyrepro.core.units import difference_unit


class Kind(StrEnum):
    SLIP = "coding slip"
    METHOD = "method fault"
    CHOICE = "modelling choice"
    ERRATUM = "text erratum"


class Status(StrEnum):
    CONFIRMED = "confirmed"
    REFUTED = "refuted"
    """Suspected, and shown not to be a defect."""
    UNCONFIRMED = "unconfirmed"
    """It may be damage to the scan."""
    VARIANT = "variant"
    """Found in another version of the program. Any switch puts it in, and is never in ``all``."""


class Assumption(StrEnum):
    """What the reference engine does with a modelling choice, unless it is told otherwise."""

    LIFTED = "lifted"
    KEPT = "kept"


@dataclass(frozen=True)
class Effect:
    """A measured consequence of a defect."""

    value: float
    unit: str
    of: str
    """What was measured, on which input."""


Measure = Callable[[Runner, str], Effect]
"""Computes an effect, given a runner and the defect's id."""


@dataclass(frozen=True)
class Defect:
    id: str
    kind: Kind
    place: str
    """A routine, statement label, equation or section of the source."""
    summary: str
    """What the original does."""
    right: str
    """What is right; for a modelling choice, what lifting it means; if refuted, the evidence."""
    effect: Measure | None = None
    """``None`` where no number can show it."""
    switch: bool = True
    """Whether the NumPy model has a switch, which it has if a result can change."""
    status: Status = Status.CONFIRMED
    stated: str = ""
    """For an approximation of the method that the author owns to, where the text does so."""
    assumption: Assumption | None = None
    """Set for a modelling choice that the reference engine can impose and lift."""
    no_run: str = ""
    """Why no run or computation can show it. Such an entry has no regression test."""
    mended_by: str = ""
    """Another fix that takes this defect away too, so that ``--fix all`` needs only that one."""
    at_level: Callable[[Runner, int], Effect] | None = None
    """Its effect at a level of refinement, where that needs more than `Grids.finer` can refine."""

    @property
    def in_all(self) -> bool:
        """Whether ``--fix all`` applies it."""
        is_fault = self.kind in (Kind.SLIP, Kind.METHOD)
        return self.switch and is_fault and self.status is Status.CONFIRMED and not self.mended_by


@dataclass(frozen=True, eq=False)
class Difference:
    """The usual measure: one output with the defect's switch on, minus the same with it off."""

    of: str
    output: str
    index: Sequence[int] = (-1,)
    case: str | None = None
    inputs: Mapping[str, Any] = field(default_factory=dict)
    given: Sequence[str] = ()
    """Fixes that both runs have, for a defect that another one hides."""
    before: Mapping[str, Any] = field(default_factory=dict)
    after: Mapping[str, Any] = field(default_factory=dict)
    """Changes to the first and the second run, which take the place of a switch."""

    def __call__(self, run: Runner, defect: str) -> Effect:
        both, before, after = {"fixes": self.given, **self.inputs}, self.before, self.after
        if not (before or after):
            both["arithmetic"] = "double"  # so that the difference is not round-off
            after = {"fixes": [*self.given, defect]}
        old, new = (run(self.case, **{**both, **changes}) for changes in (before, after))
        if self.output not in old.outputs:
            raise unknown(f"output in the effect of {defect}:", self.output, old.outputs)
        change = (new[self.output][*self.index] - old[self.output][*self.index]).item()
        return Effect(change, difference_unit(old.units[self.output]), self.of)


@dataclass(frozen=True)
class Coded:
    """Any other measure. Its value is a number, or a function of a runner and the defect's id."""

    of: str
    unit: str
    value: float | Callable[[Runner, str], float]

    def __call__(self, run: Runner, defect: str) -> Effect:
        value = self.value(run, defect) if callable(self.value) else self.value
        return Effect(value, self.unit, self.of)
