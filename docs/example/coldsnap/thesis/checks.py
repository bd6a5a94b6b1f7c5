"""Our value for each number in ``published.csv``."""

from collections.abc import Iterator

from pyrepro.core.checks import Checks, Computed
from pyrepro.core.result import Runner


def _values(run: Runner) -> Iterator[Computed]:
    for row, soil in enumerate(run()["soil"], 1):
        yield Computed(f"row{row}", soil)


CHECKS = Checks(_values)
