"""All that the harnesses need to know about a program."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from types import ModuleType
from typing import Any, Generic, TypeVar

from pyrepro.core.arrays import Array, Real
from pyrepro.core.checks import Computed, CrossCheck, PeerCheck
from pyrepro.core.defects import Defect
from pyrepro.core.errors import InputError
from pyrepro.core.findings import Figure, Study, Views
from pyrepro.core.inputs import Input, declarations, declare
from pyrepro.core.printed import Layout
from pyrepro.core.result import Result, Runner, Solution

Inputs = TypeVar("Inputs")


@dataclass(frozen=True)
class Case:
    """A run that the source reports, as changes to the default inputs."""

    name: str
    description: str
    inputs: Mapping[str, Any] = field(default_factory=dict)
    evidence: str = ""
    """How the inputs that the source does not print were recovered, fitted or guessed."""
    aliases: tuple[str, ...] = ()
    """Other names that reach it."""


@dataclass(frozen=True)
class Output:
    name: str
    unit: str
    description: str
    total: bool = False
    """It is one number for the whole run, which ``run`` prints under its table."""


@dataclass(frozen=True)
class Headline:
    """The one number by which runs of a program are compared."""

    label: str
    of: Callable[[Result], float]
    unit: str


def _ids(value: Any) -> tuple[str, ...]:
    words = [value] if isinstance(value, str) else value
    if not isinstance(words, list | tuple | set) or not all(isinstance(w, str) for w in words):
        raise InputError(f"impose and lift take the ids of assumptions, or all, not {value!r:.60}")
    return tuple(sorted(set(" ".join(words).lower().replace(",", " ").split()) - {"none"}))


@dataclass(frozen=True)
class Settings:
    """How a run is to be made. Users give the declared ones in the same ways as inputs."""

    engine: str
    arithmetic: str
    fixes: frozenset[str]
    imposed: frozenset[str] = frozenset()
    """The assumptions that the reference engine is to keep, given `impose` and `lift`."""
    refine: int = declare(
        1,
        "Parts into which every cell and time step is divided, with the geometry kept",
        valid=(1, 1000),
        only="textbook",
    )
    resolution: int = declare(
        1, "Refinement of the mesh and the time step; 2 halves both", "", (1, 16), only="reference"
    )
    impose: tuple[str, ...] = declare(
        (), "The author's assumptions to keep, by id, or all", parse=_ids, only="reference"
    )
    lift: tuple[str, ...] = declare(
        (), "The author's assumptions to drop, by id, or all", parse=_ids, only="reference"
    )


DECLARED_SETTINGS = declarations(Settings)


def inputs_of(kind: type[Inputs], values: Mapping[str, Any]) -> Inputs:
    """A program's inputs, from values that may hold settings too, as ``result.inputs`` does."""
    return kind(**{name: one for name, one in values.items() if name not in DECLARED_SETTINGS})


@dataclass(frozen=True)
class Wall:
    """The cell of soil on the tube's wall, at one row of a textbook run."""

    cell: float
    """Its thickness, ft."""
    reach: float
    """How far heat has spread, ft: the square root of diffusivity times time."""
    changed: Sequence[float] = (0,)
    """Along the tube, the share of it that has frozen or thawed, if that holds it at 32 F."""
    biot: float = 0
    """The film coefficient, times the cell's thickness, over its conductivity."""
    rise: float = 0
    """Outlet minus inlet."""


@dataclass(frozen=True)
class Grids(Generic[Inputs]):
    """How a program's grid is refined. Level N divides the cells and the steps by N."""

    levels: Sequence[int]
    """The textbook engine's levels in `converge`."""
    quick: Sequence[int]
    """Those in `compare`; none, if even three would be too slow for every call."""
    wall: Callable[[Result, int], Wall]
    finer: Callable[[Inputs, int], Mapping[str, Any]]
    """The changes to the listing's own inputs that refine it, so that the switches can be tried.
    They keep the geometry and the times of the rows."""
    finer_means: str
    """What those changes refine, and what they cannot."""
    finer_levels: Sequence[int] = (1, 2, 4)
    half_steps: Callable[[Inputs], Mapping[str, Any]] | None = None
    """The changes that halve the time step and keep the soil's cells, if those errors cancel."""
    flaw: Callable[[Inputs], tuple[str, Mapping[str, Any]]] | None = None
    """A flaw of the author's grid in words, and the changes that give the reference engine it."""


