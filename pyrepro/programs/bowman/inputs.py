"""The inputs of Bowman's program, under the listing's names. Most are dimensionless."""

import math
from dataclasses import dataclass, replace
from typing import Any

from pyrepro.core.idle import Idle, mends
from pyrepro.core.inputs import declare
from pyrepro.programs.engine_inputs import temperature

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


@dataclass(frozen=True)
class Inputs:
    variant: str = declare(
        "constant",
        "Inlet air: constant; a daily sine; or annual, with daily and yearly sines and no rest",
        choices=VARIANTS,
        evidence="The constant main program is inferred, and one line of the annual is guessed",
    )
    surface: str | None = declare(
        None,
        "When the ground surface takes the inlet temperature: none, night or always",
        choices=SURFACES,
        evidence="By default none, night and always for the three variants, as inferred from the "
        "damaged scan",
    )
    sp: float = declare(
        0.14288,
        "Soil property number: diffusivity times the time step, over deltx squared",
        "",
        (1e-4, 10),
        usual=(1e-3, 2),
        hint="it is dimensionless and includes the time step",
    )
    dim2: float = declare(
        0.1574,
        "Coolant tube number: 2 pi radius deltz K / (mdot cpa), for soil conductivity K",
        "",
        (1e-5, 100),
        usual=(1e-3, 3),
        hint="it is dimensionless and is for one slab, not the whole tube",
    )
    radius: float = declare(
        0.5,
        "Tube radius",
        "ft",
        (0.01, 5),
        usual=(0.05, 2),
        hint="it is in ft, so for a 12 in tube write 0.5",
    )
    kdeep: int = declare(10, "Depth of the tube, in rows below the surface row", "", (2, 800))
    ndays: int = declare(30, "Days to run", "", (1, 1e6))
    deltt: float = declare(
        0.16667,
        "Time step in half days. It drives only the clock, so change sp with it",
        "",
        (1e-3, 1),
        hint="it is in half days, so for 2 h write 0.16667",
        idle=[SAME_STEPS],
    )
    biot: float = declare(
        1.0,
        "Film coefficient times 1 ft, over K. The listing never reads it",
        "",
        (1e-3, 1e6),
        idle=[NO_FILM, FILM_REMOVED],
    )

    n: int = declare(10, "Slabs along the tube", "", (2, 200))
    m: int | None = declare(None, "Nodes in a slab; by default 20 rows of them", "", (15, 2500))
    columns: int = declare(5, "Nodes in a row, from the tube's axis outward", "", (3, 100))
    deltx: float = declare(1.0, "Node spacing", "ft", (0.05, 10))
    nprint: int = declare(
        LISTED_NPRINT,
        "Days between soil outputs; the last day has one too",
        "",
        (1, 1e6),
        idle=[ONE_PRINT],
    )
    pi: float = declare(
        3.14, "Pi, as the listing types it in the sines", "", (3, 3.3), idle=[NO_SINE, TRUE_PI]
    )

    deltz: float = declare(10.0, "Slab length. Change dim2 with it", "ft", (0.1, 1000))
    mdot: float = declare(831.0, "Air flow. Change dim2 with it", "lb/h", (1, 1e6))
    cpa: float = declare(
        0.2402, "Specific heat of air. Change dim2 with it", "Btu/(lb*degF)", (0.01, 5)
    )
    t_air: float = temperature(90.0, "Temperature at u = 1, which scales cooling and heat")
    t_soil: float = temperature(70.0, "Temperature at u = 0, that of undisturbed soil")

    on_hours: float | None = declare(
        None,
        "How long the fan runs each day; by default 12 h, or 24 h in the annual variant",
        "h",
        (0.1, 24),
        only="reference",
    )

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
