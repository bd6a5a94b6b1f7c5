import pytest

from pyrepro import InputError
from pyrepro.formats import sheet
from pyrepro.formats.headings import Wanted
from pyrepro.formats.measured import read_measured

HOURS, CELSIUS, FAHRENHEIT = ("hours", "h"), ("outlet", "degC"), ("outlet", "degF")
HEADER = "hours,outlet (C)\n"
ZERO = "time zero: 2024-01-13 23:00\n"


@pytest.fixture
def read(tmp_path):
    def write_and_read(text, x=HOURS, y=CELSIUS, **said):
        path = tmp_path / "log.csv"
        path.write_bytes(text.encode() if isinstance(text, str) else text)
        return read_measured(path, Wanted(x, y, **said))

    return write_and_read


@pytest.mark.parametrize(
    "text",
    [
        "hours,outlet\n0.5,10\n1.5,-2.5",
        "Outlet against time\nLogger,7\n\nHOURS ; Outlet [°C]\n0,5 ; 10\n;\n1,5 ; -2,5\n",
        "hours\toutlet (ºC)\r\n0,5\t10\r\n1,5\t\u22122,5\r\n".encode("utf-16"),
        "hours;outlet (°F)\n0.5;50\n1.5;27.5".encode("cp1252"),
        "hours;outlet (°F)\n0.5;50\n1.5;27.5".encode("gbk"),
        'note,Outlet temperature (K),Time (Min)\n"a, b",283.15,30\n,270.65,90',
        'hours,"outlet\n(deg C)"\n"0,5",10\n"1,5","-2,5"',
        "Time,Outlet\n[s],[F]\n1800,50\n5400,27.5",
        "minutes,inlet_F,outlet_F\n90,0,27.5\n30,0,50",
        "day,hours,outlet,outlet humidity (%)\n1,.5,1e1,80,\n1,1.5,-2.5,80,",
        "# hours outlet (C)\n  0.500   10.0 \n# fan checked\n  1.500   -2.5\n",
        "hours,outlet\n0.5,10\nhours,outlet\n1.5,-2.5",
        "# hours,outlet\n# min,F\n30,50\n90,27.5",
        "hours,outlet\n0.500,10.000\n1.500,-2.500",
        "hours;outlet\n0,500;10,000\n1,500;-2,500",
        ZERO + "timestamp,outlet\n2024-01-13T23:30,10\n2024-01-14T00:30,-2.5",
        ZERO + "Date;Time;Outlet\n13.01.2024;23:30:00;10\n14.01.2024;00:30:00;-2,5",
        ZERO + "Date Time,Outlet\n01/13/24 11:30 PM,10\n01/14/24 12:30 AM,-2.5",
        ZERO + "Date,Time,AM/PM,Outlet\n2024-01-13,11:30,PM,10\n2024-01-14,12:30,am,-2.5",
        ZERO + "Date Time Outlet\n2024-01-13 11:30 PM 10\n2024-01-14 12:30 AM -2.5",
        ZERO + "Time,Outlet\n23:30:0,10\n0:30:0,-2.5",
        ZERO + "Time (hh:mm:ss),Outlet\n23:30,10\n00:30,-2.5",
        "Elapsed (mm:ss),outlet\n30:00,10\n90:00,-2.5",
        "Time (min),outlet\n30:00,10\n90:00,-2.5",
        "Time,outlet\nmm:ss,C\n30:00,10\n90:00,-2.5",
        "Time,outlet\n30:00.0,10\n90:00.0,-2.5",
        "hours,outlet (F)\n0.5,50 °F\n1.5,27.5°F",
    ],
)
def test_one_series_however_it_is_saved(read, text):
    measured = read(text)
    assert (list(measured.x), list(measured.y)) == ([0.5, 1.5], [10, -2.5])
    assert measured.warnings == ()


@pytest.mark.parametrize(
    ("text", "x", "y", "expected"),
    [
        (HEADER + "6,0", HOURS, FAHRENHEIT, (6, 32)),
        ("time,tout_on\n2,85.1", ("time", "h"), ("tout_on", "degF"), (2, 85.1)),
        (HEADER + "2,30", ("time", "h"), ("tout_on", "degF"), (2, 86)),
        ("hours,outlet (-)\n36,0.4", ("days", "day"), ("outlet", ""), (1.5, 0.4)),
        ("hours (s),outlet\n31536000,1", HOURS, CELSIUS, (8760, 1)),
    ],
)
def test_the_series_comes_in_the_programs_units(read, text, x, y, expected):
    measured = read(text, x, y)
    assert (*measured.x, *measured.y) == expected
    assert measured.warnings == ()


