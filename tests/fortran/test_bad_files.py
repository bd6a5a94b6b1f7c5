"""A stand-alone program refuses what it cannot run as pyrepro would, and names the cause."""

import subprocess
from pathlib import Path

import pytest

CASE = " &INPUT /\n &INPUT2 /\n &INPUT3 /\n"
SHORT = {
    "onedim": "timex=1",
    "twodim": "timlop=1 timex=1",
    "tubecyb": "timlop=1 timex=1",
    "bowman": "ndays=1",
    "hopkins": "hours=1",
}


def assert_ends(finished, status, cause):
    assert (finished.returncode, finished.stdout) == (status, "")
    assert finished.stderr.startswith("error: ")
    assert cause in finished.stderr


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "no group such as &onedim"),
        ("[inputs]\nh = 2", "line 2: 'h = 2' is outside any group"),
        (b"\x7fELF\2\1\1\0\3\3", "save it as UTF-8"),
        pytest.param(" " * 200_001, "too long", id="long"),
        pytest.param("&a /" * 2001, "sets too much", id="many"),
        ("&onedim velcty = '3 m/s' /", "Only pyrepro converts units"),
        ("&onedim h = '1-2' /", "not a plain number"),
        ("&onedim h = 1e /", "not a plain number"),
        ("&onedim h = nan /", "not a plain number"),
        ("&onedim h = 1.2.3 /", "not a plain number"),
        ("&onedim hh = 2 /", "unknown input 'hh'"),
        ("&onedim resolution = 2 /", "not for another engine"),
        ("&onedim velcty = 10 /", "outside its valid range, 100 to 1e+06 ft/h"),
        ("&onedim xnum = 1e30 /", "outside its valid range"),
        ("&onedim xnum = 2.5 /", "not a whole number"),
        ("&onedim xnum = 100000, rnum = 100000 /", "over 1e8 stored values"),
        ("&onedim timlop = 1e9, timex = 1e9 /", "over 2e9 steps"),
        ("&twodim h = 2 /", "a case of twodim"),
        ("&pyrepro program = 'bowman' /", "a case of bowman"),
        ("&pyrepro format_version = 2 /", "reads format_version 1"),
        ("&pyrepro case = 'u5-m10' /", "pyrepro template onedim u5-m10"),
        ("&pyrepro fixes = 'wall-flux-doubled', 'ice-area-lags' /", "has no fixes"),
        ("&pyrepro engine = 'numpy' /", "not the engine 'numpy'"),
        ("&pyrepro arithmetic = 'period' /", "run onedim-period"),
        ("&pyrepro arithmetic = 'quad' /", "single, double or period"),
    ],
)
def test_a_bad_file(main, text, cause):
    assert_ends(main("onedim", text), 2, cause)


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("twodim", "&twodim tnum = 22 /", "the duct does not fit"),
        ("twodim", "&twodim corner_conducts = maybe /", "neither .true. nor .false."),
        ("tubecyb", "&tubecyb tnum = 12 /", "below the grid"),
        ("tubecyb", "&tubecyb tsoild = 32 /", "divides by"),
        ("bowman", "&bowman variant = 'sin' /", "not one of constant, sine, annual"),
        ("bowman", "&bowman m = 99 /", "not whole rows"),
        ("bowman", "&bowman kdeep = 18 /", "too deep"),
        ("bowman", "&bowman variant = 'annual', kdeep = 3, m = 50 /", "needs 11 rows"),
        ("hopkins", "&hopkins mint = 3 /", "must be even"),
        ("hopkins", "&hopkins ontime = 0.008 /", "under 5 percent"),
        ("hopkins", "&hopkins ontime = 1e4, ggpm = 1000, ro = 0.002 /", "over 2e9 steps"),
        ("hopkins", "&hopkins unread = 'da' /", "first case"),
        ("hopkins", "&hopkins before = '[{}]', unread = 'cop' /", "unread must list"),
        ("hopkins", "&hopkins before = 'yes' /", "before must list"),
        ("hopkins", "&hopkins before = '[{\"n\": 3}]' /", "before cannot change n"),
        ("hopkins", f"1 4\n{CASE}", "with a decimal point"),
        ("hopkins", f" 2   4.0\n{CASE}", "needs 6 groups, not 3"),
        ("hopkins", " 1   4.0\n &INPUT2 /\n &INPUT /\n &INPUT3 /", "in that order"),
        ("hopkins", " 1   4.0\n &INPUT DA=1. /\n &INPUT2 /\n &INPUT3 /", "da is not in &input"),
    ],
)
def test_inputs_that_cannot_go_together(main, name, text, cause):
    assert_ends(main(name, text), 2, cause)


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("onedim", "&onedim timstp = 50 /", "diverged at step"),
        ("twodim", "&twodim xnum = 2, timstp = 0.2, tatm = -100, tdiffs = 0 /", "first block"),
        ("hopkins", "&hopkins passes = 1 /", "did not converge at step 1"),
    ],
)
def test_a_run_that_fails_prints_no_result(main, name, text, cause):
    assert_ends(main(name, text), 3, cause)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([], "usage: onedim"),
        (["--help"], "usage: onedim"),
        (["", "case.nml"], "usage: onedim"),
        (["case.nml", "other.nml"], "cannot use 'other.nml'"),
        (["case.nml", "h=2", "H=3"], "h is given twice"),
        (["absent.nml"], "cannot open absent"),
    ],
)
def test_a_bad_command_line(build, arguments, cause):
    finished = subprocess.run([build("onedim"), *arguments], capture_output=True, text=True)
    assert_ends(finished, 2, cause)