@dataclass(frozen=True, kw_only=True)
class Program(Generic[Inputs]):
    name: str
    title: str
    source: str
    summary: str
    question: str
    """What the author wanted to know, in two or three plain sentences."""

    inputs: type[Inputs]
    prepare: Callable[[Inputs, Settings], tuple[Inputs, list[str]]]
    """Checks the inputs together and fills in derived ones. Returns them with any warnings."""
    cases: Sequence[Case]
    """The first is the default."""
    read_namelist: Callable[[str], tuple[dict[str, Any], list[str]] | None] | None = None
    """Turns the program's own job deck into inputs and warnings; ``None`` if it is not one."""

    outputs: Sequence[Output]
    columns: Sequence[tuple[str, ...]]
    """Sets of equally long outputs. A result's table is the first set that it has whole."""
    series: tuple[str, str]
    """The outputs (x, y) that `compare` and `sweep` follow."""
    y_in_words: str = ""
    """What a headline calls that y, where its name is not a word."""
    headline: Headline | None = None
    """By default, the last y of the series."""
    running: Callable[[Result], Array] | None = None
    """Whether the fluid flows at each row, for a program that has rows while it rests."""

    fortran: Callable[[Inputs, str, bool], Solution] | None
    """Called with the build (single, double, vax or ibm) and whether to use a tuned kernel."""
    numpy: Callable[[Inputs, Real, frozenset[str]], Solution]
    textbook: Callable[[Inputs, int], Solution] | None = None
    """Called with `Settings.refine`."""
    grids: Grids[Inputs] | None = None
    """``None`` for a model that has no grid."""
    reference: Callable[[Inputs, frozenset[str], int], Solution]
    """Called with the assumptions to impose and `Settings.resolution`. Gives the two `series`
    outputs, and ``error``: the estimated error of each y."""
    reference_is_python: bool = False
    """Its time loop holds the interpreter's lock, so several runs at once need processes."""
    default_arithmetic: str = "single"
    period: str
    """The build that ``--arithmetic period`` stands for."""
    period_is_slow: bool = False

    checks: Callable[[Runner], Iterable[Computed]]
    rests_on: Sequence[str] = ()
    """The fits and guesses behind the matches, each with the number of tries that it took."""
    tables: Sequence[Layout] = ()
    cross_checks: Sequence[CrossCheck] = ()
    peer_checks: Callable[[], Iterable[PeerCheck]] = lambda: ()
    defects: Sequence[Defect] = ()
    showcase: tuple[str, Mapping[str, Any]] | None = None
    """The case, with changes, that the report compares. By default the first case."""
    views: Callable[[Result], Views] = lambda result: Views()
    figures: Sequence[Figure] = ()
    studies: Sequence[Study] = ()
    verdicts: ModuleType | None = None
    """It has a function to measure each claim of the ``verdicts.toml`` that lies beside it."""

    @cached_property
    def declared(self) -> dict[str, Input]:
        """All that a user can set: the listing's inputs, then what only one engine reads."""
        settings = [one for one in DECLARED_SETTINGS.values() if getattr(self, one.only)]
        found = [*settings, *declarations(self.inputs).values()]
        return {one.name: one for one in sorted(found, key=lambda one: bool(one.only))}

    @property
    def has_quick_period(self) -> bool:
        """Whether the author's arithmetic differs from IEEE, and is quick enough to run unasked."""
        return self.period != "double" and not self.period_is_slow

    @property
    def faults(self) -> tuple[str, ...]:
        """The ids in ``--fix all``."""
        return tuple(one.id for one in self.defects if one.in_all)

    @property
    def assumptions(self) -> list[Defect]:
        """The entries that the reference engine can impose and lift, in the waterfall's order."""
        return [one for one in self.defects if one.assumption]
