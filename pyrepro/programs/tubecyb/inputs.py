"""TUBECYB's inputs, under the listing's names and in its units."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.core.idle import Idle, Run, in_engines, mends
from pyrepro.core.inputs import declare
from pyrepro.programs import engine_inputs
from pyrepro.programs.engine_inputs import specific_heat, temperature

THAWED, FROZEN = 32.0, 30.0  # the soil's water freezes between these, F
NEVER = -1e30  # a tdiffd that turns the stop test off

FRAMES = 24


def _soil_temperatures(run: Run) -> Array:
    """Those that the soil had; or where the outputs would miss a thin layer, those it might."""
    p, outputs = run.inputs, run.outputs
    if run.engine == "reference":
        return np.array([p.tcuram, p.tavgam, p.tsoild])
    is_air = p.in_duct(outputs["y"], outputs["depth"]) & (not _is_all_soil(run))
    return np.append(outputs["soil"][:, :, ~is_air], p.tsoild)


def _is_all_soil(run: Run) -> bool:
    return run.inputs.tnum == 1 and not mends(run, "shallow-tube-unguarded")


def _draws_no_water(run: Run) -> bool:
    p = run.inputs
    is_mended = mends(run, "moisture-square-misplaced") and mends(run, "air-update-unstable")
    return bool(is_mended and THAWED < p.tsoild <= min(p.tcuram, p.tavgam))


def _keeps_the_usual_frames(run: Run) -> bool:
    p = run.inputs
    return bool(p.frames != FRAMES and -p.timex // p.frames == -p.timex // FRAMES)


NO_FROST = Idle("no soil cools to 30 F", lambda run: _soil_temperatures(run).min() > FROZEN)
NO_ICE = Idle("no soil starts to freeze", lambda run: _soil_temperatures(run).min() >= THAWED)
ALL_ICE = Idle("all the soil stays frozen", lambda run: _soil_temperatures(run).max() <= FROZEN)
NO_THAW = Idle("no soil is above 32 F", lambda run: _soil_temperatures(run).max() <= THAWED)
NO_COOLING = Idle("no soil cools below tsoild, so all of it holds imoist", _draws_no_water)
DRY = Idle("fmoist is 0, so there is no water to freeze", lambda run: not run.inputs.fmoist)
BONE_DRY = Idle("the soil is dry", lambda run: not (run.inputs.fmoist or run.inputs.imoist))
NO_AIR = Idle("with tnum = 1 the listing treats the air as soil", _is_all_soil)
SAME_FRAMES = Idle("the soil is kept after the same blocks as before", _keeps_the_usual_frames)
NO_CONDUCTION = (
    in_engines("reference", because="the reference engine conducts no heat along the duct"),
    Idle(
        "the duct has only one cell",
        lambda run: len(run.outputs["x"]) == 2 and mends(run, "air-update-unstable"),
    ),
)
# Whoever has turned the stop test off needs no telling that it did not act.
NO_STOP_TEST = (
    Idle(
        "the reference engine has no stop test",
        lambda run: run.engine == "reference" and run.inputs.tdiffd > NEVER,
    ),
    Idle(
        "the stop test begins only after xnum + 3 blocks",
        lambda run: (
            run.inputs.timex <= run.inputs.xnum + 3
            and run.inputs.tdiffd > NEVER
            and "micro-unguarded-stop" not in run.fixes
        ),
    ),
)


def _conductivity(default: float, of: str, *idle: Idle) -> Any:
    hint = "it is per foot, and Table 1's values are per inch: divide those by 12"
    about, unit = f"Conductivity of {of}", "Btu/(h*ft*degF)"
    return declare(default, about, unit, (1e-3, 100), usual=(0.02, 4), hint=hint, idle=idle)


def _moisture(default: float, where: str, *idle: Idle) -> Any:
    hint = "it is a fraction, so for 10 percent write 0.1"
    return declare(default, f"Water per dry mass of soil {where}", "", (0, 1), hint=hint, idle=idle)


@dataclass(frozen=True)
class Inputs:
    velcty: float = declare(
        3600.0,
        "Air speed",
        "ft/h",
        (30, 1e6),
        usual=(900, 360000),
        hint="it is in ft/h, so for 1 ft/s or 60 ft/min write 3600",
    )
    uair: float = declare(
        1.4, "Film coefficient in the duct and at the surface", "Btu/(h*ft^2*degF)", (1e-3, 1e3)
    )
    tcuram: float = temperature(0.0, "Inlet air temperature")
    tavgam: float = temperature(30.0, "Air above the ground, and the soil profile's top")
    tsoild: float = temperature(50.0, "Deep soil temperature")

    xincre: float = declare(10.0, "Cell length along the duct", "ft", (0.01, 1000))
    yincre: float = declare(1.0, "Cell width, which is the duct's too", "ft", (0.01, 20))
    zincre: float = declare(1.0, "Cell height, which is the duct's too", "ft", (0.01, 20))
    xnum: int = declare(5, "Cells along the duct", "", (1, 100_000))
    ynum: int = declare(7, "Cells to one side of the duct", "", (1, 10_000))
    znum: int = declare(11, "Layers of cells", "", (1, 10_000))
    tnum: int = declare(6, "The duct's layer, counted from the surface", "", (1, 10_000))

    timlop: int = declare(100, "Steps in a block; a step lasts xincre/velcty", "", (1, 1e9))
    timex: int = declare(36, "Blocks, with a row of output after each", "", (1, 1e9))
    tdiffd: float = declare(
        1e-10,
        "Stop when a step raises the outlet by less than this; -1e30 never stops",
        "delta_degF",
        (-1e38, 1e38),
        idle=NO_STOP_TEST,
    )
    frames: int = declare(
        FRAMES,
        "Most times at which the soil is kept, besides the start",
        "",
        (1, 1e6),
        idle=[SAME_FRAMES],
    )

    ksoiln: float = _conductivity(0.458, "soil above 30 F", ALL_ICE)
    ksoilf: float = _conductivity(0.833, "frozen soil", NO_FROST)
    imoist: float = _moisture(0.1, "at tsoild", NO_THAW)
    fmoist: float = _moisture(0.2, "at 32 F and below", NO_COOLING)
    cpsoln: float = specific_heat(0.2, "dry soil, thawed", ALL_ICE)
    cpsolf: float = specific_heat(0.3, "dry soil, frozen", NO_FROST)
    dnsoil: float = declare(95.0, "Density of dry soil", "lb/ft^3", (1e-3, 500))
    cpwatr: float = specific_heat(1.0, "water", ALL_ICE, BONE_DRY)
    cpice: float = specific_heat(0.5, "ice", NO_FROST, DRY)
    cpfuse: float = declare(
        143.3, "Latent heat of fusion", "Btu/lb", (0, 1000), idle=[NO_ICE, ALL_ICE, DRY]
    )
    cpair: float = specific_heat(0.24, "air", NO_AIR)
    kair: float = declare(
        0.0142, "Conductivity of air", "Btu/(h*ft*degF)", (0, 10), idle=[*NO_CONDUCTION, NO_AIR]
    )
    dnair: float = declare(0.08275, "Density of air", "lb/ft^3", (0.01, 1), idle=[NO_AIR])

    duct: str = engine_inputs.duct()
    on_hours: float = engine_inputs.on_hours()
    off_hours: float = engine_inputs.off_hours()

    def divided(self, parts: int) -> dict[str, Any]:
        """The changes that cut each length of duct, and so each time step, into `parts`."""
        return {
            "xincre": self.xincre / parts,
            "xnum": self.xnum * parts,
            "timlop": self.timlop * parts,
        }

    @property
    def timstp(self) -> float:
        """The time in which the air passes one cell, h."""
        return self.xincre / self.velcty

    @property
    def massol(self) -> float:
        """Dry soil in a cell, lb."""
        return self.dnsoil * self.xincre * self.yincre * self.zincre

    @property
    def massar(self) -> float:
        """Air in a cell, lb."""
        return self.dnair * self.xincre * self.yincre * self.zincre

    @property
    def air_capacity(self) -> float:
        """Heat capacity of that air, Btu/F."""
        return self.cpair * self.massar

    @property
    def tubeht(self) -> int:
        """The duct's layer, counted from the bottom."""
        return self.znum - self.tnum + 1

    @property
    def duct_depth(self) -> float:
        """Of its centre, ft."""
        return (self.tnum - 0.5) * self.zincre

    @property
    def side(self) -> float:
        """From the duct's centre to where the soil is held, ft: the middle of the next column."""
        return (self.ynum + 1) * self.yincre

    @property
    def bottom(self) -> float:
        """The depth at which the soil is held, ft: the middle of the layer below the last."""
        return (self.znum + 0.5) * self.zincre

    def in_duct(self, y: Array, depth: Array) -> Array:
        """Whether a point of the cross-section is in the air, by y and depth."""
        return np.outer(y < self.yincre / 2, abs(depth - self.duct_depth) < self.zincre / 2)

    @property
    def cp_wet(self) -> float:
        """Specific heat of soil just above 32 F, Btu/(lb F) on its dry mass."""
        return self.cpsoln + self.fmoist * self.cpwatr

    @property
    def cpsolc(self) -> float:
        """The same within the band, over whose 2 F the latent heat is spread."""
        return self.cp_wet + self.fmoist * self.cpfuse / 2

    @property
    def cp_frozen(self) -> float:
        return self.cpsolf + self.fmoist * self.cpice

    @property
    def diffusivity(self) -> float:
        """Of thawed soil with its initial moisture, ft2/h."""
        return self.ksoiln / (self.dnsoil * (self.cpsoln + self.imoist * self.cpwatr))

    @property
    def hours(self) -> Array:
        """The end of each block."""
        return self.timlop * np.arange(1, self.timex + 1) * self.xincre / self.velcty

    @property
    def transfer_units(self) -> float:
        """The wall conductance of one cell of duct over the air's heat capacity rate."""
        wall = 2 * (self.yincre + self.zincre) * self.xincre
        return self.uair * wall * self.timstp / self.air_capacity
