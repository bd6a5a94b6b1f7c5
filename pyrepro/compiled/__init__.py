"""Loading and calling the Fortran kernels, which the build installs in this folder."""

import os
from collections.abc import Callable
from concurrent.futures import Future, wait
from functools import cache
from importlib import import_module
from importlib.resources import files
from importlib.util import find_spec
from threading import Thread
from typing import Any

import numpy as np

from pyrepro.core import progress
from pyrepro.core.errors import InputError, RunError, diverged

ABSENT = "the Fortran is absent, because " + (
    "pyrepro was installed without gfortran"
    if (files("pyrepro") / "fortran").is_dir()
    else "this is a clone's bare source and not an installed pyrepro"
)

FINISHED, DIVERGED, NOT_CONVERGED = 0, 1, 2  # as in fortran/run_control.f90


@cache
def _is_built(module: str) -> bool:
    """Remembered, because an editable install searches the whole project for a missing module."""
    return find_spec(f"pyrepro.compiled.{module}") is not None


def available() -> bool:
    return _is_built("onedim_single")


def use_avx2() -> bool:
    """Whether the processor has AVX2 and PYREPRO_PORTABLE does not rule it out."""
    if os.environ.get("PYREPRO_PORTABLE", "0") not in ("", "0"):
        return False
    try:
        return bool(import_module("numpy._core._multiarray_umath").__cpu_features__["AVX2"])
    except (ImportError, AttributeError, KeyError):  # NumPy does not promise this name
        return False


def build_record() -> dict[str, str]:
    """The compiler and flags that made the kernels, and which build this processor uses."""
    if not available():
        return {"Fortran": ABSENT}
    lines = (files("pyrepro.compiled") / "build.txt").read_text("utf-8").splitlines()
    record = dict(line.split(": ", 1) for line in lines)
    is_avx2 = use_avx2() and _is_built("twodim_single_avx2")
    return record | {"Tuned kernels": "AVX2" if is_avx2 else "portable"}


def load(kernel: str, build: str) -> Any:
    """The routines of a kernel's binding, from its AVX2 build where one exists and may be used."""
    if not available():
        raise InputError(f"{ABSENT}; use a pyrepro that was installed with gfortran")
    name = f"{kernel}_{build}"
    if _is_built(f"{name}_avx2") and use_avx2():
        name += "_avx2"
    return _binding(name)


@cache
def _binding(module: str) -> Any:
    return import_module(f"pyrepro.compiled.{module}").binding


def call(routine: Callable[..., Any], /, *, brief: bool = False, **arguments: Any) -> list[Any]:
    """Run a routine that takes `monitor` and returns `status` last; return its other results.

    It runs in a second thread without the GIL, so this one can report progress and see Ctrl-C.
    A `brief` call needs neither, and is spared the cost of starting the thread.
    """
    monitor = np.zeros(2, dtype=np.intc)
    if brief:
        return _checked(*routine(monitor=monitor, **arguments))
    running: Future[Any] = Future()

    def work() -> None:
        try:
            running.set_result(routine(monitor=monitor, **arguments))
        except BaseException as error:
            running.set_exception(error)

    thread = Thread(target=work, daemon=True)
    try:
        thread.start()
        while not wait([running], timeout=0.05).done:
            progress.report(monitor[0] / 1000)
    finally:
        # The kernel stops after its current step. On a large grid in period arithmetic that takes
        # many seconds, and it is then left to finish the step by itself.
        monitor[1] = 1
        if thread.is_alive():
            thread.join(timeout=1)
    return _checked(*running.result())


def _checked(*returned: Any) -> list[Any]:
    *results, status = returned
    code, step = status.tolist()
    if code == DIVERGED:
        raise diverged(step)
    if code != FINISHED:
        raise RunError(f"the iteration did not converge at step {step}")
    return list(results)
