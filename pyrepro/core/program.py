"""All that the harnesses need to know about a program."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from types import ModuleType
from typing import Any, Generic, TypeVar

from pyrepro.core.arrays import Array, Real
from pyrepro.core.checks import Checks, PeerCheck
from pyrepro.core.defects import Defect
from pyrepro.core.errors import InputError
from pyrepro.core.findings import Axis, Chart, Curve, Figure, Study, Views
from pyrepro.core.inputs import Input, convert_all, declarations, declare
from pyrepro.core.printed import Layout
from pyrepro.core.result import Result, Solution

Inputs = TypeVar("Inputs")

PARTS = {
    "fortran": "Fortran; use --engine numpy",
    "textbook": "textbook engine, and so no grid to refine; use --fix all",
    "grids": "grid to refine; see: pyrepro compare",
    "reference": "reference engine",
    "defects": "catalogue of defects",
    "tables": "printed tables",
    "figures": "figures",
    "studies": "ready-made sweeps; give --vary NAME=VALUES",
}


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
    wall: Callable[[Result, int], Wall]
    finer: Callable[[Inputs, int], Mapping[str, Any]]
    """The changes to the listing's own inputs that refine it, so that the switches can be tried.
    They keep the geometry and the times of the rows."""
    quick: Sequence[int] = ()
    """The levels in `compare`; none, if even three would be too slow for every call."""
    finer_levels: Sequence[int] = (1, 2, 4)
    half_steps: Callable[[Inputs], Mapping[str, Any]] | None = None
    """The changes that halve the time step and keep the soil's cells, if those errors cancel."""
    flaw: Callable[[Inputs], tuple[str, Mapping[str, Any]]] | None = None
    """A flaw of the author's grid in words, and the changes that give the reference engine it."""


def _table_as_chart(result: Result) -> Views:
    """The view of a program that draws none of its own."""
    x, y = (Axis(name, result.units[name]) for name in result.columns[:2])
    return Views(history=Chart(x, y, [Curve(y.label, result[x.label], result[y.label])]))


@dataclass(frozen=True, kw_only=True)
class Program(Generic[Inputs]):
    """Only the first group is required. ``docs/adding-a-program.md`` says what the rest add."""

    name: str
    title: str
    source: str
    summary: str
    inputs: type[Inputs]
    outputs: Sequence[Output]
    series: tuple[str, str]
    """The outputs (x, y) of the main curve, which `compare` and `sweep` follow."""
    numpy: Callable[[Inputs, Real, frozenset[str]], Solution]
    checks: Checks

    question: str = ""
    """What the author wanted to know, in two or three plain sentences."""
    prepare: Callable[[Inputs, Settings], tuple[Inputs, list[str]]] = lambda p, settings: (p, [])
    """Checks the inputs together and fills in derived ones. Returns them with any warnings."""
    cases: Sequence[Case] = (Case("default", "The default inputs"),)
    """The first is the default."""
    read_namelist: Callable[[str], tuple[dict[str, Any], list[str]] | None] | None = None
    """Turns the program's own job deck into inputs and warnings; ``None`` if it is not one."""

    columns: Sequence[str] = ()
    """A result's table is those of these that it has. By default, the series and its error."""
    y_in_words: str = ""
    """What a headline calls the series' y, where its name is not a word."""
    headline: Headline | None = None
    """By default, the last y of the series."""
    running: Callable[[Result], Array] | None = None
    """Whether the fluid flows at each row, for a program that has rows while it rests."""

    fortran: Callable[[Inputs, str, bool], Solution] | None = None
    """Called with the build (single, double, vax or ibm) and whether to use a tuned kernel."""
    textbook: Callable[[Inputs, int], Solution] | None = None
    """Called with `Settings.refine`."""
    grids: Grids[Inputs] | None = None
    finer_means: str = ""
    """What `Grids.finer` refines, and what it cannot."""
    reference: Callable[[Inputs, frozenset[str], int], Solution] | None = None
    """Called with the assumptions to impose and `Settings.resolution`. Gives the two `series`
    outputs, and ``error``: the estimated error of each y."""
    reference_is_python: bool = False
    """Its time loop holds the interpreter's lock, so several runs at once need processes."""
    default_arithmetic: str = "single"
    period: str = "double"
    """The build that ``--arithmetic period`` stands for."""
    period_is_slow: bool = False

    tables: Sequence[Layout] = ()
    peer_checks: Callable[[], Iterable[PeerCheck]] = lambda: ()
    defects: Sequence[Defect] = ()
    showcase: tuple[str, Mapping[str, Any]] | None = None
    """The case, with changes, that the report compares. By default the first case."""
    views: Callable[[Result], Views] = _table_as_chart
    figures: Sequence[Figure] = ()
    studies: Sequence[Study] = ()
    verdicts: ModuleType | None = None
    """It has a function to measure each claim of the ``verdicts.toml`` that lies beside it."""

    def require(self, part: str) -> None:
        """Refuse a request for one of the `PARTS`, if this program lacks it."""
        if not getattr(self, part):
            raise InputError(f"{self.name} has no {PARTS[part]}")

    def convert(self, values: Mapping[str, Any]) -> dict[str, Any]:
        """Check a user's inputs and settings, one by one."""
        for name in (str(given).strip().lower() for given in values):
            if name == "fix":
                raise InputError("fix is not an input; use --fix, or in Python, fixes=")
            if name in DECLARED_SETTINGS:
                self.require(DECLARED_SETTINGS[name].only)
        return convert_all(self.declared, values)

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