@pytest.mark.parametrize(
    "row",
    [
        *("2,", "2", ",5", "2,NaN", "2,n/a", "2,#DIV/0!", "#N/A,5", "2,---", "2,inf", "Mean,5"),
        *("2,-9999", "2,999.9", "2,-127", "2,9.9e37", "-9999,5"),
    ],
)
def test_a_gap_is_left_out_with_its_line(read, row):
    measured = read(f"{HEADER}1,10\n{row}\n3,12")
    assert (list(measured.x), list(measured.y)) == ([1, 3], [10, 12])
    (warning,) = measured.warnings
    assert "line 3" in warning and "left out" in warning


@pytest.mark.parametrize(
    ("text", "times", "warning"),
    [
        ("hours;outlet\n1,250;10\n2,500;11", [1.25, 2.5], "line 2 (and 1 more): 1,250 is read as"),
        ("seconds;outlet\n900;10,5\n1.800;11", [0.25, 0.5], "line 3: 1.800 is read as 1800"),
        ('seconds,outlet\n900,10\n"1,800",11', [0.25, 0.5], "line 3: 1,800 is read as 1800"),
        (HEADER + "1,10\n1,10\n2,11", [1, 2], "line 3: repeats"),
        (HEADER + "2,10\n3,10\n1,11", [1, 2, 3], "line 4: the time goes back"),
        (HEADER + "1,10\n2,85", [1, 2], "line 3: the value jumps from 10 to 85 C"),
        ("hours,outlet (deg)\n1,55\n2,56", [1, 2], "read as C, but its values could be in F"),
        ("hours,outlet,fan\n1,10,on\n2,10,on\n3,1", [1, 2, 3], "line 4: 2 fields where most"),
        ('hours,outlet,fan\n1,10,"\n2,10,"\n3,9,', [1, 3], "line 2: a quote joins"),
    ],
)
def test_a_doubt_is_warned_of(read, text, times, warning):
    measured = read(text)
    assert list(measured.x) == times
    assert [warning in one for one in measured.warnings] == [True]


def test_cool_values_with_no_unit_may_not_be_fahrenheit(read):
    (warning,) = read("hours,outlet\n1,12", y=FAHRENHEIT).warnings
    assert '--outlet-column "outlet (F)" or --outlet-column "outlet (C)"' in warning
    assert read("hours,outlet (F)\n1,12", y=FAHRENHEIT).warnings == ()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("\n", "is empty"),
        ("1,10\n2,11", "The columns are 1 '1', 2 '10'. Name it, as in --time-column 1 or"),
        (HEADER, "no row below has numbers"),
        ("hours,outlet (C),Outlet (F)\n1,10,50", '"outlet (C)" or --outlet-column "Outlet (F)"'),
        ("time,outlet\n1,10", 'as in --time-column "time (min)"'),
        ("hours,outlet (W)\n1,10", "the outlet cannot be in 'w'; its unit must be C, F or K"),
        ("time (m),outlet\n1,10", "whether it is in s, min, h or day"),
        (HEADER + "h,F\n1,10", "line 2: 'outlet (C)' is in F here and in C above"),
        (HEADER + "1,10\n2,10,5", "line 3: 3 fields where the header has 2"),
        ("hours inlet outlet fan\n1 0 10 1\n2 10 1", "line 3: 3 fields"),
        (HEADER + "1,about 10", "line 2: 'about 10' under 'outlet (C)' is not a number"),
        (HEADER + "1e308,10", "is not a number"),
        (HEADER + "1,10\n2,11\n1,12", "line 4: the time of line 2 comes again"),
        (HEADER + "1,10\nhours,outlet (F)\n2,50", "line 3: a second table"),
        ("hours,outlet\n1,283\n2,284", "283 is outside -70 to 110 C, as all the values are"),
        ("time,outlet\n2024-01-13 23:30,10", "the run's start is not stated"),
        (HEADER + "0:30,10", "line 2: '0:30' is a date or a clock time"),
        (ZERO + "time,outlet\n2024-01-14 00:30,10\n01:30,9", "line 4: 'a time with no date'"),
        (ZERO + "time,outlet\n2024-01-14 00:30,10\n2024-02-30 01:30,9", "line 4: '2024-02-30'"),
        (ZERO + "time,outlet\n2024-01-14 25:30,10", "line 3: '2024-01-14 25:30' is not a date"),
        (ZERO + "time,outlet\n01/02/2024 10:00,10", "--date-order mdy for 02 January 2024"),
        (ZERO + "time,outlet\n2024-01-13T23:30Z,10", '"2024-01-13 23:00:00 Etc/UTC"'),
        ("Just a note\n", "no table of times and readings"),
        ("time (h),Unit,outlet (C)\n1,F,50", 'as in --outlet-column "3 (F)"'),
        ("time (h),Unit,outlet\n1,F,50\n2,,51", "'Unit' has gaps"),
        pytest.param(HEADER + '1,"' + "2,10\n" * 30000, "line 2: a field never", id="open quote"),
    ],
)
def test_what_cannot_be_read_is_refused_by_name(read, text, message):
    with pytest.raises(InputError) as refusal:
        read(text)
    assert message in str(refusal.value)


