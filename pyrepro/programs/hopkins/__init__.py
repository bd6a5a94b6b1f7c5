"""TUBE (Hopkins 1983). ``docs/programs/hopkins.md`` states the problem."""

from pyrepro.core.program import Grids
from pyrepro.programs.folder import gather
from pyrepro.programs.hopkins.deck import read_deck
from pyrepro.programs.hopkins.inputs import Inputs
from pyrepro.programs.hopkins.outputs import wall

PROGRAM = gather(
    __file__,
    grids=Grids(
        levels=(1, 2, 4, 8),  # with only 2 segments, no quicker ones show where the limit lies
        wall=wall,
        finer=Inputs.divided,
        half_steps=lambda p: {"div": 2 * p.div},
    ),
    read_namelist=read_deck,
    reference_is_python=True,
    showcase=("printout1", {}),
)
