"""Bowman's coolant tube (1982). ``docs/programs/bowman.md`` states the problem."""

from pyrepro.core.program import Grids
from pyrepro.programs.bowman.inputs import Inputs
from pyrepro.programs.bowman.outputs import wall
from pyrepro.programs.folder import gather


def _as_one_node(p: Inputs) -> tuple[str, dict[str, float]]:
    """dim2 holds the radius, so it changes too, and the soil stays the same."""
    from pyrepro.programs.bowman.engines.textbook import NODE_RADIUS

    radius = NODE_RADIUS * p.deltx
    words = f"the tube's effective radius: one node acts as {radius:.2g} ft, not {p.radius:g} ft"
    return words, {"radius": radius, "dim2": p.dim2 * radius / p.radius}


PROGRAM = gather(
    __file__,
    grids=Grids(
        levels=(3, 5, 7),  # odd and even levels fit the circle differently
        wall=wall,
        finer=Inputs.divided,
        half_steps=lambda p: p.divided(2),
        flaw=_as_one_node,
    ),
)