@pytest.mark.parametrize(
    ("y", "kept", "codes"),
    [(FAHRENHEIT, [230, -94], [230.1, -94.1]), (CELSIUS, [110, -70], [110.1, -70.1])],
)
def test_readings_end_at_230_f_and_at_minus_94_f(read, y, kept, codes):
    rows = "".join(f"{hour},{value}\n" for hour, value in enumerate(kept + codes))
    measured = read(f"hours,outlet\n{rows}", y=y)
    assert list(measured.y) == kept
    assert f"line 4 (and 1 more): {codes[0]} is outside" in measured.warnings[0]


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("2024/1/13 23:30", "2024/1/14 0:30"),
        ("2024.01.13 23:30", "2024.01.13 24:30"),
        ("13-01-2024 23:30", "14-01-2024 00:30"),
        ("13.1.2024 23.30.00", "14.1.2024 0.30.00"),
        ("1/13/2024 11:30:00 p.m.", "1/14/2024 12:30:00 a.m."),
        ("13-Jan-24 23:30", "14-Jan-24 00:30"),
        ("Saturday, January 13, 2024 11:30 PM", "Sunday, January 14, 2024 12:30 AM"),
        ("2024年1月13日 23:30", "2024年1月14日 0:30"),
        ("20240113T233000", "20240114T003000"),
        ("2024-01-13 23:30:00,000 CET", "2024-01-14 00:30:00,000 CET"),
        ("24/01/13 23:30", "24/01/14 00:30"),
        ("23:30", "00:30"),
    ],
)
def test_forms_of_date(read, first, second):
    measured = read(f"{ZERO}Zeit;outlet (C)\n{first};10\n{second};9")
    assert (list(measured.x), measured.warnings) == ([0.5, 1.5], ())
    assert (measured.first, measured.last) == (first, second)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Zeit;Vorlauf;Rücklauf\n30;0;50\n90;0;27,5", (["zeit (min)"], "Rücklauf (F)", "")),
        ("1800\t7\t10\n5400\t7\t-2.5", (["1 (s)"], "3", "")),
        ("hours,Temp (C),Temp (C)\n.5,0,10\n1.5,0,-2.5", ([], "3", "")),
        ('hours,"T, °F (LBL: in)","T, °F (LBL: out)"\n.5,0,50\n1.5,0,27.5', ([], "out", "")),
        ('hours,"T, °F (LBL: out)"\n.5,50\n1.5,27.5', ([], "T, °F (LBL: out)", "")),
        ("hours,Probe C\n.5,50\n1.5,27.5", ([], "Probe C (F)", "")),
        ("hours,Unit,outlet (C)\n.5,F,50\n1.5,F,27.5", ([], "3 (F)", "")),
        ("hours,outlet (C)\nh,F\n.5,10\n1.5,-2.5", ([], "2 (C)", "")),
        ("minutes,outlet\n50,10\n110,-2.5", ([], "", "20")),
        ("minutes,outlet\n90,10\n150,-2.5", ([], "", "1 h")),
        ("time,outlet\n0:30:00,10\n1:30:00,-2.5", ([], "", "0:00")),
        ("day,hour,outlet\n1,.5,10\n1,1.5,-2.5", (["day", "hour"], "", "1 day")),
        ("days,hours,outlet\n0,.5,10\n0,1.5,-2.5", (["days", "hours"], "", "")),
        (
            "time,outlet\n45305.0625,10\n45305.10416666667,-2.5",
            (["1 (excel)"], "", "2024-01-14 1:00"),
        ),
        ("time,outlet\n1705192200,10\n1705195800,-2.5", (["1 (unix)"], "", "2024-01-14 01:00+01")),
        (
            "time,outlet\n2024-01-14T00:30Z,10\n2024-01-13 20:00-0530,-2.5",
            ([], "", "2024-01-14 0:00Z"),
        ),
        (
            '"time, GMT-07:00",outlet\n2024-01-14 0:30,10\n2024-01-14 1:30,-2.5',
            ([], "", "2024-01-14 7:00Z"),
        ),
        (
            "Time,Date,outlet\n0:30,2.1.2024,10\n1:30,2.1.2024,-2.5",
            (["Time", "Date"], "", "2024-01-02"),
        ),
        (
            "year,doy,hr,outlet\n2024,61,.5,10\n2024,61,1.5,-2.5",
            (["1", "2", "3"], "", "2024-03-01"),
        ),
    ],
)
def test_the_user_says_what_the_file_does_not(read, text, said):
    measured = read(text, time_columns=said[0], outlet_column=said[1], time_zero=said[2])
    assert (list(measured.x), list(measured.y)) == ([0.5, 1.5], [10, -2.5])
    assert measured.warnings == ()


