"""Every rule on numbers that pass and numbers that do not, and the rulings that we publish."""

import re

import numpy as np
import pytest

import pyrepro
from pyrepro import programs
from pyrepro.core.estimate import Estimate
from pyrepro.harness.claims import STANDARD
from pyrepro.harness.runner import AdjustedRunner, RememberingRunner
from pyrepro.harness.verdicts import claims, guesses, stored_verdicts
from pyrepro.programs.hopkins.thesis.cases import SMALL_RADIUS

# Each is a value that just passes, and then those that just fail.
POSITIVE, NEGATIVE = (0.001, -0.001), (-0.001, 0.001)
NEGLIGIBLE, SIGNIFICANT, LEVEL = (4.9, 5.1, -5.1), (5.1, 4.9, -20), (1.9, 2.1, -2.1)
GROWS = (1.01, 0.99)

RULES = {
    "tubecyb": {
        "overnight": {"outlets": ([36.1, 28.9, 19.4], [35.9, 28.7, 19.3])},
        "twenty_ducts": {"lowest": (30.1, 29.9)},
        "smaller_system": {"share": (90.1, 89.9)},
        "no_ice_lens": {"filled": (99, 101), "walls": (30.1, 29.9)},
        "reach": {"cooling": NEGLIGIBLE, "share": NEGLIGIBLE},
        "payback": {"years": (4.99, 5.01)},
    },
    "onedim": {
        "stabilised_outlet": {"shares": LEVEL},
        "moisture_gain": {"gains": POSITIVE, "growth": POSITIVE},
        "ice_warms_the_air": {"shares": SIGNIFICANT},
        "drier_soil_freezes_further": {"excess": POSITIVE},
    },
    "twodim": {
        "stabilised_outlet": {"shares": LEVEL},
        "moisture_gain": {"gain": POSITIVE, "as_stopped": NEGLIGIBLE, "after_a_day": NEGLIGIBLE},
        "ice_warms_the_air": {"shares": SIGNIFICANT},
        "warmer_than_onedim": {"gaps": POSITIVE},
    },
    "bowman": {
        "one_sixth_ton": {"means": ([0.151, 0.3], 0.149)},
        "depth": {"gains": NEGLIGIBLE},
        "conductivity": {"steps_alone": NEGATIVE, "steps_drawn": NEGATIVE},
        "design": {"gains": POSITIVE},
        "kreider": {"shares": ([90.1, 109.9], 89.9, 110.1)},
        "cost": {"for_two_tons": (13.1, 12.9)},
    },
    "hopkins": {
        "cycle_ratio": {"shares": SIGNIFICANT, "on_share": NEGLIGIBLE},
        "short_circuiting": {"share": SIGNIFICANT, "excess": POSITIVE},
        "safe_spacing": {"apart": NEGLIGIBLE, "touching": SIGNIFICANT},
        "pipe_wall": {"warming": ([2.75, 4.35], 2.65, 4.45), "share": ([8.3, 13.2], 8.1, 13.4)},
        "feet_per_ton": {"feet": ([119, 181, 191], [118, 148, 190], [146, 182, 234])},
        "diminishing_returns": {"gain_change": NEGATIVE, "gap_change": NEGATIVE},
    },
    "leestrand": {
        "directions": dict.fromkeys(["length", "depth", "velocity", "radius"], POSITIVE),
        "radius_matters_least": {"margins": POSITIVE},
        "cooling_rate": dict.fromkeys(["length", "depth", "velocity"], GROWS),
        "climate": {"lead": POSITIVE, "mild": POSITIVE, "hot": NEGATIVE},
    },
}
CLAIMS = {(name, one.name): one for name in programs.NAMES for one in claims(name)}


@pytest.mark.parametrize(("program", "name"), CLAIMS)
def test_each_rule_can_pass_and_can_fail(program, name):
    claim, rule = CLAIMS[program, name], RULES[program][name]
    passing = {number: Estimate(values[0]) for number, values in rule.items()}
    failing = {number: Estimate(values[1]) for number, values in rule.items()}
    assert claim.ruling(passing) == "holds"
    assert claim.ruling(failing) == "artefact"
    for number, (_, *bad) in rule.items():
        for value in bad:
            ruling = claim.ruling(passing | {number: Estimate(value)})
            assert ruling == ("holds in part" if len(rule) > 1 else "artefact")


