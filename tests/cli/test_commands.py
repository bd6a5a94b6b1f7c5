"""The contract that scripts depend on."""

import json
import signal
import subprocess
import sys
from queue import SimpleQueue

import pytest

import pyrepro
from pyrepro import compiled, programs
from pyrepro.core import progress

OUTPUTS = {
    "tubecyb": {"hours", "outlet"},
    "onedim": {"hours", "outlet"},
    "twodim": {"hours", "outlet"},
    "bowman": {"air"},
    "hopkins": {"tin", "tout_on", "tout_cycle"},
    "leestrand": {"outlet", "ground"},
}


def test_list_names_every_program(command):
    assert pyrepro.list_programs() == list(OUTPUTS)
    assert all(name in command("list").out for name in OUTPUTS)
    assert "velcty" in command("list", "onedim").out


@pytest.mark.parametrize("name", pyrepro.list_programs())
def test_run_prints_the_promised_object(command, name):
    printed = json.loads(command("run", name, "--format", "json").out)
    assert {"program", "version", "engine", "arithmetic", "fixes", "inputs", "units"} < set(printed)
    assert OUTPUTS[name] <= set(printed["outputs"]) <= set(printed["units"])
    assert printed["engine"] == ("fortran" if programs.get(name).fortran else "numpy")
    assert printed["arithmetic"] == ("double" if name in ("tubecyb", "leestrand") else "single")
    assert isinstance(printed["energy"]["imbalance"], float)


def test_naming_a_fix_selects_numpy_and_all_leaves_out_choices():
    result = pyrepro.run("bowman", fixes="all", ndays=1)
    catalogue = {bug.id: bug for bug in pyrepro.bugs("bowman", effects=False)}
    assert result.engine == "numpy"
    assert {catalogue[fix].kind for fix in result.fixes} == {"coding slip", "method fault"}


@pytest.mark.parametrize(
    ("arguments", "status", "cause"),
    [
        ("run onedym", 2, "did you mean 'onedim'"),
        ("run onedim --fix wall-flux-double", 2, "did you mean 'wall-flux-doubled'"),
        ("run onedim --fix moisture-called-percent", 2, "has no switch"),
        ("run onedim --fix all --engine fortran", 2, "numpy engine"),
        ("run onedim --engine numpy --arithmetic period", 2, "needs the fortran engine"),
        ("run onedim --plot outlet.xyz", 2, ".png"),
        ("bugs onedim ice-never-melt", 2, "did you mean 'ice-never-melts'"),
        ("figure onedim 1", 2, "choose from 35"),
        ("run onedim --set timstp=5", 3, "diverged at step"),
    ],
)
def test_failures_give_one_line_and_a_status(command, arguments, status, cause):
    finished = command(*arguments.split())
    assert (finished.status, finished.out) == (status, "")
    assert cause in finished.err.splitlines()[-1]


def test_period_means_double_for_tubecyb_and_says_so(command):
    finished = command("run", "tubecyb", "--arithmetic", "period", "--format", "json")
    assert "means IEEE double" in finished.err
    assert json.loads(finished.out)["outputs"] == pyrepro.run("tubecyb").as_dict()["outputs"]


def test_bugs_prints_the_catalogue_with_computed_effects(command):
    entries = json.loads(command("bugs", "onedim", "wall-flux-doubled", "--format", "json").out)
    assert {"program", "id", "kind", "summary"} <= set(entries[0])
    assert entries[0]["effect"]["value"] == pytest.approx(3.65, abs=0.005)
    assert "+3.65 F" in command("bugs", "onedim", "wall-flux-doubled").out
    rows = command("bugs", "--no-effects", "--format", "csv").out.splitlines()
    assert len(rows) == 1 + len(pyrepro.bugs(effects=False))


def test_without_the_fortran_numpy_serves_and_every_run_says_so(command, monkeypatch):
    with_fortran = pyrepro.run("onedim")["outlet"].tolist()
    monkeypatch.setattr(compiled, "available", lambda: False)
    finished = command("run", "onedim", "--format", "json")
    assert "the Fortran is absent" in finished.err
    assert json.loads(finished.out)["outputs"]["outlet"] == with_fortran
    assert command("run", "onedim", "--engine", "fortran").status == 2
    verified = command("verify", "onedim")
    assert verified.status == 0
    assert "the Fortran is absent" in verified.out


def test_help_imports_nothing_heavy():
    code = "import sys, pyrepro.cli; print(*{name.split('.')[0] for name in sys.modules})"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "click" in loaded
    assert not {"numpy", "scipy", "pint", "matplotlib", "rich"} & set(loaded)


def test_a_plain_run_imports_neither_pint_nor_scipy_nor_matplotlib():
    code = (
        "import sys, pyrepro; pyrepro.run('onedim'); "
        "[*map(pyrepro.describe, pyrepro.list_programs())]; print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "numpy" in loaded
    assert not {"scipy", "pint", "matplotlib"} & set(loaded)


def test_a_long_kernel_reports_progress_and_stops_on_ctrl_c(monkeypatch):
    # Progress arrives only if the kernel has released the GIL. Left alone, it would take minutes.
    call, statuses = compiled.call, SimpleQueue()

    def watched(routine, **arguments):
        return call(lambda **more: statuses.put(routine(**more)[-1]), **arguments)

    monkeypatch.setattr(compiled, "call", watched)
    press_ctrl_c = progress.listening(lambda fraction: signal.raise_signal(signal.SIGINT))
    with press_ctrl_c, pytest.raises(KeyboardInterrupt):
        pyrepro.run("onedim", rnum=50_000, timlop=100_000, timex=1, arithmetic="period")
    code, last_step = statuses.get()  # The kernel ends its step, however long that takes.
    assert code != compiled.FINISHED
    assert last_step < 100_000


def test_python_answers_a_newcomers_slips_helpfully():
    result = pyrepro.run("onedim")
    assert "outlet" in result
    with pytest.raises(KeyError, match="did you mean 'outlet'"):
        result["outlt"]
    with pytest.raises(pyrepro.InputError, match="fixes="):
        pyrepro.run("onedim", fix="all")
    assert len(repr(pyrepro.verify("onedim"))) < 200
    assert "<td>velcty</td>" in pyrepro.describe("onedim")._repr_html_()
    assert callable(pyrepro.reference.solve)


@pytest.mark.parametrize(
    ("options", "used", "warning"),
    [
        ("--set h=1 --set H=2", {"h": 2}, "h is given twice; 2 is used, and 1 is not"),
        ("--refine 3 --set refine=2", {"refine": 3}, "refine is given twice; 3 is used, and 2 is"),
        ("--set impose=none --impose all", {"impose": ["all"]}, "all is used, and none is not"),
        ("--set h=2 --set h=2 --set impose=all --impose all", {"h": 2}, None),
    ],
)
def test_a_value_given_twice_is_warned_of(command, options, used, warning):
    done = command("run", "onedim", "--set", "timex=1", "--format", "json", *options.split())
    assert json.loads(done.out)["inputs"].items() >= used.items()
    assert warning in done.err if warning else done.err == ""
