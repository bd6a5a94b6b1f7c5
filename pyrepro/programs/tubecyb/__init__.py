"""TUBECYB (Leary 1984). ``docs/programs/tubecyb.md`` states the problem."""

from pyrepro.core.program import Grids
from pyrepro.programs.engine_inputs import running
from pyrepro.programs.folder import gather
from pyrepro.programs.tubecyb.inputs import Inputs
from pyrepro.programs.tubecyb.outputs import wall

PROGRAM = gather(
    __file__,
    grids=Grids(levels=(1, 2, 3, 4), wall=wall, finer=Inputs.divided),
    running=running,
    showcase=("60cfm", {}),
)
