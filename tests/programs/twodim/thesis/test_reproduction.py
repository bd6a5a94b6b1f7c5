"""The published numbers, and the three legacy engines against each other."""

from dataclasses import astuple

import numpy as np
import pytest
from pytest import approx

import pyrepro
from pyrepro import compiled

pytestmark = pytest.mark.filterwarnings("ignore::pyrepro.PyreproWarning")

SIX = ["m10/outlet", "m50/outlet", "m10/over-onedim-0.5h", "m10/over-onedim-1h"]
SIX += ["m50/over-onedim-0.5h", "m50/over-onedim-2h"]


def test_the_published_numbers():
    checks = {check.cell.id: check for check in pyrepro.verify("twodim")["twodim"].checks}
    for name in SIX:
        assert checks[name].ieee.value == approx(float(checks[name].cell.value), abs=0.02)
    for name in ("m10/stop-hours", "m50/stop-hours"):
        assert checks[name].ieee.outcome == "not reproduced"
        assert "round-off" in checks[name].ieee.reason


def test_with_the_corner_conducting_all_six_round_to_the_printed_digits():
    def outlets(case, hours):
        rows = {"timlop": 360, "timex": 198, "tdiffs": 0}
        square = pyrepro.run("twodim", case, corner_conducts=True, **rows)["outlet"]
        circle = pyrepro.run("onedim", f"u10-{case}", timlop=3)["outlet"]
        stop, later = round(100 * hours) - 1, round(hours)
        gaps = square[49] - circle[0], square[min(100 * later - 1, stop)] - circle[2 * later - 1]
        return np.round([square[stop], *gaps], 2).tolist()

    assert outlets("m10", 1.09) == [14.96, 0.84, 1.31]
    assert outlets("m50", 1.98) == [14.98, 1.59, 1.32]


def assert_same(one, other):
    assert one.warnings == other.warnings
    for name, values in one.outputs.items():
        np.testing.assert_array_equal(values, other[name], err_msg=name)
    # The ledger is in double, but one engine's may use inputs that were rounded to single.
    assert astuple(one.energy)[:4] == approx(astuple(other.energy)[:4], rel=1e-6, abs=1e-9)


def agreed(monkeypatch, case=None, **inputs):
    """The tuned Fortran's result, after checking that every other engine gives the same."""
    tuned = pyrepro.run("twodim", case, **inputs)
    assert_same(tuned, pyrepro.run("twodim", case, engine="fortran-plain", **inputs))
    if inputs.get("arithmetic") != "period":
        assert_same(tuned, pyrepro.run("twodim", case, engine="numpy", **inputs))
    with monkeypatch.context() as patch:
        patch.setenv("PYREPRO_PORTABLE", "1")
        assert not compiled.use_avx2()
        assert_same(tuned, pyrepro.run("twodim", case, **inputs))
    return tuned


@pytest.mark.parametrize("case", ["m10", "m50"])
def test_engines_agree_on_the_thesis_cases(monkeypatch, case):
    agreed(monkeypatch, case, timlop=100, timex=4)
    long_steps = agreed(monkeypatch, case, timstp=0.01, timlop=1, timex=300, tdiffs=0)
    assert long_steps["ice_above"].any()


@pytest.mark.parametrize("arithmetic", ["single", "double", "period"])
def test_engines_agree_on_another_starting_soil(monkeypatch, arithmetic):
    start = {"tsur": 41.3, "tfoot": 37.7, "xnum": 3, "timstp": 0.1, "timlop": 5, "timex": 4}
    result = agreed(monkeypatch, arithmetic=arithmetic, **start)
    assert result["section"][0, :3, -1] == approx([41.3, 39.5, 37.7], abs=1e-3)


def test_tuned_and_plain_agree_up_to_the_stop_test():
    """At the listing's own step, where most rows are skipped. The duct is cut to save time."""
    short = {"xnum": 3, "ynum": 6, "timlop": 360, "timex": 200}
    tuned = pyrepro.run("twodim", **short)
    assert "stop test" in tuned.warnings[0]
    assert_same(tuned, pyrepro.run("twodim", engine="fortran-plain", **short))


def ice_states(result):
    """The branches of the choices that a run with a row per step went through."""
    half, seen = np.float32(result.inputs["zincre"]) / 2, set()
    for side in ("above", "below"):
        after = result[f"ice_{side}"]
        before = np.insert(after[:-1], 0, 0, axis=0)
        states = {
            "growing": (before < after) & (after < half),
            "shrinking": (after < before) & (before < half),
            "breaking through": (before < half) & (after > half),
            "through": before > half,
            "thawing from half": (before == half) & (after < half),
            "staying at half": (before == half) & (after >= half),
        }
        seen |= {(side, name) for name, found in states.items() if found.any()}
    return seen


