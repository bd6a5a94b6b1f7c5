"""Lee and Strand's earth tube. ``docs/programs/leestrand.md`` states the problem."""

from dataclasses import replace

import numpy as np

from pyrepro.core.program import Program
from pyrepro.core.result import Solution
from pyrepro.programs.leestrand import outdoors
from pyrepro.programs.leestrand.engines.prepare import prepare
from pyrepro.programs.leestrand.engines.switched import model
from pyrepro.programs.leestrand.inputs import Inputs
from pyrepro.programs.leestrand.outputs import HEADLINE, OUTPUTS, TABLE, beside_steady
from pyrepro.programs.leestrand.thesis import checks, figures, tables, verdicts
from pyrepro.programs.leestrand.thesis.cases import CASES
from pyrepro.programs.leestrand.thesis.defects import DEFECTS
from pyrepro.programs.leestrand.views import views


def _reference_and_steady(p: Inputs, imposed: frozenset[str], resolution: int) -> Solution:
    """A reference run also reports the corrected steady model. Neither engine knows the other."""
    from pyrepro.programs.leestrand.engines import reference

    solution = reference.run(p, imposed, resolution)
    steady = model.run(p, np.float64, frozenset(PROGRAM.faults))
    outputs = beside_steady(solution.outputs, steady.outputs, outdoors.outdoors(p).running)
    return replace(solution, outputs=outputs)


PROGRAM: Program[Inputs] = Program(
    name="leestrand",
    title="EnergyPlus earth tube",
    source="Lee and Strand",
    summary="Outdoor air in a buried tube through a year of weather, with steady soil",
    question=(
        "Outdoor air that passes through a buried tube on its way into a house arrives cooler in "
        "summer. Lee and Strand wanted a model of such a tube that was simple enough for the "
        "building simulator EnergyPlus, and that needed only a weather file to find the ground's "
        "temperature. They then asked how the tube's length, depth and radius, the speed of the "
        "air and the climate change the cooling."
    ),
    inputs=Inputs,
    prepare=prepare,
    cases=CASES,
    outputs=OUTPUTS,
    columns=[(*TABLE, "steady", "error"), TABLE],
    series=("hours", "outlet"),
    headline=HEADLINE,
    running=lambda result: result["mass_flow"] > 0,
    fortran=None,
    numpy=model.run,
    reference=_reference_and_steady,
    default_arithmetic="double",
    period="double",
    checks=checks.CHECKS.computed,
    rests_on=checks.CHECKS.rests_on,
    tables=tables.TABLES,
    peer_checks=checks.peer_checks,
    defects=DEFECTS,
    showcase=("synthetic-year", {}),
    views=views,
    figures=figures.FIGURES,
    studies=figures.STUDIES,
    verdicts=verdicts,
)
