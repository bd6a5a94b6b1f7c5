"""TUBE's inputs, under the listing's names and in its units."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.core.errors import InputError, unknown
from pyrepro.core.inputs import convert_all, declarations
from pyrepro.formats.thesis import declared_beside
from pyrepro.programs.hopkins import idle

COOLING, HEATING = 1, 2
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


declared = declared_beside(__file__)


@dataclass(frozen=True)
class Inputs:
    ontime: float = declared("ontime")
    ratio: float = declared("ratio")
    hours: float = declared("hours")
    div: int = declared("div", idle.OWN_GRID)
    mode: int = declared("mode", idle.NO_LOAD, default=COOLING)
    tfin: float = declared("tfin", idle.NO_FIRST_STEP)
    cap: float = declared("cap")
    cop: float = declared("cop", idle.NO_LOAD)
    porton: float = declared("porton", idle.NO_PORTION)
    da: float = declared("da", idle.LEGS_APART)
    depth: float = declared("depth")
    ro: float = declared("ro")
    ggpm: float = declared("ggpm")
    cytime: float = declared("cytime", idle.NEVER_USED)
    kprint: int = declared("kprint", idle.NO_TRACE)
    iplot: int = declared("iplot", idle.NO_TRACE)

    as_run: bool = declared("as_run", idle.NO_SEARCH, idle.SAME_GUESS)
    before: tuple[dict[str, Any], ...] = declared(
        "before", idle.NOTHING_CARRIED, parse=_parse_before
    )
    print_before: bool = declared("print_before", idle.ONE_CASE)
    unread: tuple[str, ...] = declared("unread", parse=_parse_unread)
    tfincy: float = declared("tfincy", idle.NO_STALE_TIN)

    tgrond: float = declared("tgrond")
    cond: float = declared("cond")
    alpha: float = declared("alpha")
    cpf: float = declared("cpf")
    rho: float = declared("rho")
    n: int = declared("n", idle.OWN_GRID)
    rrl: float = declared("rrl", idle.NO_EDGE)
    epsr: float = declared("epsr", idle.OWN_GRID)
    mint: int = declared("mint", idle.NO_MINT)
    tolerance: float = declared("tolerance", idle.NO_SEARCH)
    least_test: float = declared("least_test", idle.NO_SEARCH)
    passes: int = declared("passes", idle.NO_SEARCH)
    gpm_mass: float = declared("gpm_mass")
    gpm_volume: float = declared("gpm_volume", idle.OWN_SPEED)
    phi: float = declared("phi")
    twopi: float = declared("twopi", idle.NO_BRIDGE)
    pipe_k: float = declared("pipe_k", idle.NO_WALL)
    pipe_wall: float = declared("pipe_wall", idle.NO_WALL)
    with_wall: bool = declared("with_wall", idle.WALL_ALREADY)
    with_sheet: bool = declared("with_sheet", idle.NO_EXCHANGE)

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
