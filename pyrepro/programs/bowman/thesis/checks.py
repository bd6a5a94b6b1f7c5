"""Our value for each number that Bowman (1982) prints."""

import math
from collections.abc import Iterator

from pyrepro.core.checks import Computed
from pyrepro.core.program import inputs_of
from pyrepro.core.result import Result, Runner
from pyrepro.formats.thesis import read_checks
from pyrepro.programs.bowman.inputs import HALF_DAY, TON, Inputs
from pyrepro.programs.bowman.thesis import formulas
from pyrepro.programs.bowman.thesis.formulas import SOILS


def _values(run: Runner) -> Iterator[Computed]:
    month = run("constant")
    yield from _printed_air(month, exact=run.arithmetic == "period")
    yield from example_1(run(ndays=5), month)
    yield Computed("example2/inlet", run("sine", ndays=1)["inlet"][-1])
    yield from _sine_inlet(run)
    yield from table_3_1()
    yield from _kreider()
    yield Computed("economics/feet", formulas.tube_feet(1))
    yield Computed("economics/cost", formulas.tube_cost(1))
    yield Computed("economics/payback", formulas.payback_years(1))


def _printed_air(month: Result, exact: bool) -> Iterator[Computed]:
    tolerance = 0 if exact else 1e-4
    reason = "the IBM truncated every result, so its soil slowly lost heat that IEEE keeps"
    yield Computed("example1/outlet-day5", month["outlet"][4], tolerance, reason)
    for station, air in enumerate(month["air_by_day"][19], 1):
        # With the fan off the air is not recomputed, so both blocks print the same values.
        for block in ("on", "off"):
            yield Computed(f"sample/{block}/air{station}", air, tolerance, reason)


def example_1(early: Result, late: Result) -> Iterator[Computed]:
    """The steps of Table 4-1, from runs that end on days 5 and 30."""
    p, tons = inputs_of(Inputs, early.inputs), early["cooling"][-1]
    outlet = p.t_soil + early["outlet"][-1] * (p.t_air - p.t_soil)
    yield Computed("example1/outlet-degF", outlet)
    yield Computed("example1/outlet-in-formula", outlet)
    yield Computed("example1/btu-per-hour", tons * TON)
    yield Computed("example1/tons-day5", tons)
    yield Computed("example1/tons-day30", late["cooling"][-1])
    yield Computed("example1/decrease-percent", 100 * (1 - late["cooling"][-1] / tons))


def _sine_inlet(run: Runner) -> Iterator[Computed]:
    """These have two digits at most, so they are spared the slow period arithmetic."""
    season = run("sine", arithmetic="single")
    warmed = season["air_by_day"][:, 1] > season["inlet"]
    first = season["days"][warmed].min(initial=season["days"][-1])
    yield Computed("example2/warmed-by-day", first, relation="<")

    shallow, deep = (run(f"depth-{feet}ft", arithmetic="single")["outlet"][-1] for feet in (5, 15))
    yield Computed("depth/difference-percent", 100 * abs(shallow / deep - 1), relation="<")


def table_3_1() -> Iterator[Computed]:
    low, nominal, high = SOILS.values()
    half_hour = round(0.5 / HALF_DAY, 4)
    cells = {
        "step-low": half_hour,
        "step-nominal": 2 / HALF_DAY,
        "fo-nominal": nominal.fourier,
        "sp-low": low.property_number(),
        "sp-nominal": nominal.property_number(),
        "sp-high": high.property_number(),
        "lambda-nominal": formulas.stability_factor(Inputs().sp),
        "lambda-half-hour": formulas.stability_factor(nominal.property_number(0.5)),
        # These three carry forward a value as the table rounds it.
        "fo-low": 1 / (HALF_DAY * round(high.diffusivity, 5)),
        "fo-high": 1 / (HALF_DAY * round(low.diffusivity, 5)),
        "sp-half-hour": half_hour / nominal.fourier,
    }
    tubes = {"low": (0.25, 1, 0.5), "nominal": (0.5, 4, 1), "high": (1, 8, 2.5)}
    for level, (radius, speed, film) in tubes.items():
        cells[f"alpha-{level}"] = SOILS[level].diffusivity
        cells[f"ct-{level}"] = SOILS[level].tube_number()
        cells[f"area-{level}"] = math.pi * radius**2
        cells[f"flow-{level}"] = formulas.mass_flow(radius, speed)
        cells[f"biot-{level}"] = film / SOILS[level].conductivity

    cut = "the table cuts pi/4 short instead of rounding it"
    yield Computed("table3-1/area-nominal", cells.pop("area-nominal"), 1e-4, cut)
    for name, value in cells.items():
        yield Computed(f"table3-1/{name}", value)


def _kreider() -> Iterator[Computed]:
    """The thesis quotes his constants bare. These are the textbook relations nearest to them."""
    yield Computed("kreider/air", 60 * 0.075 * 0.24)  # min/h, and standard air
    inch = 1 / 24  # the radius of a 1 in tube
    turbulent = formulas.turbulent_conductance(formulas.mass_flow(inch, 1), inch)
    yield Computed("kreider/turbulent", turbulent)
    yield Computed("kreider/laminar", 3.66 * math.pi * formulas.AIR_CONDUCTIVITY)


CHECKS = read_checks(__file__, _values)
