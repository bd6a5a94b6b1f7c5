"""COLDSNAP in NumPy, with a switch for its one defect."""

import numpy as np
from pyrepro.programs.coldsnap.inputs import Inputs

from pyrepro.core.arrays import Real, in_precision, require_bounded
from pyrepro.core.result import Solution


def run(inputs: Inputs, real: Real, fixes: frozenset[str]) -> Solution:
    p = in_precision(inputs, real)
    last = p.steps * p.rows
    soil = np.full(last + 2, p.start)  # the last node is held, too deep for the first to feel
    soil[0] = p.surface
    history = []
    for step in range(1, last + 1):
        old = soil.copy() if "updates-in-place" in fixes else soil
        for node in range(1, len(soil) - 1):
            soil[node] = old[node] + p.fourier * (old[node - 1] - 2 * old[node] + old[node + 1])
        require_bounded(soil, step)
        history.append(soil[1])
    return Solution({"hours": inputs.hours, "soil": np.array(history[p.steps - 1 :: p.steps])})
