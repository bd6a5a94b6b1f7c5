"""Limits on the size of a request, checked before anything is allocated."""

import os
from dataclasses import dataclass

from pyrepro.core.errors import InputError


@dataclass(frozen=True)
class Limit:
    """A ceiling well above real use. Its environment variable raises it."""

    what: str
    variable: str
    default: float

    @property
    def ceiling(self) -> float:
        setting = os.environ.get(self.variable, self.default)
        try:
            return float(setting)
        except ValueError:
            raise InputError(f"{self.variable} must be a number, not {setting!r}") from None

    def require(self, amount: float, advice: str) -> None:
        if not amount <= (ceiling := self.ceiling):
            raise InputError(
                f"{amount:.4g} {self.what} is over the limit of {ceiling:.4g}; "
                f"{advice}, or set {self.variable} higher"
            )


CELLS = Limit("grid cells", "PYREPRO_MAX_CELLS", 5e6)
STEPS = Limit("time steps", "PYREPRO_MAX_STEPS", 5e7)
UPDATES = Limit("cell updates", "PYREPRO_MAX_UPDATES", 1e12)
STORED = Limit("stored values", "PYREPRO_MAX_STORED", 2e7)
FILE_BYTES = Limit("bytes in a file", "PYREPRO_MAX_FILE_BYTES", 5e8)
CASE_SIZE = Limit("characters in a case file", "PYREPRO_MAX_CASE_SIZE", 2e5)
WEATHER_ROWS = Limit("lines in a weather file", "PYREPRO_MAX_WEATHER_ROWS", 6e5)
MEASURED_LINES = Limit("lines of measurements", "PYREPRO_MAX_MEASURED_LINES", 2e6)
SWEEP_POINTS = Limit("sweep points", "PYREPRO_MAX_SWEEP_POINTS", 1e6)


def require_size(cells: float, steps: float, stored: float, grid: str, duration: str) -> None:
    """Refuse a run that is too large. `grid` and `duration` name the inputs to reduce."""
    CELLS.require(cells, f"reduce {grid}")
    STEPS.require(steps, f"reduce {duration}")
    UPDATES.require(cells * steps, f"reduce {grid} or {duration}")
    STORED.require(stored, f"reduce {grid} or {duration}")
    if max(cells, steps, stored) >= 2**31:
        raise InputError(f"the kernels count in 32 bits; reduce {grid} or {duration}")
