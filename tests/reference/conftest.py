import pytest

from pyrepro.reference import Problem, Radial, Soil


@pytest.fixture
def pipe():
    """Make a problem: by default a day of fluid at 1 C, too fast to change, in soil at 0 C."""

    def make(**changes):
        usual = {
            "ground": Radial(0.15),
            "soil": Soil(1.5, 2e6),
            "initial": 0.0,
            "length": 1.0,
            "inlet": 1.0,
            "flow": 1e15,
            "film": 12.0,
            "times": [86400.0],
            "slices": 1,
        }
        return Problem(**usual | changes)

    return make
