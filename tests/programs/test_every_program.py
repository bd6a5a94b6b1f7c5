"""What every registered program must satisfy."""

import re
from pathlib import Path

import pint
import pytest
from generate_docs import verification

import pyrepro
from pyrepro import programs
from pyrepro.core.defects import Status
from pyrepro.core.inputs import declarations
from pyrepro.core.program import DECLARED_SETTINGS
from pyrepro.harness.published import read_cells
from pyrepro.harness.request import make_request

ROOT = Path(__file__).parents[2]


@pytest.fixture(params=programs.NAMES)
def program(request):
    return programs.get(request.param)


def test_no_published_check_fails(program):
    verified = verification(program.name)
    assert [check for check in verified.checks if check.finding.outcome == "failed"] == []
    assert [one for one in verified.agreements if not one.passed] == []


def test_published_cells_are_well_formed(program):
    cells = read_cells(program.name)
    assert len({cell.id for cell in cells}) == len(cells)
    for cell in cells:
        assert cell.place
        assert cell.kind in ("simulation", "hand", "input")
        assert cell.label, cell.id
        pint.Unit(cell.unit)
        assert cell.status in ("sound", "damaged", "missing")
        assert cell.value if cell.status == "sound" else cell.note, cell.id
        assert cell.case in ("", *(case.name for case in program.cases)), cell.id


def test_every_case_is_valid(program):
    for case in program.cases:
        assert make_request(program.name, case.name).inputs


def test_declarations_are_complete(program):
    inputs = declarations(program.inputs)
    assert not set(inputs) & {output.name for output in program.outputs}
    assert not set(inputs) & {"program", "case", "engine", "arithmetic", "fixes"}
    assert not set(inputs) & set(DECLARED_SETTINGS)
    for item in inputs.values():
        assert item.valid or item.type not in (int, float), item.name
    for item in [*inputs.values(), *program.outputs]:
        pint.Unit(item.unit)


def test_every_catalogue_entry_has_a_test_or_says_why_no_run_can_show_it(program):
    folder = ROOT / "tests" / "programs" / program.name
    source = "".join(path.read_text() for path in folder.rglob("test_*.py"))
    tested = set(re.findall(r"^def test_(\w+)\(", source, flags=re.MULTILINE))
    for one in program.defects:
        assert (one.id.replace("-", "_") in tested) == (not one.no_run), one.id


def test_every_switch_has_a_measured_effect(program):
    assert [one.id for one in program.defects if one.switch and not one.effect] == []


def test_markers_in_the_fortran_name_catalogue_entries(program):
    source = "".join(path.read_text() for path in (ROOT / "fortran" / program.name).glob("*.f90"))
    comments = " ".join(re.findall(r"!.*", source))
    marked = set(re.findall(r"\[([a-z0-9]+(?:-[a-z0-9]+)+)\]", comments))
    assert marked <= {one.id for one in program.defects}
    if program.fortran:
        live = {one.id for one in program.defects if one.switch and one.status is Status.CONFIRMED}
        assert live <= marked


def test_every_id_in_the_notes_is_catalogued(program, shared):
    note = shared(f"notes/{program.name}.md").read_text()
    ids = set(re.findall(r"^\| ([a-z0-9]+(?:-[a-z0-9]+)+) \|", note, flags=re.MULTILINE))
    assert ids
    assert ids <= {one.id for one in program.defects}


def test_each_table_shows_the_values_that_verify_checks(program):
    checked = {one.cell.id: one for one in verification(program.name).checks}
    shown = set()
    for table in program.tables:
        for entry in pyrepro.table(program.name, table.name).cells:
            shown.add(entry.cell)
            assert entry.value == pytest.approx(checked[entry.cell].finding.value), entry.cell
    tabled = [one for one in checked.values() if one.cell.place.startswith(("Table", "Appendix"))]
    assert {one.cell.id for one in tabled} <= shown


def test_refining_keeps_the_outputs_and_the_times(program):
    if not program.textbook:
        pytest.skip("it has no grid")
    case, changes = program.showcase or (None, {})
    changes = changes | ({"timex": 2} if "timex" in program.declared else {})  # two rows will do
    corrected = pyrepro.run(program.name, case, fixes="all", arithmetic="double", **changes)
    for level in (1, 2, 3):
        result = pyrepro.run(program.name, case, engine="textbook", refine=level, **changes)
        assert set(result) == set(corrected)
        assert result[program.series[0]] == pytest.approx(corrected[program.series[0]], rel=1e-12)
        assert result.energy is None or abs(result.energy.imbalance) < 1e-4
    with pytest.raises(pyrepro.InputError, match=r"over the limit.*refine"):
        pyrepro.run(program.name, case, refine=1000, **changes)


def test_a_program_has_the_settings_of_its_own_engines(program):
    assert ("refine" in program.declared) == bool(program.textbook)
    assert ("impose" in program.declared) == bool(program.reference)
