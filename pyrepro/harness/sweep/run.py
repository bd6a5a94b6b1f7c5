"""Running a program over a grid."""

import os
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import Executor
from contextlib import closing
from typing import Any

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.core.errors import RunError, unknown, warn_of
from pyrepro.core.findings import Chart
from pyrepro.formats.guard import guarding_files
from pyrepro.harness.request import CaseName, Fixes, one_of
from pyrepro.harness.sweep.chart import chart_of, unit_of
from pyrepro.harness.sweep.file import ABSENT, DONE, SweepFile
from pyrepro.harness.sweep.plan import Plan, make_plan
from pyrepro.harness.sweep.rows import NUMBERS, Row, columns_of, finished_rows, in_order
from pyrepro.harness.sweep.workers import executor_for


class Sweep:
    """The rows of a sweep. Iterating gives each as a dict, and ``sweep["value"]`` is a column.

    With an output file, the rows stay there and are read when asked for.
    """

    def __init__(self, plan: Plan, rows: Iterable[Row]) -> None:
        self._plan, self._rows = plan, rows
        self.columns = columns_of(plan)
        self.units = {name: unit_of(plan, name) for name in plan.numeric}
        """The unit of each varied number."""

    def __iter__(self) -> Iterator[Row]:
        return iter(self._rows)

    def __len__(self) -> int:
        return self._plan.count

    def __getitem__(self, column: str) -> Array:
        """A column as an array. A number that is missing, as at a failed point, is NaN."""
        if column not in self.columns:
            raise KeyError(str(unknown("column", column, self.columns)))
        is_number = column in NUMBERS or column in self.units
        return np.array([row[column] for row in self], float if is_number else str)

    def __repr__(self) -> str:
        return (
            f"<Sweep of {self._plan.program} over {', '.join(self._plan.axes)}: {len(self)} rows>"
        )

    def chart(self) -> Chart:
        """The curves that ``--plot`` draws."""
        return chart_of(self._plan, self)


def sweep(
    program: str,
    case: CaseName = None,
    *,
    vary: Mapping[str, Any] | None = None,
    study: str | None = None,
    engine: str | None = None,
    arithmetic: str | None = None,
    fixes: Fixes = None,
    units: str = "listing",
    output: str | os.PathLike[str] | None = None,
    workers: int | None = None,
    executor: Executor | None = None,
    scheduler: str | None = None,
    **inputs: Any,
) -> Sweep:
    """Run a program at every combination of some values. A point that fails is still a row.

    Args:
        program, case, engine, arithmetic, fixes, inputs: As in `run`, for every point.
        vary: Values by input name, or under ``case``, ``engine``, ``arithmetic`` or ``fixes``.
            Each is a list, or a text such as ``"1:5:0.5 m/s"``.
        study: A ready-made sweep of the program.
        units: ``listing`` or ``si``.
        output: A CSV file that takes each row as it finishes. The same call resumes from it.
        workers: How many processes to use. By default, one for each core.
        executor: Any `concurrent.futures` executor, which is left open.
        scheduler: The address of a Dask scheduler.

    Raises:
        InputError: The sweep cannot be run. Nothing has been computed.
        RunError: The executor broke down or was shut down. The finished rows are in `output`,
            or without one, in the error's ``rows``.
    """
    si = one_of(("listing", "si"), "units", units) == "si"
    settings = {"engine": engine, "arithmetic": arithmetic, "fixes": fixes}
    with guarding_files():
        plan = make_plan(program, case, vary, study, inputs, settings, si)
        result = run_plan(plan, output, workers, executor, scheduler)
    Tally(plan, result).warn()
    return result


def run_plan(
    plan: Plan,
    output: str | os.PathLike[str] | None,
    workers: int | None,
    executor: Executor | None,
    scheduler: str | None,
) -> Sweep:
    if output is None:
        rows: list[Row] = []
        try:
            stream_plan(plan, rows.append, workers, executor, scheduler)
        except (RunError, KeyboardInterrupt) as error:
            error.rows = rows  # type: ignore[union-attr]
            raise
        return Sweep(plan, rows)
    file = SweepFile(output, plan)
    with executor_for(workers, executor, scheduler) as (pool, window):
        states = file.put_in_order()
        numbers = (number for number, state in enumerate(states, 1) if state != DONE)
        with closing(finished_rows(plan, numbers, pool, window, states.count(DONE))) as finished:
            file.append(finished)
    if ABSENT in file.put_in_order():
        raise RunError(f"rows vanished from {output} during the sweep; run it again to finish it")
    return Sweep(plan, file)


def stream_plan(
    plan: Plan,
    take: Callable[[Row], object],
    workers: int | None,
    executor: Executor | None,
    scheduler: str | None,
) -> None:
    """Hand each row to `take`, in order, and keep none."""
    with (
        executor_for(workers, executor, scheduler) as (pool, window),
        closing(finished_rows(plan, range(1, plan.count + 1), pool, window)) as finished,
    ):
        for row in in_order(finished):
            take(row)


class Tally:
    """What a user should hear about the rows as a whole."""

    def __init__(self, plan: Plan, rows: Iterable[Row] = ()) -> None:
        self.code, self.count = plan.code, 0
        self.other_code: Counter[str] = Counter()
        self.counts = {"failure": 0, "warnings": 0}
        self.first: dict[str, str] = {}
        self.quantities: set[str] = set()
        for row in rows:
            self.add(row)

    def add(self, row: Row) -> None:
        self.count += 1
        if row["code"] != self.code:
            self.other_code[row["code"]] += 1
        for column in filter(row.get, self.counts):
            self.counts[column] += 1
            self.first.setdefault(column, f"point {row['point']}: {row[column]}")
        if row["quantity"] and len(self.quantities) < 2:
            self.quantities.add(row["quantity"])

    def warn(self) -> None:
        messages = [
            f"{self.counts[column]} of {self.count} points {verb}, such as {self.first[column]}"
            for column, verb in (("warnings", "have warnings"), ("failure", "failed"))
            if column in self.first
        ]
        if len(self.quantities) > 1:
            both = " and ".join(sorted(self.quantities))
            messages.append(f"the runs differ in length, so the values include {both}")
        if self.other_code:
            messages.append(
                f"{self.other_code.total()} of {self.count} rows were made by other code "
                f"({', '.join(self.other_code)}) than this ({self.code}), as the column 'code' "
                "shows; to compute them all afresh, choose another output file"
            )
        warn_of(messages, depth=2)
