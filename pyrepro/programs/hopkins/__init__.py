"""TUBE (Hopkins 1983). ``docs/programs/hopkins.md`` states the problem."""

from pyrepro.core.program import Program
from pyrepro.programs.hopkins import checks, converged, figures, fortran, model, verdicts
from pyrepro.programs.hopkins.cases import CASES
from pyrepro.programs.hopkins.deck import read_deck
from pyrepro.programs.hopkins.defects import DEFECTS
from pyrepro.programs.hopkins.inputs import Inputs
from pyrepro.programs.hopkins.prepare import prepare
from pyrepro.programs.hopkins.solution import OUTPUTS, TABLES

PROGRAM = Program(
    name="hopkins",
    title="Hopkins's TUBE",
    source="Hopkins 1983",
    summary="Water in a vertical U-tube, coupled to a heat pump that cycles on and off",
    inputs=Inputs,
    prepare=prepare,
    cases=CASES,
    read_namelist=read_deck,
    outputs=OUTPUTS,
    tables=TABLES,
    series=("time", "tout_on"),
    fortran=fortran.run,
    numpy=model.run,
    reference=converged.run,
    period="ibm",
    checks=checks.checks,
    cross_checks=checks.CROSS_CHECKS,
    defects=DEFECTS,
    showcase=("table1", {}),
    views=figures.views,
    figures=figures.FIGURES,
    studies=figures.STUDIES,
    verdicts=verdicts.verdicts,
)