@pytest.mark.parametrize(
    ("key", "number", "hit", "miss"),
    [
        (("tubecyb", "smaller_system"), "his_share", 109, 111),
        (("bowman", "depth"), "his_gap", 1.9, 2.1),
        (("hopkins", "feet_per_ton"), "her_feet", [132, 165, 212], [132, 165, 240]),
        (("hopkins", "diminishing_returns"), "her_gaps", [15, 10], [17, 10]),
    ],
)
def test_a_caution_comes_only_if_the_authors_own_result_is_missed(key, number, hit, miss):
    assert CLAIMS[key].caution({number: Estimate(hit)}) == ""
    assert "do not reproduce" in CLAIMS[key].caution({number: Estimate(miss)})


HOLDS, IN_PART, ARTEFACT, UNDECIDED = "holds", "holds in part", "artefact", "undecided"
PUBLISHED = {  # on the author's terms, and then beyond them where that differs
    "tubecyb": [IN_PART, HOLDS, UNDECIDED, IN_PART, IN_PART, UNDECIDED],
    "onedim": [ARTEFACT, HOLDS, HOLDS, HOLDS],
    "twodim": [ARTEFACT, IN_PART, HOLDS, HOLDS],
    "bowman": [(HOLDS, UNDECIDED), UNDECIDED, ARTEFACT, HOLDS, UNDECIDED, HOLDS],
    "hopkins": [HOLDS, UNDECIDED, (UNDECIDED, HOLDS), UNDECIDED, ARTEFACT, HOLDS],
    "leestrand": [HOLDS, UNDECIDED, HOLDS, HOLDS],
}


@pytest.mark.parametrize("program", PUBLISHED)
def test_the_published_rulings(program):
    stored = stored_verdicts(program)
    pairs = [(one.refined_standing, one.standing) for one in stored]
    assert [own if own == beyond else (own, beyond) for own, beyond in pairs] == PUBLISHED[program]
    assert [one.firm for one in stored] == [UNDECIDED not in pair for pair in pairs]
    assert [one.claim for one in stored] == [one.claim for one in claims(program)]


# These are stored from resolution 2, and some of their numbers have only one digit.
FINER = {
    "no_ice_lens": 0.15,
    "reach": 0.15,
    "drier_soil_freezes_further": 0.1,
    "conductivity": 0.01,
}


@pytest.mark.parametrize("program", [name for name in PUBLISHED if name != "hopkins"])
def test_the_runs_give_the_stored_rulings_and_numbers(program, monkeypatch):
    """Hopkins's runs are too slow for this, so her measures have tests of their own."""

    def coarse(name):
        return AdjustedRunner(RememberingRunner(name), lambda _, given: given | {"resolution": 1})

    def numbers(evidence):
        measured = evidence[evidence.index(claim.measured.partition("{")[0]) :]
        return [float(one) for one in re.findall(r"-?\d+\.?\d*", measured)]

    monkeypatch.setattr("pyrepro.harness.verdicts.RememberingRunner", coarse)
    found = zip(claims(program), pyrepro.verdicts(program), stored_verdicts(program), strict=True)
    for claim, now, stored in found:
        assert now.ruling is stored.ruling and now.refined_ruling is stored.refined_ruling
        assert now.caution == stored.caution
        slack = FINER.get(claim.name, 0)
        for key in ("evidence", "refined_evidence"):
            expected = pytest.approx(numbers(getattr(stored, key)), rel=slack)
            assert numbers(getattr(now, key)) == expected


def test_a_guess_at_an_input_is_the_value_that_the_program_uses():
    defaults = {
        (program, one.name): one.default
        for program in programs.NAMES
        for one in pyrepro.describe(program).inputs
    }
    defaults |= {("hopkins", "small_ro"): SMALL_RADIUS}
    del defaults["tubecyb", "tcuram"]  # that guess is for one passage only
    ours = {(name, one.name): one.value for name in programs.NAMES for one in guesses(name)}
    shared = [key for key in ours if defaults.get(key) is not None]
    assert len(shared) >= 10
    assert {key: ours[key] for key in shared} == {key: defaults[key] for key in shared}


def test_level_means_what_sulaiman_meant_by_it():
    def fall(case, hour):
        outlet = pyrepro.run("onedim", case)["outlet"]
        return 100 * (1 - outlet[-1] / outlet[hour // 2 - 1])

    stable = [fall("u5-m10", 12), fall("u10-m10", 14), fall("u10-m50", 16)]
    assert np.abs(stable).max() < STANDARD["level"].most < fall("u5-m50", 16)


def test_the_other_two_surfaces_give_bowmans_own_result():
    for surface in ("always", "none"):
        runs = [pyrepro.run("bowman", f"depth-{feet}ft", surface=surface) for feet in (5, 15)]
        assert runs[0]["outlet"][-1] == pytest.approx(runs[1]["outlet"][-1], rel=0.02)
