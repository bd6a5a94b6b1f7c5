"""TWODIM (Sulaiman 1989). ``docs/programs/twodim.md`` states the problem."""

from pyrepro.core.program import Grids, Program
from pyrepro.programs import engine
from pyrepro.programs.engine_inputs import running
from pyrepro.programs.twodim.engines import fortran
from pyrepro.programs.twodim.engines.prepare import prepare
from pyrepro.programs.twodim.engines.switched import model
from pyrepro.programs.twodim.inputs import Inputs
from pyrepro.programs.twodim.outputs import OUTPUTS, wall
from pyrepro.programs.twodim.thesis import checks, figures, tables, verdicts
from pyrepro.programs.twodim.thesis.cases import CASES
from pyrepro.programs.twodim.thesis.defects import DEFECTS
from pyrepro.programs.twodim.views import views

PROGRAM = Program(
    name="twodim",
    title="TWODIM",
    source="Sulaiman 1989",
    summary="Winter air in a square duct, in freezing soil under a cold surface",
    question=(
        "Sulaiman's first program, ONEDIM, left out the ground surface and took the soil to start "
        "at one temperature. With TWODIM she asked whether a buried duct warms winter air as much "
        "when it lies under a freezing surface, and what the soil's moisture adds there."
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
        finer=Inputs.shortened,
        finer_means=(
            "Level N divides the segments and the time step by N. The listing's inputs cannot "
            "refine the cross-section, because the size of its cells is also that of the duct. So "
            "an effect that stays may yet belong to those coarse cells, and its entry says if so."
        ),
    ),
    reference=engine(f"{__name__}.engines.reference"),
    period="vax",
    period_is_slow=True,
    checks=checks.CHECKS.computed,
    rests_on=checks.CHECKS.rests_on,
    tables=tables.TABLES,
    cross_checks=checks.CHECKS.cross_checks,
    defects=DEFECTS,
    showcase=("m10", {"timstp": 0.05, "timlop": 20, "timex": 12, "tdiffs": 0}),
    views=views,
    figures=figures.FIGURES,
    studies=figures.STUDIES,
    verdicts=verdicts,
)
