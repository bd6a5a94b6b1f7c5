"""What a program says about its published numbers. `harness.verify` passes judgement."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from pyrepro.core.result import Runner


@dataclass(frozen=True)
class Computed:
    """Our value for the cell with this id in ``reference_outputs/PROGRAM/published.csv``.

    With no tolerance it must round to the printed digits.
    """

    id: str
    value: float | None
    """``None`` when nothing can be computed, which needs `not_reproduced`."""
    tolerance: float = 0.0
    reason: str = ""
    """Why that tolerance is right."""
    not_reproduced: str = ""
    """Why the printed number is known not to come out."""
    relation: Literal["=", "<", ">"] = "="
    """``<`` and ``>`` are for a printed bound, which our value must lie below or above."""

    def __post_init__(self) -> None:
        if self.tolerance and not self.reason:
            raise ValueError(f"{self.id}: a tolerance needs a reason")


def by_id(values: Iterable[Computed]) -> dict[str, float | None]:
    return {one.id: one.value for one in values}


@dataclass(frozen=True)
class CrossCheck:
    """A run on which the Fortran and the NumPy model must agree in every output."""

    case: str
    arithmetic: str
    tolerance: float
    """Absolute, in each output's unit. Zero means bit for bit."""
    reason: str
    shortened_by: Mapping[str, Any] = field(default_factory=dict)
    """Inputs that cut the case short, where NumPy is slow."""


@dataclass(frozen=True)
class Checks:
    """A program's ``checks.toml``, with the code that computes its cells."""

    computed: Callable[[Runner], Iterable[Computed]]
    rests_on: Sequence[str] = ()
    cross_checks: Sequence[CrossCheck] = ()
    not_reproduced: Mapping[str, str] = field(default_factory=dict)
    """Why a printed number does not come out, by the id of its cell."""


@dataclass(frozen=True)
class PeerCheck:
    """Our largest difference from another program's output, which the source does not print."""

    against: str
    difference: float
    tolerance: float
    unit: str
    reason: str

    @property
    def passed(self) -> bool:
        return self.difference <= self.tolerance

    @property
    def finding(self) -> str:
        return f"differs by {self.difference:.1e} {self.unit}, allowed {self.tolerance:g}"
