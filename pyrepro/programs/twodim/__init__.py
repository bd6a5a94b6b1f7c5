"""TWODIM (Sulaiman 1989). ``docs/programs/twodim.md`` states the problem."""

from pyrepro.core.program import Grids
from pyrepro.programs.engine_inputs import running
from pyrepro.programs.folder import gather
from pyrepro.programs.twodim.inputs import Inputs
from pyrepro.programs.twodim.outputs import wall

PROGRAM = gather(
    __file__,
    grids=Grids(levels=(1, 2, 3, 4), wall=wall, finer=Inputs.shortened),
    running=running,
    showcase=("m10", {"timstp": 0.05, "timlop": 20, "timex": 12, "tdiffs": 0}),
)
