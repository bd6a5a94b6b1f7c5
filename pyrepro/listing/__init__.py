"""Run an old fixed-form Fortran program as it stands, in the arithmetic of an old machine.

>>> from pyrepro import listing
>>> print(listing.run("rod.f", input="rod.in", arithmetic="ibm").output)
>>> print(listing.diagnose("rod.f", input="rod.in", against="rod.out").summary)

This compiles and runs the code that it is given, with the caller's rights. It is no sandbox.
"""

import math
import os
import sys
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from types import ModuleType
from typing import Any, TypedDict, Unpack

from pyrepro.core.errors import InputError, PyreproWarning, RunError, unknown
from pyrepro.core.resources import shipped_folder
from pyrepro.formats.files import writing
from pyrepro.formats.text import read_text
from pyrepro.listing import diagnosis
from pyrepro.listing.build import Build, Job, Run
from pyrepro.listing.diagnosis import Diagnosis
from pyrepro.listing.doubts import Doubt
from pyrepro.listing.fit import TITLES, Difference, Machine
from pyrepro.listing.program import Program, read_program
from pyrepro.listing.translate import Target

__all__ = ["Diagnosis", "Difference", "Doubt", "Machine", "Options", "Run"]
__all__ += ["diagnose", "example", "run"]

FileName = str | os.PathLike[str]


class Options(TypedDict, total=False):
    """What `run` and `diagnose` both take."""

    input: FileName | None
    """The deck: the file that the program reads as its standard input."""
    data: Mapping[str, FileName]
    """Text files to copy into its folder, by the name or the unit that it knows them by."""
    columns: int
    """The last column of a statement; 72 by default."""
    fortran66: bool
    """Run every DO loop at least once, and read blanks in a number as zeros."""
    time_limit: float
    """Seconds for each run; 60 by default."""
    output_limit: float
    """Megabytes for each run; 20 by default."""


def run(
    files: FileName | Sequence[FileName],
    *,
    arithmetic: str | None = None,
    check: bool = True,
    **options: Unpack[Options],
) -> Run:
    """Build and run a listing in ``single`` (the default), ``double``, ``vax`` or ``ibm``.

    A run that does not reach its end is a `RunError`. With ``check=False`` it is returned instead,
    with its `failure` and what it had printed.
    """
    program, job = _prepared(files, arithmetic, options)
    finished = Build(program, Target(arithmetic or "single")).run(job)
    _warn(finished.warnings)
    if check and finished.failure:
        raise RunError(finished.failure)
    return finished


def diagnose(
    files: FileName | Sequence[FileName],
    *,
    against: FileName | None = None,
    arithmetic: str | None = None,
    **options: Unpack[Options],
) -> Diagnosis:
    """Find what a listing's result hangs on. With a printout, first find the machine that fits."""
    printout = None if against is None else read_text(against)
    found = diagnosis.diagnose(*_prepared(files, arithmetic, options), printout, arithmetic)
    _warn(found.warnings)
    return found


def example(folder: FileName) -> list[Path]:
    """Write the manual's program, its deck and its printout. No file is overwritten."""
    paths = [Path(folder) / name for name in ("rod.f", "rod.in", "rod.out")]
    for path in paths:
        text = (shipped_folder("fortran") / "example" / path.name).read_text("utf-8")
        if path.exists() and read_text(path) != text:
            raise InputError(f"{path} is already there, and differs; choose another folder")
        with writing(path):
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text, "utf-8")
    return paths


def _warn(texts: Sequence[str]) -> None:
    for text in texts:
        warnings.warn(text, PyreproWarning, stacklevel=3)


def _prepared(
    files: FileName | Sequence[FileName], arithmetic: str | None, options: Options
) -> tuple[Program, Job]:
    if arithmetic is not None and arithmetic not in TITLES:
        raise unknown("arithmetic", arithmetic, TITLES)
    for name in options.keys() - Options.__annotations__.keys():
        raise unknown("option", name, Options.__annotations__)
    columns = options.get("columns", 72)
    seconds, megabytes = options.get("time_limit", 60), options.get("output_limit", 20)
    if columns < 7 or not (0 < seconds < math.inf and 0 < megabytes < math.inf):
        raise InputError("the columns must be at least 7, and each limit a positive number")
    data = {_local(str(name)): _cards(path) for name, path in options.get("data", {}).items()}
    deck = options.get("input")
    job = Job(b"" if deck is None else _cards(deck), data, seconds, megabytes)
    paths = [files] if isinstance(files, str | os.PathLike) else files
    names = [os.fspath(path) for path in paths]
    return read_program(names, columns, options.get("fortran66", False)), job


def _local(name: str) -> str:
    """What a data file is called in the scratch folder."""
    if Path(name).name in ("", ".."):
        raise InputError(f"{name!r} cannot be the name of a data file")
    return f"fort.{name}" if name.isdigit() else Path(name).name


def _cards(path: FileName) -> bytes:
    text = read_text(path)
    return (text if text.endswith("\n") or not text else text + "\n").encode("latin-1", "replace")


class _Verb(ModuleType):
    """Lets ``pyrepro.listing(...)`` be called, as every other command's name can be."""

    def __call__(self, files: FileName | Sequence[FileName], **options: Any) -> Run | Diagnosis:
        return diagnose(files, **options) if "against" in options else run(files, **options)


sys.modules[__name__].__class__ = _Verb
