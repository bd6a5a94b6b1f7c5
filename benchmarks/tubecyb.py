"""TUBECYB's tuned kernel against the readable one, on the grid of Leary's Table 1."""

import os
import time
from unittest import mock

import pyrepro
from pyrepro import compiled

REPEATS = 3


def cpu_seconds(engine):
    """The best time for two hours of the table1 case: 3600 steps of 15750 cells, in double."""
    times = []
    for _ in range(REPEATS):
        start = time.process_time()
        pyrepro.run("tubecyb", "table1", engine=engine, timex=2)
        times.append(time.process_time() - start)
    return min(times)


def measure():
    """Rows of (label, ratio, target)."""
    label = "TUBECYB, Table 1 grid: tuned ({}) over fortran-plain"
    plain = cpu_seconds("fortran-plain")
    rows = []
    if compiled.use_avx2():
        rows.append((label.format("AVX2"), plain / cpu_seconds("fortran"), "at least 4"))
    with mock.patch.dict(os.environ, PYREPRO_PORTABLE="1"):
        rows.append((label.format("portable"), plain / cpu_seconds("fortran"), "none"))
    return rows
