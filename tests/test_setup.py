"""The README's first commands, in the places where students keep a clone."""

import os
import re
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]


@pytest.fixture
def clone(tmp_path):
    folder = tmp_path / "My Projects" / "Bob's (old) pyrepro"
    shutil.copytree(ROOT / "pyrepro", folder / "pyrepro", ignore=shutil.ignore_patterns("*.pyc"))
    for name in ("meson.build", "Makefile", "pyproject.toml"):
        shutil.copy(ROOT / name, folder)
    return folder


def python_in(folder, *arguments, installed=()):
    """Run a Python that has the libraries, but not the pyrepro that is being tested."""
    path = os.pathsep.join(map(str, [*installed, sysconfig.get_path("purelib")]))
    command = [sys.executable, "-S", *arguments]
    environment = os.environ | {"PYTHONPATH": path}
    return subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)


def test_python_dash_m_in_a_clone_runs_what_was_installed(clone, tmp_path):
    package = shutil.copytree(clone / "pyrepro", tmp_path / "site" / "pyrepro")
    (package / "fortran").mkdir()
    (package / "VERSION").write_text("9.8.7")
    finished = python_in(clone, "-m", "pyrepro", "--version", installed=[package.parent])
    assert (finished.stdout, finished.stderr) == ("pyrepro, version 9.8.7\n", "")


def test_a_bare_clone_says_what_it_is_and_does_not_blame_the_compiler(clone):
    if Path(sysconfig.get_path("purelib"), "pyrepro").exists():
        pytest.skip("pyrepro is installed among the libraries, so no clone is bare")
    finished = python_in(clone, "-m", "pyrepro", "run", "onedim")
    assert finished.returncode == 0
    assert "python -m pip install ." in finished.stderr
    assert "the Fortran is absent, because this is a clone's bare source" in finished.stderr


@pytest.mark.skipif(not shutil.which("make"), reason="needs make")
def test_make_reproduce_works_in_a_path_with_spaces(clone):
    # Stand-ins for what takes minutes. Each says that the shell found it.
    (clone / "scripts").mkdir()
    (clone / "scripts" / "get_gfortran.sh").touch()
    (clone / ".venv" / "bin").mkdir(parents=True)
    (clone / ".venv" / "pip.done").touch()
    for name in ("pip", "pyrepro"):
        (clone / ".venv" / "bin" / name).write_text(f'#!/bin/sh\necho "found {name} $1"\n')
        (clone / ".venv" / "bin" / name).chmod(0o755)
    printed = subprocess.check_output(["make", "reproduce"], cwd=clone, text=True)
    expected = ["pip install", "pip install", "pyrepro verify", "pyrepro report"]
    assert re.findall("found (.*)", printed) == expected


@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
def test_git_for_windows_leaves_the_line_ends_alone(tmp_path):
    names = ["scripts/get_gfortran.sh", ".ci/run", "Makefile", "pyrepro/VERSION"]
    for name in [".gitattributes", *names]:
        (tmp_path / name).parent.mkdir(exist_ok=True)
        shutil.copy(ROOT / name, tmp_path / name)
    for command in ("init --quiet", "add .", "checkout-index --all --prefix=windows/"):
        git = ["git", "-c", "core.autocrlf=true", *command.split()]
        subprocess.run(git, cwd=tmp_path, check=True, capture_output=True)
    assert [name for name in names if b"\r" in (tmp_path / "windows" / name).read_bytes()] == []
