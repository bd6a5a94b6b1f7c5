"""Each reading in ``logs/`` is the legacy outlet at its true time, less 1, so the rms is 1."""

import csv
import json
from datetime import datetime, timedelta
from functools import cache
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import pyrepro
from pyrepro import InputError
from pyrepro.cli import compare as compare_cli
from pyrepro.formats import sheet
from pyrepro.harness.ladder.compare import Options, compare_runs
from pyrepro.harness.ladder.runs import Runs
from pyrepro.report import ladder as drawing

LOGS = Path(__file__).with_name("logs")
TUBE, YEAR = ("onedim", "table3-0.4ft"), ("leestrand", "synthetic-year")
QUICK = {"converged": False, "attribution": False}
FLAGS = ("--no-converged", "--no-attribution", "--measured")


@cache
def runs_of(case):
    return Runs(*case, {})


def compared(case, path, **said):
    return compare_runs(runs_of(case), Options(measured=path, **QUICK, **said))


def own_warnings(comparison):
    return [one for one in comparison.warnings if "made up" not in one]


@pytest.fixture
def log(tmp_path):
    def write(text):
        (tmp_path / "log.csv").write_text(text, "utf-8")
        return tmp_path / "log.csv"

    return write


@pytest.mark.parametrize(
    ("case", "name", "said", "warning"),
    [
        (YEAR, "july-time-zero", {}, "a date is a place in the weather's year"),
        (TUBE, "year-first-overnight", {}, ""),
        (TUBE, "little-overlap", {}, "1 of 6 readings was used, leaving out 5 outside"),
        (TUBE, "hobo", {}, ""),
        (TUBE, "hobo-split", {}, ""),
        (TUBE, "response-test", {}, ""),
        (TUBE, "toa5", {}, ""),
        (TUBE, "bare-midnight", {}, ""),
        (TUBE, "milliseconds", {}, ""),
        (TUBE, "fifth-of-february", {}, ""),
        (TUBE, "unit-column", {}, ""),
        (YEAR, "unit-column-winter", {}, ""),
        (YEAR, "own-elapsed-in-july", {}, ""),
        (YEAR, "own-leap-year", {}, ""),
        (TUBE, "own-day-first-overnight", {}, ""),
        (TUBE, "own-offsets", {}, ""),
        (TUBE, "own-hobo", {"outlet_column": "outlet", "time_zero": datetime(2024, 3, 4, 8)}, ""),
        (TUBE, "own-month-names", {"time_zero": "2024-01-31 21:00"}, ""),
        (TUBE, "own-unit-after", {"outlet_column": 4, "time_zero": "07:00"}, ""),
    ],
)
def test_a_loggers_file_is_read_as_it_is(case, name, said, warning):
    found = compared(case, LOGS / f"{name}.csv", **said)
    assert found["legacy"].measured_rms == approx(1, abs=0.005)
    assert found["legacy"].measured_used == (1 if name == "little-overlap" else 6)
    assert [warning in one for one in own_warnings(found)] == ([True] if warning else [])


@pytest.mark.parametrize(
    ("case", "name", "typed"),
    [
        (TUBE, "date-and-hour", {"time_column": ["Date", "Hour"]}),
        (YEAR, "day-and-hour", {"time_column": ["day", "hour"]}),
        (TUBE, "hours-and-minutes", {"time_column": ["hours", "minutes"]}),
        (YEAR, "min-column", {"time_column": ["elapsed (h)"]}),
        (YEAR, "own-calendar", {"time_column": ["Month", "Day", "Hour"]}),
        (TUBE, "fall-back", {"time_zero": "2024-10-27 00:00:00 Europe/Berlin"}),
    ],
)
def test_a_refusal_gives_the_options_that_read_the_file(case, name, typed):
    with pytest.raises(InputError) as refusal:
        compared(case, LOGS / f"{name}.csv")
    quoted = [one if one.isalpha() else f'"{one}"' for one in typed.get("time_column", [])]
    options = " ".join(f"--time-column {one}" for one in quoted)
    assert (options or f'--time-zero "{typed["time_zero"]}"') in str(refusal.value)
    found = compared(case, LOGS / f"{name}.csv", **typed)
    assert found["legacy"].measured_rms == approx(1, abs=0.005)
    assert own_warnings(found) == []


