"""No input ends in a crash, a hang or a traceback, and no run disturbs another.

This file also runs against an installed package whose kernels check their array bounds.
"""

import json
import math
import os
import signal
import subprocess
import sys
import threading
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from itertools import product

import pytest
from hypothesis import HealthCheck, assume, given, settings
from hypothesis import strategies as st

import pyrepro
from pyrepro import compiled, programs
from pyrepro.core import progress

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

# Small runs, to which the drawn inputs are changes.
SMALL = {
    "tubecyb": {"xnum": 2, "ynum": 2, "znum": 5, "tnum": 3, "timlop": 8, "timex": 3},
    "onedim": {"xnum": 3, "rnum": 4, "timlop": 6, "timex": 3},
    "twodim": {"xnum": 3, "ynum": 3, "znum": 8, "tnum": 4, "timlop": 8, "timex": 3},
    "bowman": {"n": 3, "ndays": 2},
    "hopkins": {"hours": 0.25, "n": 8},
    "leestrand": {},
}
LIMITS = {"CELLS": 2e4, "STEPS": 1000, "STORED": 1e6, "UPDATES": 1e7}
REFERENCE_LIMITS = {"CELLS": 5e4, "STEPS": 1000, "STORED": 2e6, "UPDATES": 1.5e9}

# Values for the inputs whose declarations give no range.
UNRANGED = {
    "weather": st.sampled_from(["synthetic", "absent.epw"]),
    "impose": st.sampled_from(["all", "none"]),
    "lift": st.sampled_from(["all", "none"]),
    "before": st.lists(st.fixed_dictionaries({"ratio": st.floats(1e-3, 1)}), max_size=2),
    "unread": st.lists(st.sampled_from(["ontime", "tfin", "da"]), max_size=2),
}
JUNK = st.recursive(
    st.none()
    | st.booleans()
    | st.integers()
    | st.floats()
    | st.complex_numbers()
    | st.binary(max_size=4)
    | st.text(max_size=6)
    | st.sampled_from([10**400, "1e999", "nan", "1,5", "1/2", "3 m/s", "-10 C", "5%", "[", "\0"]),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.text(max_size=3), inner),
    max_leaves=3,
)


def ways_to_run():
    for name in programs.NAMES:
        ways = [("numpy", "single"), ("numpy", "double"), ("reference", "double")]
        if programs.get(name).textbook:
            ways.append(("textbook", "double"))
        if programs.get(name).fortran and compiled.available():
            ways += product(["fortran", "fortran-plain"], ["single", "double", "period"])
        yield from ((name, *way) for way in ways)


every_way = pytest.mark.parametrize(("name", "engine", "arithmetic"), list(ways_to_run()))


def valid_values(declared):
    """Anything in the declared range, with its ends, small counts and every decade likely."""
    if declared.type is bool:
        return st.booleans()
    if declared.choices:
        return st.sampled_from(declared.choices)
    if not declared.valid:
        return UNRANGED[declared.name]
    low, high = map(declared.type, declared.valid)
    if declared.type is int:
        return st.integers(low, min(low + 10, high)) | st.integers(low, high)
    values = st.floats(low, high) | st.sampled_from([low, high])
    if low > 0:
        share = st.floats(0, 1)
        values |= share.map(lambda share: min(low * (high / low) ** share, high))
    if declared.unit == "degF":
        values |= st.sampled_from([30.0, 32.0, math.nextafter(32, 0)])  # where soil freezes
    return values


def requests(name, engine):
    program = programs.get(name)
    values = {
        key: valid_values(declared)
        for key, declared in program.declared.items()
        if declared.only in ("", engine)
    }
    changed = st.lists(st.sampled_from(list(values)), min_size=1, max_size=8, unique=True)
    changes = changed.flatmap(lambda keys: st.fixed_dictionaries({k: values[k] for k in keys}))
    if engine != "numpy":
        return changes
    switches = [defect.id for defect in program.defects if defect.switch]
    fixes = st.just("all") | st.lists(st.sampled_from(switches), unique=True)
    return st.builds(lambda changes, fixes: changes | {"fixes": fixes}, changes, fixes)


