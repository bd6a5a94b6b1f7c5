"""An example of a whole program. ``docs/adding-a-program.md`` goes through it."""

from pyrepro.programs.coldsnap.inputs import Inputs

from pyrepro.core.program import Grids, Wall, inputs_of
from pyrepro.core.result import Result
from pyrepro.programs.folder import gather


def _wall(result: Result, row: int) -> Wall:
    p = inputs_of(Inputs, result.inputs)
    return Wall(cell=p.dz / result.refine, reach=(p.alpha * result["hours"][row]) ** 0.5)


def _shorter_steps(p: Inputs, parts: int) -> dict[str, float]:
    return {"dt": p.dt / parts, "steps": p.steps * parts}


GRIDS = Grids(levels=(2, 4, 8, 16), wall=_wall, finer=_shorter_steps)
PROGRAM = gather(__file__, grids=GRIDS)
