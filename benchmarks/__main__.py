"""Run every benchmark, or those named: ``python -m benchmarks [NAME]...``."""

import os
import platform
import sys
import warnings
from importlib import import_module
from pathlib import Path

from pyrepro import PyreproWarning, compiled

NAMES = ("twodim", "tubecyb", "radial", "scaling", "sweep", "measured", "commands", "listing")


def processor():
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    names = [line.partition(": ")[2] for line in lines if line.startswith("model name")]
    return names[0] if names else platform.machine()


def main(names):
    if unknown := set(names) - set(NAMES):
        sys.exit(f"unknown benchmark {unknown.pop()!r}; choose from {', '.join(NAMES)}")
    warnings.simplefilter("ignore", PyreproWarning)
    build = compiled.build_record().get("Compiler", "no Fortran")
    print(f"{processor()}, {os.cpu_count()} cores, Python {platform.python_version()}, {build}\n")
    print("| Measure | Ratio | Target |\n|---|---|---|")
    for name in names or NAMES:
        for label, ratio, target in import_module(f"benchmarks.{name}").measure():
            ratios = ratio if isinstance(ratio, tuple) else (ratio,)
            shown = "; ".join(f"{one:.0f}" if one >= 100 else f"{one:.3g}" for one in ratios)
            print(f"| {label} | {shown} | {target} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
