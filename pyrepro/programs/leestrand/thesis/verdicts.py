"""The numbers by which Lee and Strand's conclusions are judged. ``verdicts.toml`` has the claims.

Each has a value for each of the four cities, at the peak of its summer design day.
"""

from typing import Any

import numpy as np

from pyrepro.core.estimate import Estimate, Numbers, calculate, final
from pyrepro.core.result import Result, Runner
from pyrepro.programs.leestrand.thesis.cases import CITIES, SWEEPS, flow_at

HOT, MILD = slice(0, None, 2), slice(1, None, 2)  # Key West and Phoenix; Peoria and Spokane


def _cities(
    run: Runner, phase_shift: float, pressure_ratio: float, moist_soil: str, **changes: Any
) -> list[Result]:
    results = []
    for city in CITIES:
        changes["phase_day"] = city.inputs["phase_day"] + phase_shift
        changes["pressure"] = city.inputs["pressure"] * pressure_ratio
        changes["soil"] = city.inputs["soil"].replace("heavy-damp", moist_soil)
        results.append(run(city.name, engine="reference", **changes))
    return results


def _ends(run: Runner, sweep: str, held: str = "flow", **guesses: Any) -> list[list[Result]]:
    """The runs at the least and the greatest of Table 1's values."""
    name, (least, *_, greatest) = SWEEPS[sweep]
    ends: list[dict[str, Any]] = [{name: least}, {name: greatest}]
    if sweep == "radius" and held == "speed":
        ends = [end | {"flow": flow_at(5, end["radius"])} for end in ends]
    return [_cities(run, **end, **guesses) for end in ends]


def _cooling(results: list[Result]) -> Estimate:
    """In kW. The rate is in proportion to the air's fall, and so is its error."""
    rates = np.array([-one["heat_rate"][0] / 1000 for one in results])
    falls = Estimate([one.inputs["t_air"] for one in results]) - final(results)
    return Estimate(rates, abs(rates * falls.error / falls.value))


def directions(run: Runner, held: str = "speed", **guesses: Any) -> Numbers:
    """The fall in the outlet, K, as a tube gets longer, deeper or narrower, or its air slower."""
    falls = {}
    for sweep in SWEEPS:
        least, greatest = map(final, _ends(run, sweep, held, **guesses))
        falls[sweep] = least - greatest if sweep in ("length", "depth") else greatest - least
    return falls


def radius_matters_least(run: Runner, **guesses: Any) -> Numbers:
    falls = directions(run, **guesses)
    radius = calculate(np.abs, falls.pop("radius"))
    others = calculate(lambda *each: np.abs(each).min(axis=0), *falls.values())
    return {"radius": radius, "others": others, "margins": others - radius}


def cooling_rate(run: Runner, **guesses: Any) -> Numbers:
    ratios = {}
    for sweep in ("length", "depth", "velocity"):
        least, greatest = map(_cooling, _ends(run, sweep, **guesses))
        ratios[sweep] = calculate(np.divide, greatest, least)
    return ratios


def climate(run: Runner, room: float, **guesses: Any) -> Numbers:
    cities = _cities(run, **guesses)
    cooling, under_room = _cooling(cities), Estimate(room) - final(cities)
    return {
        "cooling": cooling,
        "outlets": final(cities),
        "lead": calculate(lambda mild, hot: mild - hot.max(), cooling[MILD], cooling[HOT]),
        "mild": under_room[MILD],
        "hot": under_room[HOT],
    }
