"""ONEDIM's inputs, under the listing's names and in its units."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.core.idle import Idle, mends
from pyrepro.formats.thesis import declared_beside
from pyrepro.programs import engine_inputs

FREEZING = 32.0

NO_ICE = Idle("no soil freezes", lambda run: min(run.inputs.tatm, run.inputs.tfar) > FREEZING)
NO_THAW = Idle("no soil thaws", lambda run: max(run.inputs.tatm, run.inputs.tfar) < FREEZING)
# The listing puts a frozen wall at 32 F, where it has the heat capacity of thawed soil.
NO_WATER = Idle(
    NO_THAW.because, lambda run: NO_THAW.when(run) and mends(run, "frozen-start-has-no-ice")
)


class MoistSoil:
    """What follows from the inputs for the soil, which TWODIM has too."""

    amoist: float
    aksoln: float
    aksolf: float
    cpsoln: float
    cpsolf: float
    dnsoil: float
    cpwatr: float
    cpice: float
    cpfuse: float

    @property
    def cp_thawed(self) -> float:
        """Specific heat of moist soil, Btu/(lb F) on its dry mass."""
        return self.cpsoln + self.amoist * self.cpwatr

    @property
    def cp_frozen(self) -> float:
        return self.cpsolf + self.amoist * self.cpice

    @property
    def diffusivity(self) -> float:
        """Of thawed soil, ft2/h."""
        return self.aksoln / (self.dnsoil * self.cp_thawed)

    @property
    def soil(self) -> dict[str, Any]:
        """Under the names that the two textbook schemes use."""
        return {
            "density": self.dnsoil,
            "k_thawed": self.aksoln,
            "k_frozen": self.aksolf,
            "c_thawed": self.cp_thawed,
            "c_frozen": self.cp_frozen,
            "latent": self.amoist * self.cpfuse,
        }


declared = declared_beside(__file__)


@dataclass(frozen=True)
class Inputs(MoistSoil):
    velcty: float = declared("velcty")
    h: float = declared("h")
    amoist: float = declared("amoist")
    tatm: float = declared("tatm")
    tfar: float = declared("tfar")
    radius: float = declared("radius")

    rincre: float = declared("rincre")
    rnum: int = declared("rnum")
    xincre: float = declared("xincre")
    xnum: int = declared("xnum")
    timstp: float = declared("timstp")
    timlop: int = declared("timlop")
    timex: int = declared("timex")

    aksoln: float = declared("aksoln", NO_THAW)
    aksolf: float = declared("aksolf", NO_ICE)
    cpsoln: float = declared("cpsoln", NO_WATER)
    cpsolf: float = declared("cpsolf", NO_ICE)
    dnsoil: float = declared("dnsoil")
    cpwatr: float = declared("cpwatr", NO_WATER)
    cpice: float = declared("cpice", NO_ICE)
    cpfuse: float = declared("cpfuse", NO_ICE, NO_WATER)
    cpair: float = declared("cpair")
    dnair: float = declared("dnair")
    pi: float = declared("pi", Idle("it cancels, so it changes only the round-off"))

    on_hours: float = engine_inputs.on_hours()
    off_hours: float = engine_inputs.off_hours()

    def divided(self, parts: int) -> dict[str, Any]:
        """The changes that cut every cell and step into `parts`, and move no boundary or row."""
        steps = {name: getattr(self, name) / parts for name in ("rincre", "xincre", "timstp")}
        return steps | {name: getattr(self, name) * parts for name in ("rnum", "xnum", "timlop")}

    @property
    def hours(self) -> Array:
        """The times of the rows."""
        return self.timstp * self.timlop * np.arange(1, self.timex + 1)

    @property
    def air_rate(self) -> float:
        """Heat capacity rate of the air, Btu/(h F)."""
        return self.dnair * self.cpair * self.velcty * np.pi * self.radius**2

    @property
    def transfer_units(self) -> float:
        """A segment's wall conductance over the air's heat capacity rate: AKMAJ1."""
        return (2 * self.h * self.xincre) / (self.dnair * self.cpair * self.radius * self.velcty)
