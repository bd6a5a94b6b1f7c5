"""The stand-alone programs give pyrepro's bits and the theses' digits."""

import csv
import re
import subprocess

import numpy as np
import pytest
from generate_fortran_inputs import NAMES, module_text
from pytest import approx
from standalone import FORTRAN, read_arrays

import pyrepro
from pyrepro import programs
from pyrepro.core.inputs import legacy_inputs
from pyrepro.core.resources import reference_output

HOPKINS_PAGE = FORTRAN.parent / "docs" / "programs" / "hopkins.md"

# Short runs that no thesis made. Between them they reach each way in which a run can end.
UNTRIED = {
    "onedim": [
        {"xnum": 3, "rnum": 5, "timex": 4, "tatm": -20},
        {"xnum": 1, "rnum": 2, "timlop": 1, "tfar": 25, "tatm": 60},
    ],
    "twodim": [
        {"xnum": 3, "ynum": 4, "timstp": 0.05, "timlop": 7, "timex": 5, "tdiffs": 0},
        {"xnum": 9, "znum": 9, "tnum": 4, "timlop": 40, "tdiffs": 1e-3, "corner_conducts": True},
        {"xnum": 2, "ynum": 3, "timstp": 0.2, "timlop": 1, "tatm": -100, "tdiffs": 0},
    ],
    "tubecyb": [
        {"xnum": 3, "ynum": 2, "timlop": 9, "timex": 11, "frames": 4, "tdiffd": -1e30},
        {"xnum": 2, "znum": 6, "tnum": 3, "timlop": 7, "frames": 10, "tdiffd": 1, "dnsoil": 9},
    ],
    "bowman": [
        {"n": 3, "m": 32, "columns": 4, "kdeep": 4, "ndays": 3, "nprint": 2},
        {"n": 2, "columns": 3, "variant": "sine", "ndays": 2},
        {"n": 2, "columns": 3, "variant": "annual", "surface": "none", "ndays": 2},
    ],
    "hopkins": [
        {"hours": 1, "div": 2, "n": 12, "mode": 2, "tfin": 45},
        {"hours": 0.5, "before": [{"ratio": 1}, {"cop": 2, "unread": ["tfin"]}], "unread": "da"},
        {"hours": 0.5, "before": [{"ontime": 0.2}], "unread": "ontime", "print_before": True},
        {"hours": 60, "n": 4, "rrl": 3, "as_run": True},  # so many rows that states are thinned
    ],
}


def nudged(name, changes, seed):
    """The same, with each other real input a little off its default, so that none is mistaken."""
    random = np.random.default_rng(seed)
    defaults = legacy_inputs(programs.get(name).inputs())
    reals = {key: value for key, value in defaults.items() if isinstance(value, float)}
    return {key: value * random.uniform(0.98, 0.99) for key, value in reals.items()} | changes


def assert_same(finished, result):
    assert finished.returncode == 0
    assert all(
        re.search("has no effect|does not read", one) for one in finished.stderr.splitlines()
    )
    arrays = read_arrays(finished.stdout)
    assert {"soil", programs.get(result.program).series[1]} <= set(arrays)
    for output, values in arrays.items():
        assert np.array_equal(values, result[output].ravel()), output


def numbers(printed):
    """The lines that hold nothing but numbers, as their words."""
    return [line.split() for line in printed.splitlines() if re.fullmatch(r"[-\d. ]+", line)]


@pytest.mark.parametrize("name", NAMES)
def test_the_inputs_are_those_declared_in_python(name):
    written = (FORTRAN / name / "inputs.f90").read_text("utf-8")
    assert written == module_text(name), "run: python scripts/generate_fortran_inputs.py"


@pytest.mark.parametrize("name", NAMES)
def test_a_main_reads_the_template_and_gives_pyrepros_bits(name, main, case_file):
    for seed, changes in enumerate(UNTRIED[name]):
        text = pyrepro.template(name, format="namelist", **nudged(name, changes, seed))
        finished = main(name, text, "--all")
        assert_same(finished, pyrepro.run(name, case_file))
        finished = main(f"{name}-period", text, "--all", "arithmetic=period")
        assert_same(finished, pyrepro.run(name, case_file, arithmetic="period"))


