import shutil
import signal
import subprocess
from dataclasses import dataclass, replace
from pathlib import Path

import matplotlib
import pytest
from hypothesis import HealthCheck, settings
from made_up import PROGRAM

from pyrepro.cli import main

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=50,
    suppress_health_check=[HealthCheck.too_slow, HealthCheck.function_scoped_fixture],
)
settings.load_profile("seeded")

matplotlib.use("agg")

# A shell's background job ignores Ctrl-C, and the tests that press it would then never end.
signal.signal(signal.SIGINT, signal.default_int_handler)

SHARED = Path(__file__).parents[2] / "shared"


def pytest_itemcollected(item):
    """Let `pytest -k wall-flux-doubled` find test_wall_flux_doubled."""
    item.extra_keyword_matches.add(item.name.replace("_", "-"))


@pytest.fixture(scope="session")
def shared():
    """Find a file that we may not redistribute, or skip the test."""

    def find(name):
        if not (SHARED / name).exists():
            pytest.skip(f"../shared/{name} is not beside this checkout")
        return SHARED / name

    return find


@pytest.fixture(scope="session")
def gfortran(tmp_path_factory):
    """Compile a program, and give a function from its standard input to its standard output."""

    def build(source):
        if not shutil.which("gfortran"):
            pytest.skip("gfortran is not installed")
        folder = tmp_path_factory.mktemp("gfortran")
        (folder / "main.f90").write_text(source)
        flags = ["-ffree-line-length-none", "-o", "main.exe"]
        subprocess.run(["gfortran", *flags, "main.f90"], cwd=folder, check=True)
        return lambda text, *arguments: subprocess.check_output(
            [folder / "main.exe", *arguments], input=text, encoding="utf-8"
        )

    return build


@dataclass
class Finished:
    status: int
    out: str
    err: str


@pytest.fixture
def command(capsys):
    """Run `pyrepro ARGUMENTS` in this process."""

    def run(*arguments):
        with pytest.raises(SystemExit) as stop:
            main([str(argument) for argument in arguments])
        return Finished(stop.value.code, *capsys.readouterr())

    return run


@pytest.fixture
def sums(monkeypatch):
    """Put the program of `made_up` in ONEDIM's place. Call it to change that, or its print."""

    def install(cells=(), **changes):
        monkeypatch.setattr("pyrepro.programs.onedim.PROGRAM", replace(PROGRAM, **changes))
        for reader in ("ladder.compare", "verify", "table"):
            monkeypatch.setattr(f"pyrepro.harness.{reader}.read_cells", lambda name: cells)

    install()
    return install
