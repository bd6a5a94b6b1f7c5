"""Lining an output up with a printout, and each sentence that is said of it."""

import math

import pytest

from pyrepro import InputError
from pyrepro.listing.fit import fit


def table(error=0.0, rows=12, digits=5):
    lines = [f" {n:4d} {50 + 9 * math.sin(n) + error * n:12.{digits}f}" for n in range(1, rows + 1)]
    return "\n".join(["1 STEP  OUTLET", *lines])


def outputs(**changes):
    errors = {"single": 1e-4, "vax": 0, "ibm": -3e-4, "double": 2e-4} | changes
    return {name: table(error) for name, error in errors.items()}


def best(printout, output):
    (machine,) = fit(printout, {"vax": output}).machines
    return machine.exact, machine.numbers


@pytest.mark.parametrize(
    ("printout", "runs", "summary"),
    [
        (
            table(),
            outputs(),
            "The VAX fits: it gives 12 of the 12 numbers counted, to the last digit. No other "
            "gives more than 0.",
        ),
        (
            table(digits=1),
            outputs(),
            "IEEE single, the VAX, the IBM and IEEE double fit equally: each gives 12 of the 12 "
            "numbers counted, to the last digit. The printout has too few digits to tell them "
            "apart, if they differ.",
        ),
        (
            table(rows=1),
            outputs(),
            "The VAX fits: it gives 1 of the 1 number counted, to the last digit. No other "
            "gives more than 0. So small a lead is weak evidence.",
        ),
        (
            table().replace("57.57324", "57.57399"),
            outputs(),
            "The VAX fits best: it gives 11 of the 12 numbers counted, to the last digit. No other "
            "gives more than 0.",
        ),
        (
            table(0.01),
            outputs(single=0, ibm=0, double=0),
            "No machine fits. Each gives 0 of the 12 numbers counted, to the last digit. On 12 of "
            "the 12 missed, the machines agree with each other, so look for a cause other than "
            "their round-off.",
        ),
        (
            "ANOTHER PROGRAM GAVE 123.456",
            outputs(),
            "No machine fits: no line of the printout is like any that the program prints.",
        ),
    ],
)
def test_the_verdict_follows_the_numbers(printout, runs, summary):
    assert fit(printout, runs).summary == summary


@pytest.mark.parametrize(
    ("printout", "output"),
    [
        ("X= 0.1234E 02-0.5000E-01", " X=  12.340001 -5.00000007E-02"),
        ("X .1234D+02\n\f\n-.05", " X 0.1234D+02-0.5000D-01"),
        ("0.1234E+020.5000E-01", " 0.1234E+02 0.5000E-01"),
        ("12.34 0.1000-100", "112.34 1.0E-101"),
        ("1\n0 12.34\n+ 5.5HOURS", " 12.34 5.50HOURS"),
    ],
)
def test_another_compilers_spelling_does_not_matter(printout, output):
    assert best(printout, output) == (2, 2)


@pytest.mark.parametrize(
    "smudge", ["57.5?324", "57.57#24", "5l.57324", "57.573O4", "57.5.324", "?"]
)
def test_a_damaged_number_is_set_aside_and_counted(smudge):
    found = fit(table().replace("57.57324", smudge), outputs())
    assert (found.damaged, found.machines[0].exact, found.machines[0].numbers) == (1, 11, 11)
    assert found.set_aside == [f"Set aside as damaged: {smudge} on line 2."]


@pytest.mark.parametrize("printout", ["l7.5-96.25 3.5", "17.5-96.2S 3.5", "17.5-9O.25 3.5"])
def test_a_smudge_spoils_one_of_two_numbers_that_touch(printout):
    found = fit(printout, {"vax": "17.5-96.25 3.5"})
    assert (found.damaged, found.machines[0].exact, found.machines[0].numbers) == (1, 2, 2)


def test_what_the_program_itself_prints_is_not_damage():
    assert best("1.25S 3.5", "1.25S 3.5") == (2, 2)


def test_page_headings_are_set_aside():
    lines = table().split("\n")
    lines[6:6] = ["1RELEASE 21.8   DATE 83/05/17   PAGE 2", "", " STEP  OUTLET"]
    found = fit("\n".join(lines), outputs())
    assert (found.machines[0].exact, found.machines[0].numbers) == (12, 12)
    assert found.set_aside[0].startswith("Set aside on lines that the program does not print")


def test_a_few_typed_lines_are_found_in_a_long_output():
    lines = table(rows=3000).split("\n")
    assert best("\n".join([lines[40], lines[41], lines[2500]]), "\n".join(lines)) == (3, 3)


def test_a_long_printout_with_lines_lost_and_wrong():
    lines = table(rows=1500).split("\n")
    printout = [*lines[:300], *lines[420:900], " 900 1.23456", *lines[901:]]
    (machine,) = fit("\n".join(printout), {"vax": "\n".join(lines)}).machines
    assert (machine.exact, machine.numbers) == (1379, 1380)
    assert [(one.printed, one.computed) for one in machine.differences] == [
        ("1.23456", lines[900].split()[1])
    ]


def test_a_label_in_a_typed_table_is_set_aside_but_a_wrong_result_is_not():
    output = " OUTLET 13.6633844\n TIME 2.00004\n OUTLET 12.7473459\n TIME 4.00008"
    assert best("0.5 13.6633844\n9.5 12.7473459", output) == (2, 2)
    assert best("13.6633844\n15.3", output) == (1, 2)


def test_a_zero_or_a_count_that_is_missed_counts():
    assert best("N 12 X 1.5 E 0.0E+00", "N 12 X 1.5 E 0.0E+00") == (1, 1)
    assert best("N 12 X 1.5 E 0.0E+00", "N 13 X 1.5 E 0.1E-16") == (1, 3)
    assert best("N 12 13", "N 12 14") == (1, 2)


def test_a_run_that_ends_early_misses_the_rest():
    assert best(table(), table(rows=5)) == (5, 12)
    assert best(table(), "") == (0, 12)
    assert best("X 1.5 2.5", "X NaN 2.5") == (1, 2)


def test_a_printout_without_numbers_is_refused():
    with pytest.raises(InputError, match="no number"):
        fit("NOTHING HERE", outputs())
