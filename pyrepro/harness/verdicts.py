"""Judging a source's conclusions against converged solutions."""

from pyrepro import programs
from pyrepro.core.findings import Verdict
from pyrepro.harness.run import RememberingRunner


def verdicts(program: str) -> list[Verdict]:
    """Whether each main conclusion of a source holds, holds in part, or is an artefact.

    It runs the reference engine several times, which takes some seconds.
    """
    found = programs.get(program)
    return list(found.verdicts(RememberingRunner(found.name)))
