"""What a program offers to the plots, the sweeps and the report: data, never drawing."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from pyrepro.core.arrays import Array
from pyrepro.core.drawing import Drawing
from pyrepro.core.result import Runner


@dataclass(frozen=True)
class Axis:
    label: str
    unit: str


@dataclass(frozen=True)
class Curve:
    label: str
    x: Array
    y: Array
    rung: str = ""
    """Set on a curve that is laid over the legacy one of the same label."""


@dataclass(frozen=True)
class Chart:
    """Curves that share their axes."""

    x: Axis
    y: Axis
    curves: Sequence[Curve]
    named_points: bool = False
    """Each curve is one point, and its label goes on the x axis in place of a number."""
    note: str = ""
    """What a reader needs, to understand what the curves do."""


@dataclass(frozen=True)
class Section:
    """Soil temperatures on a plane through or across the tube, at a series of times."""

    title: str
    x: Axis
    y: Axis
    """Drawn downward when its label is ``depth``."""
    temperature: Axis
    time: Axis
    xs: Array
    ys: Array
    times: Array
    values: Array
    """Indexed [time, y, x]."""
    freezing: float | None = None
    """The temperature at or below which soil holds ice, if the program has any."""
    tube: tuple[float, float, float, float] | None = None
    """Left, right, and the lesser and greater y of the tube's inside, if it is in the picture."""
    round_tube: bool = False


@dataclass(frozen=True)
class Views:
    """The ways to look at one result. A program leaves out those it has no data for."""

    history: Chart | None = None
    along: Chart | None = None
    ice: Chart | None = None
    section: Section | None = None
    geometry: Drawing | None = None


Picture = Chart | Section | Drawing


@dataclass(frozen=True)
class Figure:
    """A result figure of the source, recomputed from its caption."""

    number: str
    title: str
    draw: Callable[[Runner], Chart | Section]
    note: str = ""
    """What had to be guessed."""


@dataclass(frozen=True)
class Study:
    """A parameter figure of the source, as a ready-made sweep."""

    name: str
    description: str
    case: str
    grid: Mapping[str, Sequence[Any]]
    """Values by input name; the name ``case`` varies the case."""
