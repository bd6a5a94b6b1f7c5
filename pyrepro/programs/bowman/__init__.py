"""Bowman's coolant tube (1982). ``docs/programs/bowman.md`` states the problem."""

from pyrepro.core.program import Grids, Program
from pyrepro.programs import engine
from pyrepro.programs.bowman.engines import fortran
from pyrepro.programs.bowman.engines.prepare import prepare
from pyrepro.programs.bowman.engines.switched import model
from pyrepro.programs.bowman.inputs import Inputs
from pyrepro.programs.bowman.outputs import OUTPUTS, wall
from pyrepro.programs.bowman.thesis import checks, figures, tables, verdicts
from pyrepro.programs.bowman.thesis.cases import CASES
from pyrepro.programs.bowman.thesis.defects import DEFECTS
from pyrepro.programs.bowman.views import views

COLUMNS = ("days", "inlet", "outlet", "cooling")


def _as_one_node(p: Inputs) -> tuple[str, dict[str, float]]:
    """dim2 holds the radius, so it changes too, and the soil stays the same."""
    from pyrepro.programs.bowman.engines.textbook import NODE_RADIUS

    radius = NODE_RADIUS * p.deltx
    words = f"the tube's effective radius: one node acts as {radius:.2g} ft, not {p.radius:g} ft"
    return words, {"radius": radius, "dim2": p.dim2 * radius / p.radius}


PROGRAM = Program(
    name="bowman",
    title="Bowman",
    source="Bowman 1982",
    summary="Summer air cooled in a buried tube, 12 h on and 12 h off through a season",
    question=(
        "Air drawn through a buried tube is cooled by the soil, but it warms that soil in turn. "
        "Bowman asked whether a tube could go on cooling a Florida house for a whole summer, how "
        "deep it should lie, and whether it would pay."
    ),
    inputs=Inputs,
    prepare=prepare,
    cases=CASES,
    outputs=OUTPUTS,
    columns=[(*COLUMNS, "error"), COLUMNS],
    series=("days", "outlet"),
    fortran=fortran.run,
    numpy=model.run,
    textbook=engine(f"{__name__}.engines.textbook_run"),
    grids=Grids(
        levels=(3, 5, 7),  # odd and even levels fit the circle differently
        quick=(),
        wall=wall,
        finer=Inputs.divided,
        finer_means=(
            "Level N divides the time step and the slabs by N. It keeps the spacing of the nodes, "
            "because one node is also the tube, so an effect that stays might still change with "
            "that spacing. Above level 1 the digit dropped from sp is always restored."
        ),
        half_steps=lambda p: p.divided(2),
        flaw=_as_one_node,
    ),
    reference=engine(f"{__name__}.engines.reference"),
    period="ibm",
    checks=checks.CHECKS.computed,
    rests_on=checks.CHECKS.rests_on,
    tables=tables.TABLES,
    cross_checks=checks.CHECKS.cross_checks,
    defects=DEFECTS,
    views=views,
    figures=figures.FIGURES,
    studies=figures.STUDIES,
    verdicts=verdicts,
)
