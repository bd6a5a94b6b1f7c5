"""The inputs of Lee and Strand's earth tube, in SI."""

from dataclasses import dataclass

from pyrepro.core.inputs import declare
from pyrepro.programs.engine_inputs import NEVER_RESTS
from pyrepro.programs.leestrand import idle
from pyrepro.programs.leestrand.ground import Wave
from pyrepro.programs.leestrand.materials import SOILS, SURFACES, water_in

DERIVED = "If not given, it comes from the weather; with no weather it is Peoria's"
DESIGN = "Only without weather; Peoria's if not given"
METRES = "it is in m"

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
    radius: float = declare(0.075, "Inner radius", "m", (0.005, 5), usual=(0.02, 1), hint=METRES)
    thickness: float = declare(
        0.008,
        "Wall thickness",
        "m",
        (0, 1),
        usual=(0, 0.3),
        hint=METRES,
        evidence="Not printed: fitted to Peoria's radius figure",
    )
    length: float = declare(30.0, "Length", "m", (0.1, 1e4), usual=(1, 1000), hint=METRES)
    pipe_k: float = declare(
        200.0,
        "Conductivity of the wall",
        "W/(m*K)",
        (0.01, 1000),
        evidence="Not printed: EnergyPlus's default",
        idle=[idle.NO_WALL, idle.NO_FLOW],
    )
    depth: float = declare(
        2.5,
        "Depth of the tube's axis",
        "m",
        (0.05, 100),
        usual=(0.3, 20),
        hint=METRES,
        idle=[idle.LEVEL_GROUND],
    )
    soil: str = declare("heavy-damp", "Soil around the tube", choices=tuple(SOILS))
    surface: str = declare(
        "covered-moist",
        "Ground surface, for deriving the next three from the weather",
        choices=tuple(SURFACES),
        idle=[idle.NO_WEATHER, idle.GROUND_GIVEN],
    )
    t_mean: float | None = declare(
        None,
        f"Yearly mean of the surface temperature. {DERIVED}",
        "degC",
        (-70, 70),
        usual=(-20, 40),
        hint="it is in degrees Celsius",
    )
    amplitude: float | None = declare(
        None, f"Its amplitude. {DERIVED}", "delta_degC", (0, 70), usual=(0, 35)
    )
    phase_day: float | None = declare(
        None, f"Day of the year of its minimum. {DERIVED}", "", (-366, 731), idle=[idle.NO_WAVE]
    )

    t_air: float | None = declare(
        None,
        f"Outdoor temperature. {DESIGN}",
        "degC",
        (-70, 70),
        usual=(-50, 55),
        hint="it is in degrees Celsius",
        idle=[idle.HAS_WEATHER],
    )
    design_day: int | None = declare(
        None, f"Day of the year. {DESIGN}", "", (1, 366), idle=[idle.HAS_WEATHER]
    )
    pressure: float | None = declare(
        None,
        f"Air pressure. {DESIGN}",
        "Pa",
        (31000, 120000),
        hint="it is in Pa",
        idle=[idle.HAS_WEATHER],
    )
    humidity_ratio: float | None = declare(
        None,
        f"Water per dry air. {DESIGN}",
        "",
        (0, 0.1),
        hint="it is in kg/kg",
        idle=[idle.HAS_WEATHER],
    )

    flow_factor: float = declare(
        1.0,
        "Multiplier of the delivered flow: EnergyPlus's constant flow coefficient",
        "",
        (0, 10),
        idle=[idle.NO_FLOW],
    )
    on_hours: float = declare(
        12.0,
        "Length of each spell of flow, if off_hours is not 0",
        "h",
        (0.01, 1e5),
        idle=[idle.NO_WEATHER, NEVER_RESTS],
    )
    off_hours: float = declare(
        0.0, "Rest after each spell; 0 is continuous running", "h", (0, 1e5), idle=[idle.NO_WEATHER]
    )
    start_hour: int = declare(
        0,
        "Hour of start_day at which a spell starts",
        "h",
        (0, 24),
        idle=[idle.NO_WEATHER, NEVER_RESTS],
    )
    start_day: int = declare(
        1,
        "First day of the year with any flow",
        "",
        (1, 366),
        idle=[idle.NO_WEATHER, idle.STARTS_EARLY],
    )
    stop_day: int = declare(
        366,
        "Last day, which may be in the next year",
        "",
        (1, 366),
        idle=[idle.NO_WEATHER, idle.STOPS_LATE],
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
