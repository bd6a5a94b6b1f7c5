"""Our value for each number that Lee and Strand print, and the comparison with EnergyPlus."""

from collections.abc import Iterator
from itertools import product
from typing import Any

import numpy as np

from pyrepro.core.checks import Computed, PeerCheck
from pyrepro.core.resources import reference_output
from pyrepro.core.result import Result, Runner
from pyrepro.formats.thesis import read_checks
from pyrepro.programs.leestrand.engines.switched.model import SteadyTube
from pyrepro.programs.leestrand.inputs import Inputs
from pyrepro.programs.leestrand.materials import Air
from pyrepro.programs.leestrand.outdoors import Outdoors
from pyrepro.programs.leestrand.thesis.cases import CITIES, SWEEPS, flow_at

UNPRINTED = "the pressure and humidity are guessed, and the fit's targets have only two digits"
SURFACE = ("t_mean", "amplitude")  # the columns of Table 2
ENERGYPLUS_CASE = Inputs(thickness=0.01, t_mean=10.25, amplitude=19.17, phase_day=37)


def ends_of(run: Runner, city: str, parameter: str, **options: Any) -> list[Result]:
    """The runs at the least and the greatest of Table 1's values."""
    name, values = SWEEPS[parameter]
    return [run(city, **{name: values[end]}, **options) for end in (0, -1)]


def sensitivity(run: Runner, city: str, parameter: str, **options: Any) -> float:
    """The change in outlet (K) over Table 1's range, positive in the direction the paper gives."""
    first, last = (one["outlet"][0] for one in ends_of(run, city, parameter, **options))
    return float(first - last if parameter in ("length", "depth") else last - first)


def radius_at_fixed_speed(run: Runner, city: str, **options: Any) -> float:
    """The same for the radius at 5 m/s, which is how the text describes that sweep."""
    radii = SWEEPS["radius"][1]
    narrow, wide = (
        run(city, radius=radius, flow=flow_at(5, radius), **options)["outlet"][0]
        for radius in (radii[0], radii[-1])
    )
    return float(wide - narrow)


def sensitivities(run: Runner) -> Iterator[Computed]:
    for city, parameter in product(CITIES, SWEEPS):
        change = sensitivity(run, city.name, parameter)
        yield Computed(f"{city.name}/{parameter}", change, 0.25, UNPRINTED)


def _values(run: Runner) -> Iterator[Computed]:
    yield from sensitivities(run)
    for city in CITIES:
        for name in SURFACE:
            yield Computed(f"{city.name}/{name}", city.inputs[name])
        yield Computed(f"{city.name}/indoor-drop", None)
    yield Computed("standard/flow", 3600 * Inputs.flow)


def peer_checks() -> Iterator[PeerCheck]:
    lines = reference_output("leestrand", "energyplus_case1.csv").splitlines()
    table = np.genfromtxt(lines, delimiter=",", names=True)
    air = Air(table["outdoor_C"], table["humidity_ratio"], table["pressure_Pa"])
    hours = 24 * (table["day"] - 1) + table["hour"]
    rows = Outdoors(hours, table["day"], 1.0, air, np.full(len(table), True))
    tube = SteadyTube(ENERGYPLUS_CASE, rows, frozenset())
    ours = [tube.air_at(ENERGYPLUS_CASE.length), tube.ground]
    yield PeerCheck(
        f"EnergyPlus 25.2 output, not printed in the paper (outlet and ground, {len(table)} hours)",
        float(np.abs(np.subtract(ours, [table["outlet_C"], table["ground_C"]])).max()),
        1e-6,
        "K",
        "the same equations on the same air, stored to ten digits",
    )


CHECKS = read_checks(__file__, _values)
