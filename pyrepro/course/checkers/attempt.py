"""Calling a student's function, which may fail, warn, print or never end."""

import ctypes
import io
import threading
import time
import traceback
import tracemalloc
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from typing import Any

import numpy as np

from pyrepro.core.arrays import Array

# For one call, in seconds. The processor's time counts, so that a busy machine costs no marks.
# The clock's limit is for a function that waits, and is inside nbgrader's 30 s for a cell.
WORK_LIMIT, CLOCK_LIMIT = 8.0, 25.0
KEPT_CHARACTERS, KEPT_WARNINGS = 600, 3


class Wrong(Exception):
    """The function fails this trial. The message says how."""


class Broken(Exception):
    """The function gives nothing that could be judged, so no more trials are made."""


class Overdue(BaseException):
    """Stops a call. It is no Exception, so that the student's `except Exception` lets it by."""


class Attempt:
    """A student's function."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self.function = function
        self.printed = _Beginning()
        self.warnings: list[str] = []
        self.gave_list = False
        self._is_stopped = False
        self._call: object | None = None  # stands for the call that is under way

    def __call__(self, *arguments: Any) -> Any:
        given = [one.copy() if isinstance(one, np.ndarray) else one for one in arguments]
        try:
            try:
                self._call = object()
                answer = self.function(*given)
            finally:
                self._call = None
        except NotImplementedError:
            raise
        except (Exception, SystemExit) as error:
            raise Broken(f"It raised {type(error).__name__}{self._place(error)}: {error}") from None
        if self._is_stopped:  # a bare `except` caught the stop
            raise Overdue
        if answer is None:
            raise Broken("It returned nothing.")
        for before, after in zip(arguments, given, strict=True):
            if isinstance(before, np.ndarray) and not np.array_equal(before, after):
                raise Broken("It changed an array that it was given. Work on a copy.")
        return answer

    def array(self, *arguments: Any) -> Array:
        """The answer, which must have the shape of the first argument."""
        answer = self(*arguments)
        self.gave_list |= isinstance(answer, list | tuple)
        return shaped(answer, np.shape(arguments[0]))

    def number(self, *arguments: Any) -> float:
        return float(shaped(self(*arguments), ()))

    def pair(self, *arguments: Any) -> tuple[float, float]:
        first, second = shaped(self(*arguments), (2,))
        return float(first), float(second)

    def peak_bytes(self, *arguments: Any) -> int:
        """The most memory that a call holds at once."""
        was_tracing = tracemalloc.is_tracing()
        tracemalloc.start()
        try:
            tracemalloc.reset_peak()
            before, _ = tracemalloc.get_traced_memory()
            self(*arguments)
            return tracemalloc.get_traced_memory()[1] - before
        finally:
            if not was_tracing:
                tracemalloc.stop()

    @contextmanager
    def supervised(self) -> Iterator[None]:
        """Time each call, and hold back what it prints: nbgrader fails any text on stderr."""
        finished = threading.Event()
        watch = threading.Thread(target=self._watch, args=(threading.get_ident(), finished))
        with (
            redirect_stdout(self.printed),
            redirect_stderr(self.printed),
            warnings.catch_warnings(),
            np.errstate(all="ignore"),  # an unstable attempt is reported in words
        ):
            warnings.simplefilter("always")
            warnings.showwarning = self._note_warning
            watch.start()
            try:
                yield
            finally:
                finished.set()
                watch.join()

    def _note_warning(self, message: Warning | str, *_: Any, **__: Any) -> None:
        if self._call and str(message) not in self.warnings and len(self.warnings) < KEPT_WARNINGS:
            self.warnings.append(str(message))

    def _watch(self, thread: int, finished: threading.Event) -> None:
        """An alarm signal would be simpler, but Windows has none."""
        watched, clock, work = None, 0.0, 0.0
        while not finished.wait(0.05):
            call = self._call
            if call is None or call is not watched:
                watched, clock, work = call, time.monotonic(), time.process_time()
                continue
            waited = time.monotonic() - clock
            if min(waited, time.process_time() - work) > WORK_LIMIT or waited > CLOCK_LIMIT:
                self._is_stopped = True
                raise_in = ctypes.pythonapi.PyThreadState_SetAsyncExc
                raise_in(ctypes.c_ulong(thread), ctypes.py_object(Overdue))

    def why_stopped(self, stop: Overdue) -> str:
        return (
            f"One call had not ended after {WORK_LIMIT:g} s, so it was stopped{self._place(stop)}. "
            "Either a loop never ends, or it does far more work than the exercise needs."
        )

    def _place(self, error: BaseException) -> str:
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.line for frame in frames if frame.name == self.function.__name__]
        return f" at `{lines[-1]}`" if lines and lines[-1] else ""


def shaped(answer: Any, shape: tuple[int, ...]) -> Array:
    """An answer as finite numbers of this shape."""
    try:
        values = np.array(answer, dtype=float)
    except (TypeError, ValueError, OverflowError):
        raise Broken(f"It should return {_in_words(shape)}, but gave {answer!r:.60}.") from None
    if values.shape != shape:
        raise Broken(f"It should return {_in_words(shape)}, but gave {_in_words(values.shape)}.")
    if not np.isfinite(values).all():
        raise Wrong("its answer holds NaN, infinity or None.")
    return values


def _in_words(shape: tuple[int, ...]) -> str:
    if len(shape) > 1:
        return f"an array of shape {shape}"
    return f"a row of {shape[0]} numbers" if shape else "one number"


class _Beginning(io.StringIO):
    """Keeps only the start of what is written, since a function is called thousands of times."""

    def write(self, text: str) -> int:
        super().write(text[: KEPT_CHARACTERS - self.tell()])
        return len(text)
