"""TWODIM's inputs, under the listing's names and in its units."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.formats.thesis import declared_beside
from pyrepro.programs import engine_inputs
from pyrepro.programs.onedim.inputs import FREEZING as FREEZING
from pyrepro.programs.onedim.inputs import MoistSoil
from pyrepro.programs.onedim.inputs import declared as as_in_onedim
from pyrepro.programs.twodim import idle

declared = declared_beside(__file__)


@dataclass(frozen=True)
class Inputs(MoistSoil):
    velcty: float = as_in_onedim("velcty")
    h: float = declared("h")
    amoist: float = as_in_onedim("amoist")
    tatm: float = declared("tatm")
    tsur: float = declared("tsur")
    tfoot: float = declared("tfoot", default=FREEZING)
    tsoild: float = declared("tsoild")
    hsur: float = declared("hsur")

    xincre: float = declared("xincre")
    yincre: float = declared("yincre")
    zincre: float = declared("zincre")
    xnum: int = declared("xnum")
    ynum: int = declared("ynum")
    znum: int = declared("znum")
    tnum: int = declared("tnum")

    timstp: float | None = declared("timstp")
    timlop: int = declared("timlop")
    timex: int = declared("timex", idle.ENDS_EARLY)
    tdiffs: float = declared("tdiffs", idle.NO_STOP_TEST)
    corner_conducts: bool = declared("corner_conducts", idle.CORNER_MENDED)

    aksoln: float = as_in_onedim("aksoln", idle.NO_THAW)
    aksolf: float = as_in_onedim("aksolf", idle.NO_ICE)
    cpsoln: float = as_in_onedim("cpsoln", idle.NO_THAW)
    cpsolf: float = as_in_onedim("cpsolf", idle.NO_ICE)
    dnsoil: float = as_in_onedim("dnsoil")
    cpwatr: float = as_in_onedim("cpwatr", idle.NO_THAW)
    cpice: float = as_in_onedim("cpice", idle.NO_ICE)
    cpfuse: float = as_in_onedim(
        "cpfuse", idle.NO_ICE, idle.NO_THAW, idle.NO_CHANGE, idle.NO_ICE_AT_DUCT
    )
    cpair: float = as_in_onedim("cpair")
    dnair: float = as_in_onedim("dnair")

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
