"""TUBECYB (Leary 1984). ``docs/programs/tubecyb.md`` states the problem."""

from pyrepro.core.program import Program
from pyrepro.programs.tubecyb import checks, converged, figures, fortran, model, verdicts
from pyrepro.programs.tubecyb.cases import CASES
from pyrepro.programs.tubecyb.defects import DEFECTS
from pyrepro.programs.tubecyb.inputs import Inputs
from pyrepro.programs.tubecyb.prepare import prepare
from pyrepro.programs.tubecyb.solution import OUTPUTS

PROGRAM = Program(
    name="tubecyb",
    title="TUBECYB",
    source="Leary 1984",
    summary="Winter air in a square duct, in a three-dimensional block of freezing soil",
    inputs=Inputs,
    prepare=prepare,
    cases=CASES,
    outputs=OUTPUTS,
    tables=[("hours", "outlet", "error"), ("hours", "outlet")],
    series=("hours", "outlet"),
    fortran=fortran.run,
    numpy=model.run,
    reference=converged.run,
    default_arithmetic="double",
    period="double",
    checks=checks.checks,
    cross_checks=checks.CROSS_CHECKS,
    defects=DEFECTS,
    showcase=("60cfm", {}),
    views=figures.views,
    figures=figures.FIGURES,
    studies=figures.STUDIES,
    verdicts=verdicts.verdicts,
)
