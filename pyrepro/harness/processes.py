"""Worker processes on this computer, for work that would hold the interpreter's lock."""

import os
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import suppress
from typing import Any

from pyrepro.core import progress
from pyrepro.core.errors import RunError

ONE_THREAD = dict.fromkeys(
    ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"), "1"
)
PULSE_SECONDS = 0.5
"""How often a busy worker checks that the process which started it is still there."""


class LocalPool(Executor):
    """Worker processes, each served by one thread.

    The standard process pool either forks, which is unsafe beside threads, or runs the caller's
    script again in each worker. One crash breaks it whole, as it does loky's, whose workers also
    outlive a parent that is killed. These are fresh interpreters, and a crash costs one task.
    """

    def __init__(self, workers: int) -> None:
        self._threads = ThreadPoolExecutor(workers)
        self._workers: dict[int, subprocess.Popen[bytes]] = {}
        self._lock = threading.Lock()
        self._killed = False

    def submit(self, fn: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Future[Any]:
        return self._threads.submit(self._call, pickle.dumps((fn, args, kwargs)))

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        """Stop at once, whatever is running."""
        with self._lock:
            self._killed = True
            for worker in self._workers.values():
                worker.kill()
        self._threads.shutdown(cancel_futures=True)
        while self._workers:
            _bury(self._workers.popitem()[1])

    def _call(self, task: bytes) -> Any:
        thread = threading.get_ident()
        with self._lock:
            if self._killed:
                raise RunError("the work was stopped")
            if thread not in self._workers:
                self._workers[thread] = _start_worker()
            worker = self._workers[thread]
        assert worker.stdin and worker.stdout
        try:
            worker.stdin.write(task)
            worker.stdin.flush()
            while (answer := pickle.load(worker.stdout)) is None:
                pass  # It is only the worker's pulse.
        except (OSError, EOFError, pickle.UnpicklingError):
            with self._lock:
                del self._workers[thread]
            raise RunError(f"its worker died with status {_bury(worker)}") from None
        value, failure = answer
        if failure:
            raise RunError(failure)
        return value


def _start_worker() -> "subprocess.Popen[bytes]":
    return subprocess.Popen(
        [sys.executable, "-P", "-c", f"from {__name__} import serve; serve()"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env=os.environ | ONE_THREAD | {"PYTHONPATH": os.pathsep.join(map(str, sys.path))},
        # Ctrl-C goes to the parent alone, which then ends the workers. The flag is for Windows.
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
    )


def _bury(worker: "subprocess.Popen[bytes]") -> int:
    with suppress(OSError), worker:
        worker.kill()
    return worker.wait()


def serve() -> None:
    """A worker's life: answer the tasks on standard input until it closes."""
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # A stray print must not get in among the answers.
    last_pulse = time.monotonic()

    def send(message: object) -> None:
        try:
            answers.write(pickle.dumps(message))
            answers.flush()
        except OSError:  # On every system, this is how a worker learns that its parent has died.
            os._exit(1)

    def pulse(fraction: float) -> None:
        nonlocal last_pulse
        if time.monotonic() > last_pulse + PULSE_SECONDS:
            last_pulse = time.monotonic()
            send(None)

    with progress.listening(pulse), suppress(EOFError):
        while True:
            function, args, kwargs = pickle.load(sys.stdin.buffer)
            try:
                send((function(*args, **kwargs), ""))
            except Exception as error:
                send((None, f"{type(error).__name__}: {error}"))
    os._exit(0)


def local_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
