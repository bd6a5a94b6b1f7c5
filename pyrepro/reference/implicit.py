"""Implicit steps for any network, with SciPy's sparse LU.

    d(volume H + capacity T)/dt = load - conduction @ u - exchange @ T

`conduction` is heat flow through soil. `exchange` need not be symmetric, so it can carry films and
moving fluid; a node without volume or capacity is a constraint. The symbols are `soil.Curve`'s.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy.sparse import coo_array, diags_array
from scipy.sparse.linalg import splu

from pyrepro.core.arrays import Array
from pyrepro.core.errors import RunError, diverged
from pyrepro.reference.signals import GAMMA
from pyrepro.reference.soil import Curve

WEIGHTS = (1 - GAMMA, GAMMA)
"""The share of a step for which each stage's heat flows act."""

NEWTON_TRIES = 40  # as in fortran/reference/slice.f90
REMEMBERED = 16  # factorisations, enough for the steps of one on and off cycle


def laplacian(links: Array, conductances: Array, count: int) -> Any:
    """The sparse matrix that gives each node's outflow along `links`."""
    one, other = links.T
    rows, columns = np.concatenate([one, other] * 2), np.concatenate([one, other, other, one])
    values = np.concatenate([conductances, conductances, -conductances, -conductances])
    return coo_array((values, (rows, columns)), shape=(count, count)).tocsr()


class Stepper:
    """The state of a network, advanced by the two-stage L-stable Runge-Kutta method."""

    def __init__(
        self, curve: Curve, volume: Array, capacity: Array, conduction: Any, enthalpy: Array
    ) -> None:
        self.curve, self.volume, self.capacity = curve, volume, capacity
        self.conduction = conduction
        self.enthalpy, self.piece = enthalpy, curve.piece(enthalpy)
        self.stored = volume * enthalpy + capacity * (curve.celsius(enthalpy) - curve.origin)
        self.steps = 0
        self._factors: dict[Any, tuple[Any, Any]] = {}

    def step(
        self, dt: float, exchanges: Sequence[Any], loads: Sequence[Array]
    ) -> list[tuple[Array, Array]]:
        """Take a step, given both stages' exchange and load. Return both stages' (u, T).

        Pass the same `exchange` object again while it is unchanged, so its factors are reused.
        """
        self.steps += 1
        before = self.stored
        first = self._settle(1 / (GAMMA * dt), before, exchanges[0], loads[0])
        known = before + (1 - GAMMA) / GAMMA * (self.stored - before)
        return [first, self._settle(1 / (GAMMA * dt), known, exchanges[1], loads[1])]

    def _settle(self, rate: float, known: Array, exchange: Any, load: Array) -> tuple[Array, Array]:
        """Solve a stage: guess each node's piece of the curve, solve, and correct the guess."""
        curve = self.curve
        for attempt in range(1, NEWTON_TRIES + 10 * len(known) * len(curve.h0)):
            p = self.piece
            offset = self.volume * curve.h0[p] + self.capacity * curve.t0[p]
            right = rate * (known - offset) + load - exchange @ curve.t0[p]
            u = self._factorised(rate, exchange).solve(right)
            trial, excess = curve.h0[p] + curve.h1[p] * u, curve.t0[p] + curve.t1[p] * u
            if not np.isfinite(trial).all():
                raise diverged(self.steps)
            kink = np.clip(trial, curve.bounds[p], curve.bounds[p + 1])
            strays = np.abs(trial - kink) > curve.slack
            if not strays.any():
                self.enthalpy, self.stored = trial, self.volume * trial + self.capacity * excess
                return u, excess
            if attempt < NEWTON_TRIES:
                self.enthalpy, self.piece = trial, np.where(strays, curve.piece(trial), p)
            else:
                self._go_to_first_kink(trial, kink, np.flatnonzero(strays))
        raise RunError(f"the iteration did not converge at step {self.steps}")

    def _go_to_first_kink(self, trial: Array, kink: Array, strays: Array) -> None:
        """Katzenelson's method, which is slow but cannot cycle as Newton's can."""
        past = np.abs(trial - kink)[strays]
        shares = 1 - past / np.maximum(np.abs(trial - self.enthalpy)[strays], past)
        first = strays[shares.argmin()]
        self.enthalpy = self.enthalpy + shares.min() * (trial - self.enthalpy)
        self.piece[first] += 1 if trial[first] > kink[first] else -1

    def _factorised(self, rate: float, exchange: Any) -> Any:
        key = (rate, id(exchange), self.piece.tobytes())
        if key not in self._factors:
            if len(self._factors) == REMEMBERED:
                del self._factors[next(iter(self._factors))]
            h1, t1 = self.curve.h1[self.piece], self.curve.t1[self.piece]
            storage = diags_array(rate * (self.volume * h1 + self.capacity * t1))
            matrix = (storage + self.conduction + exchange @ diags_array(t1)).tocsc()
            try:
                # The diagonal dominates, so pivoting would only spoil the ordering.
                factors = splu(matrix, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0)
            except RuntimeError:
                raise diverged(self.steps) from None
            self._factors[key] = (factors, exchange)  # held, so that its id is not reused
        return self._factors[key][0]
