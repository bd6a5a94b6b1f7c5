"""ONEDIM's inputs, under the listing's names and in its units."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.core.idle import Idle, mends
from pyrepro.core.inputs import declare
from pyrepro.programs import engine_inputs
from pyrepro.programs.engine_inputs import specific_heat, temperature

CONDUCTIVITY = "Btu/(h*ft*degF)"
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


@dataclass(frozen=True)
class Inputs(MoistSoil):
    velcty: float = declare(
        36000.0,
        "Air speed",
        "ft/h",
        (100, 1e6),
        usual=(1800, 360000),
        hint="it is in ft/h, so for 10 ft/s write 36000",
        evidence="The text's 10 ft/s",
    )
    h: float = declare(
        2.184,
        "Film coefficient at the wall",
        "Btu/(h*ft^2*degF)",
        (1e-3, 1e3),
        evidence="Not printed: fitted to one plateau value of Table 2",
    )
    amoist: float = declare(
        0.1,
        "Water per dry mass of soil",
        "",
        (1e-6, 1),
        hint="it is a fraction, so for 10 percent write 0.1, and for dry soil 1e-6",
    )
    tatm: float = temperature(0.0, "Inlet air temperature")
    tfar: float = temperature(39.4, "Undisturbed soil temperature")
    radius: float = declare(0.564, "Tube radius, the listing's R(2)", "ft", (0.01, 20))

    rincre: float = declare(0.4, "Radial step", "ft", (1e-3, 20))
    rnum: int = declare(8, "Soil nodes along a radius", "", (2, 100_000))
    xincre: float = declare(5.0, "Axial step", "ft", (1e-3, 1000))
    xnum: int = declare(10, "Segments along the tube", "", (1, 100_000))
    timstp: float = declare(0.16667, "Time step", "h", (1e-6, 1000))
    timlop: int = declare(12, "Steps in a block", "", (1, 1e9))
    timex: int = declare(12, "Blocks, with a row of output after each", "", (1, 1e9))

    aksoln: float = declare(
        0.458, "Conductivity of thawed soil", CONDUCTIVITY, (1e-3, 100), idle=[NO_THAW]
    )
    aksolf: float = declare(
        0.833, "Conductivity of frozen soil", CONDUCTIVITY, (1e-3, 100), idle=[NO_ICE]
    )
    cpsoln: float = specific_heat(0.3, "dry soil, thawed", NO_WATER)
    cpsolf: float = specific_heat(0.2, "dry soil, frozen", NO_ICE)
    dnsoil: float = declare(95.0, "Density of dry soil", "lb/ft^3", (1, 500))
    cpwatr: float = specific_heat(1.0, "water", NO_WATER)
    cpice: float = specific_heat(0.5, "ice", NO_ICE)
    cpfuse: float = declare(
        143.3, "Latent heat of fusion", "Btu/lb", (0.01, 1000), idle=[NO_ICE, NO_WATER]
    )
    cpair: float = specific_heat(0.24, "air")
    dnair: float = declare(0.08275, "Density of air", "lb/ft^3", (0.01, 1))
    pi: float = declare(
        3.141593,
        "Pi, as the listing types it",
        "",
        (3, 3.3),
        idle=[Idle("it cancels, so it changes only the round-off")],
    )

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
