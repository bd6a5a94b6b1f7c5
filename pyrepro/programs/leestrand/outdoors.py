"""What the tube is given, row by row: the outdoor air, and whether the fan runs."""

from dataclasses import dataclass

import numpy as np

from pyrepro.core.arrays import Array, Real
from pyrepro.formats.epw import Weather, read_epw
from pyrepro.programs.leestrand.inputs import Inputs
from pyrepro.programs.leestrand.materials import Air, humidity_ratio

SYNTHETIC = "synthetic"
DESIGN_HOUR = 15  # the paper gives no hour, and the steady model needs only the day


@dataclass(frozen=True)
class Outdoors:
    hours: Array
    """The end of each row, from the start of the year."""
    day: Array
    step: float
    """Hours per row."""
    air: Air
    running: Array


def outdoors(p: Inputs, real: Real = np.float64) -> Outdoors:
    if p.weather is None:
        day = np.array([p.design_day])
        air = Air(*np.array([[p.t_air], [p.humidity_ratio], [p.pressure]], dtype=real))
        return Outdoors(24.0 * (day - 1) + DESIGN_HOUR, day, 1.0, air, np.array([True]))
    rows = load_weather(p.weather, sun_and_wind=False)
    water = humidity_ratio(rows.dry_bulb, rows.humidity, rows.pressure)
    air = Air(*np.array([rows.dry_bulb, water, rows.pressure], dtype=real))
    return Outdoors(rows.hours, rows.day, rows.step, air, fan_runs(p, rows))


def fan_runs(p: Inputs, rows: Weather) -> Array:
    after, before = rows.day >= p.start_day, rows.day <= p.stop_day
    in_season = after & before if p.start_day <= p.stop_day else after | before
    elapsed = rows.hours - rows.step / 2 - 24 * (p.start_day - 1) - p.start_hour
    return in_season & (elapsed % (p.on_hours + p.off_hours) <= p.on_hours)


def load_weather(name: str, *, sun_and_wind: bool) -> Weather:
    return synthetic_year() if name == SYNTHETIC else read_epw(name, sun_and_wind=sun_and_wind)


def synthetic_year() -> Weather:
    """Made-up continental weather: seasons, days and nights, and spells of a week or two."""
    hours = np.arange(1.0, 8761)
    days = hours / 24

    def cycle(period: float, lowest_at: float) -> Array:
        return -np.cos(2 * np.pi * (days - lowest_at) / period)

    spells = (cycle(365 / 23, 24) + cycle(365 / 59, 24)) / 2
    daylight = np.pi * np.maximum(cycle(1, 0.5 / 24), 0)  # its mean is about 1
    return Weather(
        hours=hours,
        day=np.ceil(days).astype(int),
        step=1.0,
        dry_bulb=10 + 14 * cycle(365, 20) + 4 * cycle(1, 3 / 24) + 7 * spells,
        humidity=70 - 15 * cycle(1, 3 / 24),
        pressure=np.full_like(hours, 99000),
        sun=(160 + 100 * cycle(365, -10)) * (1 + 0.3 * cycle(365 / 41, -10)) * daylight,
        wind=np.full_like(hours, 4),
    )
