"""TUBE against its printouts, its two engines against each other, and the corrected model."""

import json

import numpy as np
import pytest
from pytest import approx

import pyrepro
from pyrepro import InputError, RunError
from pyrepro.harness.published import read_cells
from pyrepro.harness.runner import RememberingRunner
from pyrepro.programs.hopkins import PROGRAM
from pyrepro.programs.hopkins.engines.switched import model
from pyrepro.programs.hopkins.thesis import checks

pytestmark = pytest.mark.filterwarnings("ignore::pyrepro.PyreproWarning")

SWITCHES = [defect.id for defect in PROGRAM.defects if defect.switch]


def run(case=None, **options):
    return pyrepro.run("hopkins", case, **options)


def errors(**options):
    """Ours minus printed, for every sound temperature of Appendix C, from the named cases."""
    results = {name: run(name, **options) for name in ("printout1", "printout2", "printout3")}
    assert [len(result["tin"]) for result in results.values()] == [107, 71, 35]
    found = []
    for cell in read_cells("hopkins"):
        if cell.status == "sound" and cell.id.count("/") == 2:
            table, row, column = cell.id.split("/")
            found.append(
                results[table.replace("table", "printout")][column][int(row) - 1]
                - float(cell.value)
            )
    return np.abs(found)


def random_inputs(seed):
    random = np.random.default_rng(seed)
    mode = int(random.integers(1, 3))
    return {
        "mode": mode,
        "tfin": random.uniform(66, 90) if mode == 1 else random.uniform(35, 54),
        "ontime": 10 ** random.uniform(-1.4, -0.3),
        "ratio": random.choice([1, *random.uniform(0.1, 0.95, 3)]),
        "hours": random.uniform(0.4, 1),
        "div": int(random.integers(1, 3)),
        "cap": random.uniform(3000, 20000),
        "cop": random.uniform(2, 5),
        "ggpm": 10 ** random.uniform(-0.3, 0.8),
        "porton": random.choice([0, *random.uniform(0, 0.5, 3)]),
        "da": 10 ** random.uniform(-2, 0),
        "depth": random.uniform(100, 300),
        "ro": random.uniform(0.035, 0.07),
        "rrl": random.choice([0.5, 30]),
        "n": int(random.integers(4, 20)),
        "as_run": bool(random.integers(2)),
    }


def test_period_arithmetic_gives_every_printed_digit():
    found = errors(arithmetic="period")
    assert len(found) == 556
    assert found.max() < 0.0005


def test_without_the_fitted_guess_it_gives_those_that_verify_says():
    found = errors(arithmetic="period", as_run=False)
    assert f"{(found <= 0.0005).sum()} of the 556" in PROGRAM.checks.rests_on[0]
    assert found.max() < 0.003


def test_an_inlet_is_no_distinct_output_since_it_follows_from_an_outlet():
    cells = {cell.id: cell for cell in read_cells("hopkins") if cell.status == "sound"}
    inlets = [cell for cell in cells.values() if cell.id.endswith("/tin")]
    assert len(inlets) == 155
    for cell in inlets:
        assert cell.kind == "input" or cell.repeats
        if source := cells.get(cell.repeats.partition(" ")[0]):
            assert float(cell.value) - float(source.value) == approx(13.0706, abs=0.0011)


def test_a_printout_is_laid_out_as_printed():
    table = pyrepro.table("hopkins", "printout3")
    inputs, cycle, water = ([[one.shown for one in row] for row in p.rows] for p in table.parts)
    assert [row[1] for row in inputs[:3]] == ["0.333300", "0.083300", "0.25"]
    assert [row[1] for row in cycle] == ["2", "1", "0.08367", "0.33466"]
    assert water[0] == ["1", "114.514", "62.582", "62.694"]
    assert water[-1] == ["35", "98.702", "88.875", "85.931"]


@pytest.mark.parametrize(
    ("way", "rows", "last"),
    [
        ({"fixes": "all"}, 37, 68.35),
        ({"engine": "textbook"}, 37, 68.35),
        ({"engine": "reference"}, 35, 70.49),
    ],
)
def test_a_printout_can_be_made_as_it_should_have_been(way, rows, last):
    water = pyrepro.table("hopkins", "printout3", **way).parts[-1].rows
    assert len(water) == rows
    assert water[34][2].printed == "88.875"
    assert water[-1][2].value == approx(last, abs=0.01)


@pytest.mark.parametrize("as_run", [True, False])
@pytest.mark.parametrize("arithmetic", ["single", "double"])
def test_ieee_is_within_the_ibms_drift(arithmetic, as_run):
    assert 0.01 < errors(arithmetic=arithmetic, as_run=as_run).max() < 0.015


