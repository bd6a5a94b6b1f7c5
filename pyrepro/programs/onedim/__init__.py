"""ONEDIM (Sulaiman 1989). ``docs/programs/onedim.md`` states the problem."""

from pyrepro.core.program import Grids, Program
from pyrepro.programs import engine
from pyrepro.programs.engine_inputs import running
from pyrepro.programs.onedim.engines import fortran
from pyrepro.programs.onedim.engines.prepare import prepare
from pyrepro.programs.onedim.engines.switched import model
from pyrepro.programs.onedim.inputs import Inputs
from pyrepro.programs.onedim.outputs import OUTPUTS, wall
from pyrepro.programs.onedim.thesis import checks, figures, tables, verdicts
from pyrepro.programs.onedim.thesis.cases import CASES
from pyrepro.programs.onedim.thesis.defects import DEFECTS
from pyrepro.programs.onedim.views import views

PROGRAM = Program(
    name="onedim",
    title="ONEDIM",
    source="Sulaiman 1989",
    summary="Winter air in a round tube, with soil freezing radially around it",
    question=(
        "A heat pump works badly on very cold air, so Sulaiman asked how much a buried tube can "
        "warm that air first. She wanted to know above all what the soil's moisture adds, since "
        "the water gives up heat as it freezes."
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
        levels=(1, 2, 4, 8, 16),
        quick=(4, 6, 9),
        wall=wall,
        finer=Inputs.divided,
        finer_means="Level N divides the rings, the segments and the time step by N.",
        finer_levels=(1, 2, 4, 8),
    ),
    reference=engine(f"{__name__}.engines.reference"),
    period="vax",
    checks=checks.CHECKS.computed,
    rests_on=checks.CHECKS.rests_on,
    tables=tables.TABLES,
    cross_checks=checks.CHECKS.cross_checks,
    defects=DEFECTS,
    showcase=("table3-0.4ft", {}),
    views=views,
    figures=figures.FIGURES,
    studies=figures.STUDIES,
    verdicts=verdicts,
)
