"""Hold our Fortran to the authors' own listings: `python scripts/check_listings.py FOLDER [RUNS]`.

FOLDER holds any of onedim.f, twodim.f, tubecyb.f, bowman.f and hopkins.f, typed from the theses.
A copy of each gets two kinds of edit: some assignments of constants become READs, and its state is
written out before it stops. It is then run as `pyrepro listing` runs it, on seeded random inputs,
and every bit of that state must equal our kernel's.
"""

import random
import re
import sys
import tempfile
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

import pyrepro
from pyrepro import kernels
from pyrepro.listing.build import Build, Job
from pyrepro.listing.program import read_program
from pyrepro.listing.translate import Target

COLUMNS = 200  # A typed copy need not keep to the cards.


@dataclass
class Original:
    machines: dict[str, str]
    """Our name for each arithmetic, by the listing command's."""
    assigned: dict[str, tuple]
    """The range of each input that the listing assigns, in the listing's order."""
    asked: dict[str, tuple]
    """The same for those that it reads."""
    deck: str
    state: str
    ours: Callable


def onedim(arithmetic, timlop, timex, **inputs):
    temp, ice = kernels.onedim(steps=timlop * timex, arithmetic=arithmetic, **inputs)
    return [temp[1:, :9].T, ice]


def twodim(arithmetic, timlop, **inputs):
    temp, _, _ = kernels.twodim(steps=timlop, arithmetic=arithmetic, **inputs)
    return [temp.T]


def tubecyb(arithmetic, timlop, timex, tdiffd, **inputs):
    return [kernels.tubecyb(steps=timlop * timex, arithmetic=arithmetic, **inputs)[1:-1].T]


def bowman(arithmetic, **inputs):
    result = pyrepro.run("bowman", arithmetic=arithmetic, nprint=1, **inputs)
    return [result["air"], result["soil_rested"][-1]]


def hopkins(arithmetic, **inputs):
    result = pyrepro.run("hopkins", arithmetic=arithmetic, **inputs)
    return [result["soil"][-1]]


ORIGINALS = {
    "onedim": Original(
        {"single": "single", "vax": "period"},
        {"tfar": (33.0, 50.0), "tatm": (-30.0, 20.0), "timlop": (3, 12), "timex": (4, 12)},
        {"amoist": (0.05, 0.5), "velcty": (2e4, 5e4), "h": (1.0, 3.0), "rincre": (0.3, 0.6)},
        "{amoist}\n{velcty}\n{h}\n{rincre}\n",
        "((TEMP(I,J,1),I=2,11),J=1,9), (RICE(I,1),I=2,11)",
        onedim,
    ),
    "twodim": Original(
        {"single": "single", "vax": "period"},
        {"tatm": (-60.0, 0.0), "tsoild": (33.0, 42.0), "xincre": (1.0, 3.0), "xnum": (2, 3)},
        {"amoist": (0.02, 0.2), "velcty": (100.0, 150.0), "h": (0.2, 0.4), "timlop": (60, 120)},
        "{amoist}\n0\n{velcty}\n{h}\n{timlop}\n1\n0\n",
        "(((TEMP(I,J,K,1),I=2,XNUM+1),J=1,17),K=1,26)",
        twodim,
    ),
    "tubecyb": Original(
        {"single": "single", "double": "period"},
        {
            "tavgam": (20.0, 40.0),
            "tcuram": (-60.0, 45.0),
            "tsoild": (38.0, 55.0),
            "uair": (0.5, 1.4),
            "dnsoil": (20.0, 95.0),
            "tdiffd": (-1e9, -1e9),
            "timex": (1, 3),
            "timlop": (50, 100),
        },
        {},
        "",
        "(((TSOIL(I,J,K,0),I=1,5),J=-1,8),K=0,12)",
        tubecyb,
    ),
    "bowman": Original(
        {"single": "single", "ibm": "period"},
        {"sp": (0.05, 0.2), "kdeep": (5, 15), "ndays": (1, 1), "dim2": (0.08, 0.24)},
        {},
        "",
        "UAIR, UOLD",
        bowman,
    ),
    "hopkins": Original(
        {"single": "single", "ibm": "period"},
        {},
        {
            "ggpm": (3, 6),
            "ratio": (0.25, 0.8),
            "hours": (1.0, 3.0),
            "tfin": (66.0, 75.0),
            "cap": (1e4, 2.5e4),
            "porton": (0.1, 0.3),
            "depth": (200.0, 300.0),
        },
        " 1 {ggpm:5.1f}\n"
        " &INPUT cytime=.1111,ontime=.0833,ratio={ratio},hours={hours},div=1. &END\n"
        " &INPUT2 mode=1,tfin={tfin},cap={cap},cop=3.,kprint=0,iplot=0 &END\n"
        " &INPUT3 porton={porton},da=.05,depth={depth},ro=.06417 &END\n",
        "((CC(I,J),J=1,33),I=1,NINT)",
        hopkins,
    ),
}


def edited(source, original):
    for name in original.assigned:
        assignment = rf"(?im)^ {{6,}}{name} *=.*"
        source, found = re.subn(assignment, f"      READ (4,*) {name}", source, count=1)
        assert found, f"the listing does not assign {name}"
    dump = f"      WRITE (97,'(ES26.17E3)') {original.state}\n"
    return re.sub(r"(?im)^(?= {6,}STOP\b)", dump, source)


def drawn(ranges, chance):
    return {
        name: chance.randint(low, high)
        if isinstance(low, int)
        else float(f"{chance.uniform(low, high):.4g}")
        for name, (low, high) in ranges.items()
    }


def mismatches(path, machine, runs):
    """The inputs, among `runs` seeded sets, on which the listing and our kernel differ."""
    original = ORIGINALS[path.stem]
    with tempfile.TemporaryDirectory() as scratch:
        copy = Path(scratch) / path.name
        copy.write_text(edited(path.read_text(), original))
        build = Build(read_program([str(copy)], COLUMNS), Target(machine))
        for seed in range(runs):
            chance = random.Random(seed)
            assigned, asked = drawn(original.assigned, chance), drawn(original.asked, chance)
            data = {"fort.4": "".join(f"{value}\n" for value in assigned.values()).encode()}
            run = build.run(Job(original.deck.format(**asked).encode(), data, 60, 20))
            theirs = np.array(run.files.get("fort.97", b"").split(), dtype=float)
            ours = original.ours(original.machines[machine], **assigned, **asked)
            if not np.array_equal(theirs, np.concatenate([np.ravel(one) for one in ours])):
                yield assigned | asked


if __name__ == "__main__":
    warnings.simplefilter("ignore", pyrepro.PyreproWarning)
    folder, count = Path(sys.argv[1]), int(sys.argv[2]) if sys.argv[2:] else 100
    paths = [folder / f"{name}.f" for name in ORIGINALS if (folder / f"{name}.f").exists()]
    failed = not paths
    for path in paths:
        for machine in ORIGINALS[path.stem].machines:
            missed = list(mismatches(path, machine, count))
            print(f"{path.name} in {machine}: {count - len(missed)} of {count} equal", *missed[:1])
            failed |= bool(missed)
    sys.exit(failed)
