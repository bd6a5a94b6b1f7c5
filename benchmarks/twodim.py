"""TWODIM's tuned kernel, and its whole `compare`, against a plain Fortran run of the thesis."""

import os
import sys
import time
from unittest.mock import patch

import numpy as np

import pyrepro
from benchmarks.commands import PYREPRO, seconds
from pyrepro import compiled


def _timed(engine, repeats):
    """The least CPU time of `pyrepro.run`, and its result."""
    times = []
    for _ in range(repeats):
        start = time.process_time()
        result = pyrepro.run("twodim", "m10", engine=engine)
        times.append(time.process_time() - start)
    return min(times), result


def measure():
    """Rows of (label, ratio, target). It takes about a minute, most of it in the plain kernel."""
    return [*_kernels(), *_compare()]


def _compare():
    """Each as typed, from process start to exit."""
    plain = seconds([PYREPRO, "run", "twodim", "--engine", "fortran-plain"], 2)
    command = seconds([PYREPRO, "compare", "twodim"], 2)
    in_python = seconds([sys.executable, "-c", "import pyrepro; pyrepro.compare('twodim')"], 2)
    return [
        ("`pyrepro compare twodim` over the plain Fortran run of it", command / plain, "under 0.5"),
        ('`pyrepro.compare("twodim")` over that run', in_python / plain, "under 1"),
    ]


def _kernels():
    builds = [("AVX2", "0", "at least 25")] if compiled.use_avx2() else []
    builds.append(("portable", "1", "at least 8"))
    pyrepro.run("twodim", engine="fortran-plain", timlop=1, timex=1)  # leave imports untimed
    plain_time, plain = _timed("fortran-plain", 1)
    rows = []
    for name, portable, target in builds:
        with patch.dict(os.environ, PYREPRO_PORTABLE=portable):
            tuned_time, tuned = _timed("fortran", 3)
        if not all(np.array_equal(tuned[key], plain[key]) for key in plain.outputs):
            raise AssertionError(f"the {name} kernel and the plain one differ")
        rows.append((f"TWODIM, {name}, over fortran-plain", plain_time / tuned_time, target))
    return rows
