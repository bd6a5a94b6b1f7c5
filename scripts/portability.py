"""Run the stand-alone programs for other machines, and compare every bit: `make portability`.

Names of targets limit the work. scripts/portability.sh installs the tools, and sets up wine.
"""

import json
import os
import subprocess
import sys
import warnings
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
from generate_fortran_inputs import NAMES
from standalone import FORTRAN, make, read_arrays
from store_outputs import OURS, digest, stored_runs

import pyrepro
from pyrepro import programs

BUILD = Path(__file__).parents[1] / "build" / "portability"


class Target(NamedTuple):
    settings: tuple[str, ...]
    """For fortran/Makefile."""
    launcher: tuple[str, ...] = ()
    suffix: str = ""


TARGETS = {
    "arm": Target(("FC=aarch64-linux-gnu-gfortran", "LDFLAGS=-static"), ("qemu-aarch64",)),
    "windows": Target(("FC=x86_64-w64-mingw32-gfortran", "LDFLAGS=-static"), ("wine",), ".exe"),
    "flang": Target((f"FC={os.environ.get('FLANG', 'flang')}",)),
}

# Each IEEE difference that is understood, by target, program and build. Any other is a failure.
CAUSES = {
    ("windows", "bowman", "single"): "the library's sine, whose last bit differs on 5 days of 365",
}


@cache
def expected(name, run, arithmetic):
    """This machine's result, and the digest of each output: the stored one if there is one."""
    case, changes = stored_runs(name)[run]
    result = pyrepro.run(name, case, arithmetic=arithmetic, **changes)
    rung = {"period": "period", programs.get(name).default_arithmetic: "legacy"}.get(arithmetic)
    stored = json.loads((OURS / name / f"{run}.json").read_text("utf-8")).get(rung)
    if stored:
        return result, {output: one.get("sha256") for output, one in stored.items()}
    return result, {output: digest(values) for output, values in result.outputs.items()}


def difference(target, executable, name, run, arithmetic):
    """None if every output has the expected bits, and otherwise the largest change."""
    case, changes = stored_runs(name)[run]
    file = executable.with_name("case.nml")
    file.write_text(pyrepro.template(name, case, format="namelist", **changes), "utf-8")
    # A file, since wine's server would hold a pipe open for seconds after each run.
    with (messages := file.with_name("messages.txt")).open("w") as stream:
        command = [*target.launcher, executable, file.name, "--all"]
        ran = subprocess.run(command, cwd=file.parent, stdout=subprocess.PIPE, stderr=stream)
    if ran.returncode:
        sys.exit(f"{executable.name} failed on {run}: {messages.read_text()}")
    arrays = read_arrays(ran.stdout.decode())
    result, digests = expected(name, run, arithmetic)
    if arrays and all(digest(values) == digests[output] for output, values in arrays.items()):
        return None
    return max(np.abs(values - result[output].ravel()).max() for output, values in arrays.items())


def check(target_name, name, build):
    """Print a line for one build of one program, and return whether it is as it should be."""
    target, program = TARGETS[target_name], programs.get(name)
    executable = BUILD / target_name / f"{name}-{build}{target.suffix}"
    goal = Path(os.path.relpath(executable, FORTRAN))  # make cannot take a path with spaces
    make(goal.parent, *target.settings, f"EXE={target.suffix}", goal)
    arithmetic = build if build in ("single", "double") else "period"
    runs = stored_runs(name)
    found = [difference(target, executable, name, run, arithmetic) for run in runs]
    changes = [change for change in found if change is not None]
    line = f"{target_name:8} {name:8} {build:7} {len(runs) - len(changes)} of {len(runs)} identical"
    cause = None if build == program.period else CAUSES.get((target_name, name, build))
    if changes:
        line += f"; up to {max(changes):.1e} apart, from {cause or 'NO KNOWN CAUSE'}"
    print(line, flush=True)
    return not changes or cause is not None


def main(targets):
    if unknown := set(targets) - set(TARGETS):
        sys.exit(f"unknown target {unknown.pop()!r}; choose from {', '.join(TARGETS)}")
    warnings.simplefilter("ignore", pyrepro.PyreproWarning)
    passed = [
        check(target, name, build)
        for target in targets or TARGETS
        for name in NAMES
        for build in dict.fromkeys([programs.get(name).period, "single", "double"])
    ]
    sys.exit(0 if all(passed) else "Some results differ for no known cause.")


if __name__ == "__main__":
    main(sys.argv[1:])
