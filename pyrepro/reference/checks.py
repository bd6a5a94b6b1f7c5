"""Refusing values that no solver could use."""

from typing import Any

import numpy as np

from pyrepro.core.errors import InputError

FINEST = 32


def require_finite(**values: Any) -> None:
    for name, value in values.items():
        if not np.isfinite(value).all():
            raise InputError(f"{name} must be finite")


def require_positive(**values: Any) -> None:
    require_finite(**values)
    for name, value in values.items():
        if np.less_equal(value, 0).any():
            raise InputError(f"{name} must be above zero, not {np.min(value):g}")


def require_not_negative(**values: Any) -> None:
    for name, value in values.items():
        if not np.greater_equal(value, 0).all():
            raise InputError(f"{name} must be zero or more, not {np.min(value):g}")


def require_level(level: int) -> int:
    if level not in range(1, FINEST + 1):
        raise InputError(f"the level must be a whole number from 1 to {FINEST}, not {level}")
    return int(level)


def increasing(name: str, values: Any) -> Any:
    """The values as an array, if they are a list that rises strictly."""
    array = np.asarray(values, dtype=float)
    require_finite(**{name: array})
    if array.ndim != 1 or not array.size or (np.diff(array) <= 0).any():
        raise InputError(f"{name} must be a list of one or more increasing numbers")
    return array
