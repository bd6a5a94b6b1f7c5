"""The corrected scheme, on any grid. A longer one would stand by itself in ``textbook.py``."""

import numpy as np
from pyrepro.programs.coldsnap.inputs import Inputs

from pyrepro.core.result import Solution


def run(p: Inputs, refine: int) -> Solution:
    steps = p.steps * refine**2  # which keeps the Fourier number, and so the stability
    soil = np.append(p.surface, np.full(steps * p.rows + refine, p.start))
    history = []
    for _ in range(p.rows):
        for _ in range(steps):
            soil[1:-1] += p.fourier * np.diff(soil, 2)
        history.append(soil[refine])
    return Solution({"hours": p.hours, "soil": np.array(history)})
