"""TUBE (Hopkins 1983). ``docs/programs/hopkins.md`` states the problem."""

from pyrepro.core.program import Grids, Program
from pyrepro.programs import engine
from pyrepro.programs.hopkins.deck import read_deck
from pyrepro.programs.hopkins.engines import fortran
from pyrepro.programs.hopkins.engines.prepare import prepare
from pyrepro.programs.hopkins.engines.switched import model
from pyrepro.programs.hopkins.inputs import Inputs
from pyrepro.programs.hopkins.outputs import OUTPUTS, TABLES, wall
from pyrepro.programs.hopkins.thesis import checks, figures, tables, verdicts
from pyrepro.programs.hopkins.thesis.cases import CASES
from pyrepro.programs.hopkins.thesis.defects import DEFECTS
from pyrepro.programs.hopkins.views import views

PROGRAM = Program(
    name="hopkins",
    title="Hopkins's TUBE",
    source="Hopkins 1983",
    summary="Water in a vertical U-tube, coupled to a heat pump that cycles on and off",
    question=(
        "A ground-source heat pump starts and stops every few minutes, but the design methods of "
        "the day assumed steady running. Hopkins asked how warm the water comes back from a U-tube "
        "in a well, and how that depends on the cycling, on the tube's size and depth, and on the "
        "heat that leaks from one leg to the other."
    ),
    inputs=Inputs,
    prepare=prepare,
    cases=CASES,
    read_namelist=read_deck,
    outputs=OUTPUTS,
    columns=TABLES,
    series=("time", "tout_on"),
    y_in_words="outlet",
    fortran=fortran.run,
    numpy=model.run,
    textbook=engine(f"{__name__}.engines.textbook_run"),
    grids=Grids(
        levels=(1, 2, 4, 8),
        quick=(),  # with only 2 segments, the coarse levels do not show where the limit lies
        wall=wall,
        finer=Inputs.divided,
        finer_means="Level N has N times as many segments, time steps and rings.",
        half_steps=lambda p: {"div": 2 * p.div},
    ),
    reference=engine(f"{__name__}.engines.reference"),
    reference_is_python=True,
    period="ibm",
    checks=checks.CHECKS.computed,
    rests_on=checks.CHECKS.rests_on,
    tables=tables.TABLES,
    cross_checks=checks.CHECKS.cross_checks,
    defects=DEFECTS,
    showcase=("printout1", {}),
    views=views,
    figures=figures.FIGURES,
    studies=figures.STUDIES,
    verdicts=verdicts,
)
