"""ONEDIM (Sulaiman 1989). ``docs/programs/onedim.md`` states the problem."""

from pyrepro.core.program import Grids
from pyrepro.programs.engine_inputs import running
from pyrepro.programs.folder import gather
from pyrepro.programs.onedim.inputs import Inputs
from pyrepro.programs.onedim.outputs import wall

PROGRAM = gather(
    __file__,
    grids=Grids(
        levels=(1, 2, 4, 8, 16),
        quick=(4, 6, 9),
        wall=wall,
        finer=Inputs.divided,
        finer_levels=(1, 2, 4, 8),
    ),
    running=running,
    showcase=("table3-0.4ft", {}),
)
