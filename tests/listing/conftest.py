import shutil
import textwrap

import pytest


@pytest.fixture(autouse=True)
def needs_gfortran():
    if not shutil.which("gfortran"):
        pytest.skip("gfortran is not installed")


@pytest.fixture
def cards(tmp_path, monkeypatch):
    """Write a listing as old.f. A line may start with a label, or with + to continue."""
    monkeypatch.chdir(tmp_path)

    def write(source, name="old.f"):
        lines = []
        for line in textwrap.dedent(source).strip("\n").split("\n"):
            label, _, rest = line.partition(" ")
            if label.isdigit():
                lines.append(f"{label:>5} {rest}")
            else:
                lines.append(" " * (5 if line.startswith("+") else 6) + line)
        (tmp_path / name).write_text("\n".join(lines) + "\n")
        return name

    return write
