"""TUBECYB (Leary 1984). ``docs/programs/tubecyb.md`` states the problem."""

from pyrepro.core.program import Grids, Program
from pyrepro.programs import engine
from pyrepro.programs.engine_inputs import running
from pyrepro.programs.tubecyb.engines import fortran
from pyrepro.programs.tubecyb.engines.prepare import prepare
from pyrepro.programs.tubecyb.engines.switched import model
from pyrepro.programs.tubecyb.inputs import Inputs
from pyrepro.programs.tubecyb.outputs import OUTPUTS, wall
from pyrepro.programs.tubecyb.thesis import checks, figures, tables, verdicts
from pyrepro.programs.tubecyb.thesis.cases import CASES
from pyrepro.programs.tubecyb.thesis.defects import DEFECTS
from pyrepro.programs.tubecyb.views import views

PROGRAM = Program(
    name="tubecyb",
    title="TUBECYB",
    source="Leary 1984",
    summary="Winter air in a square duct, in a three-dimensional block of freezing soil",
    question=(
        "A heat pump gives least heat when the air outside is coldest. Leary asked whether a duct "
        "buried in the garden could keep that air above 30 F through a night at 0 F, with the help "
        "of the soil's moisture and its latent heat. He then asked how many ducts a house would "
        "need, and whether they would pay for themselves."
    ),
    inputs=Inputs,
    prepare=prepare,
    cases=CASES,
    outputs=OUTPUTS,
    columns=[("hours", "outlet", "error"), ("hours", "outlet")],
    series=("hours", "outlet"),
    running=running,
    fortran=fortran.run,
    numpy=model.run,
    textbook=engine(f"{__name__}.engines.textbook_run"),
    grids=Grids(
        levels=(1, 2, 3, 4),
        quick=(),
        wall=wall,
        finer=Inputs.divided,
        finer_means=(
            "Level N divides the cells along the duct, and with them the time step, by N. The "
            "listing cannot refine the cross-section, because one cell is also the duct, so "
            "film-reaches-cell-centre is measured on the textbook engine's grid."
        ),
    ),
    reference=engine(f"{__name__}.engines.reference"),
    default_arithmetic="double",
    period="double",
    checks=checks.CHECKS.computed,
    rests_on=checks.CHECKS.rests_on,
    tables=tables.TABLES,
    cross_checks=checks.CHECKS.cross_checks,
    defects=DEFECTS,
    showcase=("60cfm", {}),
    views=views,
    figures=figures.FIGURES,
    studies=figures.STUDIES,
    verdicts=verdicts,
)
