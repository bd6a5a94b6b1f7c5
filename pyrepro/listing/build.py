"""Compiling a rewritten listing with gfortran, and running it in a scratch folder."""

import itertools
import os
import re
import shutil
import signal
import subprocess
import time
import weakref
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from tempfile import TemporaryDirectory, mkdtemp
from typing import Any

from pyrepro.core.errors import InputError
from pyrepro.core.resources import shipped_folder
from pyrepro.formats.files import writing
from pyrepro.listing import storage
from pyrepro.listing.program import Program
from pyrepro.listing.rewrite import rewrite
from pyrepro.listing.translate import Target

# Storage starts at zero, integers wrap, and no multiply is fused with an add.
HABITS = "-std=legacy -finit-local-zero -fwrapv -ffp-contract=off -fno-sign-zero"
HABITS += " -fno-range-check -fdollar-ok -fdec-char-conversions -fno-frontend-optimize"
MESSAGES = "-g1 -w -fno-diagnostics-show-caret -ffpe-summary=invalid,zero,overflow"
DOUBLED = "-fdefault-real-8 -fdefault-integer-8"
# Old programs pass one array as two arguments and run past its end, so little is assumed of them.
OPTIMISED = "-O2 --param=max-inline-insns-auto=150 -fno-tree-pta -fno-strict-aliasing"
OPTIMISED += " -fno-aggressive-loop-optimizations -fno-tree-vectorize -fno-optimize-sibling-calls"
GET_GFORTRAN = (
    "running a listing needs gfortran, which is not on the PATH. Install it with "
    "`sudo apt-get install gfortran`, `sudo dnf install gcc-gfortran`, `brew install gcc` "
    "or `conda install -c conda-forge gfortran`"
)
GLIMPSE = 200_000
"""The bytes that are kept of a flood of output."""
BINARY = re.compile(rb"[\x01-\x08\x0e-\x19]|^.{0,5}\0\0\0")
FAULTS = {
    "1": "a result overflowed or was undefined, as in a division by zero. The machine would "
    "have stopped or patched it; this run went on with Infinity or NaN",
    "2": "a negative number is raised to a real power, which the machine's library refused",
}
EXCEPTIONS = {"OVERFLOW": "an overflow", "DIVIDE": "a division by zero", "INVALID": "a NaN"}
SIGNALS = {
    "SIGSEGV": "it used memory that is not its own, through a subscript or by changing a constant",
    "SIGFPE": "it divided an integer by 0",
}


@dataclass(frozen=True)
class Job:
    """What a run is given, and what it is allowed."""

    deck: bytes
    files: Mapping[str, bytes]
    seconds: float
    megabytes: float


@dataclass
class Run:
    """One run of a listing."""

    arithmetic: str
    output: str
    """What it printed."""
    files: dict[str, bytes] = field(repr=False)
    """The files that it wrote or changed, by name."""
    failure: str | None
    """Why it did not reach its end, if it did not."""
    warnings: list[str]
    was_cut_short: bool = field(repr=False)
    seconds: float = field(repr=False)
    notes: str = field(repr=False)

    @property
    def text(self) -> str:
        """Its output, and then its text files."""
        texts = [data.decode("latin-1") for data in self.files.values() if not BINARY.search(data)]
        return "\n".join([self.output, *texts])

    def as_dict(self) -> dict[str, Any]:
        """The object that ``--format json`` prints."""
        names = ("arithmetic", "output", "failure", "warnings")
        return {name: getattr(self, name) for name in names} | {"files": list(self.files)}

    def keep(self, folder: str | os.PathLike[str] | None = None) -> list[Path]:
        """Save its files, by default in a new temporary folder. A taken name gets a number."""
        paths = []
        for name, data in self.files.items():
            folder = folder or mkdtemp(prefix="pyrepro-kept-")
            choices = (Path(folder, f"{name}.{n}" if n else name) for n in itertools.count())
            paths.append(next(path for path in choices if not os.path.lexists(path)))
            with writing(paths[-1]):
                Path(folder).mkdir(parents=True, exist_ok=True)
                paths[-1].write_bytes(data)
        return paths


