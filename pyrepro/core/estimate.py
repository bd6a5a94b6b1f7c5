"""Computed numbers that carry the solver's estimate of their error."""

import operator
from collections.abc import Callable, Iterable
from itertools import product

import numpy as np
from numpy.typing import ArrayLike

from pyrepro.core.arrays import Array
from pyrepro.core.result import Result


class Estimate:
    """One number, or one for each of several runs. Arithmetic takes the errors at their worst."""

    def __init__(self, value: ArrayLike, error: ArrayLike = 0) -> None:
        self.value, self.error = np.broadcast_arrays(np.atleast_1d(value), error)

    def __getitem__(self, index: int | slice) -> "Estimate":
        return Estimate(self.value[index], self.error[index])

    def __sub__(self, other: "Estimate") -> "Estimate":
        return calculate(operator.sub, self, other)

    def percent_of(self, whole: "Estimate") -> "Estimate":
        return calculate(lambda part, whole: 100 * part / whole, self, whole)

    def __format__(self, style: str) -> str:
        return listed(format(one, f"z{style}") for one in self.value)  # z: no minus before a zero


Numbers = dict[str, Estimate]
"""What is measured for one claim, by name."""


def calculate(formula: Callable[..., ArrayLike], *given: Estimate) -> Estimate:
    """The formula's value, with the most that it moves at the ends of its arguments' errors."""
    value = np.asarray(formula(*(one.value for one in given)))
    ends = product(*((one.value - one.error, one.value + one.error) for one in given))
    return Estimate(value, np.max([abs(formula(*end) - value) for end in ends], axis=0))


def final(results: Iterable[Result], output: str = "outlet") -> Estimate:
    """The last outlet of each run of the reference engine."""
    values, errors = zip(*((one[output][-1], one["error"][-1]) for one in results), strict=True)
    return Estimate(values, errors)


def by_refining(at_resolution: Callable[[int], Array]) -> Estimate:
    """For an output with no error of its own, we take its change from resolution 1 to 2."""
    return Estimate(at_resolution(2), abs(at_resolution(2) - at_resolution(1)))


def listed(words: Iterable[str], link: str = "and") -> str:
    *others, last = words
    return f"{', '.join(others)} {link} {last}" if others else last
