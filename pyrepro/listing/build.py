"""Compiling a rewritten listing with gfortran, and running it in a scratch folder."""

import itertools
import os
import re
import shutil
import signal
import subprocess
import time
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from tempfile import mkdtemp
from typing import Any

from pyrepro.core.errors import InputError
from pyrepro.core.resources import shipped_folder
from pyrepro.formats.files import writing
from pyrepro.listing import storage
from pyrepro.listing.program import Program
from pyrepro.listing.rewrite import Line, rewrite
from pyrepro.listing.statements import TERMINAL
from pyrepro.listing.translate import Target

# Storage starts at zero, integers wrap, and no multiply is fused with an add.
HABITS = "-std=legacy -finit-local-zero -fwrapv -ffp-contract=off -fno-sign-zero"
HABITS += " -fno-range-check -fdollar-ok -fdec-char-conversions"
# Old programs pass one array as two arguments and run past its end, so little is assumed of them.
OPTIMISED = "-O2 --param=max-inline-insns-auto=150 -fno-tree-pta -fno-strict-aliasing"
OPTIMISED += " -fno-aggressive-loop-optimizations -fno-tree-vectorize -fno-optimize-sibling-calls"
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


def _compiler() -> str:
    if not (gfortran := shutil.which("gfortran")):
        raise InputError(
            "running a listing needs gfortran, which is not on the PATH. Install it with "
            "`sudo apt-get install gfortran`, `sudo dnf install gcc-gfortran`, `brew install gcc` "
            "or `conda install -c conda-forge gfortran`"
        )
    return gfortran


class Build:
    """A listing that has been compiled for one target, in a folder of its own under `scratch`."""

    def __init__(self, program: Program, target: Target, scratch: Path) -> None:
        self.target, self.folder = target, Path(mkdtemp(dir=scratch))
        self.terminal = TERMINAL if program.opens_unit_6 else 6
        self.lines, writers = rewrite(program, target)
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
        flags = [*HABITS.split(), *tuning.split(), "-fwhole-program", "-fno-frontend-optimize"]
        flags += ["-g1", "-w", "-ffree-line-length-none"]
        flags += ["-fdefault-real-8", "-fdefault-integer-8"] if self.target.doubled else []
        flags += ["-ffpe-summary=invalid,zero,overflow"]
        command = [_compiler(), *flags, "-fno-diagnostics-show-caret", "all.f90", "-o", "program"]
        done = subprocess.run(
            command, cwd=self.folder, capture_output=True, env=os.environ | {"LC_ALL": "C"}
        )
        if done.returncode:
            said = done.stderr.decode("latin-1")
            error = re.match(r"listing.inc:(\d+):.*?[Ee]rror: (\w.*?|'.*?)$", said, re.S | re.M)
            if not error:
                raise InputError(f"gfortran could not build the listing: {said.strip()[-400:]}")
            cause = re.sub(r" (at|and) \([12]\)", "", error[2])
            raise self._line(error[1])[0].refusal(f"gfortran says: {cause}")

    def _line(self, number: str) -> Line:
        return self.lines[min(int(number), len(self.lines)) - 1]

    def _placed(self, cause: str, trace: str) -> str:
        """`cause`, at the first line of the listing that a backtrace or an error names."""
        found = re.search(r"(?:listing\.inc:|At line (?=\d+ of file listing))([1-9]\d*)", trace)
        # Optimised code can be put down to its unit's heading, which would mislead.
        if not found or re.match("PROGRAM|SUBROUTINE|FUNCTION", self._line(found[1])[1]):
            return cause
        return f"{self._line(found[1])[0].place}: {cause}"

    def run(self, job: Job, trial: str = "") -> Run:
        if self.quicker and not trial:
            brief = self._run(replace(job, seconds=min(self.patience, job.seconds)), trial)
            if not brief.was_cut_short:
                return brief
            self._compile(self.quicker)
        return self._run(job, trial)

    def _run(self, job: Job, trial: str) -> Run:
        folder = Path(mkdtemp(dir=self.folder))
        work = folder / "work"
        work.mkdir()
        for name, data in job.files.items():
            (work / name).write_bytes(data)
        (folder / "deck").write_bytes(job.deck)
        began = time.monotonic()
        status, limit = self._execute(folder, job, trial)
        seconds = time.monotonic() - began
        most = 200_000 if limit else -1  # Enough to show what a runaway was doing.
        output, notes = (_start(folder / name, most).decode("latin-1") for name in ("out", "notes"))
        files = {path.name: _start(path, most) for path in sorted(work.iterdir())}
        files = {name: data for name, data in files.items() if data != job.files.get(name)}
        shutil.rmtree(folder)

        warnings = list(self.cautions)
        for kind, trace in re.findall(r"^fault (\w+)\n((?:[#\t].*\n)*)", notes, re.M):
            warnings.append(self._placed(FAULTS[kind], trace))
        met = [words for flag, words in EXCEPTIONS.items() if f"IEEE_{flag}" in notes]
        if met and "fault 1" not in notes:
            warnings.append(f"the run met {' and '.join(met)}, at which old machines often stopped")
        for name in [name for name, data in files.items() if not data]:
            del files[name]
            warnings.append(f"{name} was opened and is empty; if it is an input, see --data")
        if stop := re.search(r"^STOP .*", notes, re.M):
            warnings.append(f"the program ended with {stop[0].strip()}")
        failure = self._failure(notes, status, limit) if status and not stop else None
        return Run(
            self.target.arithmetic, output, files, failure, warnings, bool(limit), seconds, notes
        )

    def _execute(self, folder: Path, job: Job, trial: str) -> tuple[int, str]:
        """The exit status, and the limit that was reached, if any."""
        settings = {name: value for name, value in os.environ.items() if "GFORTRAN" not in name}
        settings |= {"GFORTRAN_UNBUFFERED_PRECONNECTED": "y", "GFORTRAN_STDERR_UNIT": "9998"}
        settings |= {"GFORTRAN_STDOUT_UNIT": str(self.terminal), "PYREPRO_TRIAL": trial}
        settings |= {"GFORTRAN_TMPDIR": str(folder), "LC_ALL": "C"}
        room = job.megabytes * 1e6 + len(job.deck) + sum(map(len, job.files.values()))
        deadline, limit = time.monotonic() + job.seconds, ""
        with (
            (folder / "deck").open("rb") as deck,
            (folder / "out").open("wb") as out,
            (folder / "notes").open("wb") as notes,
            subprocess.Popen(
                [self.folder / "program"],
                0,
                None,
                deck,
                out,
                notes,
                cwd=folder / "work",
                env=settings,
            ) as process,
        ):
            try:
                while not limit:
                    with suppress(subprocess.TimeoutExpired):
                        return process.wait(0.05), ""
                    if time.monotonic() > deadline:
                        limit = f"it was still running after {job.seconds:g} s; see --time-limit"
                    elif _bytes_in(folder) > room:
                        limit = f"it had written more than {job.megabytes:g} MB; see --output-limit"
                process.send_signal(getattr(signal, "SIGQUIT", signal.SIGTERM))  # for a backtrace
                with suppress(subprocess.TimeoutExpired):
                    process.wait(2)
                return 1, limit
            finally:
                process.kill()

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
