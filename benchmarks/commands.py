"""Whole commands, from process start to exit."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

PYREPRO = str(Path(sys.executable).with_name("pyrepro"))


def seconds(command, repeats):
    """The best wall time: other work on the machine can only add to it."""
    times = []
    with tempfile.TemporaryDirectory() as empty:
        for _ in range(repeats):
            start = time.perf_counter()
            subprocess.run(command, check=True, capture_output=True, cwd=empty)
            times.append(time.perf_counter() - start)
    return min(times)


def measure():
    verify = seconds([PYREPRO, "verify"], 3)
    plain = seconds([PYREPRO, "run", "twodim", "--engine", "fortran-plain"], 3)
    help_text = seconds([PYREPRO, "--help"], 20)
    numpy = seconds([sys.executable, "-c", "import numpy"], 20)
    return [
        ("`pyrepro verify` over the shorter plain TWODIM thesis run", verify / plain, "under 1"),
        ("`pyrepro --help` over `import numpy`", help_text / numpy, "at most 2"),
    ]
