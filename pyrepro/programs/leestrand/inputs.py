"""The inputs of Lee and Strand's earth tube, in SI."""

from dataclasses import dataclass

from pyrepro.formats.thesis import declared_beside
from pyrepro.programs.engine_inputs import NEVER_RESTS
from pyrepro.programs.leestrand import idle
from pyrepro.programs.leestrand.ground import Wave
from pyrepro.programs.leestrand.materials import SOILS, SURFACES, water_in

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


declared = declared_beside(__file__)


@dataclass(frozen=True)
class Inputs:
    weather: str | None = declared("weather")
    flow: float = declared("flow")
    radius: float = declared("radius")
    thickness: float = declared("thickness")
    length: float = declared("length")
    pipe_k: float = declared("pipe_k", idle.NO_WALL, idle.NO_FLOW)
    depth: float = declared("depth", idle.LEVEL_GROUND)
    soil: str = declared("soil", choices=tuple(SOILS))
    surface: str = declared("surface", idle.NO_WEATHER, idle.GROUND_GIVEN, choices=tuple(SURFACES))
    t_mean: float | None = declared("t_mean")
    amplitude: float | None = declared("amplitude")
    phase_day: float | None = declared("phase_day", idle.NO_WAVE)

    t_air: float | None = declared("t_air", idle.HAS_WEATHER)
    design_day: int | None = declared("design_day", idle.HAS_WEATHER)
    pressure: float | None = declared("pressure", idle.HAS_WEATHER)
    humidity_ratio: float | None = declared("humidity_ratio", idle.HAS_WEATHER)

    flow_factor: float = declared("flow_factor", idle.NO_FLOW)
    on_hours: float = declared("on_hours", idle.NO_WEATHER, NEVER_RESTS)
    off_hours: float = declared("off_hours", idle.NO_WEATHER)
    start_hour: int = declared("start_hour", idle.NO_WEATHER, NEVER_RESTS)
    start_day: int = declared("start_day", idle.NO_WEATHER, idle.STARTS_EARLY)
    stop_day: int = declared("stop_day", idle.NO_WEATHER, idle.STOPS_LATE)

    lead_hours: float | None = declared("lead_hours", idle.NO_MEMORY)
    water: float | None = declared("water", idle.CANNOT_FREEZE, idle.NO_ICE)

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
