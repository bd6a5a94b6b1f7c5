"""The inputs of Lee and Strand's earth tube, in SI."""

from dataclasses import dataclass
from typing import Any

from pyrepro.core.idle import Idle
from pyrepro.core.inputs import declare
from pyrepro.programs.engine_inputs import NEVER_RESTS
from pyrepro.programs.leestrand import idle
from pyrepro.programs.leestrand.ground import Wave
from pyrepro.programs.leestrand.materials import SOILS, SURFACES, water_in

Range = tuple[float, float]

CELSIUS = "it is in degrees Celsius"

PEORIA_HOUR = {
    "t_mean": 10.0,
    "amplitude": 18.8,
    "phase_day": 11.0,
    "t_air": 30.4,
    "design_day": 202,
    "pressure": 98957.0,
    "humidity_ratio": 0.01,
}
"""What a run with no weather takes for the inputs left open."""


def _metres(default: float, about: str, valid: Range, usual: Range, **details: Any) -> Any:
    return declare(default, about, "m", valid, usual=usual, hint="it is in m", **details)


def _of_the_surface(about: str, unit: str, valid: Range, **details: Any) -> Any:
    about += ". If not given, it comes from the weather; with no weather it is Peoria's"
    return declare(None, about, unit, valid, **details)


def _of_the_design_hour(about: str, unit: str, valid: Range, **details: Any) -> Any:
    about += ". Only without weather; Peoria's if not given"
    return declare(None, about, unit, valid, idle=[idle.HAS_WEATHER], **details)


def _of_the_schedule(default: float, about: str, unit: str, valid: Range, *rules: Idle) -> Any:
    return declare(default, about, unit, valid, idle=[idle.NO_WEATHER, *rules])


@dataclass(frozen=True)
class Inputs:
    weather: str | None = declare(
        None,
        "An EPW file, or 'synthetic' for a made-up year. Without it, one design hour is run",
        is_path=True,
    )
    flow: float = declare(
        0.088357,
        "Volume flow of outdoor air",
        "m^3/s",
        (0, 100),
        usual=(0, 10),
        hint="it is in m3/s, so for 318 m3/h write 0.0883",
        evidence="The paper's 5 m/s in its standard tube",
    )
    radius: float = _metres(0.075, "Inner radius", (0.005, 5), (0.02, 1))
    thickness: float = _metres(
        0.008,
        "Wall thickness",
        (0, 1),
        (0, 0.3),
        evidence="Not printed: fitted to Peoria's radius figure",
    )
    length: float = _metres(30.0, "Length", (0.1, 1e4), (1, 1000))
    pipe_k: float = declare(
        200.0,
        "Conductivity of the wall",
        "W/(m*K)",
        (0.01, 1000),
        evidence="Not printed: EnergyPlus's default",
        idle=[idle.NO_WALL, idle.NO_FLOW],
    )
    depth: float = _metres(
        2.5, "Depth of the tube's axis", (0.05, 100), (0.3, 20), idle=[idle.LEVEL_GROUND]
    )
    soil: str = declare("heavy-damp", "Soil around the tube", choices=tuple(SOILS))
    surface: str = declare(
        "covered-moist",
        "Ground surface, for deriving the next three from the weather",
        choices=tuple(SURFACES),
        idle=[idle.NO_WEATHER, idle.GROUND_GIVEN],
    )
    t_mean: float | None = _of_the_surface(
        "Yearly mean of the surface temperature", "degC", (-70, 70), usual=(-20, 40), hint=CELSIUS
    )
    amplitude: float | None = _of_the_surface("Its amplitude", "delta_degC", (0, 70), usual=(0, 35))
    phase_day: float | None = _of_the_surface(
        "Day of the year of its minimum", "", (-366, 731), idle=[idle.NO_WAVE]
    )

    t_air: float | None = _of_the_design_hour(
        "Outdoor temperature", "degC", (-70, 70), usual=(-50, 55), hint=CELSIUS
    )
    design_day: int | None = _of_the_design_hour("Day of the year", "", (1, 366))
    pressure: float | None = _of_the_design_hour(
        "Air pressure", "Pa", (31000, 120000), hint="it is in Pa"
    )
    humidity_ratio: float | None = _of_the_design_hour(
        "Water per dry air", "", (0, 0.1), hint="it is in kg/kg"
    )

    flow_factor: float = declare(
        1.0,
        "Multiplier of the delivered flow: EnergyPlus's constant flow coefficient",
        "",
        (0, 10),
        idle=[idle.NO_FLOW],
    )
    on_hours: float = _of_the_schedule(
        12.0, "Length of each spell of flow, if off_hours is not 0", "h", (0.01, 1e5), NEVER_RESTS
    )
    off_hours: float = _of_the_schedule(
        0.0, "Rest after each spell; 0 is continuous running", "h", (0, 1e5)
    )
    start_hour: int = _of_the_schedule(
        0, "Hour of start_day at which a spell starts", "h", (0, 24), NEVER_RESTS
    )
    start_day: int = _of_the_schedule(
        1, "First day of the year with any flow", "", (1, 366), idle.STARTS_EARLY
    )
    stop_day: int = _of_the_schedule(
        366, "Last day, which may be in the next year", "", (1, 366), idle.STOPS_LATE
    )

    lead_hours: float | None = declare(
        None,
        "How long the tube has run before the first row, on the same rows repeated. "
        "If not given, 0 with weather and 23 without",
        "h",
        (0, 1e5),
        only="reference",
        idle=[idle.NO_MEMORY],
    )
    water: float | None = declare(
        None,
        "Share of the soil's volume that is water and can freeze. If not given, it is estimated "
        "from the soil's heat capacity",
        "",
        (0, 0.5),
        hint="it is a fraction, so for 20 percent write 0.2",
        only="reference",
        idle=[idle.CANNOT_FREEZE, idle.NO_ICE],
    )

    @property
    def outer_radius(self) -> float:
        return self.radius + self.thickness

    @property
    def lead(self) -> float:
        """`lead_hours`, or its default. With that, a design hour ends a day of running."""
        default = 0.0 if self.weather else 23.0
        return default if self.lead_hours is None else self.lead_hours

    @property
    def freezable_water(self) -> float:
        return water_in(self.soil) if self.water is None else self.water

    @property
    def surface_wave(self) -> Wave:
        """Only for inputs that `prepare` has completed."""
        assert not (self.t_mean is None or self.amplitude is None or self.phase_day is None)
        return Wave(self.t_mean, self.amplitude, self.phase_day)