@pytest.mark.parametrize(
    ("said", "message"),
    [
        ({"outlet_column": "Temp"}, "no column is known to be 'Temp'. The columns are 1 'day', 2"),
        ({"time_columns": ["hour", "2"]}, "named twice"),
        ({"time_columns": ["day", "hour"]}, "may count the run's first day as 0 or as 1"),
        ({"time_columns": ["hour"], "time_zero": "2024-01-31 08:00"}, "'hour' is a count"),
        ({"time_columns": ["hour"], "date_order": "dmy"}, "leave out --date-order"),
        ({"time_columns": ["hour"], "time_zero": "soon"}, "--time-zero must be a number"),
        ({"time_columns": ["hour"], "time_zero": "inf"}, "years away"),
        ({"time_columns": ["big (excel)"], "weather_days": 365}, "years away"),
        ({"time_columns": ["day (excel)"], "time_zero": "2024-01-31 0:00 Mars/Hill"}, "is unknown"),
    ],
)
def test_options_that_do_not_fit_the_file_are_refused(read, said, message):
    with pytest.raises(InputError) as refusal:
        read("day,hour,outlet,big\n3,9,10,1e12", **said)
    assert message in str(refusal.value)


@pytest.mark.parametrize(
    ("header", "first", "second", "agree"),
    [
        ("hours,day", "23,1", "25,2", True),
        ("hours,day", "23,0", "1,1", False),
        ("hours,minutes", "0.33,20", "0.67,40", True),
        ("hours,minutes", "0,20", "0,40", False),
        ("hours,logged", "1,2024-01-13T09:00Z", "2,2024-01-13T10:00Z", True),
        ("hours,logged", "1,2024-01-13T09:00Z", "2,2024-01-13T11:00Z", False),
        ("hours,logged", "13,2024-01-13 1:00 PM", "14,2024-01-13 2:00 PM", False),
        ("hours,Datum", "3,13.01.2024", "4,13.01.2024", False),
        ("hours,Min (C)", "1,9", "2,8", True),
        ("hours,T", "1,9", "2,8", True),
        ("hours,day", "1,Mon", "2,Mon", True),
    ],
)
def test_two_columns_of_time_must_agree(read, header, first, second, agree):
    text = f"{header},outlet\n{first},10\n{second},11"
    if agree:
        assert read(text).time_columns == ["hours"]
    else:
        with pytest.raises(InputError, match="more than one column could be the time"):
            read(text)