def as_json(result):
    """The whole result, which must hold no NaN or infinity."""
    return json.dumps(result.as_dict(), allow_nan=False)


def outcome(name, **request):
    """How a run ends. Any exception but the two named ones fails the test."""
    try:
        result = pyrepro.run(name, **SMALL[name] | request)
    except pyrepro.InputError:
        return "refused"
    except pyrepro.RunError:
        return "failed"
    assert len({len(result[column]) for column in result.columns}) == 1
    assert all(values.size for values in result.outputs.values())
    as_json(result)
    return "finished"


def set_limits(monkeypatch, limits):
    for limit, ceiling in limits.items():
        monkeypatch.setenv(f"PYREPRO_MAX_{limit}", str(ceiling))


@every_way
def test_valid_values_end_in_a_finite_result_or_a_named_error(
    name, engine, arithmetic, monkeypatch
):
    set_limits(monkeypatch, REFERENCE_LIMITS if engine == "reference" else LIMITS)
    outcomes, runs = Counter(), 5 if engine == "reference" else 24

    @settings(max_examples=runs, suppress_health_check=list(HealthCheck))
    @given(requests(name, engine))
    def check(request):
        ending = outcome(name, engine=engine, arithmetic=arithmetic, **request)
        outcomes[ending] += 1
        assume(ending != "refused")  # only what reaches an engine counts towards `runs`

    check()
    # A program that refused or failed nearly everything would pass without being tested.
    assert outcomes["finished"] >= runs / 3, outcomes


@pytest.mark.parametrize("name", programs.NAMES)
def test_junk_ends_in_a_finite_result_or_a_named_error(name, monkeypatch):
    set_limits(monkeypatch, LIMITS)
    keys = [*programs.get(name).declared, "case", "engine", "arithmetic", "fixes"]
    outcomes = Counter()

    @settings(max_examples=60)
    @given(st.sampled_from(keys), JUNK)
    def check(key, junk):
        outcomes[outcome(name, **{key: junk})] += 1

    check()
    assert outcomes["refused"] > outcomes.total() / 2, outcomes


ADVICE = {
    "velcty=10": "it is in ft/h",
    "amoist=10": "for 10 percent write 0.1",
    "amoist=0": "for dry soil 1e-6",
    "xnum=0": "valid range, 1 to 100000",
    "xnum=1000000000": "valid range, 1 to 100000",
    "h=nan": "must be a finite number",
    "kdeep=19": "set kdeep to 17 or less, or set m to 110 or more",
    "div=0.5": "write 1 for the coarsest grid",
    "ratio=0": "the fraction of a cycle that the pump runs",
}
SLIPS = [
    (name, slip)
    for slip in ADVICE
    for name in programs.NAMES
    if slip.partition("=")[0] in programs.get(name).declared
]


def test_every_slip_has_a_program():
    assert {slip for _, slip in SLIPS} == set(ADVICE)


@pytest.mark.parametrize(("name", "slip"), SLIPS)
def test_a_common_slip_is_answered_with_what_to_change(name, slip, tmp_path):
    resource = pytest.importorskip("resource")
    cap = f"import resource; resource.setrlimit({resource.RLIMIT_AS}, (2 * 10**9,) * 2)"
    command = f"{cap}; from pyrepro.cli import main; main()"
    finished = subprocess.run(
        [sys.executable, "-c", command, "run", name, "--set", slip],
        capture_output=True,
        text=True,
        cwd=tmp_path,
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},  # each thread reserves address space
    )
    assert (finished.returncode, finished.stdout) == (2, "")
    (line,) = finished.stderr.splitlines()
    assert line.startswith(f"error: {slip.partition('=')[0]} ")
    assert ADVICE[slip] in line


