"""Lee and Strand's earth tube. ``docs/programs/leestrand.md`` states the problem."""

from dataclasses import replace

import numpy as np

from pyrepro.core.result import Solution
from pyrepro.programs.folder import gather
from pyrepro.programs.leestrand import outdoors
from pyrepro.programs.leestrand.engines.switched import model
from pyrepro.programs.leestrand.inputs import Inputs
from pyrepro.programs.leestrand.outputs import HEADLINE, beside_steady
from pyrepro.programs.leestrand.thesis import checks


def _reference_and_steady(p: Inputs, imposed: frozenset[str], resolution: int) -> Solution:
    """A reference run also reports the corrected steady model. Neither engine knows the other."""
    from pyrepro.programs.leestrand.engines import reference

    solution = reference.run(p, imposed, resolution)
    steady = model.run(p, np.float64, frozenset(PROGRAM.faults))
    outputs = beside_steady(solution.outputs, steady.outputs, outdoors.outdoors(p).running)
    return replace(solution, outputs=outputs)


PROGRAM = gather(
    __file__,
    headline=HEADLINE,
    running=lambda result: result["mass_flow"] > 0,
    reference=_reference_and_steady,
    peer_checks=checks.peer_checks,
    showcase=("synthetic-year", {}),
)
