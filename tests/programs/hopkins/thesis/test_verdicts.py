"""The measures of Hopkins's claims, on a formula in place of her slow runs."""

import numpy as np
import pytest

from pyrepro.harness.verdicts import claims
from pyrepro.programs.hopkins.inputs import Inputs
from pyrepro.programs.hopkins.thesis import verdicts
from pyrepro.programs.hopkins.thesis.cases import TONS


def made_up(case=None, engine=None, lift=(), with_sheet=False, **changes):
    """The rise is 20 F at 200 ft a ton in the larger tube, and twice that in her own program."""
    p = Inputs(**{"depth": 200 * TONS} | changes)
    rise = 20 * (200 * TONS / p.depth) * (p.ratio / 0.75) * (1.5 if p.ro < Inputs.ro else 1)
    rise += 3 if lift == ["pipe-wall-neglected"] else 0
    rise += 1 if p.ontime > 0.3 else 0
    rise -= 20 * p.ro / (p.ro + 10 * p.da) * p.porton if with_sheet else 0
    rise *= 1 if engine == "reference" else 2
    return {"tout_on": np.array([0, p.tgrond + rise]), "error": np.array([9, 0.01])}


EXPECTED = {
    "cycle_ratio": {
        "steps": [20 / 3, 20 / 3],
        "shares": [2000 / 43, 2000 / 63],
        "on_time": [1],
        "on_share": [100 / 21],
    },
    "short_circuiting": {"large": [0.57], "share": [2.84], "small": [0.57], "excess": [0]},
    "safe_spacing": {"warming": [0.215], "apart": [1.08], "touching": [25]},
    "pipe_wall": {"warming": [3], "rise": [4000 / 198 + 3], "share": [300 / (4000 / 198 + 3)]},
    "feet_per_ton": {
        "feet": [4000 / 57.5, 6000 / 57.5, 4000 / 32.5],
        "her_feet": [140.23, 211.33, 246.48],  # on straight lines between the trials
    },
    "diminishing_returns": {
        "gains": [40 / 3, 40 / 7],
        "gaps": [50 / 3, 10],
        "her_gaps": [40, 20],
        "gain_change": [40 / 7 - 40 / 3],
        "gap_change": [-20 / 3],
    },
}


@pytest.mark.parametrize("claim", claims("hopkins"), ids=lambda claim: claim.name)
def test_each_measure(claim):
    ours = {guess.name: guess.value for guess in claim.guesses}
    numbers = getattr(verdicts, claim.name)(made_up, **ours)
    assert numbers.keys() == EXPECTED[claim.name].keys()
    for name, expected in EXPECTED[claim.name].items():
        assert numbers[name].value == pytest.approx(expected, abs=0.01), name
    assert all(0 < numbers[test.number].error.max() < 1 for test in claim.tests)


def test_the_excess_is_the_smaller_tubes_warming_less_the_largers():
    def run(with_sheet=False, ro=Inputs.ro, **changes):
        saved = (3 if ro < Inputs.ro else 1) if with_sheet else 0
        return {"tout_on": [100 - saved], "error": [0]}

    assert verdicts.short_circuiting(run, 0.1, Inputs.ro / 2)["excess"].value == [2]
