"""ONEDIM's reference engine."""

import numpy as np
import pytest

import pyrepro
from pyrepro.core.errors import InputError
from pyrepro.core.inputs import declarations
from pyrepro.programs.onedim.inputs import Inputs

DAYS = {"u5-m10": 12.46, "u5-m50": 14.06, "u10-m10": 8.86, "u10-m50": 11.21}


def converged(case=None, **inputs):
    return pyrepro.run("onedim", case, engine="reference", **inputs)


@pytest.mark.parametrize(("case", "outlet"), DAYS.items())
def test_the_outlet_after_a_day(case, outlet):
    result = converged(case)
    assert result["outlet"][-1] == pytest.approx(outlet, abs=0.03)  # from a separate enthalpy code
    assert result["error"].max() < 0.03
    assert abs(result.energy.imbalance) < 1e-8
    assert result.warnings == ()


def test_the_textbook_engine_approaches_its_whole_state():
    fine = {"rincre": 0.025, "rnum": 80, "timex": 3}
    textbook, result = pyrepro.run("onedim", engine="textbook", **fine), converged(**fine)
    # What is left is the textbook engine's own error. It holds a whole ring at 32 F while that
    # ring freezes, and the soil there changes by more than 1 F per ring.
    assert textbook["air"] == pytest.approx(result["air"], abs=0.1)
    assert textbook["soil"] == pytest.approx(result["soil"], abs=1)
    assert textbook["ice"] == pytest.approx(result["ice"], abs=0.003)
    assert textbook.energy.fluid == pytest.approx(result.energy.fluid, rel=0.005)


def test_the_programs_grid_does_not_matter():
    one, other = converged(), converged(rincre=0.1, rnum=2, xincre=50, xnum=1, timlop=144, timex=1)
    assert abs(one["outlet"][-1] - other["outlet"][-1]) < one["error"][-1] + other["error"][-1]


def test_a_higher_resolution_lies_within_the_error():
    usual, finer = converged(), converged(resolution=3)
    assert (np.abs(usual["outlet"] - finer["outlet"]) < usual["error"]).all()
    assert finer["error"].max() < usual["error"].max() / 2


def test_rests_let_the_soil_recover():
    hourly = {"timstp": 0.5, "timlop": 1, "timex": 47}
    steady, rested = converged(**hourly), converged(on_hours=0.5, off_hours=0.5, **hourly)
    assert rested["outlet"][0] == pytest.approx(steady["outlet"][0], abs=0.01)
    assert rested["outlet"][-1] > steady["outlet"][-1] + 1


def test_frozen_soil_thaws_around_warm_air():
    result = converged(tfar=25, tatm=60)
    assert result.energy.latent > 0
    assert (np.diff(result["ice"], axis=0) <= 0).all()
    assert result["ice"].max() < 8 * 0.4  # within the program's rings, as the other engines give it


def test_only_the_reference_engine_takes_a_schedule():
    with pytest.raises(InputError, match="--engine reference"):
        pyrepro.run("onedim", off_hours=1)


@pytest.mark.filterwarnings("ignore::pyrepro.core.errors.PyreproWarning")
@pytest.mark.parametrize("seed", range(25))
def test_the_ends_of_the_valid_ranges_give_a_physical_answer(seed):
    rng = np.random.default_rng(seed)
    reals = [one for one in declarations(Inputs).values() if one.type is float]
    inputs = {one.name: rng.choice([*one.valid, one.default]) for one in reals}
    result = converged(**inputs | {"off_hours": 0, "timex": 3})
    low, high = sorted([inputs["tatm"], inputs["tfar"]])
    margin = result["error"] + 1e-6
    assert ((low - margin <= result["outlet"]) & (result["outlet"] <= high + margin)).all()
