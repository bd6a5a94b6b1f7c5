"""What the NumPy models share."""

from dataclasses import replace
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from pyrepro.core.errors import diverged

Array = NDArray[Any]
Real = type[np.float32] | type[np.float64]
Inputs = TypeVar("Inputs", bound=Any)

RUNAWAY = 1e6  # the same bound as in fortran/run_control.f90


def in_precision(inputs: Inputs, real: Real) -> Inputs:
    """A copy of the inputs whose reals are NumPy scalars, so that their products round too."""
    reals = {name: real(value) for name, value in vars(inputs).items() if isinstance(value, float)}
    return replace(inputs, **reals)


def require_bounded(temperatures: Array, step: int) -> None:
    """Stop a run whose temperatures have become NaN or absurd."""
    if not np.abs(temperatures).max() < RUNAWAY:
        raise diverged(step)
