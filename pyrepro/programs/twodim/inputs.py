"""TWODIM's inputs, under the listing's names and in its units."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.core.idle import Idle
from pyrepro.core.inputs import declare
from pyrepro.programs import engine_inputs
from pyrepro.programs.engine_inputs import temperature
from pyrepro.programs.onedim.inputs import FREEZING as FREEZING
from pyrepro.programs.onedim.inputs import Inputs as OnedimInputs
from pyrepro.programs.onedim.inputs import MoistSoil
from pyrepro.programs.twodim import idle

FILM = "Btu/(h*ft^2*degF)"


def _as_in_onedim(name: str, *idle_when: Idle) -> Any:
    """An input that the thesis's two programs share, with the times when it is idle in this one."""
    shared = OnedimInputs.__dataclass_fields__[name]
    return field(default=shared.default, metadata={**shared.metadata, "idle": idle_when})


@dataclass(frozen=True)
class Inputs(MoistSoil):
    velcty: float = _as_in_onedim("velcty")
    h: float = declare(
        2.237,
        "Film coefficient at the wall",
        FILM,
        (1e-3, 1e3),
        evidence="Not printed: ONEDIM's fitted 2.184, scaled to a 1 ft duct by Dittus-Boelter",
    )
    amoist: float = _as_in_onedim("amoist")
    tatm: float = temperature(0.0, "Air at the inlet and over the ground")
    tsur: float = temperature(30.0, "Ground surface at the start")
    tfoot: float = temperature(
        FREEZING, "Soil 1 ft down at the start", evidence="The listing has this built in"
    )
    tsoild: float = temperature(39.7, "Soil 12 ft down, and deeper, at the start")
    hsur: float = declare(0.959, "Film coefficient at the ground surface", FILM, (0, 1e3))

    xincre: float = declare(1.0, "Axial step", "ft", (1e-3, 1000))
    yincre: float = declare(0.5, "Sideways step, and half the duct's width", "ft", (0.01, 20))
    zincre: float = declare(0.5, "Vertical step, and half the duct's height", "ft", (0.01, 20))
    xnum: int = declare(50, "Segments along the duct", "", (1, 100_000))
    ynum: int = declare(14, "Steps from the duct's centre to the last free node", "", (2, 2000))
    znum: int = declare(24, "Steps from the surface to the deep soil", "", (6, 2000))
    tnum: int = declare(10, "Steps from the surface to the duct's centre", "", (3, 2000))

    timstp: float | None = declare(
        None, "Time step; if not given, xincre/velcty as in the listing", "h", (1e-6, 1000)
    )
    timlop: int = declare(3600, "Steps in a block", "", (1, 1e9))
    timex: int = declare(
        30, "Most blocks, with a row of output after each", "", (1, 1e9), idle=[idle.ENDS_EARLY]
    )
    tdiffs: float = declare(
        1e-10,
        "The run stops once a step changes the outlet by less than this; 0 never stops it",
        "delta_degF",
        (0, 100),
        idle=[idle.NO_STOP_TEST],
    )
    corner_conducts: bool = declare(
        False,
        "Give the bottom corner the conductances of eq. 3.10, in the Fortran too",
        evidence="The listing has zeros there, but the published runs may not have had",
        idle=[idle.CORNER_MENDED],
    )

    aksoln: float = _as_in_onedim("aksoln", idle.NO_THAW)
    aksolf: float = _as_in_onedim("aksolf", idle.NO_ICE)
    cpsoln: float = _as_in_onedim("cpsoln", idle.NO_THAW)
    cpsolf: float = _as_in_onedim("cpsolf", idle.NO_ICE)
    dnsoil: float = _as_in_onedim("dnsoil")
    cpwatr: float = _as_in_onedim("cpwatr", idle.NO_THAW)
    cpice: float = _as_in_onedim("cpice", idle.NO_ICE)
    cpfuse: float = _as_in_onedim(
        "cpfuse", idle.NO_ICE, idle.NO_THAW, idle.NO_CHANGE, idle.NO_ICE_AT_DUCT
    )
    cpair: float = _as_in_onedim("cpair")
    dnair: float = _as_in_onedim("dnair")

    on_hours: float = engine_inputs.on_hours()
    off_hours: float = engine_inputs.off_hours()
    duct: str = engine_inputs.duct()

    def shortened(self, parts: int) -> dict[str, Any]:
        """The changes that cut every segment and time step into `parts`, and move no row."""
        steps = {"xincre": self.xincre / parts, "timstp": self.timstp and self.timstp / parts}
        return steps | {"xnum": self.xnum * parts, "timlop": self.timlop * parts}

    @property
    def temperatures(self) -> tuple[float, ...]:
        """Those given. Conduction can reach none outside their range."""
        return self.tatm, self.tsur, self.tfoot, self.tsoild

    @property
    def step(self) -> float:
        """The time step, h."""
        return self.timstp or self.xincre / self.velcty

    @property
    def hours(self) -> Array:
        """The times of the rows, unless the run ends early."""
        return self.step * self.timlop * np.arange(1, self.timex + 1)

    def spacing(self, refine: int) -> tuple[float, float, float]:
        """Between the nodes along the duct, sideways and downward, ft."""
        dx, dy, dz = (float(one) / refine for one in (self.xincre, self.yincre, self.zincre))
        return dx, dy, dz

    @property
    def tube(self) -> int:
        """The level of the duct's centre, counted from 0 at the deep soil."""
        return self.znum - self.tnum

    @property
    def amasol(self) -> float:
        """Dry mass of a whole cell, lb."""
        return self.dnsoil * self.xincre * self.yincre * self.zincre

    @property
    def cpsolc(self) -> float:
        """The listing's specific heat at exactly 32 F: the latent heat, spread over 2 F."""
        return self.cp_thawed + self.amoist * self.cpfuse / 2

    @property
    def time_constant(self) -> float:
        """The least that any of the listing's nodes has, h: heat capacity over conductance."""
        shape = self.zincre / self.yincre + self.yincre / self.zincre
        film = max(self.h * self.yincre, self.h * self.zincre, self.hsur * self.yincre)
        conductance = 2 * self.xincre * (max(self.aksoln, self.aksolf) * shape + film)
        return self.amasol * min(self.cp_thawed, self.cp_frozen) / conductance

    @property
    def air_rate(self) -> float:
        """Heat capacity rate of the air, Btu/(h F)."""
        return 4 * self.dnair * self.yincre * self.zincre * self.cpair * self.velcty

    @property
    def transfer_units(self) -> float:
        """A segment's wall conductance over the air's heat capacity rate."""
        return 4 * self.h * self.xincre * (self.yincre + self.zincre) / self.air_rate
