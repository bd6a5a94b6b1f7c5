"""Rewrite our own stored results, in reference_outputs/ours/: `make outputs`.

Program names limit the work. tests/test_stored_outputs.py holds every run to these files.
"""

import csv
import hashlib
import json
import sys
from pathlib import Path

import numpy as np

import pyrepro
from pyrepro import programs

OURS = Path(__file__).parents[1] / "reference_outputs" / "ours"
HISTORY_VALUES, FIELD_VALUES = 13, 5

# The theses barely freeze or thaw their soil, so these runs are stored beside theirs.
BEYOND_THE_THESIS = {
    "tubecyb": {
        "hard-frost": ("60cfm", {"tcuram": -60, "tsoild": 36, "dnsoil": 20, "timex": 6}),
        "thaw": ("60cfm", {"tcuram": 80, "tavgam": 20, "tsoild": 28, "dnsoil": 20, "timex": 6}),
    },
    "onedim": {"thaw": ("u10-m10", {"tfar": 25, "tatm": 60})},
    "twodim": {"night": ("m10", {"timstp": 0.05, "timlop": 20, "timex": 12, "tdiffs": 0})},
}
SHORTENED = {("tubecyb", "table1"): {"timex": 1}}  # NumPy takes half a minute over the whole night


def stored_runs(name):
    """The case and the changes to it, by the name of the file that stores the run."""
    cases = programs.get(name).cases
    runs = {case.name: (case.name, SHORTENED.get((name, case.name), {})) for case in cases}
    return runs | BEYOND_THE_THESIS.get(name, {})


def rungs(name):
    has_period = programs.get(name).has_quick_period
    return ({"period": {"arithmetic": "period"}} if has_period else {}) | {
        "legacy": {},
        "corrected": {"fixes": "all", "arithmetic": "double"},
        "converged": {"engine": "reference"},
    }


def record(name, run, rung):
    """What is stored of one run: each output thinned, and the ledger."""
    case, changes = stored_runs(name)[run]
    result = pyrepro.run(name, case, **changes, **rungs(name)[rung])
    is_exact = result.engine == "fortran"
    entries = {}
    for output, values in result.outputs.items():
        entry = entries[output] = {"shape": list(values.shape)}
        count = HISTORY_VALUES if values.ndim == 1 else FIELD_VALUES
        entry["values"] = rounded(thinned(values, count))
        # The last item speaks for the values that the thinning leaves out.
        if is_exact:
            entry["sha256"] = digest(values)
        else:
            entry["rms"] = rounded([np.sqrt(np.mean(np.square(values, dtype=float)))])[0]
    if result.energy is None:
        return entries
    heats = [getattr(result.energy, one) for one in ("fluid", "boundary", "sensible", "latent")]
    return entries | {"ledger": {"values": rounded(heats)}}


def digest(values):
    return hashlib.sha256(values.astype("<f8").tobytes()).hexdigest()[:12]


def thinned(values, count):
    return values.ravel()[np.unique(np.linspace(0, values.size - 1, count).astype(int))].tolist()


def rounded(values):
    return [float(f"{value:.9g}") + 0.0 for value in values]


def cell_rows(name):
    """Each published cell's status and outcome, with our value for it in each arithmetic."""
    rows = [["id", "published", "status", "outcome", "period", "ieee"]]
    for check in pyrepro.verify(name)[name].checks:
        ours = [one and one.value for one in (check.period, check.ieee)]
        texts = ["" if value is None else f"{value:.10g}" for value in ours]
        cell = check.cell
        rows.append([cell.id, cell.value, cell.status, check.finding.outcome.value, *texts])
    return rows


def write_run(name, run):
    """JSON with a line for each output, so that a diff shows which of them moved."""
    parts = []
    for rung in rungs(name):
        lines = [f'  "{key}": {json.dumps(one)}' for key, one in record(name, run, rung).items()]
        parts.append(f' "{rung}": {{\n' + ",\n".join(lines) + "\n }")
    (OURS / name / f"{run}.json").write_text("{\n" + ",\n".join(parts) + "\n}\n", "utf-8")


def main(names):
    for name in names or programs.NAMES:
        (OURS / name).mkdir(parents=True, exist_ok=True)
        for stale in (OURS / name).glob("*.json"):
            stale.unlink()
        for run in stored_runs(name):
            write_run(name, run)
        with (OURS / name / "cells.csv").open("w", encoding="utf-8", newline="") as stream:
            csv.writer(stream, lineterminator="\n").writerows(cell_rows(name))


if __name__ == "__main__":
    import warnings

    warnings.simplefilter("ignore", pyrepro.PyreproWarning)
    main(sys.argv[1:])
