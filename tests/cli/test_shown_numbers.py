"""Each number that a command prints stands under its own heading, and equals Python's."""

import csv
import json
import re

import pytest
from pytest import approx

import pyrepro
from pyrepro.core.digits import column_text, rough
from pyrepro.core.ledger import Ledger

FIXES = ["first-step-idle", "wall-flux-doubled", "air-march-first-order"]
COMPARE = ("compare", "onedim", "table3-0.4ft", *(f"--fix={one}" for one in FIXES))
WARM = {"tatm": 80, "timex": 2, "rincre": 0.1, "timstp": 0.004, "timlop": 250, "xnum": 2}
CONVERGE = ("converge", "onedim", "--levels=1,2,4", *(f"--set={k}={v}" for k, v in WARM.items()))


def numbers(text, start, which=0):
    """Those on the line that starts with these words."""
    line = [one.strip() for one in text.splitlines() if one.strip().startswith(f"{start} ")][which]
    return [float(one) for one in re.findall(r"[-+]?\d+\.?\d*(?:e[-+]\d+)?", line[len(start) :])]


def rows_of(finished):
    return list(csv.DictReader(finished.out.splitlines()))


@pytest.fixture(autouse=True)
def wide(monkeypatch):
    monkeypatch.setenv("COLUMNS", "120")


@pytest.fixture(scope="module")
def ladder():
    return pyrepro.compare("onedim", "table3-0.4ft", fixes=FIXES, any_order=True)


def test_compare_in_the_terminal(command, ladder):
    text = command(*COMPARE, "--alone", "--any-order", "--commands").out
    table, rungs = ladder.table(), ["period", "legacy", "corrected", "refined", "converged"]
    assert "published  period  legacy  corrected  refined  reference" in text
    for row, hour in ((0, "0.5"), (-1, "6")):
        expected = [table[name][row] for name in ("published", *rungs)]
        assert numbers(text, hour) == approx(expected, abs=6e-4)
    assert "rows are shown" not in text and "is blank" not in text
    assert numbers(text, "legacy") == approx([100 * ladder["legacy"].result.energy.imbalance], 1e-4)

    step, cause = ladder.steps[1], next(one for one in ladder.causes if one.id == FIXES[1])
    assert numbers(text, step.id) == approx([step.alone, step.added, step.cumulative], abs=6e-5)
    assert numbers(text, step.id, 1) == approx([cause.share, cause.least, cause.most], abs=6e-3)
    unexplained = [ladder.unexplained, ladder.unexplained_error]
    assert numbers(text, "unexplained") == approx(unexplained, abs=6e-3)
    value, error = numbers(text, "REFERENCE")
    assert (value, error) == approx((ladder["reference"].value, ladder["reference"].error), 0.04)
    for stage in ladder.stages[-3:]:
        assert numbers(text, f"# {stage.id}:") == approx([stage.value], 1e-5)
    assert " ".join(text.split()).endswith(ladder.summary)


def test_a_long_comparison_is_thinned_and_keeps_its_last_row(command):
    options = ("--set=timlop=1", "--set=timex=60", "--no-converged", "--fix=none")
    text = command("compare", "onedim", *options).out
    assert "20 of 60 rows are shown" in text
    last = pyrepro.run("onedim", timlop=1, timex=60)["outlet"][-1]
    assert numbers(text, "10") == approx([last] * 3, abs=6e-4)


def test_compare_as_csv_and_json(command, ladder):
    row = rows_of(command(*COMPARE, "--any-order", "--format=csv"))[-2]
    step, cause = ladder.steps[1], next(one for one in ladder.causes if one.id == FIXES[1])
    expected = {key: getattr(step, key) for key in ("alone", "added", "cumulative")}
    expected |= {key: getattr(cause, key) for key in ("share", "least", "most")}
    assert {key: float(row[key]) for key in expected} == expected

    printed = json.loads(command(*COMPARE, "--any-order", "--format=json").out)
    assert printed == json.loads(json.dumps(ladder.as_dict()))
    assert [(one["value"], one["error"]) for one in printed["rungs"]] == [
        (one.value, one.error) for one in ladder.rungs
    ]
    assert printed["unexplained_error"] == ladder.stages[-3].error + ladder["refined"].error


def test_every_difference_of_a_comparison_is_converted_as_one(ladder):
    def differences(found):
        step, cause, pair = found.steps[1], found.causes[2], found.interactions[0]
        found_in_order = [step.alone, step.added, step.cumulative, pair.before, pair.after]
        found_in_order += [cause.change, cause.share, cause.least, cause.most, found.unexplained]
        return [1.8 * one if found is not ladder else one for one in found_in_order]

    si = ladder.in_si()
    assert differences(si) == approx(differences(ladder))
    assert si.stages[-1].value == approx((ladder.stages[-1].value - 32) / 1.8)


