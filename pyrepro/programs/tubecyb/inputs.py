"""TUBECYB's inputs, under the listing's names and in its units."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.core.idle import Idle, Run, in_engines, mends
from pyrepro.formats.thesis import declared_beside
from pyrepro.programs import engine_inputs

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


declared = declared_beside(__file__)


@dataclass(frozen=True)
class Inputs:
    velcty: float = declared("velcty")
    uair: float = declared("uair")
    tcuram: float = declared("tcuram")
    tavgam: float = declared("tavgam")
    tsoild: float = declared("tsoild")

    xincre: float = declared("xincre")
    yincre: float = declared("yincre")
    zincre: float = declared("zincre")
    xnum: int = declared("xnum")
    ynum: int = declared("ynum")
    znum: int = declared("znum")
    tnum: int = declared("tnum")

    timlop: int = declared("timlop")
    timex: int = declared("timex")
    tdiffd: float = declared("tdiffd", *NO_STOP_TEST)
    frames: int = declared("frames", SAME_FRAMES, default=FRAMES)

    ksoiln: float = declared("ksoiln", ALL_ICE)
    ksoilf: float = declared("ksoilf", NO_FROST)
    imoist: float = declared("imoist", NO_THAW)
    fmoist: float = declared("fmoist", NO_COOLING)
    cpsoln: float = declared("cpsoln", ALL_ICE)
    cpsolf: float = declared("cpsolf", NO_FROST)
    dnsoil: float = declared("dnsoil")
    cpwatr: float = declared("cpwatr", ALL_ICE, BONE_DRY)
    cpice: float = declared("cpice", NO_FROST, DRY)
    cpfuse: float = declared("cpfuse", NO_ICE, ALL_ICE, DRY)
    cpair: float = declared("cpair", NO_AIR)
    kair: float = declared("kair", *NO_CONDUCTION, NO_AIR)
    dnair: float = declared("dnair", NO_AIR)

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
