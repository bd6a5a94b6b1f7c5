import os
import shutil
import subprocess
from functools import cache

import pytest
from standalone import make


@pytest.fixture(scope="session")
def folder(tmp_path_factory):
    """Where the programs are built."""
    if os.name != "posix" or not (shutil.which("gfortran") and shutil.which("make")):
        pytest.skip("the stand-alone programs need gfortran, make and a POSIX shell")
    return tmp_path_factory.mktemp("fortran")


@pytest.fixture(scope="session")
def build(folder):
    """Build a program with no optimisation, which is quick, and with its array bounds checked."""

    @cache
    def built(name):
        make(folder, "FFLAGS=-O0 -fcheck=bounds", folder / name)
        return folder / name

    return built


@pytest.fixture
def case_file(tmp_path):
    return tmp_path / "case.nml"


@pytest.fixture
def main(build, case_file):
    """Run a stand-alone program on the text of a case file."""

    def run(name, text, *arguments):
        case_file.write_bytes(text if isinstance(text, bytes) else text.encode())
        command = [build(name), case_file, *arguments]
        return subprocess.run(command, capture_output=True, text=True)

    return run