@pytest.mark.parametrize(
    ("name", "which", "ending"),
    [
        ("onedim", 0, ""),
        ("twodim", 0, "All the blocks were run"),
        ("twodim", 1, "The stop test passed"),
        ("twodim", 2, "The ice passed"),
        ("tubecyb", 0, "All the blocks were run"),
        ("tubecyb", 1, "The stop test passed"),
    ],
)
def test_the_table_has_the_time_the_outlet_and_the_ending(name, which, ending, main, case_file):
    printed = main(name, pyrepro.template(name, format="namelist", **UNTRIED[name][which])).stdout
    result = pyrepro.run(name, case_file)
    rows = zip(result["hours"], result["outlet"], strict=True)
    assert numbers(printed) == [[f"{hours:.8f}", f"{outlet:.7f}"] for hours, outlet in rows]
    assert ending in printed.splitlines()[-1]


def test_onedim_prints_a_column_of_table_3(build):
    command = [build("onedim-period"), FORTRAN / "onedim" / "table3.nml"]
    printed = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    ours = {round(float(hours), 1): outlet for hours, outlet in numbers(printed)}
    cells = csv.DictReader(reference_output("onedim", "published.csv").splitlines())
    column = {float(one["at"]): one["value"] for one in cells if one["case"] == "table3-0.4ft"}
    assert len(column) > 8
    assert ours.items() >= column.items()


def test_bowman_prints_his_sample(main):
    printed = main("bowman-period", "&bowman ndays = 5 /").stdout
    result = pyrepro.run("bowman", ndays=5, arithmetic="period")
    air = [word for row in numbers(printed) for word in row]
    assert air == [f"{value:.5f}" for value in result["air"]]
    assert air[-1] == "0.60299"  # as printed for day 5
    soil = [line.replace("|", "").split() for line in printed.splitlines() if "|" in line]
    ends = np.hstack([result["soil"][0, 0], result["soil"][0, -1]])
    assert np.array(soil, dtype=float) == approx(ends, abs=5e-4)  # three decimals


def test_hopkinss_deck_prints_appendix_c(main):
    deck = re.search(r"```fortran\n(.*?)```", HOPKINS_PAGE.read_text("utf-8"), re.DOTALL)[1]
    job = f"//GO.SYSIN DD *\n{deck}/*\n//\n".replace("\n", "\r\n")
    printed = main("hopkins-period", job, "as_run=true").stdout
    result = pyrepro.run("hopkins", "appendix-c", arithmetic="period")
    rows = np.column_stack([result["tin"], result["tout_on"], result["tout_cycle"]])
    assert numbers(printed) == [[f"{value:.3f}" for value in row] for row in rows]
    assert "0.33466" in printed  # the third printout's adjusted cycle time


def test_hopkins_prints_the_adjusted_times_of_a_cycle_and_not_of_a_step(main):
    printed = main("hopkins", "&hopkins hours = 1, ratio = 0.25, div = 4 /").stdout
    segments, passed, on_time, cycle_time = map(float, re.findall(r"[\d.]*\d", printed)[1:5])
    p = programs.get("hopkins").inputs()
    speed = p.gpm_volume * p.ggpm / (p.phi * p.ro**2)  # ft/h
    assert passed > 1
    assert on_time == approx(passed * (2 * p.depth / segments) / speed, abs=1e-5)  # five decimals
    assert cycle_time == approx(on_time / 0.25, abs=4e-5)


def test_a_deck_carries_over_what_a_case_leaves_out(main, case_file):
    deck = (
        " 3   3.0\n &INPUT RATIO=.5, HOURS=1., ONTIME=.2 /\n &INPUT2 CAP=9000. /\n &INPUT3 /\n"
        " $INPUT DIV=2. $END\n &INPUT2 TFIN=70. /\n &INPUT3 DA=.1 /\n"
        " &INPUT ONTIME=1.D-1 /\n &INPUT2 /\n &INPUT3 /"
    )
    finished = main("hopkins", deck, "--all", "cop=2.5", "COND=1.1")
    assert_same(finished, pyrepro.run("hopkins", case_file, cop=2.5, cond=1.1))


def test_what_a_file_leaves_out_has_pyrepros_default(main):
    finished = main("onedim", "\ufeff# mine\r\n&mine H = 2.5D0, timex=3 &END", "--all", "timex=2")
    assert_same(finished, pyrepro.run("onedim", h=2.5, timex=2))


def test_every_named_case_of_hopkins_is_read_from_its_template(main):
    for case in programs.get("hopkins").cases:
        finished = main(
            "hopkins", pyrepro.template("hopkins", case.name, format="namelist"), "--all"
        )
        assert_same(finished, pyrepro.run("hopkins", case.name))