@pytest.mark.parametrize(
    ("name", "change"),
    [
        *(("bowman", one) for one in ("mdot=5000", "biot=5", "t_air=100", "deltz=5")),
        *(("hopkins", one) for one in ("pipe_k=5", "cytime=3", "kprint=1")),
    ],
)
def test_an_input_that_is_never_used_is_refused_or_in_a_file_warned_of(main, name, change):
    short = SHORT[name]
    remark = f"{change.partition('=')[0]} has no effect"
    assert_ends(main(name, f"&{name} {short} /", change), 2, remark)
    plain, changed = main(name, f"&{name} {short} /"), main(name, f"&{name} {short} {change} /")
    assert (changed.returncode, changed.stdout) == (0, plain.stdout)
    assert changed.stderr.startswith(f"warning: {remark}")


@pytest.mark.parametrize(
    ("name", "change", "makes_it_count"),
    [
        ("bowman", "pi=3.2", "variant=sine"),
        ("tubecyb", "frames=3", "--all"),
        ("hopkins", "print_before=true", "before=[{}]"),
    ],
)
def test_an_input_that_this_run_does_not_use_is_warned_of(main, name, change, makes_it_count):
    short = SHORT[name]
    assert "has no effect" in main(name, f"&{name} {short} /", change).stderr
    assert main(name, f"&{name} {short} /", change, makes_it_count).stderr == ""


def test_a_value_that_a_case_of_a_deck_does_not_read_is_warned_of(main):
    second = " &INPUT ONTIME=.1 /\n &INPUT2 /\n &INPUT3 DA=.1 /\n"
    finished = main("hopkins", f" 2   4.0\n{CASE}{second}", "tfin=70", "hours=1")
    assert finished.stderr.startswith("warning: case 2 does not read tfin")
    assert finished.stderr.count("\n") == 1


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
@pytest.mark.parametrize("options", [[], ["--all"]])
@pytest.mark.parametrize("name", SHORT)
def test_a_result_that_cannot_be_written_is_an_error(build, case_file, name, options):
    case_file.write_text(f"&{name} {SHORT[name]} /")
    with Path("/dev/full").open("w") as full:
        command = [build(name), case_file, *options]
        finished = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True)
    assert finished.returncode == 2
    assert finished.stderr == "error: cannot write the result: No space left on device\n"
