"""Bowman's printed numbers, and the Fortran against NumPy."""

import numpy as np
import pytest
from generate_docs import verification

import pyrepro
from pyrepro.harness.runner import RememberingRunner
from pyrepro.programs.bowman import PROGRAM
from pyrepro.programs.bowman.thesis import formulas

run = RememberingRunner("bowman")

SAMPLE = "1.00000 0.96353 0.92706 0.89059 0.85412 0.81765 0.78118 0.74471 0.70824 0.67177"


def printed(values):
    return " ".join(f"{value:.5f}" for value in values)


def test_period_arithmetic_gives_every_printed_digit():
    month = run(arithmetic="period")
    assert printed([month["outlet"][4]]) == "0.60299"
    assert [day for day, air in enumerate(month["air_by_day"], 1) if printed(air) == SAMPLE] == [20]


def test_the_digits_tell_the_typed_sp_from_one_seventh():
    assert printed(run("sample", arithmetic="period", sp=0.14286)["air"]) != SAMPLE


@pytest.mark.parametrize("engine", ["fortran", "numpy"])
@pytest.mark.parametrize("arithmetic", ["single", "double"])
def test_ieee_is_within_the_ibm_drift(engine, arithmetic):
    air = run("sample", engine=engine, arithmetic=arithmetic)["air"]
    assert air == pytest.approx(np.array(SAMPLE.split(), float), abs=1e-4)
    month = run(engine=engine, arithmetic=arithmetic)
    assert month["outlet"][4] == pytest.approx(0.60299, abs=1e-4)
    assert list(month["cooling"][[4, 29]].round(3)) == [0.132, 0.097]


def test_truncation_drifts_one_way():
    ibm, single, double = (run(arithmetic=name) for name in ("period", "single", "double"))
    drift = (ibm["outlet"] - double["outlet"])[4::5]
    assert (np.diff(drift) < 0).all()
    assert drift[-1] == pytest.approx(-1.1e-4, abs=5e-6)
    assert ibm.energy.sensible < double.energy.sensible
    assert np.abs(single["outlet"] - double["outlet"]).max() < 1e-5


@pytest.mark.parametrize(
    ("surface", "percent"), [("night", -8.5), ("always", -1.8), ("none", -1.2)]
)
def test_the_depth_result_depends_on_the_surface_reading(surface, percent):
    shallow, deep = (run(f"depth-{feet}ft", surface=surface)["outlet"][-1] for feet in (5, 15))
    assert 100 * (shallow / deep - 1) == pytest.approx(percent, abs=0.05)


def assert_engines_agree(case, arithmetic, **inputs):
    one, other = (
        run(case, engine=e, arithmetic=arithmetic, **inputs) for e in ("fortran", "numpy")
    )
    # One rounding error in each step, and a few tens in the matrix inverse.
    steps = one.inputs["ndays"] * 2 / one.inputs["deltt"]
    bound = (steps + 50) * np.finfo(arithmetic).eps * max(1, np.abs(one["soil"]).max())
    for name in one.outputs:
        assert np.abs(other[name] - one[name]).max() <= bound, (name, inputs)
    return one


@pytest.mark.parametrize("arithmetic", ["single", "double"])
@pytest.mark.parametrize("case", [case.name for case in PROGRAM.cases])
def test_engines_agree_on_thesis_cases(case, arithmetic):
    assert_engines_agree(case, arithmetic)


def test_engines_agree_on_random_inputs_that_reach_every_branch(random_inputs):
    reached = set()
    for inputs in random_inputs(60):
        result = assert_engines_agree(None, "double", **inputs)
        steps = np.diff(result["air_by_day"], axis=1)
        reached.add((inputs["variant"], inputs["surface"]))
        if np.ptp(steps, axis=1).max() > 1e-6:  # unclamped air falls in equal steps
            reached.add((inputs["variant"], "clamped"))
        if steps.max() > 0:
            reached.add((inputs["variant"], "warmed"))
    variants, branches = ("constant", "sine", "annual"), ("none", "night", "always", "clamped")
    assert reached >= {(variant, branch) for variant in variants for branch in branches}
    assert reached >= {("sine", "warmed"), ("annual", "warmed")}


def test_kreider_closed_form_satisfies_both_of_his_equations():
    heat = formulas.kreider_cooling(831.27, 0.5, 100, 20)  # 4 ft/s and 188.5 cfm
    drop = heat / (1.08 * 188.5)
    assert heat == pytest.approx(0.13 * (4 * 12) ** 0.8 * 100 * (20 - drop / 2), rel=1e-4)
    laminar = formulas.kreider_cooling(44.1, 0.5, 100, 20)  # 10 cfm
    assert laminar == pytest.approx(0.16 * 100 * (20 - laminar / 10.8 / 2))


def test_princeton_regression():
    by_hand = 0.463 + 0.264 + 1.68 + 0.168 + 0.01015 - 0.970  # 100 cfm, 12 in, 100 ft
    cooling = formulas.princeton_cooling(441, 0.5, 100, formulas.SOILS["nominal"])
    assert cooling == pytest.approx(1e6 * by_hand)


def test_three_of_the_exact_cells_are_distinct_outputs_of_the_program():
    verified = verification("bowman")
    assert verified.distinct == 3
    outcomes = {one.cell.id: one.finding for one in verified.checks}
    assert sum(one.outcome == "exact" for one in outcomes.values()) == 50
    assert outcomes["kreider/laminar"].value == pytest.approx(0.174, abs=5e-4)


@pytest.mark.parametrize(
    "way", [{"fixes": "all"}, {"engine": "textbook", "refine": 2}, {"engine": "reference"}]
)
def test_the_tables_are_filled_by_any_engine(way):
    small = {"columns": 3, "kdeep": 3, "m": 21, **way}
    table = pyrepro.table("bowman", "4-1", **small)
    ours = {one.cell: one.value for one in table.cells}
    assert ours["example1/outlet-day5"] == run(ndays=5, **small)["outlet"][-1]
    table = pyrepro.table("bowman", "sample", ndays=3, **way)
    assert table.parts[0].rows[-1][1].value == run(ndays=3, **way)["outlet"][-1]
    assert [len(table.parts[1].rows), len(table.parts[1].columns)] == [20, 10]
