"""What the checkers share: the test of every node, and the test of order.

A message states what was measured. It names a mistake only if that mistake gives the very numbers
that the function gave.
"""

import math
from collections.abc import Callable, Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from pyrepro.core.arrays import Array
from pyrepro.core.estimate import listed
from pyrepro.course.checkers.attempt import Attempt, Wrong

# Unlike the lessons' own soil, so that a function that ignores its arguments is found out.
K, C = 1.1, 2.2e6  # W/(m K), J/(m3 K)
ALPHA = K / C

ROUND_OFF = 2e-5
"""As a share. It allows a hundred roundings in single precision, and does not allow 3.14 for pi."""

SIZES = (12, 5, 101)
"""Of the rows of nodes on which a step is tried."""

Trials = dict[str, Callable[[Attempt], str]]
"""By title. Each returns what it found, or raises `Wrong`."""


def rough(*shape: int, seed: int = 0) -> Array:
    """Numbers from -1 to 1 with no pattern to hide a mistake, but the same at every check."""
    return np.random.default_rng([seed, *shape]).uniform(-1, 1, shape)


def profiles(size: int, seed: int = 0) -> Array:
    """Eight rows of temperatures, by [case, node]."""
    return 10 * rough(8, size, seed=seed)


def close(found: ArrayLike, wanted: ArrayLike, share: float = ROUND_OFF) -> bool:
    return bool(np.max(np.abs(np.subtract(found, wanted))) <= share * np.max(np.abs(wanted)))


def times(ratio: float) -> str:
    """A ratio, with enough digits to tell it from 1."""
    digits = next((digits for digits in range(3, 9) if abs(ratio - 1) >= 10.0 ** (1 - digits)), 9)
    return f"{ratio:.{digits}g} times"


def named(chosen: ArrayLike, noun: str = "node") -> str:
    """The places at which a row is true, as in "nodes 0 and 4 to 9"."""
    places = np.flatnonzero(chosen)
    runs = np.split(places, np.flatnonzero(np.diff(places) > 1) + 1)
    parts = [f"{run[0]}" if len(run) == 1 else f"{run[0]} to {run[-1]}" for run in runs]
    if len(parts) > 4:
        parts[3:] = ["others"]
    return f"{noun}{'s' if len(places) > 1 else ''} {listed(parts)}"


def conduction(T: Array, left: ArrayLike, right: ArrayLike) -> dict[str, Array]:
    """Each inner node's change, in two terms. `left` and `right` weigh its two neighbours."""
    terms = np.zeros((2, *T.shape))
    terms[0, :, 1:-1] = np.multiply(left, T[:, :-2] - T[:, 1:-1])
    terms[1, :, 1:-1] = np.multiply(right, T[:, 2:] - T[:, 1:-1])
    return {"the flow from the node before": terms[0], "the flow from the next node": terms[1]}


def overwriting(T: Array, new: Array, left: ArrayLike) -> Array:
    """What is added to each inner node's change if it reads the new value of the node before."""
    extra = np.zeros_like(T)
    extra[:, 1:-1] = np.multiply(left, (new - T)[:, :-2])
    return extra


def require_balance(
    change: Array,
    terms: Mapping[str, Array],
    *,
    leeway: ArrayLike = 0.0,
    overwritten: Array | None = None,
    size: float = 10.0,
    noun: str = "node",
) -> None:
    """Each node's `change` must be the sum of its `terms`. All are by [case, node].

    Args:
        leeway: By node, the share of its terms by which valid forms of the scheme can differ.
        overwritten: What would be added to the change by reading new values in place of old.
        size: That of the values which were stepped, and so of their round-off.
    """
    parts = np.array(list(terms.values()))
    wanted, gross = parts.sum(axis=0), abs(parts).sum(axis=0)
    noise = ROUND_OFF * (size + gross)
    slack = noise + np.multiply(leeway, gross)
    wrong = (abs(change - wanted) > slack).any(axis=0)
    if not wrong.any():
        return
    among = f"of {noun}s 0 to {len(wrong) - 1},"
    if (held := wrong & ~gross.any(axis=0)).any():
        raise Wrong(f"{among} it changes {named(held, noun)}, which should be held.")
    if (still := wrong & ~abs(change).any(axis=0)).any():
        raise Wrong(f"{among} it never changes {named(still, noun)}, which should move.")
    found = f"{among} it gets {named(wrong, noun)} wrong."
    if overwritten is not None and (abs(change - wanted - overwritten) <= slack).all():
        raise Wrong(f"{found} It reads a neighbour's value that has already been overwritten.")
    first = int(wrong.argmax())
    own = {name: term[:, first] for name, term in terms.items()}
    how = misweighed(change[:, first], own, noise[:, first])
    raise Wrong(f"{found} At {noun} {first}, {how}." if how else found)


def misweighed(found: Array, terms: Mapping[str, Array], noise: ArrayLike) -> str:
    """If `found` is a sum of multiples of the terms, in every case, say which are not single."""
    terms = {name: term for name, term in terms.items() if term.any()}
    columns = np.array(list(terms.values())).T
    factors = np.linalg.lstsq(columns, found)[0]
    if not (abs(columns @ factors - found) <= noise + ROUND_OFF * abs(found)).all():
        return ""
    if len(factors) > 1 and close(factors, factors.mean(), 10 * ROUND_OFF):
        return _weighed(f"the sum of {listed(list(terms))}", factors.mean())
    faults = [
        _weighed(name, factor)
        for name, factor in zip(terms, factors, strict=True)
        if not close(factor, 1, 10 * ROUND_OFF)
    ]
    return ", and ".join(faults)


def _weighed(name: str, factor: float) -> str:
    if abs(factor) < 1e-6:
        return f"{name} is missing, or far too small"
    if close(factor, -1, 10 * ROUND_OFF):
        return f"{name} has the wrong sign"
    return f"{name} is {times(factor)} what it should be"


def require_bounded(values: Array, low: float, high: float) -> None:
    margin = 0.01 * (high - low)
    if values.min() < low - margin or values.max() > high + margin:
        worst = values[abs(values - (low + high) / 2).argmax()]
        raise Wrong(f"a temperature reaches {worst:.3g}, but none can leave {low:g} to {high:g}.")


def judge_order(errors: Sequence[float], expected: int, spacing: str = "spacing") -> str:
    """`errors` are from two grids, the second twice as fine as the first."""
    coarse, fine = (max(abs(error), 1e-300) for error in errors)
    if fine < 1e-9:
        return "the error is down to round-off."
    if fine > 1.1 * coarse:
        raise Wrong(f"halving the {spacing} makes the error {times(fine / coarse)} as large.")
    order = math.log2(coarse / fine)
    found = f"halving the {spacing} divides the error by {coarse / fine:.1f}: order {order:z.1f}"
    if order > expected - 0.3:
        return f"{found}."
    raise Wrong(f"{found}, where {expected} was expected.")
