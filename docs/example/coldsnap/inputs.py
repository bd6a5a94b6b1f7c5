"""COLDSNAP's inputs."""

from dataclasses import dataclass

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.core.inputs import declare


@dataclass(frozen=True)
class Inputs:
    surface: float = declare(0.0, "Temperature of the surface", "degF", (-100, 150))
    start: float = declare(64.0, "Temperature of the soil at the start", "degF", (-100, 150))
    alpha: float = declare(0.025, "Diffusivity of the soil", "ft^2/h", (1e-3, 1))
    dz: float = declare(0.5, "Spacing of the nodes", "ft", (0.01, 10))
    dt: float = declare(2.5, "Time step", "h", (1e-3, 100))
    steps: int = declare(1, "Steps from one row of output to the next", "", (1, 1000))
    rows: int = declare(3, "Rows of output", "", (1, 1000))

    @property
    def hours(self) -> Array:
        return self.dt * self.steps * np.arange(1, self.rows + 1)

    @property
    def fourier(self) -> float:
        return self.alpha * self.dt / self.dz**2
