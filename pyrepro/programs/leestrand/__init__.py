"""Lee and Strand's earth tube. ``docs/programs/leestrand.md`` states the problem."""

from pyrepro.core.program import Program
from pyrepro.programs.leestrand import checks, converged, figures, model, verdicts
from pyrepro.programs.leestrand.cases import CASES
from pyrepro.programs.leestrand.defects import DEFECTS
from pyrepro.programs.leestrand.inputs import Inputs
from pyrepro.programs.leestrand.prepare import prepare
from pyrepro.programs.leestrand.solution import HEADLINE, OUTPUTS, TABLE

PROGRAM = Program(
    name="leestrand",
    title="EnergyPlus earth tube",
    source="Lee and Strand",
    summary="Outdoor air in a buried tube through a year of weather, with steady soil",
    inputs=Inputs,
    prepare=prepare,
    cases=CASES,
    outputs=OUTPUTS,
    tables=[(*TABLE, "steady", "error"), TABLE],
    series=("hours", "outlet"),
    headline=HEADLINE,
    fortran=None,
    numpy=model.run,
    reference=converged.run,
    default_arithmetic="double",
    period="double",
    checks=checks.checks,
    peer_checks=checks.peer_checks,
    defects=DEFECTS,
    showcase=("synthetic-year", {}),
    views=figures.views,
    figures=figures.FIGURES,
    studies=figures.STUDIES,
    verdicts=verdicts.verdicts,
)