class Build:
    """A listing that has been compiled for one target, in a folder that lasts as long as this."""

    def __init__(self, program: Program, target: Target) -> None:
        self.program, self.target = program, target
        self.lines, writers = rewrite(program, target)
        self.folder = Path(mkdtemp(prefix="pyrepro-"))
        weakref.finalize(self, shutil.rmtree, self.folder, ignore_errors=True)
        self._write_source()
        began = time.monotonic()
        self._compile("-O0")
        # Most runs end sooner than optimising would. One that does not is begun again, optimised.
        self.patience = 3 * (time.monotonic() - began)
        # Optimising can move the last bit of an IEEE power, but never of an emulated one.
        self.quicker = OPTIMISED if target.emulated else "-Og" if target.checked else ""
        self.cautions = [*program.cautions, *storage.cautions(writers)]

    def _write_source(self) -> None:
        target, fortran = self.target, shipped_folder("fortran")
        formats = ("quadruple", target.arithmetic, f"{target.arithmetic}_long")
        emulated = [*(f"arithmetic/{name}.f90" for name in formats), "listing/emulated.f90"]
        machine = emulated if target.emulated else ["listing/native.f90"]
        names = ["listing/support.f90", *machine, "listing/constants.f90"]
        names += ["listing/checks.f90"] if target.checked else []
        source = "".join(fortran.joinpath(*name.split("/")).read_text("utf-8") for name in names)
        operations = (fortran / "listing" / "operations.inc").read_text("utf-8")
        (self.folder / "operations.inc").write_text(operations)
        # All is one file, so that it can be inlined. Messages count the listing's lines from 1.
        source += '# 1 "listing.inc"\n' + "".join(f"{code}\n" for _, code in self.lines)
        (self.folder / "all.f90").write_bytes(source.encode("latin-1"))

    def _compile(self, tuning: str) -> None:
        if not (gfortran := shutil.which("gfortran")):
            raise InputError(GET_GFORTRAN)
        flags = f"{HABITS} {MESSAGES} {DOUBLED if self.target.doubled else ''} {tuning}".split()
        flags += ["-fwhole-program", "-ffree-line-length-none", "all.f90", "-o", "program"]
        english = os.environ | {"LC_ALL": "C"}
        done = subprocess.run([gfortran, *flags], cwd=self.folder, capture_output=True, env=english)
        if done.returncode:
            said = done.stderr.decode("latin-1")
            error = re.match(r"listing.inc:(\d+):.*?[Ee]rror: (\w.*?|'.*?)$", said, re.S | re.M)
            if not error:
                raise InputError(f"gfortran could not build the listing: {said.strip()[-400:]}")
            statement, _ = self.lines[min(int(error[1]), len(self.lines)) - 1]
            cause = re.sub(r" (at|and) \([12]\)", "", error[2])
            raise statement.refusal(f"gfortran says: {cause}")

    def _placed(self, cause: str, trace: str) -> str:
        """`cause`, at the first line of the listing that a backtrace or an error names."""
        found = re.search(r"(?:listing\.inc:|At line (?=\d+ of file listing))([1-9]\d*)", trace)
        statement, code = self.lines[int(found[1]) - 1 if found else 0]
        # Optimised code can be put down to its unit's heading, which would mislead.
        is_known = found and not re.match("PROGRAM|SUBROUTINE|FUNCTION", code)
        return f"{statement.place}: {cause}" if is_known else cause

    def run(self, job: Job, trial: str = "") -> Run:
        """`trial` is for the checks: a value, and the sites at which to use it."""
        if self.quicker and not trial:
            brief = self._run(replace(job, seconds=min(self.patience, job.seconds)), trial)
            if not brief.was_cut_short:
                return brief
            self._compile(self.quicker)
            self.quicker = ""
        return self._run(job, trial)

    def _run(self, job: Job, trial: str) -> Run:
        with TemporaryDirectory(dir=self.folder) as scratch:
            folder, work = Path(scratch), Path(scratch, "work")
            work.mkdir()
            for name, data in job.files.items():
                (work / name).write_bytes(data)
            (folder / "deck").write_bytes(job.deck)
            began = time.monotonic()
            status, limit = self._execute(folder, job, trial)
            seconds = time.monotonic() - began
            most = GLIMPSE if "--output-limit" in limit else -1
            output, notes = (
                _start(folder / one, most).decode("latin-1") for one in ("out", "notes")
            )
            files = {path.name: _start(path, most) for path in sorted(work.iterdir())}
        files = {name: data for name, data in files.items() if data != job.files.get(name)}
        warnings = [*self.cautions, *self._warnings(notes)]
        for name in [name for name, data in files.items() if not data]:
            del files[name]
            warnings.append(f"{name} was opened and is empty; if it is an input, see --data")
        has_failed = limit or (status and not re.search("^STOP ", notes, re.M))
        failure = self._failure(notes, status, limit) if has_failed else None
        arithmetic = self.target.arithmetic
        return Run(arithmetic, output, files, failure, warnings, bool(limit), seconds, notes)

    def _execute(self, folder: Path, job: Job, trial: str) -> tuple[int, str]:
        """The exit status, and the limit that was reached, if any."""
        env = {name: value for name, value in os.environ.items() if "GFORTRAN" not in name}
        env |= {"GFORTRAN_UNBUFFERED_PRECONNECTED": "y", "GFORTRAN_STDERR_UNIT": "9998"}
        env |= {"GFORTRAN_STDOUT_UNIT": str(self.program.terminal), "PYREPRO_TRIAL": trial}
        env |= {"GFORTRAN_TMPDIR": str(folder), "LC_ALL": "C"}
        room = job.megabytes * 1e6 + _bytes_in(folder)
        deadline, limit = time.monotonic() + job.seconds, ""
        program, work = self.folder / "program", folder / "work"
        with (
            (folder / "deck").open("rb") as deck,
            (folder / "out").open("wb") as out,
            (folder / "notes").open("wb") as notes,
        ):
            process = subprocess.Popen(
                [program], stdin=deck, stdout=out, stderr=notes, cwd=work, env=env
            )
        try:
            while process.returncode is None and not limit:
                with suppress(subprocess.TimeoutExpired):
                    process.wait(0.05)
                if _bytes_in(folder) > room:
                    limit = f"it had written more than {job.megabytes:g} MB, of which only the "
                    limit += "start is kept; see --output-limit"
                elif process.returncode is None and time.monotonic() > deadline:
                    limit = f"it was still running after {job.seconds:g} s; see --time-limit"
            process.send_signal(getattr(signal, "SIGQUIT", signal.SIGTERM))  # for a backtrace
            with suppress(subprocess.TimeoutExpired):
                process.wait(2)
        finally:
            process.kill()
        return process.wait(), limit

    def _warnings(self, notes: str) -> Iterator[str]:
        for kind, trace in re.findall(r"^fault (\w+)\n((?:[#\t].*\n)*)", notes, re.M):
            yield self._placed(FAULTS[kind], trace)
        met = [words for flag, words in EXCEPTIONS.items() if f"IEEE_{flag}" in notes]
        if met and "fault 1" not in notes:
            yield f"the run met {' and '.join(met)}, at which old machines often stopped"
        if stop := re.search(r"^STOP .*", notes, re.M):
            yield f"the program ended with {stop[0].strip()}"

    def _failure(self, notes: str, status: int, limit: str) -> str:
        last = re.split(r"(?=^At line|^Program received)", notes, maxsplit=1, flags=re.M)[1:]
        trace, error = "".join(last), re.search(r"runtime error: (.*)", notes)
        if limit:
            cause = limit
        elif error and error[1] == "End of file" and "stdin" in trace:
            cause = "it read past the end of its input, which --input gives"
        elif error:
            cause = error[1]
            cause += "; --data gives it a file" if "No such file" in cause else ""
        else:
            causes = [words for name, words in SIGNALS.items() if name in trace]
            cause = causes[0] if causes else f"it crashed with status {status}"
        return self._placed(f"the run stopped: {cause}", trace)


def _start(path: Path, most: int) -> bytes:
    with path.open("rb") as stream:
        return stream.read(most)


def _bytes_in(folder: Path) -> int:
    total = 0
    for path in folder.rglob("*"):
        with suppress(FileNotFoundError):  # The program may delete it.
            total += path.stat().st_size
    return total