def test_the_start_of_summer_time_is_warned_of_with_its_cure():
    path, zero = LOGS / "spring-forward.csv", "2024-03-31 00:00:00 Europe/Berlin"
    warning = compared(TUBE, path).warnings[-1]
    assert "line 6: the step to this reading is an hour longer" in warning and zero in warning
    found = compared(TUBE, path, time_zero=zero)
    assert (found["legacy"].measured_rms, found.warnings) == (approx(1, abs=0.005), [])


@pytest.mark.parametrize(
    ("times", "zero", "hours", "warning"),
    [
        (["2022-12-31 23:00", "2023-01-01 02:00"], None, [2, 8759], ""),
        (["2023-01-01 00:00", "2023-01-01 01:00"], None, [0, 1], "1 of 2 readings was used"),
        (["2024-02-29 12:00", "2024-03-01 01:00"], None, [1417], "has no 29 February"),
        (["2023-07-15 10:00"], "2023-07-15 Europe/Berlin", [4689], ""),
        (["2023-07-15 14:00Z"], "2023-01-01 00:00-05:00", [4689], ""),
        (["2023-07-15 09:00+02:00"], None, [4689], "by a clock at UTC+2"),
    ],
)
def test_a_date_is_a_place_in_the_weathers_year(log, times, zero, hours, warning):
    path = log("time,outlet\n" + "".join(f"{one},10\n" for one in times))
    found = compared(YEAR, path, time_zero=zero)
    assert [x for x, _ in found.measured] == hours
    assert [warning in one for one in own_warnings(found)] == ([True] if warning else [])


@pytest.mark.parametrize(
    ("start", "year", "days"),
    [
        (datetime(2024, 2, 28), 2023, [58.5, 60.5]),
        (datetime(2024, 2, 28), 2024, [58.5, 60.5]),
        (datetime(2023, 12, 31), 2024, [423.5, 425.5]),
    ],
)
def test_weather_with_a_leap_day_keeps_it(log, tmp_path, start, year, days):
    lines = ["LOCATION,Here,,,,,45,0,0,0", "HOLIDAYS/DAYLIGHT SAVINGS,Yes", "DATA PERIODS,1,1"]
    for hour in range(24 * (datetime(2024, 3, 2) - start).days):
        at = start + timedelta(hours=hour)
        lines.append(f"{at.year},{at.month},{at.day},{at.hour + 1},0,x,5,0,70,99000" + ",1" * 25)
    (tmp_path / "leap.epw").write_text("\n".join(lines))
    inputs = {"weather": tmp_path / "leap.epw", "t_mean": 10, "amplitude": 10, "phase_day": 30}
    path = log(f"time,outlet\n{year}-02-28 12:00,10\n{year}-03-01 12:00,10")
    found = pyrepro.compare("leestrand", measured=path, **inputs, **QUICK)
    assert [x / 24 for x, _ in found.measured] == days

    # A date that the weather never reaches stays where it is in the year.
    path = log(f"time,outlet\n{year}-06-01 12:00,10")
    ((hour, _),) = pyrepro.compare("leestrand", measured=path, **inputs, **QUICK).measured
    assert 151 < hour / 24 < 153


def test_a_day_of_the_year_is_not_counted_from_the_time_zero(log):
    path = log("time zero: 2023-07-15 08:00\nDOY,hour,outlet\n196,9,15")
    assert compared(YEAR, path, time_column=["DOY", "hour"]).measured == [(4689, 15)]