def test_monthly_readings_are_not_taken_for_daily_ones(read):
    text = "date,outlet\n01/01/2024,10\n01/02/2024,9\n01/03/2024,8"
    with pytest.raises(InputError, match="--date-order dmy for 01 March 2024"):
        read(text, time_zero="2024-01-01")
    assert list(read(text, time_zero="2024-01-01", date_order="dmy").x) == [0, 744, 1440]
    assert list(read(text, time_zero="2024-01-01", date_order="mdy").x) == [0, 24, 48]


def test_the_hour_that_comes_twice_is_told_by_the_order_of_the_rows(read):
    rows = [f"2024-11-03 {hour}:00,{at}" for at, hour in enumerate([0, 1, 1, 2])]
    with pytest.raises(InputError, match="If summer time ended here, give the times UTC offsets"):
        read("time,outlet\n" + "\n".join(rows), time_zero="2024-11-03")
    for order in (rows, rows[::-1]):
        measured = read("time,outlet\n" + "\n".join(order), time_zero="2024-11-03 America/Denver")
        assert list(measured.x) == list(measured.y) == [0, 1, 2, 3]


def test_a_repeated_row_in_the_night_may_be_the_end_of_summer_time(read):
    rows = "".join(f"2024-10-27 {hour}:00,10\n" for hour in (0, 1, 2, 2, 3))
    warnings = read(f"time,outlet\n{rows}", time_zero="2024-10-27").warnings
    assert "line 5: the clock seems to go back an hour" in warnings[0]


def test_an_hour_lost_by_day_is_not_put_down_to_summer_time(read):
    rows = "".join(f"2024-03-31 {hour}:00,10\n" for hour in (10, 11, 12, 14))
    assert read(f"time,outlet\n{rows}", time_zero="2024-03-31").warnings == ()


def test_a_column_of_units_is_read_row_by_row(read):
    measured = read("hours,inlet,Unit,outlet,Unit\n1,0,K,10,°C\n2,0,K,50,°F")
    assert (list(measured.y), measured.outlet_unit) == ([10, 10], "C and F")
    assert read("hours,flow,Unit,outlet\n1,2,L/s,10").outlet_unit == "C, assumed"


@pytest.mark.parametrize("large", [1, 1 << 23])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_large_file_is_read_and_limited_as_a_small_one_is(read, monkeypatch, large, encoding):
    monkeypatch.setattr(sheet, "LARGE", large * 60)
    monkeypatch.setattr(sheet, "OPENING_LINES", 5)
    text = "hours;outlet (°F)\r\n" + "".join(f"{hour};50\r\n" for hour in range(30))
    measured = read(text.encode(encoding))
    assert (list(measured.x), set(measured.y)) == (list(range(30)), {10})
    monkeypatch.setenv("PYREPRO_MAX_MEASURED_LINES", "30")
    with pytest.raises(InputError, match="lines of measurements is over the limit of 30"):
        read(text.encode(encoding))


def test_a_scaled_outlet_takes_no_temperature(read):
    with pytest.raises(InputError, match="none, as it is scaled"):
        read("days,outlet (C)\n1,0.5", ("days", "day"), ("outlet", ""))


@pytest.mark.parametrize(
    ("heading", "name", "zero", "hours"),
    [
        ("Time", "Time", "00:00", 1.5),
        ("Time", "Time (mm:ss)", "", 0.025),
        ("Time (min)", "Time (date)", "00:00", 1.5),
    ],
)
def test_the_user_settles_whether_a_colon_parts_hours_or_minutes(read, heading, name, zero, hours):
    measured = read(f"{heading},outlet\n01:30,10", time_columns=[name], time_zero=zero)
    assert list(measured.x) == [hours]


def test_a_clock_need_not_pad_its_fields(read):
    measured = read("Time,outlet\n9:6:0,10\n10:0:9,11", time_zero="09:00")
    assert list(measured.x) == [0.1, 1.0025]


@pytest.mark.parametrize(("neighbour", "unit"), [("Probe B", "F, assumed"), ("Inlet C", "C")])
def test_a_probes_letter_is_not_a_unit(read, neighbour, unit):
    measured = read(f"hours,{neighbour},Probe C\n1,60,50", y=FAHRENHEIT, outlet_column="Probe C")
    assert measured.outlet_unit == unit


def test_a_cell_in_another_unit_than_its_columns_is_refused(read):
    with pytest.raises(InputError, match=r"line 3: '50 °F' under"):
        read(HEADER + "1,10 °C\n2,50 °F")
