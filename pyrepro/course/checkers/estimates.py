"""Checkers for what is inferred from results: a grid's limit, and the ground's conductivity."""

from collections.abc import Iterator

import numpy as np

from pyrepro.course.checkers.attempt import Attempt, Broken, Wrong, shaped
from pyrepro.course.checkers.trials import C, K, Trials, close, times
from pyrepro.reference.exact import line_source
from pyrepro.reference.soil import Soil

POWER_LAWS = (  # order, ratio, limit, the coarse grid's error
    (2, 2, 7.0, 3.0),
    (1, 2, 7.0, -3.0),
    (2, 3, -4.0, 3.0),
    (0.5, 1.5, 0.2, -1.0),
    (4, 2, 0.0, 1e-3),
)
RESPONSE_TESTS = (  # k, C, q, the first temperature, the hole's radius, its resistance; in SI
    (K, C, 40.0, 12.0, 0.06, 0.12),
    (3.4, 1.7e6, 75.0, 8.0, 0.09, 0.07),
)


def _is_refusal(answer: object) -> bool:
    return isinstance(answer, tuple | list) and [one is None for one in answer] == [True, True]


def _listed(values: list[float]) -> str:
    return ", ".join(f"{value:.4g}" for value in values)


def _power_laws(richardson: Attempt) -> str:
    for order, ratio, limit, error in POWER_LAWS:
        values = [limit + error / ratio ** (order * level) for level in range(3)]
        if _is_refusal(answer := richardson(*values, ratio)):
            raise Wrong(f"you refuse {_listed(values)}, which close in on a limit from one side.")
        found_order, found_limit = shaped(answer, (2,))
        case = f"{_listed(values)}, with a ratio of {ratio},"
        if not close(found_order, order, 1e-3):
            found = f"{case} are of order {order}, but you find {found_order:.4g}."
            if close(found_order, order * np.log2(ratio)):
                found += " That would be right if the ratio were 2."
            raise Wrong(found)
        if abs(found_limit - limit) > 1e-3 * abs(values[-1] - limit):
            found = f"{case} tend to {limit:g}, but you find {found_limit:.6g}."
            if close(found_limit, values[2] + (values[2] - values[1]) / (ratio**2 - 1)):
                found += " That would be right if the order were 2."
            raise Wrong(found)
    return "you find the order and the limit of results that follow a power law."


def _refusals(richardson: Attempt) -> str:
    useless = {
        "do not change, like Sulaiman's Table 1": [13.437108] * 3,
        "stop changing": [2.0, 1.5, 1.5],
        "change only at the last": [1.5, 1.5, 2.0],
        "swing from side to side": [2.0, 1.0, 1.25],
        "move further at each refinement": [1.0, 1.1, 1.5],
        "move as far at each refinement": [1.0, 2.0, 3.0],
    }
    for how, values in useless.items():
        for signed in (values, [-value for value in values]):
            try:
                answer = richardson(*signed, 2)
            except Broken as fault:
                raise Wrong(f"you must refuse results that {how}. {fault}") from None
            if not _is_refusal(answer):
                raise Wrong(f"{_listed(signed)} {how}, so return (None, None) for them.")
    return "you refuse results that say nothing of the limit."


def _analysed(response_test: Attempt) -> Iterator[tuple[float, float, float, float]]:
    """The true k and Rb, and those found. It is so late that the straight line is all but exact."""
    t = 3600 * np.geomspace(2000, 20000, 20)
    for k, capacity, q, start, hole, resistance in RESPONSE_TESTS:
        T = start + q * resistance + line_source(Soil(k, capacity), q, hole, t)
        yield k, resistance, *response_test.pair(t, T, q, start, hole, capacity)


def _conductivity(response_test: Attempt) -> str:
    for k, _, found, _ in _analysed(response_test):
        if not close(found, k, 0.002):
            fault = f"from an exact line source, you find {times(found / k)} the true k."
            if close(found * np.log(10), k, 0.002):
                fault += " That is what a logarithm to base 10 gives; use the natural one."
            raise Wrong(fault)
    return "you recover k from an exact line source."


def _resistance(response_test: Attempt) -> str:
    for k, resistance, _, found in _analysed(response_test):
        if abs(found - resistance) > 5e-4:
            fault = f"you find {found:.4f} m K/W, where the true value is {resistance}."
            slips = {
                np.euler_gamma: "leaving out Euler's constant",
                2 * np.euler_gamma: "the wrong sign of Euler's constant",
                -np.log(3600): "taking the logarithm of hours in place of seconds",
            }
            for shortfall, slip in slips.items():
                if abs(found + shortfall / (4 * np.pi * k) - resistance) < 2e-4:
                    fault += f" That is just what comes of {slip}."
            raise Wrong(fault)
    return "you recover the borehole's resistance."


EXERCISES: dict[str, Trials] = {
    "richardson": {"Exact solution": _power_laws, "Refusals": _refusals},
    "response_test": {"Conductivity": _conductivity, "Resistance": _resistance},
}