def test_a_large_file_is_not_replaced_by_the_output(command, log, monkeypatch):
    monkeypatch.setattr(sheet, "LARGE", 8)
    path = log("hours,outlet (F)\n1,12")
    assert command("compare", *TUBE, *FLAGS, path, "--output", path).status == 2


def test_readings_taken_at_rest_are_counted_apart(log):
    path = log("hours,outlet\n4681,15\n4682,15\n4695,15\n4696,15\n4697,15\n9000,15")
    found = pyrepro.compare(*YEAR, on_hours=12, off_hours=12, measured=path, **QUICK)
    assert found["legacy"].measured_used == 2
    assert (
        "legacy, corrected: 2 of 6 readings were used, leaving out 1 outside the run's rows "
        "(1 to 8760 h) and 3 taken while the flow rests, starts or stops"
    ) in found.warnings


def test_a_runs_own_csv_is_a_perfect_measurement(command, tmp_path):
    command("run", *YEAR, "--output", tmp_path / "run.csv")
    found = compared(YEAR, tmp_path / "run.csv")
    assert (found["legacy"].measured_rms, found["legacy"].measured_used) == (approx(0), 8760)


def test_what_was_read_is_shown_in_every_form(command, monkeypatch):
    monkeypatch.setattr(compare_cli, "BLOCK", 5)
    named = ("--time-column", "Date", "--time-column", "Hour", "--outlet-column", "3")
    arguments = ("compare", *TUBE, *FLAGS, LOGS / "date-and-hour.csv", *named)
    sentence = (
        "Readings read: 6. The outlet is from 'outlet (F)' (F), and the time from 'Date' (date) "
        "and 'Hour' (h). They go from 2024-01-31 3 to 2024-01-31 8 in the file, and from 1 to 6 h "
        "in the run. "
    )
    shown = " ".join(command(*arguments).out.split())
    assert f"{sentence}rung used rms miss" in shown and " legacy 6 1 1 " in shown

    found = compared(TUBE, LOGS / "date-and-hour.csv", time_column=["Date", "Hour"])
    assert "Readings read: 6." in found._repr_html_()
    printed = json.loads(command(*arguments, "--format", "json").out)
    assert printed == json.loads(json.dumps(found.as_dict()))
    assert [rung["measured_used"] for rung in printed["rungs"][-2:]] == [6, 6]
    assert printed["measurements"] == {
        **{"time_columns": ["Date", "Hour"], "time_units": ["date", "h"]},
        **{"outlet_column": "outlet (F)", "outlet_unit": "F", "count": 6},
        **{"first": "2024-01-31 3", "last": "2024-01-31 8", "start": 1, "end": 6},
    }

    as_csv = command(*arguments, "--format", "csv")
    assert sentence.strip() in as_csv.err
    rows = list(csv.DictReader(as_csv.out.splitlines()))
    assert [float(row["measured"]) if row["measured"] else None for row in rows] == (
        printed["table"]["measured"]
    )


@pytest.mark.parametrize(
    "option", ["--time-column=t", "--outlet-column=T", "--time-zero=0", "--date-order=dmy"]
)
def test_the_options_need_a_file(command, option):
    finished = command("compare", *TUBE, option)
    assert finished.status == 2 and "give one with --measured" in finished.err


def test_close_readings_each_keep_a_row_and_the_plot_says_if_it_thins_them(log, monkeypatch):
    found = compared(TUBE, log("hours,outlet (F)\n5.9999,1\n6,2\n6.0001,3\n6.0002,4"))
    assert found.table()["measured"][-4:] == [1, 2, 3, 4]
    assert found.table()["hours"][-2] == found.times[-1]
    monkeypatch.setattr(drawing, "MOST_MARKS", 2)
    marks = pyrepro.plot_ladder(found).lines[-1]
    assert marks.get_label() == "measured (1 in 2)"
    assert np.array_equal(marks.get_ydata(), [1, 3])