def random_inputs(seed):
    rng = np.random.default_rng(seed)
    znum = int(rng.choice([24, rng.integers(6, 14)]))
    grid = {"xnum": rng.integers(1, 12), "ynum": rng.integers(2, 6), "znum": znum}
    grid |= {"tnum": rng.integers(3, znum - 2), "corner_conducts": seed % 5 == 0}
    ranges = {"xincre": (0.5, 3), "yincre": (0.3, 0.6), "zincre": (0.3, 0.6), "h": (0.5, 4)}
    ranges |= {"hsur": (0, 3), "tsur": (26, 34), "tsoild": (30, 38), "timstp": (0.005, 0.05)}
    ranges |= {"tatm": (33, 90) if seed % 4 == 3 else (-60, 25)}
    reals = {name: rng.uniform(*bounds) for name, bounds in ranges.items()}
    reals["amoist"] = rng.uniform(0.01, 0.6)
    if seed % 2 == 0:  # so dry that one step's cooling makes about a cell of ice
        reals["tsoild"] = rng.uniform(32, 32.01)
        heat = reals["h"] * (32 - reals["tatm"]) * reals["timstp"]
        reals["amoist"] = heat / (95 * 143.3 * reals["zincre"] * rng.uniform(0.4, 1.6))
    return grid | reals | {"timlop": 1, "timex": 30, "tdiffs": 1e-10 * (seed % 3 == 1)}


@pytest.mark.parametrize("arithmetic", ["single", "double", "period"])
def test_engines_agree_on_random_inputs(monkeypatch, arithmetic):
    runs = [agreed(monkeypatch, arithmetic=arithmetic, **random_inputs(n)) for n in range(16)]
    states = ("growing", "shrinking", "breaking through", "through")
    assert set.union(*map(ice_states, runs)) >= {(s, n) for s in ("above", "below") for n in states}
    assert any(run["outlet"][-1] < run.inputs["tatm"] for run in runs)  # warm air, cooled
    assert any("gives up" in " ".join(run.warnings) for run in runs)


@pytest.mark.parametrize(
    ("state", "soil"),
    [
        ("thawing from half", {"timstp": 0.01}),
        ("staying at half", {"timstp": 0.05, "aksolf": 100, "aksoln": 100}),
    ],
)
def test_engines_agree_where_the_ice_is_exactly_half_a_cell(monkeypatch, state, soil):
    """Choices 6, 7, 13, 14, 17 and 18, reached by adjusting the latent heat."""
    inputs = {"tsoild": 32, "xnum": 1, "ynum": 2, "timlop": 1, "timex": 3, "tdiffs": 0, **soil}
    inputs["cpfuse"] = 1.0
    for attempt in range(200):
        inputs["dnsoil"] = 95 + attempt // 8  # another sequence of roundings
        ice = pyrepro.run("twodim", **inputs)["ice_above"][1, 0]
        if ice == 0.25:
            break
        inputs["cpfuse"] *= ice / 0.25
    result = agreed(monkeypatch, **inputs)
    assert ice_states(result) >= {("above", state), ("below", state)}


@pytest.mark.parametrize("way", [{"engine": "textbook"}, {"engine": "reference"}])
def test_the_later_rungs_fill_the_tables_and_have_no_stop(way):
    own, gaps = (pyrepro.table("twodim", name, **way).cells for name in ("4.3", "4.4"))
    for one in (cell for cell in own + gaps if cell.value is not None):
        assert len(one.text.partition(".")[2]) == len(one.printed.partition(".")[2]), one.cell
    ours = {one.cell: one.value for one in own}
    assert ours["m10/stop-hours"] is ours["m50/stop-hours"] is None
    at_stop = pyrepro.run("twodim", timstp=0.01, timlop=109, timex=1, **way)["outlet"][-1]
    assert ours["m10/outlet"] == approx(at_stop, abs=0.1)  # the reference's mesh follows its rows
    assert all(one.value > 0 for one in gaps)


def test_a_table_is_refused_if_its_times_fall_between_the_rows():
    with pytest.raises(pyrepro.InputError, match="no row falls at"):
        pyrepro.table("twodim", "4.3", timstp=0.03)