# Two runs that differ, so that state leaking from one would show in the other. The Fortran's are
# long enough for threads to be inside the same kernel at once.
RIVALS = {
    "tubecyb": ({"tcuram": -20}, {"tcuram": 10, "xnum": 3}, {"timlop": 3000, "tdiffd": -1e30}),
    "onedim": ({"tatm": -20}, {"tatm": 60, "xnum": 4}, {"timlop": 500}),
    "twodim": ({"tatm": -20}, {"tatm": 60, "xnum": 4}, {"timlop": 500, "tdiffs": 0}),
    "bowman": ({"variant": "sine"}, {"kdeep": 5, "n": 4}, {"ndays": 4}),
    "hopkins": ({"mode": 2, "tfin": 50}, {"ratio": 0.5, "n": 9}, {"hours": 4}),
    "leestrand": ({"depth": 1.5}, {"length": 50}, {}),
}


@every_way
def test_threads_and_repeats_give_the_results_of_single_runs(name, engine, arithmetic):
    *rivals, longer = RIVALS[name]
    request = SMALL[name] | (longer if engine.startswith("fortran") else {})

    def run(changes):
        result = pyrepro.run(name, engine=engine, arithmetic=arithmetic, **request | changes)
        return as_json(result)

    alone = list(map(run, rivals))
    assert json.loads(alone[0])["outputs"] != json.loads(alone[1])["outputs"]
    copies = 1 if engine == "reference" else 2
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(run, copies * rivals)) == copies * alone
    assert run(rivals[0]) == alone[0]


UNSTABLE = {
    "tubecyb": {"velcty": 2000, "timlop": 4},
    "onedim": {"rincre": 0.05, "tatm": 90, "timlop": 1},
    "twodim": {"znum": 24, "timstp": 8, "tatm": 90, "timlop": 2},
    "bowman": {"surface": "night", "deltx": 0.1, "dim2": 1.1, "sp": 0.025},
}


@pytest.mark.parametrize("engine", [None, "numpy"])
@pytest.mark.parametrize("name", UNSTABLE)
def test_growth_that_ends_short_of_divergence_carries_a_warning(name, engine):
    result = pyrepro.run(name, engine=engine, **SMALL[name] | UNSTABLE[name])
    assert any("not physical" in warning for warning in result.warnings)


@pytest.mark.parametrize("name", UNSTABLE)
def test_a_thesis_run_is_not_called_unphysical(name):
    result = pyrepro.run(name, **({"timex": 1} if name == "twodim" else {}))
    assert not any("not physical" in warning for warning in result.warnings)


def test_ctrl_c_does_not_wait_for_the_end_of_a_long_step():
    released, ended = threading.Event(), threading.Event()

    def one_long_step(monitor):
        released.wait(600)  # It is reached only if the call does wait.
        ended.set()

    press_ctrl_c = progress.listening(lambda fraction: signal.raise_signal(signal.SIGINT))
    with press_ctrl_c, pytest.raises(KeyboardInterrupt):
        compiled.call(one_long_step)
    assert not ended.is_set()
    released.set()


def test_rows_of_output_count_towards_the_limit_on_memory():
    # As a table, these would take 4 GB.
    rows = {"xnum": 1, "timex": 9_000_000, "timlop": 1}
    with pytest.raises(pyrepro.InputError, match=r"stored values .* timex"):
        pyrepro.run("tubecyb", **SMALL["tubecyb"] | rows)


def test_compare_refuses_period_arithmetic_in_any_letter_case():
    with pytest.raises(pyrepro.InputError, match="a rung of its own"):
        pyrepro.compare("onedim", arithmetic="Period", **SMALL["onedim"])


def test_the_limit_counts_the_steps_that_rounding_to_32_f_adds(monkeypatch):
    # In single precision this air is at freezing, so the step is cut to suit frozen soil.
    set_limits(monkeypatch, {"STEPS": 100})
    soil = {"aksoln": 0.001, "aksolf": 100, "timstp": 1, "fixes": "stability-ignores-wall"}
    pyrepro.run("onedim", tatm=33, **SMALL["onedim"] | soil)
    with pytest.raises(pyrepro.InputError, match="time steps"):
        pyrepro.run("onedim", tatm=32.000001, **SMALL["onedim"] | soil)
