import re

import numpy as np
import pytest
from epw_files import HEADER_LINES, epw_lines, write_epw, yearly
from hypothesis import given
from hypothesis import strategies as st

from pyrepro import InputError
from pyrepro.formats.epw import read_epw
from pyrepro.formats.epw.columns import daily_sun_in_space

RAMP = np.arange(72) / 4


def changed(values, rows, value):
    values = np.array(np.broadcast_to(values, 72), dtype=object)
    values[rows] = value
    return values


def test_each_column_is_read_from_its_place(tmp_path):
    path = write_epw(tmp_path, dry_bulb=RAMP, humidity=55, pressure=98765, sun=321, wind=2.5)
    weather = read_epw(path)
    assert weather.dry_bulb.tolist() == RAMP.tolist()
    others = weather.humidity, weather.pressure, weather.sun, weather.wind
    assert [column[5] for column in others] == [55, 98765, 321, 2.5]
    assert weather.hours.tolist() == list(range(1, 73))
    assert weather.day[[0, 23, 24]].tolist() == [1, 1, 2]  # hour 24 belongs to the day it ends
    assert weather.warnings == ()


def by_line(change):
    return lambda text: "\n".join(map(change, text.split("\n"))).encode()


SAVED_AS = {
    "latin-1": lambda text: text.encode("latin-1"),
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "blank lines": lambda text: text.replace("\n", "\n\n,,,\n").encode(),
    "lower case": by_line(str.lower),
    "spaces": by_line(lambda line: line.replace(",", " , ")),
    "padded by a spreadsheet": by_line(lambda line: line + "," * (69 - line.count(","))),
    "quoted": by_line(lambda line: '"' + line.replace(",", '","') + '"'),
    "32 fields": by_line(lambda line: ",".join(line.split(",")[:32])),
    "minute 0": by_line(lambda line: line.replace(",60,?", ",0,?")),
}


@pytest.mark.parametrize("form", SAVED_AS)
def test_files_as_people_have_them(tmp_path, form):
    path = tmp_path / "saved.epw"
    path.write_bytes(SAVED_AS[form]("\n".join(epw_lines(dry_bulb=RAMP))))
    weather = read_epw(path)
    assert weather.dry_bulb.tolist() == RAMP.tolist()
    assert weather.warnings == ()


@pytest.mark.parametrize("flag", ["Yes", "No"])
def test_a_leap_day_is_kept_whatever_the_header_says(tmp_path, flag):
    weather = read_epw(write_epw(tmp_path, start="2020-02-28", leap=flag))
    assert weather.day[::24].tolist() == [59, 60, 61]
    assert len(weather.warnings) == (flag == "No")


def test_months_from_different_years_and_a_flag_with_no_leap_day(tmp_path):
    february = epw_lines(1, "1988-02-28", leap="Yes")
    weather = read_epw(write_epw(tmp_path, february + epw_lines(1, "1977-03-01")[HEADER_LINES:]))
    assert weather.day[::24].tolist() == [59, 60]
    assert weather.continuous


def test_time_runs_on_through_new_year(tmp_path):
    weather = read_epw(write_epw(tmp_path, days=2, start="2021-12-31"))
    assert weather.day[::24].tolist() == [365, 1]
    assert weather.hours[[0, -1]].tolist() == [8737, 8784]


@pytest.mark.parametrize(("days", "whole"), [(365, True), (361.5, False)])
def test_a_year_may_start_in_july(tmp_path, days, whole):
    assert read_epw(write_epw(tmp_path, days=days, start="2021-07-01")).whole_year is whole


def test_several_rows_per_hour(tmp_path):
    weather = read_epw(write_epw(tmp_path, days=1, per_hour=4))
    assert weather.hours[:5].tolist() == [0.25, 0.5, 0.75, 1, 1.25]
    assert weather.days == 1


