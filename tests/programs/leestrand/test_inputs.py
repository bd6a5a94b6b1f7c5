import numpy as np
import pytest
from epw_files import write_epw
from idle_inputs import ENGINES, mismatches

import pyrepro
from pyrepro.programs.leestrand.inputs import PEORIA_HOUR
from pyrepro.programs.leestrand.thesis.cases import CITIES

WAYS = {"legacy": {}, "refined": {"impose": "all"}}
WAYS |= {name: ENGINES[name] for name in ("corrected", "reference")}
GROUND = {"t_mean": 10, "amplitude": 8, "phase_day": 30}
OTHERS = {"weather": None, "lead_hours": 5, "water": 0.2, "resolution": None, "phase_day": 50}


def warnings(case=None, **options):
    return " ".join(pyrepro.run("leestrand", case, **options).warnings)


@pytest.mark.parametrize("way", WAYS)
def test_in_a_design_hour_an_input_warns_exactly_when_it_has_no_effect(way):
    bare = {"thickness": 0, "amplitude": 0, "t_air": -30} if way in ("legacy", "refined") else {}
    assert mismatches("leestrand", WAYS[way], bare, OTHERS) == []


@pytest.mark.parametrize("way", WAYS)
def test_with_weather_an_input_warns_exactly_when_it_has_no_effect(way, tmp_path):
    day = write_epw(tmp_path, days=1, start="2021-01-09", dry_bulb=np.linspace(-25, 5, 24))
    fan = {"on_hours": 8, "off_hours": 4} if way in ("legacy", "refined") else {}
    others = OTHERS | PEORIA_HOUR | {"t_mean": 9, "on_hours": 5, "off_hours": 7}
    assert mismatches("leestrand", WAYS[way], {"weather": day} | GROUND | fan, others) == []


def test_an_input_that_acts_on_a_year_is_not_called_idle():
    season = {"start_day": 100, "stop_day": 200, "surface": "bare-wet", "t_mean": 9}
    assert "no effect" not in warnings("synthetic-year", **season)


def test_a_ground_that_contradicts_the_weather_is_warned_of():
    assert "t_mean is 25 C, but this weather's air averages 10.0 C" in warnings(
        "phoenix", weather="synthetic"
    )
    assert "t_mean" not in warnings("peoria", weather="synthetic")


def test_the_papers_cases_run_without_a_warning_and_the_default_is_peoria():
    assert [warnings(city.name) for city in CITIES] == [""] * 4
    peoria = next(city for city in CITIES if city.name == "peoria")
    assert PEORIA_HOUR.items() <= peoria.inputs.items()
