"""Our kernels against the authors' own listings, and those listings against the print."""

import csv
import re
from pathlib import Path

import pytest
from check_listings import COLUMNS, ORIGINALS, mismatches

from pyrepro import listing
from pyrepro.listing.fit import fit

PUBLISHED = Path(__file__).parents[2] / "reference_outputs"


def published(program, pattern):
    with (PUBLISHED / program / "published.csv").open() as stream:
        return [row for row in csv.DictReader(stream) if re.fullmatch(pattern, row["id"])]


@pytest.mark.parametrize(
    ("name", "machine"), [(name, one) for name in ORIGINALS for one in ORIGINALS[name].machines]
)
def test_our_kernel_has_every_bit_of_the_listings_state(name, machine, shared):
    assert list(mismatches(shared(f"listings/{name}.f"), machine, runs=2)) == []


def test_onedims_listing_gives_its_rows_of_table_3(shared):
    source, deck = shared("listings/onedim.f"), shared("listings/onedim.in")
    output = listing.run(source, input=deck, arithmetic="vax", columns=COLUMNS).output
    rows = published("onedim", r"table3-0.4ft/[246].0h")
    assert re.findall(r"TUBE IS +(\S+)", output)[:3] == [row["value"] for row in rows]


def test_hopkinss_listing_as_run_gives_her_556_temperatures(shared, tmp_path):
    text = shared("listings/hopkins.f").read_text()
    (tmp_path / "as_run.f").write_text(re.sub(r"Q = .*! 1307", "Q = Q1 + Q2", text))
    deck = shared("listings/hopkins.in")
    run = listing.run(tmp_path / "as_run.f", input=deck, arithmetic="ibm", columns=COLUMNS)
    rows = published("hopkins", r"table\d/\d+/.*")
    cells = [row["value"] if row["status"] == "sound" else "?" for row in rows]
    (machine,) = fit("\n".join(cells), {"ibm": run.output}).machines
    assert (len(cells) - cells.count("?"), machine.differences) == (556, [])
    assert machine.exact == 556 - cells.count("0.000")  # A zero is too easy to count.
