"""TUBE's inputs, under the listing's names and in its units."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.core.errors import InputError, unknown
from pyrepro.core.inputs import convert_all, declarations, declare
from pyrepro.programs.hopkins import idle

COOLING, HEATING = 1, 2
CONDUCTIVITY = "Btu/(h*ft*degF)"
GROUPS = {
    "input": ("cytime", "ontime", "ratio", "hours", "div"),
    "input2": ("mode", "tfin", "cap", "cop", "kprint", "iplot"),
    "input3": ("porton", "da", "depth", "ro"),
}
"""The namelist groups that the listing reads for each case of a job."""
PER_CASE = tuple(name for group in GROUPS.values() for name in group)
OVERWRITTEN = ("ontime", "tfin", "da")
"""The inputs that a case changes as it runs."""
MOST_CASES = 99  # the deck counts them in two columns


def _parse_unread(value: Any) -> tuple[str, ...]:
    words = value.replace(",", " ").split() if isinstance(value, str) else value
    if not isinstance(words, list | tuple):
        raise InputError(f"unread must list some of {', '.join(OVERWRITTEN)}, not {value!r}")
    names = [str(word).lower() for word in words]
    for name in names:
        if name not in OVERWRITTEN:
            raise unknown("name in unread", name, OVERWRITTEN)
    return tuple(name for name in OVERWRITTEN if name in names)


def _parse_before(value: Any) -> tuple[dict[str, Any], ...]:
    advice = 'before must list the changes of each earlier case, such as [{"ratio": 0.75}]'
    if not isinstance(value, list | tuple) or not all(isinstance(one, Mapping) for one in value):
        raise InputError(advice)
    if len(value) >= MOST_CASES:
        raise InputError(f"a job holds at most {MOST_CASES} cases; shorten before")
    return tuple(convert_case(changes, number) for number, changes in enumerate(value, 1))


def convert_case(changes: Mapping[str, Any], number: int) -> dict[str, Any]:
    """Check what is given for one case of a job."""
    try:
        for name in changes:
            if str(name).strip().lower() not in (*PER_CASE, "unread"):
                raise unknown("input of a single case", name, PER_CASE)
        return convert_all(declarations(Inputs), changes)
    except InputError as error:
        raise InputError(f"case {number} of the job: {error}") from None


def _of_the_pipe(default: float, what: str, unit: str, valid: tuple[float, float]) -> Any:
    about = f"{what} of the pipe, from Table II; the listing neglects it"
    return declare(default, about, unit, valid, idle=[idle.NO_WALL])


@dataclass(frozen=True)
class Inputs:
    ontime: float = declare(
        0.0833,
        "Time the heat pump is on in a cycle, before it is adjusted to whole segments",
        "h",
        (1e-4, 1e4),
        usual=(0.005, 4),
        hint="it is in hours, so for 5 minutes write 0.0833",
    )
    ratio: float = declare(
        0.75,
        "On time over cycle time",
        "",
        (1e-3, 1),
        hint="it is the fraction of a cycle that the pump runs, such as 0.75, or 1 for always",
    )
    hours: float = declare(12.0, "Duration: whole cycles that fit, at least one", "h", (0, 1e6))
    div: int = declare(
        1,
        "Parts into which each segment and each off time is divided",
        "",
        (1, 1000),
        hint="write 1 for the coarsest grid, 2 to halve its steps, and so on",
        idle=[idle.OWN_GRID],
    )
    mode: int = declare(
        COOLING, "1 to cool the house, 2 to heat it", "", (COOLING, HEATING), idle=[idle.NO_LOAD]
    )
    tfin: float = declare(
        68.0, "Water entering in the first step", "degF", (1, 250), idle=[idle.NO_FIRST_STEP]
    )
    cap: float = declare(
        19500.0,
        "Capacity of the heat pump",
        "Btu/h",
        (0, 1e7),
        usual=(500, 1e6),
        hint="it is in Btu/h, and a ton is 12000",
    )
    cop: float = declare(3.0, "Its coefficient of performance", "", (1, 100), idle=[idle.NO_LOAD])
    porton: float = declare(
        0.25,
        "Share of the wall that faces the other leg",
        "",
        (0, 0.95),
        hint="it is a fraction, so for a quarter write 0.25",
        idle=[idle.NO_PORTION],
    )
    da: float = declare(
        0.05,
        "Gap between the legs",
        "ft",
        (1e-6, 100),
        hint="it is in ft, and for legs that touch write 1e-6",
        idle=[idle.LEGS_APART],
    )
    depth: float = declare(250.0, "Depth of the well, half the tube's length", "ft", (1, 1e4))
    ro: float = declare(
        0.06417,
        "Inside radius of the tube",
        "ft",
        (0.002, 5),
        usual=(0.01, 0.3),
        hint="it is a radius in ft, so for a 1.54 inch bore write 0.06417",
        evidence="Not printed: Table II's bore, with the digits that give the adjusted times",
    )
    ggpm: float = declare(
        4.0,
        "Water flow",
        "gallon/min",
        (0.01, 1000),
        usual=(0.3, 100),
        hint="it is in US gallons a minute",
    )
    cytime: float = declare(
        0.1111, "Cycle time: read, and never used", "h", (0, 1e7), idle=[idle.NEVER_USED]
    )
    kprint: int = declare(
        0, "The listing's trace switch; no effect here", "", (0, 1), idle=[idle.NO_TRACE]
    )
    iplot: int = declare(
        0, "The listing's plot file switch; no effect here", "", (0, 1), idle=[idle.NO_TRACE]
    )

    as_run: bool = declare(
        False,
        "Use the first guess that Appendix C was run with",
        idle=[idle.NO_SEARCH, idle.SAME_GUESS],
    )
    before: tuple[dict[str, Any], ...] = declare(
        (),
        "Earlier cases of the job, each as changes to this one",
        parse=_parse_before,
        idle=[idle.NOTHING_CARRIED],
    )
    print_before: bool = declare(
        False, "Output the rows of the earlier cases too", idle=[idle.ONE_CASE]
    )
    unread: tuple[str, ...] = declare(
        (), "Which of ontime, tfin and da stay as the case before left them", parse=_parse_unread
    )
    tfincy: float = declare(
        0.0,
        "What the storage of TIN holds as the job starts",
        "degF",
        (-1e6, 1e6),
        idle=[idle.NO_STALE_TIN],
    )

    tgrond: float = declare(62.5, "Undisturbed soil temperature", "degF", (1, 200))
    cond: float = declare(0.82, "Conductivity of the soil", CONDUCTIVITY, (0.01, 20))
    alpha: float = declare(0.029, "Diffusivity of the soil", "ft^2/h", (1e-4, 1))
    cpf: float = declare(1.0, "Specific heat of the water", "Btu/(lb*degF)", (0.1, 5))
    rho: float = declare(62.0, "Density of the water", "lb/ft^3", (20, 200))
    n: int = declare(32, "Free soil nodes along a radius", "", (2, 2000), idle=[idle.OWN_GRID])
    rrl: float = declare(
        30.0, "Distance from the wall to undisturbed soil", "ft", (0.1, 1000), idle=[idle.NO_EDGE]
    )
    epsr: float = declare(
        1.1, "Growth of the radial step from node to node", "", (1, 2), idle=[idle.OWN_GRID]
    )
    mint: int = declare(
        10, "Segments when 2, 4 and 10 do not suit the on time", "", (2, 1000), idle=[idle.NO_MINT]
    )
    tolerance: float = declare(
        0.05, "Accepted mismatch of a heat rate", "", (0, 1), idle=[idle.NO_SEARCH]
    )
    least_test: float = declare(
        0.1, "Mismatch that is always accepted", "Btu/h", (0, 1000), idle=[idle.NO_SEARCH]
    )
    passes: int = declare(
        20, "Trials of the heat rates before the job stops", "", (1, 1000), idle=[idle.NO_SEARCH]
    )
    gpm_mass: float = declare(497.3, "Mass flow of 1 gallon a minute", "lb/h", (100, 2000))
    gpm_volume: float = declare(
        9.6638, "Volume flow of 1 gallon a minute", "ft^3/h", (1, 100), idle=[idle.OWN_SPEED]
    )
    phi: float = declare(3.14159, "Pi, as the listing types it", "", (3, 3.3))
    twopi: float = declare(
        6.28318, "Twice pi, as the listing types it", "", (6, 6.6), idle=[idle.NO_BRIDGE]
    )
    pipe_k: float = _of_the_pipe(0.226, "Conductivity", CONDUCTIVITY, (0.01, 300))
    pipe_wall: float = _of_the_pipe(0.015, "Thickness", "ft", (1e-5, 1))
    with_wall: bool = declare(
        False,
        "Put the pipe's wall around the bore, as lifting pipe-wall-neglected does",
        only="reference",
        idle=[idle.WALL_ALREADY],
    )
    with_sheet: bool = declare(
        False,
        "Put an insulating sheet between the legs, to show what their exchange of heat costs",
        only="reference",
        idle=[idle.NO_EXCHANGE],
    )

    @property
    def flrate(self) -> float:
        """Mass flow, lb/h."""
        return self.gpm_mass * self.ggpm

    @property
    def qwell(self) -> float:
        """Heat that the heat pump gives the water while it runs, Btu/h."""
        work = self.cap / self.cop
        return self.cap + work if self.mode == COOLING else -(self.cap - work)

    @property
    def rise(self) -> float:
        """Of the water as it passes through the heat pump, F."""
        return self.qwell / (self.flrate * self.cpf)

    @property
    def legs_exchange(self) -> bool:
        return self.porton >= 0.0001

    @property
    def node_distances(self) -> Array:
        """From the wall to each soil node, ft. Each step is `epsr` times the one before."""
        steps = np.cumprod([self.rrl / self.n, *[self.epsr] * (self.n - 1)])
        distances = np.insert(np.cumsum(steps), 0, 0)
        return np.asarray(distances * (self.rrl / distances[-1]))

    def speed(self, fixes: frozenset[str]) -> float:
        """Of the water, ft/h."""
        gpm_volume = self.gpm_mass / self.rho if "velocity-constant" in fixes else self.gpm_volume
        return gpm_volume * self.ggpm / (self.phi * self.ro * self.ro)

    def radii(self, refine: int) -> Array:
        """Of her nodes, with each ring between them cut into `refine` parts equal in log r.

        Near a pipe the temperature varies as log r, and her first ring is wider than the pipe. So
        the thinnest parts go where the temperature is steepest.
        """
        places, hers = np.arange(self.n * refine + 1) / refine, self.ro + self.node_distances
        return hers if refine == 1 else np.exp(np.interp(places, range(self.n + 1), np.log(hers)))

    def divided(self, parts: int) -> dict[str, Any]:
        """The changes that cut each segment, step and ring into `parts`, and keep every node."""
        earlier = [one | {"div": one.get("div", self.div) * parts} for one in self.before]
        rings = {"n": self.n * parts, "epsr": self.epsr ** (1 / parts)}
        return rings | {"div": self.div * parts, "before": earlier}

    def cases(self) -> list["Inputs"]:
        """The cases of the job in order, each as its own inputs. This one is the last."""
        last = replace(self, before=())
        return [*(replace(last, **{"unread": (), **changes}) for changes in self.before), last]
