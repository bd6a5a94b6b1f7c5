"""Run every notebook in this folder from top to bottom, each in a fresh Jupyter kernel.

A student's notebook must report each exercise as not attempted, and a lecturer's must pass each.
None may say more than once that the Fortran is missing.
"""

import re
import sys
import time
from datetime import datetime
from pathlib import Path

import nbformat
from nbclient import NotebookClient


def seconds_taken(cell) -> float:
    start, end = (cell.metadata.execution[f"iopub.status.{state}"] for state in ("busy", "idle"))
    return (datetime.fromisoformat(end) - datetime.fromisoformat(start)).total_seconds()


def run(path: Path) -> float:
    """Returns the time of the slowest cell."""
    notebook = nbformat.read(path, as_version=4)
    NotebookClient(notebook, timeout=300).execute()
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    outputs = [output for cell in code for output in cell.outputs]

    expected = " passes.\n" if path.stem.endswith("_solutions") else " is not attempted yet"
    checks = [cell for cell in code if "= check(" in cell.source]
    reports = ["".join(output.get("text", "") for output in cell.outputs) for cell in checks]
    if not reports or not all(expected in report for report in reports):
        sys.exit(f"{path}: every check should say {expected!r}, but they say {reports}")
    if not any("image/png" in output.get("data", {}) for output in outputs):
        sys.exit(f"{path} shows no figure")
    printed = "".join(output.get("text", "") for output in outputs)
    if len(re.findall(r"^.*fortran", printed, re.IGNORECASE | re.MULTILINE)) > 1:
        sys.exit(f"{path} speaks of the Fortran more than once")
    return max(seconds_taken(cell) for cell in code)


if __name__ == "__main__":
    paths = sorted(Path().glob("*.ipynb"))
    if not paths:
        sys.exit("there are no notebooks here; write them with `pyrepro lessons .`")
    for path in paths:
        started = time.monotonic()
        slowest = run(path)
        taken = time.monotonic() - started
        print(f"{path} ran in {taken:.0f} s, and its slowest cell in {slowest:.1f} s", flush=True)
