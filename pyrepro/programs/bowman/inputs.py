"""The inputs of Bowman's program, under the listing's names. Most are dimensionless."""

import math
from dataclasses import dataclass, replace
from typing import Any

from pyrepro.core.idle import Idle, mends
from pyrepro.formats.thesis import declared_beside

VARIANTS = ("constant", "sine", "annual")
SURFACES = ("none", "night", "always")
HALF_DAY = 12.0  # h, the unit of the program's clock
TON = 12000.0  # Btu/h
LISTED_ROWS = 20
TEMAI2_ROW = 10  # the annual variant looks here for the pipe

# The soil property numbers as typed, and as the nominal properties give them.
MISTYPED_SP = {0.14288: 0.114288, 0.28576: 0.228576}
LISTED_NPRINT = 5

NO_SINE = Idle("the inlet is constant", lambda run: run.inputs.variant == "constant")
TRUE_PI = Idle("this run uses the true pi", lambda run: mends(run, "pi-3-14"))
NO_FILM = Idle(
    "the listing never reads biot; add --fix biot-unused, or use --engine reference",
    lambda run: run.engine != "reference" and "biot-unused" not in run.fixes,
)
FILM_REMOVED = Idle(
    "biot-unused is imposed, so there is no film", lambda run: "biot-unused" in run.imposed
)
SAME_STEPS = Idle(
    "it still gives six steps in each half day, and only sp sets how far a step goes",
    lambda run: (
        run.engine != "reference"
        and (run.inputs.variant, run.refine) == ("constant", 1)
        and 0.16667 < run.inputs.deltt < 2 / 11
    ),
)
ONE_PRINT = Idle(
    "the run is so short that only its last day's soil is given",
    lambda run: run.inputs.ndays <= min(run.inputs.nprint, LISTED_NPRINT),
)


declared = declared_beside(__file__)


@dataclass(frozen=True)
class Inputs:
    variant: str = declared("variant", choices=VARIANTS)
    surface: str | None = declared("surface", choices=SURFACES)
    sp: float = declared("sp")
    dim2: float = declared("dim2")
    radius: float = declared("radius")
    kdeep: int = declared("kdeep")
    ndays: int = declared("ndays")
    deltt: float = declared("deltt", SAME_STEPS)
    biot: float = declared("biot", NO_FILM, FILM_REMOVED)

    n: int = declared("n")
    m: int | None = declared("m")
    columns: int = declared("columns")
    deltx: float = declared("deltx")
    nprint: int = declared("nprint", ONE_PRINT, default=LISTED_NPRINT)
    pi: float = declared("pi", NO_SINE, TRUE_PI)

    deltz: float = declared("deltz")
    mdot: float = declared("mdot")
    cpa: float = declared("cpa")
    t_air: float = declared("t_air")
    t_soil: float = declared("t_soil")

    on_hours: float | None = declared("on_hours")

    def as_meant(self) -> "Inputs":
        """Without the three slips that lie in the statement of the problem, not in its solution."""
        surface = "always" if self.surface == "night" else self.surface
        return replace(self, sp=MISTYPED_SP.get(self.sp, self.sp), pi=math.pi, surface=surface)

    def divided(self, parts: int) -> dict[str, Any]:
        """The changes that cut every slab and time step into `parts`, and keep the nodes."""
        p = self.as_meant()
        shares = {name: getattr(p, name) / parts for name in ("deltt", "sp", "deltz", "dim2")}
        return shares | {"n": p.n * parts}

    def refined(self, parts: int) -> "Inputs":
        """With every cell, slab and step cut into `parts`, and no edge moved."""
        rows, columns = ((2 * count - 1) * parts // 2 + 1 for count in (self.rows, self.columns))
        p = replace(self, **self.divided(parts), m=rows * columns, columns=columns)
        return replace(p, deltx=p.deltx / parts, kdeep=p.kdeep * parts, sp=p.sp * parts**2)

    @property
    def side(self) -> float:
        """From the tube's axis to the insulated side, ft: half a cell past the last column."""
        return (self.columns - 0.5) * self.deltx

    @property
    def bottom(self) -> float:
        """From the surface to the insulated bottom, ft."""
        return (self.rows - 0.5) * self.deltx

    @property
    def diffusivity(self) -> float:
        """Of the soil, ft2/h, from the definition of sp."""
        return self.sp * self.deltx**2 / (self.deltt * HALF_DAY)

    @property
    def rows(self) -> int:
        return self.m // self.columns if self.m else LISTED_ROWS

    @property
    def prints(self) -> int:
        return -(-self.ndays // self.nprint)

    @property
    def full_load(self) -> float:
        """Btu/h given up by air that falls from u = 1 to u = 0."""
        return self.mdot * self.cpa * (self.t_air - self.t_soil)
