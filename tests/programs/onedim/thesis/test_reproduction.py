import numpy as np
import pytest

import pyrepro


@pytest.fixture(scope="module")
def table_checks():
    checks = pyrepro.verify("onedim")["onedim"].checks
    return [check for check in checks if check.cell.id.startswith("table")]


def test_the_95_sound_cells(table_checks):
    sound = [check for check in table_checks if check.cell.status == "sound"]
    assert len(sound) == 95
    for check in sound:
        assert f"{check.period.value:.7f}" == check.cell.scanned
        assert check.ieee.value == pytest.approx(float(check.cell.value), abs=2e-6)


def test_the_four_impossible_cells_are_digit_swaps(table_checks):
    damaged = [check for check in table_checks if check.cell.status == "damaged"]
    assert len(damaged) == 4
    for check in damaged:
        scanned, ours = check.cell.scanned, f"{check.period.value:.7f}"
        assert f"{np.float32(scanned):.7f}" != scanned
        assert sorted(scanned) == sorted(ours)
        assert sum(a != b for a, b in zip(scanned, ours, strict=True)) <= 3


@pytest.mark.parametrize(
    ("case", "printed"), [("u5-m10", 12.4), ("u5-m50", 13.7), ("u10-m10", 8.5), ("u10-m50", 10.2)]
)
def test_the_24_hour_results(case, printed):
    assert round(pyrepro.run("onedim", case)["outlet"][-1], 1) == printed


def assert_engines_agree(case, arithmetic, **inputs):
    fortran, numpy = (
        pyrepro.run("onedim", case, engine=engine, arithmetic=arithmetic, **inputs)
        for engine in ("fortran", "numpy")
    )
    for name in fortran.outputs:
        np.testing.assert_array_equal(fortran[name], numpy[name], err_msg=f"{name} {inputs}")
    assert fortran.energy.imbalance == pytest.approx(numpy.energy.imbalance, abs=1e-12)
    return fortran


@pytest.mark.parametrize("arithmetic", ["single", "double"])
@pytest.mark.parametrize("case", [case.name for case in pyrepro.describe("onedim").cases])
def test_engines_agree_bit_for_bit_on_thesis_cases(case, arithmetic):
    assert_engines_agree(case, arithmetic)


def random_inputs(seed):
    rng = np.random.default_rng(seed)
    return {
        "tatm": rng.uniform(-30, 70),
        "tfar": rng.choice([32, *rng.uniform(24, 50, 5)]),
        "amoist": rng.uniform(0.02, 0.5),
        "h": rng.uniform(0.5, 3),
        "velcty": rng.uniform(18000, 60000),
        "radius": rng.uniform(0.4, 1),
        "rincre": rng.uniform(0.15, 0.4),
        "timstp": rng.uniform(0.03, 0.09),
        "xnum": rng.integers(1, 8),
        "rnum": rng.integers(2, 9),
        "timlop": 10,
    }


@pytest.mark.parametrize("arithmetic", ["single", "double"])
def test_engines_agree_bit_for_bit_on_random_inputs(arithmetic):
    reached = set()
    for seed in range(40):
        inputs = random_inputs(seed)
        result = assert_engines_agree(None, arithmetic, **inputs)
        rings_frozen = result["ice"].max() / inputs["rincre"]
        reached |= {"heating"} if inputs["tatm"] > inputs["tfar"] > 32 else set()
        reached |= {"thawing"} if inputs["tfar"] < 32 < result["soil"].max() else set()
        reached |= {"second cell"} if 0.5 < rings_frozen < 1.5 else set()
        reached |= {"frozen through"} if rings_frozen > 1.5 else set()
    assert reached == {"heating", "thawing", "second cell", "frozen through"}


@pytest.mark.parametrize("arithmetic", ["single", "double"])
def test_engines_agree_when_thick_ice_makes_the_heat_capacity_negative(arithmetic):
    result = assert_engines_agree(None, arithmetic, tfar=32, amoist=0.001, timlop=1, timex=10)
    # The second cell is still at 32 F, with a frozen share of over 3: 0.3 - 3 x 0.1 < 0.
    assert ((result["ice"] > 3.1 * 0.4) & (result["soil"][:, :, 1] == 32)).any()


@pytest.mark.parametrize("case", [case.name for case in pyrepro.describe("onedim").cases])
def test_the_corrected_ledger_closes_and_the_legacy_one_does_not(case):
    assert abs(pyrepro.run("onedim", case, fixes="all").energy.imbalance) < 1e-4
    assert abs(pyrepro.run("onedim", case).energy.imbalance) > 0.1


@pytest.mark.parametrize("seed", range(30))
def test_corrected_runs_are_physical_and_conserve_heat(seed):
    # Steps and speeds at which the legacy soil and air are unstable are included.
    inputs = random_inputs(seed) | {
        "timstp": 0.1 * (1 + seed % 8),
        "velcty": 600 * (1 + seed) ** 1.3,
    }
    result = pyrepro.run("onedim", fixes="all", arithmetic="double", **inputs | {"timlop": 3})
    low, high = sorted([inputs["tatm"], inputs["tfar"]])
    for name in ("air", "soil"):
        assert low - 1e-9 <= result[name].min() <= result[name].max() <= high + 1e-9
    assert abs(result.energy.imbalance) < 1e-6  # the listing's pi is 1e-7 too large


@pytest.mark.parametrize(("speed", "printed"), [("u5", 10.2), ("u10", 17.3)])
def test_outlets_rounded_to_two_decimals_give_both_printed_percentages(speed, printed):
    dry, wet = (round(pyrepro.run("onedim", f"{speed}-m{m}")["outlet"][-1], 2) for m in (10, 50))
    assert round(200 * (wet - dry) / (wet + dry), 1) == printed
