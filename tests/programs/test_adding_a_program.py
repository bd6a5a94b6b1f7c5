"""Add the guide's example to a copy of the package, as the guide says, and run every command."""

import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from pyrepro.cli import cli

ROOT = Path(__file__).parents[2]
GUIDE = (ROOT / "docs" / "adding-a-program.md").read_text("utf-8")
COPYING, TRYING = re.findall(r"```sh\n(.*?)```", GUIDE, re.DOTALL)

RUN_ALL = """
import contextlib, io, json, sys
from pyrepro.cli import main

found = []
for arguments in json.loads(sys.argv[1]):
    said = io.StringIO()
    with contextlib.redirect_stdout(said), contextlib.redirect_stderr(said):
        try:
            main(arguments)
        except SystemExit as stop:
            found.append([stop.code, " ".join(said.getvalue().split())])
print(json.dumps(found))
"""


@pytest.fixture
def clone(tmp_path):
    if not shutil.which("sh"):
        pytest.skip("the guide's commands need a shell")
    for name in ("pyrepro", "reference_outputs", "fortran", "docs/example"):
        shutil.copytree(
            ROOT / name, tmp_path / name, ignore=shutil.ignore_patterns("ours", "build")
        )
    subprocess.run(["sh", "-ec", COPYING], cwd=tmp_path, check=True)
    registry = tmp_path / "pyrepro" / "programs" / "__init__.py"
    registry.write_text(registry.read_text().replace("NAMES = (", 'NAMES = ("coldsnap", '))
    return tmp_path


def assert_says(clone, expected):
    """`expected` has the status and a part of the output, by command line."""
    # An editable install would otherwise take the package from this checkout.
    builds = os.pathsep.join(map(str, ROOT.resolve().glob("build/*")))
    environment = os.environ | {"PYTHONPATH": str(clone), "MESONPY_EDITABLE_SKIP": builds}
    script = [sys.executable, "-c", RUN_ALL, json.dumps([*map(shlex.split, expected)])]
    found = json.loads(subprocess.check_output(script, cwd=clone, env=environment))
    for (line, (status, text)), (ended, said) in zip(expected.items(), found, strict=True):
        assert ended == status and text in said, f"{line}: {said}"


WHOLE = {
    "list coldsnap": (0, "refine = 1 [1 to 1000]"),
    'run coldsnap --set "surface=-10 C" --fix all --plot coldsnap.png': (0, "7.5 41.3438"),
    "template coldsnap": (0, "alpha = 0.025"),
    "verify coldsnap": (0, "3 of 3 exact"),
    "bugs coldsnap updates-in-place": (0, "Effect: +1.62 F: soil at 7.5 h On finer grids: vanish"),
    "converge coldsnap": (0, "The observed order is 2.00"),
    "compare coldsnap --check": (0, "refining the grid gives +2.49 F"),
    "sweep coldsnap --vary alpha=0.01,0.02 --vary refine=1,2": (0, "4 0.02 2"),
    "report coldsnap": (0, "The report is at"),
}
NO_TEXTBOOK, NO_REFERENCE = "coldsnap has no textbook engine", "coldsnap has no reference engine"
BARE = {
    "list coldsnap": (0, "default (default): The default inputs"),
    "run coldsnap --plot bare.png": (0, "7.5 33.375"),
    "run coldsnap --animate bare.gif": (2, "has no 'section' view"),
    "run coldsnap --engine fortran": (2, "coldsnap has no Fortran"),
    "run coldsnap --engine textbook": (2, NO_TEXTBOOK),
    "run coldsnap --refine 2": (2, NO_TEXTBOOK),
    "run coldsnap --engine reference": (2, NO_REFERENCE),
    "run coldsnap --impose all": (2, NO_REFERENCE),
    "template coldsnap --set lift=all": (2, NO_REFERENCE),
    "verify coldsnap": (0, "3 of 3 exact"),
    "compare coldsnap --plot ladder.png": (0, f"failed: {NO_REFERENCE}"),
    "converge coldsnap": (2, "coldsnap has no grid to refine"),
    "table coldsnap": (2, "coldsnap has no printed tables"),
    "table coldsnap 1": (2, "coldsnap has no printed tables"),
    "figure coldsnap": (2, "coldsnap has no figures"),
    "figure coldsnap 1": (2, "coldsnap has no figures"),
    "bugs coldsnap": (2, "coldsnap has no catalogue of defects"),
    "assumptions coldsnap": (0, "warning: coldsnap has no assumptions"),
    "verdicts coldsnap": (0, "coldsnap: This program has no verdicts"),
    "sweep coldsnap --studies": (2, "coldsnap has no ready-made sweeps"),
    "sweep coldsnap --study depth": (2, "coldsnap has no ready-made sweeps"),
    "sweep coldsnap --vary refine=1,2": (2, NO_TEXTBOOK),
    "report coldsnap": (0, "The report is at"),
}


def test_the_example_answers_each_command_of_the_guide(clone):
    assert [f"pyrepro {line}" for line in WHOLE] == TRYING.splitlines()
    assert_says(clone, WHOLE)
    assert "COLDSNAP" in (clone / "report.html").read_text("utf-8")


def test_with_only_the_required_files_each_command_works_or_says_what_is_lacking(clone):
    assert {line.split()[0] for line in BARE} == set(cli.commands) - {"lessons", "listing"}
    folder = clone / "pyrepro" / "programs" / "coldsnap"
    for name in ("thesis/defects", "engines/prepare", "engines/reference", "engines/textbook_run"):
        (folder / f"{name}.py").unlink()
    start = folder / "__init__.py"
    start.write_text(start.read_text().replace(", grids=GRIDS", ""))
    assert_says(clone, BARE)
