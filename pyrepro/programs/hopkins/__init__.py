"""TUBE (Hopkins 1983). ``docs/programs/hopkins.md`` states the problem."""

from pyrepro.core.program import Grids
from pyrepro.programs.folder import gather
from pyrepro.programs.hopkins.deck import read_deck
from pyrepro.programs.hopkins.inputs import Inputs
from pyrepro.programs.hopkins.outputs import wall

PROGRAM = gather(
    __file__,
    # With only 2 segments, no levels that are quick enough for `compare` show the limit.
    grids=Grids(
        levels=(1, 2, 4, 8),
        wall=wall,
        finer=Inputs.divided,
        half_steps=lambda p: {"div": 2 * p.div},
    ),
    read_namelist=read_deck,
    reference_is_python=True,
    showcase=("printout1", {}),
)
