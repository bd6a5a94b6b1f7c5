"""Every command fits a terminal of 80 columns, and breaks no number and no id."""

import re

import pytest

import pyrepro
from pyrepro import programs
from pyrepro.cli import cli
from pyrepro.cli.layout import table_lines

PROGRAMS = [programs.get(name) for name in programs.NAMES]
COMMANDS = [
    "list",
    "verify --cells",
    "bugs --no-effects",
    "bugs onedim wall-flux-doubled",
    "assumptions --no-effects",
    "assumptions onedim",
    "compare onedim table3-0.4ft --alone --commands",
    "compare hopkins --set hours=1 --units si",
    "converge onedim table3-0.4ft --levels 1,2,4",
    "verdicts onedim",
    "table onedim 3 --fix all",
    "run onedim --fix all",
    "run leestrand --engine reference",
    "sweep onedim --vary h=1,2 --vary timstp=0.1,5 --vary fixes=none,wall-flux-doubled --workers 1",
    "template onedim",
    "report --help",
    *(f"{verb} {name}" for name in pyrepro.list_programs() for verb in ("list", "run")),
    *(f"figure {one.name}" for one in PROGRAMS if one.figures),
    *(f"sweep {one.name} --studies" for one in PROGRAMS if one.studies),
    *(f"table {one.name} {table.name}" for one in PROGRAMS for table in one.tables),
    *(f"{verb} --help" for verb in ("", *cli.commands)),
]


def test_no_command_is_left_out():
    write_files = {"report", "lessons", "listing"}
    tried = {line.split()[0] for line in COMMANDS if "--help" not in line}
    assert tried | write_files == set(cli.commands)


@pytest.mark.parametrize("line", COMMANDS)
def test_it_fits_and_breaks_nothing(command, monkeypatch, line):
    monkeypatch.setenv("COLUMNS", "80")
    finished = command(*line.split())
    assert finished.status == 0
    assert [text for text in finished.out.splitlines() if len(text) > 80] == []
    if line.startswith("verify"):  # too slow to run twice, and made of the same paragraphs
        return
    # A word that was cut would not be among the words of a terminal that needs no cuts.
    monkeypatch.setattr("pyrepro.cli.layout.WIDEST", 2000)
    monkeypatch.setenv("COLUMNS", "2000")
    whole = set(command(*line.split()).out.split())
    assert {word for word in finished.out.split() if re.search(r"\w", word)} <= whole
    assert not re.search(r"\w-$", finished.out, flags=re.MULTILINE)


def test_columns_that_do_not_fit_follow_below_with_the_first():
    lines = list(table_lines(["t", "a", "b"], [["1", "1234567.891", "1234567.892"]], 20))
    assert [line.split() for line in lines if line.startswith("1")] == [
        ["1", "1234567.891"],
        ["1", "1234567.892"],
    ]
