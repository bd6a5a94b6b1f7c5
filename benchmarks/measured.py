"""How `compare --measured` scales with the rows of the file, in time and in memory.

Each figure comes from whole runs of the command, start-up and writing included.
"""

import os
import subprocess
import sys
import tempfile
from datetime import datetime, timedelta
from pathlib import Path

MILLION = 10**6
BUDGET = 300e6  # bytes

# As in sweep.py, the figures are read in a small parent of the command's own.
LAUNCHER = (
    "import resource, subprocess, sys;"
    "status = subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL).returncode;"
    "used = resource.getrusage(resource.RUSAGE_CHILDREN);"
    "print(status, used.ru_utime + used.ru_stime, used.ru_maxrss)"
)


def write_log(path, rows, dated):
    """Readings through the six hours of a run, so that every rung has a value at most of them."""
    with path.open("w") as file:
        file.write("time zero: 2024-01-31 08:00\n")
        file.write("timestamp,inlet (C),outlet (C)\n" if dated else "hours,inlet (C),outlet (C)\n")
        for row in range(1, rows + 1):
            hours = 6 * row / rows
            time = datetime(2024, 1, 31, 8) + timedelta(hours=hours) if dated else hours
            file.write(f"{time},-17.8,{-10 - hours / 2:.6f}\n")
    return path


def run(path, *options, status=0):
    """The command's CPU time, and its peak memory in bytes."""
    command = [sys.executable, "-m", "pyrepro", "compare", "onedim", "table3-0.4ft"]
    launcher = [sys.executable, "-c", LAUNCHER, *command, "--measured", path, *options]
    found = subprocess.run(launcher, capture_output=True, text=True, check=True)
    ended, seconds, peak = map(float, found.stdout.split())
    if ended != status:
        raise RuntimeError(found.stderr)
    return seconds, peak * (1 if sys.platform == "darwin" else 1024)


def measure():
    if os.name != "posix":  # Windows keeps neither figure for a process that has ended.
        return
    with tempfile.TemporaryDirectory() as name:
        log, plot = Path(name) / "log.csv", Path(name) / "plot.png"
        times, peaks = [], []
        for dated in (False, True):
            quarter, _ = run(write_log(log, MILLION // 4, dated))
            whole, peak = run(write_log(log, MILLION, dated))
            times.append(whole / (4 * quarter))
            peaks.append(peak)
        peaks += [run(log, "--format", form, "--plot", plot)[1] for form in ("csv", "json")]
        refusal, _ = run(write_log(log, 3 * MILLION, True), status=2)
    label = "`--measured`, time a row, a million rows against a quarter of that (hours; dates)"
    yield label, tuple(times), "at most 1.1"
    label = "Its peak memory over 300 MB (hours; dates; dates with a plot, as CSV; as JSON)"
    yield label, tuple(peak / BUDGET for peak in peaks), "under 1"
    yield "Refusing three million rows, over reading one million", refusal / whole, "under 0.1"