def test_the_five_percent_test_is_a_knife_edge():
    usual, tighter = (run("printout3", arithmetic="period", tolerance=t) for t in (0.05, 0.049999))
    assert (usual["tout_on"][:34] == tighter["tout_on"][:34]).all()
    assert usual["tout_on"][34] - tighter["tout_on"][34] == approx(0.079, abs=0.0005)


def test_the_default_is_the_listing_on_the_first_printout():
    assert run().inputs == run("printout1").inputs | {"as_run": False}


def test_the_released_case_names_work_everywhere(command, tmp_path):
    (path := tmp_path / "case.toml").write_text('case = "table2"\n[inputs]\nhours = 1')
    assert run(path).inputs == run("Table2", hours=1).inputs == run("printout2", hours=1).inputs
    assert pyrepro.template("hopkins", "table3") == pyrepro.template("hopkins", "printout3")
    assert pyrepro.compare("hopkins", "table3", fixes=[], converged=False).published
    swept = command("sweep", "hopkins", "--vary", "case=table1,printout1", "--format", "csv")
    first, second = (line.partition(",")[2] for line in swept.out.splitlines()[1:])
    assert first == second


def test_a_job_outputs_the_rows_of_its_cases_in_order():
    job = run("appendix-c")
    assert job.columns[0] == "job_case"
    assert job["time"][-35:] == approx(24 + run("printout3")["time"])
    for number in (1, 2, 3):
        assert (job["tin"][job["job_case"] == number] == run(f"printout{number}")["tin"]).all()


def test_a_result_runs_again_from_its_json(tmp_path):
    first = run("printout3", arithmetic="period", hours=2, unread="da")
    (tmp_path / "result.json").write_text(json.dumps(first.as_dict()))
    assert run(tmp_path / "result.json").as_dict() == first.as_dict()


