"""What the rulings' stored numbers cannot show: the errors, and which extreme a measure takes."""

import math
from itertools import count

import numpy as np
from pytest import approx

from pyrepro.core.estimate import Estimate
from pyrepro.programs.bowman.thesis import verdicts as bowman
from pyrepro.programs.leestrand.thesis import verdicts as leestrand
from pyrepro.programs.leestrand.thesis.cases import CITIES
from pyrepro.programs.tubecyb.inputs import Inputs as TubecybInputs
from pyrepro.programs.tubecyb.thesis import verdicts as tubecyb


class Run(dict):
    def __init__(self, inputs, **outputs):
        super().__init__({name: np.array(one, dtype=float) for name, one in outputs.items()})
        self.inputs = inputs


def test_bowmans_error_is_turned_into_tons_as_his_outlet_is():
    inputs = {"mdot": 1000, "cpa": 0.24, "t_air": 90, "t_soil": 65}  # half a ton, from u = 1 to 0
    season = Run(inputs, mean_cooling=[0.4, 0.3, 0.2], error=[0.05, 0.02, 0.02])
    found = bowman.one_sixth_ton(lambda case, **options: season, biot=1)
    assert (*found["means"].value, *found["means"].error) == approx([0.3, 0.3, 0.015, 0.015])
    assert (*found["last"].value, *found["last"].error) == approx([0.2, 0.2, 0.01, 0.01])


def test_bowmans_conductivity_is_judged_from_each_soil_to_the_next():
    tons = (2**power for power in count())

    def run(**options):
        return Run({}, mean_cooling=[next(tons)], error=[0])

    found = bowman.conductivity(run, biot=1)
    for name in ("alone", "drawn"):
        assert found[f"steps_{name}"].value == approx(np.diff(found[name].value))


def test_each_of_bowmans_changes_of_design_is_set_against_the_nominal_tube():
    tons = iter([10, 11, 13, 17])
    found = bowman.design(lambda **options: Run({}, mean_cooling=[next(tons)], error=[0]), biot=1)
    assert found["gains"].value.tolist() == [1, 3, 7]


def test_the_mild_cities_lead_is_over_the_better_of_the_hot_ones():
    kilowatts, asked = {"key-west": 1, "peoria": 5, "phoenix": 2, "spokane": 7}, []

    def run(city, pressure, phase_day, **options):
        asked.append((pressure, phase_day))
        return Run({"t_air": 30}, heat_rate=[-1000 * kilowatts[city]], outlet=[20], error=[0.5])

    found = leestrand.climate(run, room=24, phase_shift=3, pressure_ratio=2, moist_soil="")
    assert found["lead"].value == approx([3, 5])
    assert found["cooling"].error == approx([0.05, 0.25, 0.1, 0.35])  # 0.5 K of a fall of 10
    assert asked == [(2 * one.inputs["pressure"], one.inputs["phase_day"] + 3) for one in CITIES]


def test_learys_night_is_judged_by_its_coldest_outlet_and_its_worst_error():
    night = Run({}, outlet=[35, 31, 33], error=[0.3, 0.2, 0.1])
    lowest = tubecyb.twenty_ducts(lambda case, **options: night)["lowest"]
    assert (lowest.value, lowest.error) == ([31], [0.3])


def test_learys_wall_is_found_from_the_airs_warming_and_his_ice_is_a_share_of_four_cells():
    inputs = {"yincre": 0.5, "zincre": 2}
    leaving = 30 - (30 - 10) * math.exp(-TubecybInputs(**inputs).transfer_units)
    night = Run(inputs, air=[[0, 0, 0], [10, leaving, 99]], ice=[[0, 0], [0, 0], [1, 3]])
    found = tubecyb.no_ice_lens(lambda case, **options: night)
    assert (*found["walls"].value, *found["filled"].value) == approx([30] * 3 + [25] * 3)


def test_learys_reach_is_read_beside_the_inlet_at_the_ducts_depth_when_the_season_ends(monkeypatch):
    soil = np.zeros((2, 2, 4, 3))  # by time, length, side and depth
    soil[-1, 0, :, 1] = [20, 40, 48, 50]
    season = Run({"tnum": 2}, soil=soil, y=[0, 5, 10, 15], outlet=[30], error=[0])
    in_a_row = "pyrepro.programs.tubecyb.engines.reference.outlet_in_a_row"
    monkeypatch.setattr(in_a_row, lambda *given: Estimate(29))
    found = tubecyb.reach(lambda case, **options: season, season_air=10)
    # At 7.5 ft the soil is 6 F down, of 40. The neighbours take 1 F of the air's 20.
    assert (*found["cooling"].value, *found["share"].value) == approx([15, 5])
