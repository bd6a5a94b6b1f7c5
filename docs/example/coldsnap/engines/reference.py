"""COLDSNAP's problem, solved with no grid: a half space whose surface is suddenly changed."""

import numpy as np
from pyrepro.programs.coldsnap.inputs import Inputs
from scipy.special import erf

from pyrepro.core.result import Solution


def run(p: Inputs, imposed: frozenset[str], resolution: int) -> Solution:
    soil = p.surface + (p.start - p.surface) * erf(p.dz / np.sqrt(4 * p.alpha * p.hours))
    return Solution({"hours": p.hours, "soil": soil, "error": np.zeros(p.rows)})  # it is exact