def test_a_break_needs_a_second_data_period(tmp_path):
    july = epw_lines(1, "2021-07-01")[HEADER_LINES:]
    weather = read_epw(write_epw(tmp_path, epw_lines(1, periods=2) + july))
    assert weather.day[::24].tolist() == [1, 182]
    assert not weather.continuous
    with pytest.raises(InputError, match="line 33: 7/1 hour 1 follows 1/1 hour 24"):
        read_epw(write_epw(tmp_path, epw_lines(1) + july))


@pytest.mark.parametrize(
    ("name", "clean", "code"),
    [
        *(("dry_bulb", RAMP, code) for code in (99.9, 999, -999, 75, "", "#N/A", "warm")),
        ("humidity", RAMP, 999),
        ("pressure", 99000 + RAMP, 999999),
        ("wind", RAMP, 999),
    ],
)
def test_six_hours_are_filled_by_a_straight_line(tmp_path, name, clean, code):
    weather = read_epw(write_epw(tmp_path, **{name: changed(clean, slice(10, 16), code)}))
    assert getattr(weather, name) == pytest.approx(clean)
    assert "in 6 of 72 rows, first at line 19" in weather.warnings[0]


def test_a_long_gap_takes_the_mean_of_the_same_hour_on_seven_days_each_side(tmp_path):
    wind = np.add.outer(np.arange(30) ** 2 / 100, np.arange(24) / 10)
    spoilt = np.where(np.isin(np.arange(720) // 24, [10, 11]), 999, wind.ravel())
    weather = read_epw(write_epw(tmp_path, days=30, wind=spoilt))
    assert weather.wind[240:264] == pytest.approx(wind[[*range(3, 10), *range(12, 19)]].mean(0))


@pytest.mark.parametrize("per_hour", [1, 2])
def test_a_few_rows_may_be_lost_repeated_or_damaged(tmp_path, per_hour):
    air = np.arange(480 * per_hour) / 100
    lines = epw_lines(20, "2021-12-25", per_hour, dry_bulb=air)
    whole = read_epw(write_epw(tmp_path, lines))
    midnight = HEADER_LINES + 7 * 24 * per_hour - 1  # the last row of the year
    lines[300:301] = [lines[300] + ",1"]
    lines[midnight : midnight + 1] = []
    lines[21:22] = [lines[21]] * 2
    weather = read_epw(write_epw(tmp_path, lines))
    assert (weather.hours == whole.hours).all() and (weather.day == whole.day).all()
    assert weather.dry_bulb == pytest.approx(air, abs=0.011)
    (warning,) = weather.warnings
    assert "line 23" in warning and warning.endswith("left out: 2. Lost rows filled: 2")


def test_missing_sun_is_filled_from_the_days_around_it(tmp_path):
    sun = np.outer([100, 200, 300], np.arange(24) // 8 == 1).ravel()
    weather = read_epw(write_epw(tmp_path, sun=changed(sun, slice(24, 48), 9999)))
    assert weather.sun.tolist() == sun.tolist()


def test_columns_that_are_not_needed_may_be_missing(tmp_path):
    path = write_epw(tmp_path, sun=9999, wind=999)
    assert read_epw(path, sun_and_wind=False).warnings == ()
    with pytest.raises(InputError, match=r"radiation .* missing for 72 h"):
        read_epw(path)


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda lines: lines[8:], "not an EPW file"),
        (lambda lines: lines[:8], "no rows"),
        (lambda lines: [line.replace(",", ";") for line in lines], "commas between fields"),
        (lambda lines: [*lines[:-1], lines[-1][:40]], "line 80: .* cut short"),
        (lambda lines: lines[:20] + lines[21:], "line 21: 1/1 hour 14 follows 1/1 hour 12"),
        (lambda lines: lines[:21] + lines[20:], "line 22: 1/1 hour 13 follows 1/1 hour 13"),
        (lambda lines: [line.replace(",24,60", ",0,60") for line in lines], "hour must be 1 to 24"),
        (lambda lines: [line.replace("2021,1,3", "2021,2,30") for line in lines], "1 to 29"),
        (lambda lines: [line.replace("S,1,1", "S,1,0") for line in lines], "rows per hour"),
        (lambda lines: epw_lines(dry_bulb="10,5"), "decimals with a point"),
        (lambda lines: epw_lines(dry_bulb=changed(1, slice(3, 10), "")), "line 12: .* for 7 h"),
        (lambda lines: epw_lines(dry_bulb=RAMP + 60), "seems to be in Fahrenheit"),
        (lambda lines: epw_lines(dry_bulb=RAMP + 273), "seems to be in kelvins"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(tmp_path, spoil, message):
    with pytest.raises(InputError, match=message):
        read_epw(write_epw(tmp_path, spoil(epw_lines())))


def test_too_many_lines_are_refused(tmp_path, monkeypatch):
    monkeypatch.setenv("PYREPRO_MAX_WEATHER_ROWS", "50")
    with pytest.raises(InputError, match="PYREPRO_MAX_WEATHER_ROWS"):
        read_epw(write_epw(tmp_path))


WORDS = st.sampled_from(["", "nan", "-inf", "1e999", "-1", "0", "1.5", "31", ",", "\n", '"'])


@given(st.integers(4, 31), st.integers(0, 21), WORDS | st.text("09.-e_ ;é", max_size=4))
def test_any_damage_gives_finite_weather_or_an_input_error(tmp_path, line, column, word):
    lines = epw_lines(1)
    fields = lines[line].split(",")
    fields[column % len(fields)] = word
    lines[line] = ",".join(fields)
    try:
        weather = read_epw(write_epw(tmp_path, lines))
    except InputError:
        return
    assert np.isfinite([weather.dry_bulb, weather.pressure, weather.sun, weather.wind]).all()
    assert len(weather.hours) == 24


@pytest.mark.parametrize(("rise", "is_doubted"), [(7900, False), (8100, True)])
def test_a_jump_in_pressure_is_doubted_above_8000_pa(tmp_path, rise, is_doubted):
    warnings = read_epw(write_epw(tmp_path, pressure=changed(97000, 30, 97000 + rise))).warnings
    assert len(warnings) == is_doubted
    assert all(f"jumps by {rise} Pa at line 39" in warning for warning in warnings)


def sunny_year(tmp_path, spoil):
    """The warnings of a year near the equator, where the sun has half its strength in space."""
    in_space = np.repeat(daily_sun_in_space(np.arange(1, 366), 0.38), 24)
    sun = in_space / 2
    spoil(sun, in_space)
    return read_epw(
        write_epw(tmp_path, days=365, sun=sun.round(), dry_bulb=yearly(20, 5, 1))
    ).warnings


@pytest.mark.parametrize(("excess", "is_doubted"), [(25, False), (35, True)])
def test_a_day_is_doubted_at_30_w_m2_above_the_sun_in_space(tmp_path, excess, is_doubted):
    def brighten(sun, in_space):
        sun[48:72] = in_space[48:72] + excess

    warnings = sunny_year(tmp_path, brighten)
    assert len(warnings) == is_doubted
    assert all(re.search("more than the sun gives .* from line 57", one) for one in warnings)


@pytest.mark.parametrize(("rise", "is_doubted"), [(1090, False), (1110, True)])
def test_a_jump_in_the_sun_is_doubted_above_1100_w_m2(tmp_path, rise, is_doubted):
    def flash(sun, in_space):
        sun[48:72] = 100
        sun[60] += rise

    warnings = sunny_year(tmp_path, flash)
    assert len(warnings) == is_doubted
    assert all(f"jumps by {rise} W/m2 at line 69" in warning for warning in warnings)


def test_within_an_hour_the_sun_may_flash_to_2200_w_m2(tmp_path):
    assert read_epw(write_epw(tmp_path, days=1, per_hour=3, sun=changed(300, 20, 2100))).sun.any()
    with pytest.raises(InputError, match=re.escape("impossible (2300 W/m2)")):
        read_epw(write_epw(tmp_path, days=1, per_hour=3, sun=changed(300, 20, 2300)))
