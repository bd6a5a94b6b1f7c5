"""A sweep's CSV file: it grows a line at a time, and is put in order before and after."""

import os
import shutil
import tempfile
from array import array
from collections.abc import Iterable, Iterator
from itertools import count
from pathlib import Path

from pyrepro.core.errors import InputError, warn_of
from pyrepro.formats.files import is_stream, replacing, writing
from pyrepro.formats.tables import csv_text
from pyrepro.harness.sweep.plan import Plan
from pyrepro.harness.sweep.rows import Row, columns_of
from pyrepro.harness.sweep.saved import SavedRows

ABSENT, FAILED, DONE = range(3)


class SweepFile:
    """Iterating over it reads the rows from the disk."""

    def __init__(self, path: str | os.PathLike[str], plan: Plan) -> None:
        if is_stream(path):
            raise InputError(f"a sweep cannot resume from {path}; name an ordinary file")
        self.path, self.plan = Path(path).absolute(), plan

    def __iter__(self) -> Iterator[Row]:
        return iter(SavedRows(self.path, self.plan))

    def append(self, rows: Iterable[Row]) -> None:
        for row in rows:
            with writing(self.path), self.path.open("ab") as stream:
                stream.write(_line(row.values()))

    def put_in_order(self) -> bytearray:
        """Write the file afresh, with one row for each point that has any. Gives their states.

        The rows wait in a temporary file, and only their places in it are held in memory.
        """
        states = bytearray(self.plan.count)
        places = array("q", bytes(8)) * self.plan.count
        saved = SavedRows(self.path, self.plan)
        with replacing(self.path) as draft, tempfile.TemporaryFile(dir=draft.parent) as waiting:
            for row in saved if self.path.exists() else ():
                index, state = row["point"] - 1, FAILED if row["failure"] else DONE
                if state >= states[index]:
                    states[index], places[index] = state, waiting.tell()
                    waiting.write(_line(row.values()))
            if saved.has_more:
                self._keep_a_copy()
            with draft.open("wb") as stream:
                stream.write(_line(columns_of(self.plan)))
                for state, place in zip(states, places, strict=True):
                    if state != ABSENT:
                        waiting.seek(place)
                        stream.write(waiting.readline())
        return states

    def _keep_a_copy(self) -> None:
        names = (self.path.with_stem(f"{self.path.stem}-edited-{number}") for number in count(1))
        copy = next(name for name in names if not os.path.lexists(name))
        with replacing(copy) as draft:
            shutil.copyfile(self.path, draft)
        held = "held more than this sweep's rows, such as notes or a damaged row"
        warn_of([f"{self.path.name} {held}; it is kept as it was in {copy}"], depth=3)


def _line(cells: Iterable[object]) -> bytes:
    return csv_text([list(cells)]).encode(errors="backslashreplace")
