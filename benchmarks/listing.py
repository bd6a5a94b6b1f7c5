"""What emulation costs a listing, against the same program from gfortran alone."""

import resource
import subprocess
import tempfile
from pathlib import Path

from pyrepro import listing

# Explicit conduction in a section of soil whose conductivity rises as it freezes.
PROGRAM = """
      IMPLICIT {type} (A-H,O-Z)
      DIMENSION T(60,60), U(60,60)
      DO 10 J = 1, 60
      DO 10 I = 1, 60
   10 T(I,J) = 20.0 + 0.5*J + 0.01*I
      DO 30 K = 1, {steps}
      DO 20 J = 2, 59
      DO 20 I = 2, 59
      COND = 0.458
      IF (T(I,J) .LT. 32.0) COND = 0.833
      FLOW = T(I-1,J) + T(I+1,J) + T(I,J-1) + T(I,J+1) - 4.0*T(I,J)
   20 U(I,J) = T(I,J) + 0.1*COND*FLOW/(95.0*0.3*0.25)
      DO 30 J = 2, 59
      DO 30 I = 2, 59
   30 T(I,J) = U(I,J)
      PRINT *, T(30,30)
      END
"""
STEPS = 60_000


def cpu_seconds(work):
    """The CPU time of the processes that `work` starts."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    work()
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def plain(source, *flags):
    def work():
        program = source.with_suffix(".exe")
        subprocess.run(["gfortran", "-w", *flags, source, "-o", program], check=True)
        subprocess.run([program], check=True, capture_output=True)

    return cpu_seconds(work)


def emulated(source, machine):
    return cpu_seconds(lambda: listing.run(source, arithmetic=machine, time_limit=600))


def measure():
    """Rows of (label, ratios, target). Every time includes compiling."""
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder) / "soil.f"
        for type_, target in (("REAL", 15), ("DOUBLE PRECISION", 100)):
            source.write_text(PROGRAM.format(type=type_, steps=STEPS))
            times = [emulated(source, machine) for machine in ("vax", "ibm")]
            for flags, wanted in (((), f"at most {target}"), (("-O2",), "none")):
                base = plain(source, *flags)
                label = f"A listing in {type_}: VAX; IBM, over {' '.join(['gfortran', *flags])}"
                rows.append((label, tuple(one / base for one in times), wanted))
    return rows