def test_converge_in_the_terminal_and_as_csv(command):
    study = pyrepro.converge("onedim", levels=(1, 2, 4), **WARM)
    change = study.values[2] - study.values[1]
    text = command(*CONVERGE).out
    assert numbers(text, "4") == [approx(study.values[2], abs=6e-4), approx(change, 0.05)]
    for start, value, error in (
        ("limit", study.limit, study.error),
        ("reference engine", study.reference, study.reference_error),
    ):
        assert numbers(text, start) == [approx(value, abs=6e-4), approx(error, 0.05)]
    assert (
        f"is {study.order:.2f}: doubling N divides the grid's error by {2**study.order:.1f}" in text
    )

    *_, finest, limit, reference = (
        list(row.values()) for row in rows_of(command(*CONVERGE, "--format=csv"))
    )
    assert finest == ["4", str(study.values[2]), str(change), "", ""]
    assert limit == ["limit", str(study.limit), "", str(study.error), str(study.order)]
    assert reference == ["reference", str(study.reference), "", str(study.reference_error), ""]
    assert study.in_si().values == approx([(one - 32) / 1.8 for one in study.values])


def test_run_shows_its_rows_its_ledger_and_its_totals(command):
    result = pyrepro.run("onedim")
    energy, text = result.energy, command("run", "onedim").out
    assert f"{result['outlet'][-1]:.7f}" in text  # all nine digits of a printout
    assert numbers(text, "Heat into the") == approx([energy.fluid, energy.boundary], 1e-5)
    assert numbers(text, "Stored:") == approx([energy.sensible, energy.latent], 1e-5)
    assert numbers(text, "Imbalance:") == approx([100 * energy.imbalance], 5e-3)
    mended = pyrepro.run("onedim", fixes="all")["outlet"][-1]
    assert f" {mended:.4f}\n" in command("run", "onedim", "--fix=all").out

    cooling = pyrepro.run("leestrand")["cooling"]
    assert numbers(command("run", "leestrand").out, "cooling") == approx(cooling, 1e-5)


def test_verify_keeps_the_two_arithmetics_apart(command):
    part = pyrepro.verify("onedim")["onedim"]
    printed = json.loads(command("verify", "onedim", "--format=json").out)["programs"][0]
    assert (printed["counts"], printed["ieee_counts"]) == (part.counts, part.ieee_counts)
    assert part.counts != part.ieee_counts
    keys = ("period", "outcome", "tolerance", "ieee", "ieee_outcome", "ieee_tolerance")
    for record, check in zip(printed["checks"], part.checks, strict=True):
        both = [(one.value, one.outcome, one.tolerance) for one in (check.period, check.ieee)]
        assert tuple(record[key] for key in keys) == both[0] + both[1]

    check = next(one for one in part.checks if one.period.outcome != one.ieee.outcome)
    ours = f"period {check.period.value:.9g}, IEEE {check.ieee.value:.9g}"
    line = f"printed {check.cell.printed}, {ours}"
    assert f"{check.period.outcome}: {line}" in command("verify", "onedim", "--cells").out


def test_an_effect_and_its_trend_keep_their_columns(command):
    (bug,) = pyrepro.bugs("onedim", "first-step-idle", refined=True)
    (row,) = rows_of(command("bugs", "onedim", bug.id, "--format=csv"))
    assert (float(row["effect_value"]), row["effect_unit"]) == (bug.effect.value, bug.effect.unit)
    assert row["on_finer_grids"] == bug.trend.finding
    (lifted,) = pyrepro.assumptions("onedim")
    (row,) = rows_of(command("assumptions", "onedim", "--format=csv"))
    assert float(row["converged_effect"]) == lifted.converged_effect.value
    refined, reference = (
        pyrepro.run("onedim", "table3-0.4ft", impose=one, engine="reference")
        for one in ("all", "none")
    )
    change = reference["outlet"][-1] - refined["outlet"][-1]
    assert lifted.converged_effect.value == approx(change, abs=1e-6)


def test_a_column_has_the_decimals_that_its_largest_number_needs():
    assert column_text([-123.456, 0.01234, None, -0.001], 5) == ["-123.46", "0.01", "", "0.00"]
    assert column_text([123456.7, 1.0], 3) == ["123457", "1"]
    assert column_text([12, None], 3) == ["12", ""]
    assert column_text([0.0], 3) + column_text([1.234e-14], 3) == ["0.00", "1.23e-14"]
    assert (rough(0.012345), rough(0.012345, 3), rough(None)) == ("0.012", "0.0123", "")


@pytest.mark.parametrize(
    ("ledger", "imbalance"),
    [
        (Ledger(-100, 10, -50, -20, "Btu"), 0.2),
        (Ledger(10, -200, -170, 0, "Btu"), 0.1),
        (Ledger(10, 0, 5, 0, "Btu", exchanged=50), -0.1),
        (Ledger(0, 0, 3, -4, "Btu"), -0.25),
        (Ledger(0, 0, -4, 3, "Btu"), -0.25),
        (Ledger(0, 0, 0, 0, "Btu"), 0),
    ],
)
def test_an_imbalance_is_a_share_of_the_largest_flow_of_heat(ledger, imbalance):
    assert ledger.imbalance == approx(imbalance)
    assert ledger.in_si().imbalance == approx(imbalance)
    assert ledger.in_si().sensible == approx(1055.056 * ledger.sensible, 1e-6)