def test_the_engines_agree_bit_for_bit_on_random_inputs():
    reached = set()
    for seed in range(40):
        inputs = random_inputs(seed) | {"arithmetic": ("single", "double")[seed % 2]}
        try:
            fortran = run(**inputs)
        except (InputError, RunError) as error:
            with pytest.raises(type(error)) as same:
                run(engine="numpy", **inputs)
            assert str(same.value) == str(error)
            reached.add(type(error))
            continue
        numpy = run(engine="numpy", **inputs)
        for name, values in fortran.outputs.items():
            assert np.array_equal(values, numpy[name]), (seed, name)
        assert numpy.energy.as_dict() == approx(fortran.energy.as_dict())
        reached |= {
            ("segments", fortran["segments"][0] // inputs["div"]),
            ("heating", inputs["mode"] == 2),
            ("continuous", inputs["ratio"] == 1),
            ("laminar", inputs["ggpm"] / inputs["ro"] < 10),
            ("exchange", inputs["porton"] > 0),
            ("clamped", inputs["mode"] == 2 and inputs["rrl"] < 1),
        }
    flags = ("heating", "continuous", "laminar", "exchange", "clamped")
    assert reached >= {(name, flag) for name in flags for flag in (True, False)}
    assert reached >= {("segments", 2), ("segments", 4), ("segments", 10), RunError}


@pytest.mark.parametrize("fix", [[], ["leg-exchange-unequal"], ["heat-rate-weighted-twice"]])
def test_the_direct_solution_is_the_limit_of_the_search(fix):
    options = {"hours": 0.5, "div": 2, "arithmetic": "double", "engine": "numpy"}
    searched = run(fixes=fix, tolerance=1e-9, least_test=1e-9, passes=200, **options)
    solved = run(fixes=[*fix, "loose-tolerance"], **options)
    assert solved["water"] == approx(searched["water"], abs=1e-6)


def test_weighting_alone_has_its_known_effect():
    change = run(fixes="heat-rate-weighted-twice")["tout_on"][-1] - run()["tout_on"][-1]
    assert change == approx(-13.66, abs=0.005)


@pytest.mark.parametrize("case", [case.name for case in PROGRAM.cases if case.name != "appendix-c"])
def test_all_fixes_close_a_ledger_that_the_listing_breaks(case):
    assert run(case).energy.imbalance > 0.5
    assert abs(run(case, fixes="all", before=[]).energy.imbalance) < 1e-5


def test_the_ledger_sees_an_engine_with_the_wrong_volumes(monkeypatch):
    class Doubled(model.Rings):
        def __init__(self, *arguments):
            super().__init__(*arguments)
            self.volume = 2 * self.volume

    monkeypatch.setattr(model, "Rings", Doubled)
    assert run(fixes="all").energy.imbalance < -0.3


@pytest.mark.parametrize("seed", range(40))
def test_corrected_runs_are_physical(seed):
    inputs = random_inputs(seed)
    result = run(fixes="all", **inputs)
    assert abs(result.energy.imbalance) < 1e-3
    sign = 1 if inputs["mode"] == 1 else -1
    furthest = max((sign * (result["tin"] - 62.5)).max(), abs(inputs["tfin"] - 62.5))
    for name in ("tout_on", "tout_cycle"):
        excess = sign * (result[name] - 62.5)
        assert excess.min() > -1e-4
        assert excess.max() <= furthest


def test_any_combination_of_switches_runs():
    random = np.random.default_rng(1)
    for _ in range(30):
        fixes = ["off-step-stop", *random.choice(SWITCHES, 6)]
        result = run(fixes=fixes, hours=0.5, ratio=random.choice([0.3, 1]))
        assert 62 < result["tout_on"][-1] < 100


def test_weighting_alone_warns_at_ratio_one():
    def warns(**options):
        return any("unsafe alone" in warning for warning in run(hours=1, **options).warnings)

    assert warns(ratio=1, fixes="heat-rate-weighted-twice")
    assert not warns(ratio=0.9, fixes="heat-rate-weighted-twice")
    assert not warns(ratio=1, fixes="all")


def test_a_long_run_keeps_few_states_and_the_last():
    result = run(hours=200)
    assert len(result["state_time"]) <= 300 < len(result["time"])
    assert result["water"][-1, -1] == result["tout_cycle"][-1]


@pytest.mark.parametrize(
    ("inputs", "advice"),
    [
        ({"ratio": 0}, "such as 0.75"),
        ({"ratio": 75}, "fraction"),
        ({"mode": 3}, "1 to 2"),
        ({"mint": 5}, "even"),
        ({"n": 500}, "reduce n or epsr"),
        ({"hours": 1e6, "div": 100}, "reduce"),
        ({"unread": "da"}, "first case"),
        ({"before": [{}], "unread": "cap"}, "unread"),
        ({"before": 3}, "changes of each earlier case"),
        ({"before": [{"ggpm": 2}]}, "case 1 of the job"),
        ({"before": [{}, {"ontime": 0.001}]}, "case 2 of the job: in ontime"),
    ],
)
def test_bad_input_says_what_to_change(inputs, advice):
    with pytest.raises(InputError, match=advice):
        run(**inputs)


def test_figures_and_views_hold_finite_curves():
    runner = RememberingRunner("hopkins")
    charts = [figure.draw(runner) for figure in PROGRAM.figures]
    for result in (runner("appendix-c"), runner(hours=0), runner(hours=1, fixes="all")):
        views = PROGRAM.views(result)
        section = views.section
        assert section.values.shape == (len(section.times), len(section.ys), len(section.xs))
        charts += [views.history, views.along]
    for curve in (curve for chart in charts for curve in chart.curves):
        assert len(curve.x) == len(curve.y) > 0
        assert np.isfinite(curve.y).all()


def test_the_view_along_the_tube_spans_it_and_says_how_coarse_it_is():
    result = run()
    along = PROGRAM.views(result).along
    assert along.curves[0].x.tolist() == [0, 250, 250, 500]
    assert along.curves[0].y[-1] == result["tout_cycle"][-1]
    assert "only 2 segments" in along.note


def test_the_drawing_follows_the_inputs():
    across, down = PROGRAM.views(run(hours=0, da=0.2, ro=0.05, depth=90)).geometry.panels
    legs = np.vstack([shape.points for shape in across.shapes if shape.role == "fluid"])
    assert np.abs(legs[:, 0]).min() == approx(0.1)
    assert np.abs(legs[:, 0]).max() == approx(0.2)
    assert np.max(down.shapes[0].points) == 90


def test_the_on_times_of_figure_10_are_compared_at_one_time():
    long, short = (pyrepro.run("hopkins", f"on{minutes}-ratio50") for minutes in (20, 10))
    assert short["time"][-1] - long["time"][-1] == pytest.approx(0.5, abs=0.01)
    ours = {one.id: one.value for one in checks.CHECKS.computed(RememberingRunner("hopkins"))}
    assert ours["on-time-step-ratio50"] == pytest.approx(0.76, abs=0.005)


@pytest.mark.parametrize(("depth", "gap"), [(200, 14.98), (300, 10.02)])
def test_the_wells_picked_afterwards_give_the_gaps_that_the_reasons_state(depth, gap):
    small, large = (
        pyrepro.run("hopkins", case, depth=depth)["tout_on"][-1]
        for case in ("small-tube", "printout1")
    )
    assert small - large == pytest.approx(gap, abs=0.005)
