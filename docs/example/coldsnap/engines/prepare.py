"""Checks on COLDSNAP's inputs taken together."""

from pyrepro.programs.coldsnap.inputs import Inputs

from pyrepro.core.limits import require_size
from pyrepro.core.program import Settings


def prepare(p: Inputs, settings: Settings) -> tuple[Inputs, list[str]]:
    steps = p.steps * p.rows * settings.refine**2  # there are about as many nodes
    require_size(steps, steps, p.rows, "refine", "steps or rows")
    if p.fourier > 0.5 and settings.engine != "reference":
        return p, [f"alpha dt / dz^2 = {p.fourier:.3g} is over the stability limit of 0.5"]
    return p, []
