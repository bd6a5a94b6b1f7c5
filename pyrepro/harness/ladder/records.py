"""What a comparison holds."""

from collections.abc import Callable, Sequence
from dataclasses import InitVar, dataclass, field
from functools import cached_property
from typing import Any, TypeVar

from pyrepro import programs
from pyrepro.core.arrays import Array
from pyrepro.core.result import Result
from pyrepro.core.units import difference_unit, labelled, pretty
from pyrepro.formats.measured import Measured
from pyrepro.harness.headline import sampled

Points = Sequence[tuple[float, float]]


@dataclass(frozen=True)
class Rung:
    """One way of answering the problem.

    Its name is ``period``, ``legacy``, ``corrected``, ``refined``, or ``converged`` for the
    reference.
    """

    name: str
    result: Result | None
    value: float | None
    """The headline number."""
    failure: str = ""
    """Why there is no result."""
    error: float | None = None
    """The estimated error of `value`, on the last two rungs."""
    measured_rms: float | None = None
    measured_bias: float | None = None
    """The mean of this rung minus the measurements, over the times that both cover."""
    measured_used: int = 0

    @property
    def title(self) -> str:
        """Scripts know the reference rung as ``converged``."""
        return "reference" if self.name == "converged" else self.name

    @property
    def how(self) -> str:
        return self.result.method if self.result else f"failed: {self.failure}"

    @property
    def imbalance_text(self) -> str:
        energy = self.result and self.result.energy
        return f"{100 * energy.imbalance:+.3f}%".replace("-0.000", "+0.000") if energy else ""

    def sampled(self, times: Array, output: str | None = None) -> Array:
        """The curve, or another output, at other times; NaN outside its span or in a rest."""
        assert self.result
        return sampled(self.result, times, output)


@dataclass(frozen=True)
class FixEffect:
    """What one fix does to the headline number. ``None`` marks a run that failed or was skipped."""

    id: str
    alone: float | None = field(init=False, repr=False)
    """The change with only this fix. The run is made when this or `failure` is first read."""
    added: float | None
    """The change when it joins the fixes before it."""
    cumulative: float | None
    """The change with this fix and all those before it."""
    failure: str = field(init=False, repr=False)
    run_alone: InitVar[Callable[[], tuple[float | None, str]]]
    """Gives `alone` and `failure`."""

    def __post_init__(self, run_alone: Callable[[], tuple[float | None, str]]) -> None:
        vars(self)["_run_alone"] = run_alone

    def __getattr__(self, name: str) -> Any:
        if name not in ("alone", "failure"):
            raise AttributeError(name)
        vars(self)["alone"], vars(self)["failure"] = self._run_alone()
        return vars(self)[name]


@dataclass(frozen=True)
class Cause:
    """One step of the way from the legacy headline number to the reference's."""

    kind: str
    """``round-off``, ``defect``, ``undone``, ``grid`` or ``assumption``."""
    id: str
    change: float
    """With the causes before it already applied."""
    stated: bool = False
    """It is an approximation that the author stated, and so no blunder."""
    share: float | None = None
    """With ``any_order``, a fix's change averaged over the orders of mending."""
    least: float | None = None
    most: float | None = None
    """The range of that change over the orders that were run."""
    minor: bool = False
    """The fix was mended as one of a group of minor ones, and has a part of the group's share."""

    @property
    def amount(self) -> float:
        return self.change if self.share is None else self.share

    @property
    def category(self) -> str:
        """Its kind, as it is shown. One step of several fixes may hold approximations too."""
        if self.kind == "defect" and (self.id in ("fixes", "rest-of-fix-all") or "+" in self.id):
            return "several fixes"
        return "stated approximation" if self.stated else self.kind


@dataclass(frozen=True)
class Interaction:
    """The mean change of fix `id` in the orders that mend it `before` and `after` fix `other`."""

    id: str
    other: str
    before: float
    after: float


@dataclass(frozen=True)
class Stage:
    """A run on that way. A cause is the difference between one stage and the next."""

    kind: str
    id: str
    value: float | None
    error: float
    command: str
    """Gives `value` again."""
    failure: str = ""


@dataclass(frozen=True)
class Ladder:
    """The numbers of a comparison."""

    program: str
    x: str
    y: str
    units: dict[str, str]
    """The units of ``x``, ``y`` and ``headline``."""
    headline: str
    published: Points
    """Printed points (x, y), when the inputs are those of a case of the source."""
    rungs: Sequence[Rung]
    steps: Sequence[FixEffect]
    warnings: Sequence[str]
    case: str = ""
    causes: Sequence[Cause] = ()
    curves: dict[str, Array] = field(default_factory=dict, repr=False, compare=False)
    """Each cause's change at the rows of the first rung, by its id."""
    unexplained: float | None = None
    """How far independent solvers of one problem disagree. With the causes, it leads from the
    legacy headline to the reference's. Unless `grid_measured`, it says nothing of the grid."""
    unexplained_error: float = 0.0
    """What those solvers' own error estimates allow `unexplained` to be."""
    grid_measured: bool = False
    """The grid's step comes from refining the textbook engine, and not by difference."""
    grid_doubt: str = ""
    """Why refining the textbook engine gave no limit, if it was tried."""
    grid_flaw: str = ""
    flaw_change: float | None = None
    """A flaw of the author's grid that can be measured apart, and its part of the grid's step."""
    interactions: Sequence[Interaction] = ()
    double_imbalance: dict[str, float] = field(default_factory=dict)
    """By rung, the energy imbalance of the same run in double precision."""
    stages: Sequence[Stage] = ()
    measurements: Measured | None = None
    """The readings of the measured file, and how it had them."""

    def __getitem__(self, name: str) -> Rung:
        return {key: rung for rung in self.rungs for key in (rung.name, rung.title)}[name]

    @cached_property
    def measured(self) -> Points:
        found = self.measurements
        return list(zip(found.x.tolist(), found.y.tolist(), strict=True)) if found else []

    @property
    def results(self) -> dict[str, Result]:
        return {rung.name: rung.result for rung in self.rungs if rung.result}

    @property
    def times(self) -> Array:
        """The rows of the first rung that ran."""
        return next(iter(self.results.values()))[self.x].astype(float)

    @property
    def has_shares(self) -> bool:
        return any(one.least is not None for one in self.causes)

    @property
    def solvers_agree(self) -> bool:
        return abs(self.unexplained or 0) <= self.unexplained_error + 1e-9

    @property
    def grid_checked(self) -> bool:
        """Whether a second solver confirmed the grid's step."""
        return self.grid_measured and self.solvers_agree

    @property
    def headline_label(self) -> str:
        return labelled(self.headline, self.units["headline"] or "dimensionless")

    @property
    def y_label(self) -> str:
        return programs.get(self.program).y_in_words or self.y

    @property
    def decimals(self) -> int:
        """Hundredths of a degree, or thousandths of a scaled temperature."""
        return 2 if self.units["headline"] else 3

    def signed(self, change: float) -> str:
        return f"{round(change, self.decimals) + 0.0:+.{self.decimals}f}"

    def with_unit(self, change: float) -> str:
        return f"{self.signed(change)} {pretty(difference_unit(self.units['headline']))}".strip()


AnyLadder = TypeVar("AnyLadder", bound=Ladder)
