"""Running the points of a sweep on an executor, and the row that each gives."""

import json
import pickle
import re
from collections.abc import Generator, Iterable, Iterator
from concurrent.futures import BrokenExecutor, CancelledError, Executor, Future
from contextlib import suppress
from dataclasses import asdict
from itertools import islice
from queue import Empty, SimpleQueue
from typing import Any

from pyrepro.core import progress
from pyrepro.core.errors import PyreproError, RunError
from pyrepro.core.units import difference_unit, text_in_si, to_si
from pyrepro.harness.cases import LoadedCase
from pyrepro.harness.headline import error_of, headline_of
from pyrepro.harness.request import make_request
from pyrepro.harness.run import execute
from pyrepro.harness.sweep.plan import SETTINGS, Plan, Point
from pyrepro.harness.sweep.provenance import Provenance

Row = dict[str, Any]
NUMBERS = ("point", "value", "error", "imbalance")
FINDINGS = ("quantity", "value", "unit", "error", "imbalance", "warnings", "failure")


def columns_of(plan: Plan) -> tuple[str, ...]:
    return ("point", "case", *SETTINGS, *plan.inputs, *FINDINGS, "code", "sweep")


def evaluate(program: str, point: Point, provenance: Provenance) -> Row:
    """Run one point. This is all that a worker does, and what it sends back is small."""
    values, found = dict(point), {}
    case, *settings = (values.pop(name, None) for name in ("case", *SETTINGS))
    try:
        provenance.require_here()
        request = make_request(program, case, values, *settings)
        found = {"engine": request.settings.engine, "arithmetic": request.settings.arithmetic}
        found["warnings"] = "; ".join(request.warnings)
        found["fixes"] = point.get("fixes", tuple(sorted(request.settings.fixes)))
        result = execute(request)
        provenance.require_here()  # A file may have been replaced meanwhile.
    except PyreproError as error:
        return found | {"failure": str(error)}

    headline = headline_of(result, in_words=False)  # stored files have the output's own name
    return found | {
        "quantity": headline.label,
        "value": float(headline.of(result)),
        "unit": headline.unit,
        "error": error_of(result, headline) if "error" in result.outputs else None,
        "imbalance": float(result.energy.imbalance) if result.energy else None,
        "warnings": "; ".join(result.warnings),
    }


class _Task:
    """A point, in a form whose unpickling runs it.

    So a worker imports pyrepro inside its task. Without the right one it fails that task, where
    a Dask worker that could not even unpack the task would die, and leave the sweep waiting.
    """

    def __init__(self, plan: Plan, number: int) -> None:
        point = plan.point(number)
        self.arguments = plan.program, point, plan.provenance(point)

    def __reduce__(self) -> tuple[Any, ...]:
        return evaluate, self.arguments


def finished_rows(
    plan: Plan, numbers: Iterable[int], executor: Executor, window: int, done: int = 0
) -> Generator[Row, None, None]:
    """Each point's row as it finishes. Only `window` are under way, so memory stays flat.

    If the executor stops, or Ctrl-C is pressed, the rows that are finished still come first.
    """
    waiting = iter(numbers)
    running: dict[Future[Row], int] = {}
    finished: SimpleQueue[Future[Row]] = SimpleQueue()
    stop: BaseException | None = None
    try:
        while True:
            try:
                for number in islice(waiting, 0 if stop else window - len(running)):
                    future = executor.submit(pickle.loads, pickle.dumps(_Task(plan, number)))
                    running[future] = number
                    future.add_done_callback(finished.put)
            except Exception as error:  # Each kind of executor has its own way to say it is shut.
                stop = error
            if not running:
                break
            if (settled := _next_of(finished, executor)) is None:
                stop = BrokenExecutor("it has lost its scheduler")
                break
            number = running.pop(settled)
            if reason := _why_unfinished(settled):
                stop = stop or reason
                continue
            yield _row(plan, number, _findings(settled))
            done += 1
            progress.report(done / plan.count)
    except KeyboardInterrupt:
        for future, number in running.items():
            if future.done() and not _why_unfinished(future):
                yield _row(plan, number, _findings(future))
        raise
    finally:
        for future in running:
            with suppress(Exception):
                future.cancel()
    if stop:
        cause = str(stop).partition("\n")[0] or type(stop).__name__
        raise RunError(f"the executor stopped after {done} of {plan.count} points: {cause}")


def _why_unfinished(future: Future[Row]) -> BaseException | None:
    """What befell the executor, if that, and not the point, is why there is no row."""
    error = CancelledError("it cancelled the rest") if future.cancelled() else future.exception()
    return error if isinstance(error, BrokenExecutor | CancelledError) else None


def _next_of(finished: SimpleQueue[Future[Row]], executor: Executor) -> Future[Row] | None:
    """Wait in short spells, because on Windows Ctrl-C cannot break into a wait."""
    while True:
        with suppress(Empty):
            return finished.get(timeout=0.2)
        # Dask never settles a future whose result was on its way when the scheduler stopped.
        if getattr(getattr(executor, "_client", None), "status", "") in ("closing", "closed"):
            return None


def _findings(future: Future[Row]) -> Row:
    try:
        return future.result()
    except PyreproError as error:
        return {"failure": str(error)}
    except ImportError as error:
        return {"failure": f"its worker lacks this pyrepro, or a part of it: {error}"}
    except Exception as error:  # One lost point must not lose the rest.
        return {"failure": f"{type(error).__name__}: {error}"}


def _row(plan: Plan, number: int, findings: Row) -> Row:
    cells = plan.point(number) | findings | varied_numbers(plan, number)
    cells |= {"point": number, "code": plan.code, "sweep": plan.fingerprint}
    if plan.si:
        cells["warnings"] = text_in_si(cells.get("warnings", ""))
        if cells.get("error") is not None:
            cells["error"] = to_si(cells["error"], difference_unit(cells["unit"]))[0]
        if "value" in cells:
            cells["value"], cells["unit"] = to_si(cells["value"], cells["unit"])
    numbers = (*NUMBERS, *plan.numeric)
    return {
        name: cells.get(name) if name in numbers else text_of(name, cells.get(name))
        for name in columns_of(plan)
    }


def varied_numbers(plan: Plan, number: int) -> Row:
    """A point's varied numbers, as its row shows them."""
    values = plan.varied(number)
    return {
        name: _shown_in_si(values[name], plan.inputs[name].unit) if plan.si else values[name]
        for name in plan.numeric
    }


def _shown_in_si(value: float, unit: str) -> float:
    """An input in SI, rounded so that one given as 3 m/s comes back as 3."""
    converted, target = to_si(value, unit)
    return value if target == unit else float(f"{converted:.12g}")


def text_of(name: str, value: Any) -> str:
    """A cell that is not a number, on one line and with no control code."""
    if value is None:
        return ""
    if name == "fixes":
        return "+".join(value) or "none"
    if isinstance(value, LoadedCase):
        value = value.name
    text = value if isinstance(value, str) else json.dumps(value, default=asdict)
    return re.sub("[\0-\x1f\x7f-\x9f]", "\N{REPLACEMENT CHARACTER}", " ".join(text.splitlines()))


def in_order(rows: Iterable[Row]) -> Iterator[Row]:
    """The rows of a whole sweep by number, each as soon as those before it are there."""
    early, due = {}, 1
    try:
        for row in rows:
            early[row["point"]] = row
            while due in early:
                yield early.pop(due)
                due += 1
    except (RunError, KeyboardInterrupt):
        yield from (early[number] for number in sorted(early))
        raise
