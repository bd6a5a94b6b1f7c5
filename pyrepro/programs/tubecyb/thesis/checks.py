"""Our value for each number that Leary (1984) prints."""

import math
from collections.abc import Iterator

from pyrepro.core.checks import Computed
from pyrepro.core.result import Runner
from pyrepro.formats.thesis import read_checks
from pyrepro.programs.tubecyb.outputs import coldest_wall
from pyrepro.programs.tubecyb.thesis import derived
from pyrepro.programs.tubecyb.thesis.cases import NIGHTS

STOP_STEP = 801  # where the listing's stop test ends its run, at any speed


def _values(run: Runner) -> Iterator[Computed]:
    yield from of_the_runs(run)
    for depth, temperature in enumerate(derived.profile()):
        yield Computed(f"table2/{depth}ft", temperature)
    yield from _scaling()
    yield from _economics(derived.Economics())


def of_the_runs(run: Runner) -> Iterator[Computed]:
    outlets = {name: run(name)["outlet"][-1] for name in NIGHTS}
    yield Computed("60cfm/outlet", outlets["60cfm"])
    yield Computed("60cfm/outlet-exceeds", outlets["60cfm"], relation=">")
    yield Computed("120cfm/outlet", outlets["120cfm"])
    half = "the text gives its outlets to the half degree at best; ours is also 21.5 when cut"
    yield Computed("240cfm/outlet", outlets["240cfm"], 0.1, half)
    yield Computed("4fps/conclusion", run("240cfm", timlop=STOP_STEP, timex=20)["outlet"][0])
    coldest = min(coldest_wall(run(name))[:, 0].min() for name in NIGHTS)
    yield Computed("first-element-unfrozen", coldest, relation=">")


def _scaling() -> Iterator[Computed]:
    area = derived.SEASON_DEMAND / derived.column_heat()
    yield Computed("column/heat", derived.column_heat())
    yield Computed("column/area-rounded-up", math.ceil(area))
    yield Computed("column/area", area)
    yield Computed("scaling/diffusivity", derived.LISTING.diffusivity)
    yield Computed("scaling/reach", derived.reach(derived.PRINTED_DIFFUSIVITY))
    yield Computed("scaling/stability", derived.stability_ratio(derived.PRINTED_DIFFUSIVITY))
    yield Computed("scaling/reynolds", None)
    yield Computed("wall/film-percent", None)


def _economics(plan: derived.Economics) -> Iterator[Computed]:
    pipe = plan.ducts * plan.length
    sums = {
        "ducts": plan.ducts,
        "land": plan.land,
        "land-side": math.sqrt(plan.land),
        "resistance-energy": plan.resistance_energy,
        "resistance-cost": plan.price * plan.resistance_energy,
        "heat-pump-energy": plan.heat_pump_energy,
        "heat-pump-cost": plan.price * plan.heat_pump_energy,
        "gross-saving": plan.gross_saving,
        "pipe": pipe * plan.pipe_price,
        "trench": pipe * plan.trench_price,
        "capital": plan.capital,
        "fan-energy": plan.fan_power * derived.SEASON_HOURS,
        "net-saving": plan.net_saving,
    }
    for name, value in sums.items():
        yield Computed(f"economics/{name}", value)
    whole = "the text rounds to the dollar, and then writes cents"
    yield Computed("economics/fan-cost", plan.price * plan.fan_energy, 0.5, whole)
    yield Computed("economics/payback", plan.payback(), relation="<")


CHECKS = read_checks(__file__, _values)
