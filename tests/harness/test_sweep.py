import csv
import itertools
import json
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import BrokenExecutor, ThreadPoolExecutor
from contextlib import contextmanager, nullcontext

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from matplotlib.figure import Figure
from sweeps import GRID, Inline, sweep

import pyrepro
from pyrepro import InputError, PyreproWarning, RunError, programs
from pyrepro.harness.cases import LoadedCase
from pyrepro.harness.processes import LocalPool
from pyrepro.harness.request import make_request
from pyrepro.harness.sweep import workers
from pyrepro.harness.sweep.plan import SETTINGS, make_plan

HUNG = 300  # s. It only ends a test that has failed: one that passes waits a second or two.


def plan(**vary):
    return make_plan("onedim", None, vary, None, {}, {})


def test_each_row_is_its_single_run():
    rows = list(sweep())
    assert [(row["h"], row["tatm"]) for row in rows] == list(itertools.product(*GRID.values()))
    for row in rows:
        single = pyrepro.run("onedim", timex=1, h=row["h"], tatm=row["tatm"])
        assert (row["value"], row["imbalance"]) == (single["outlet"][-1], single.energy.imbalance)


def test_cases_and_settings_vary_and_a_failed_point_is_a_row():
    vary = {"case": "table2-5ft,table2-10ft", "engine": ["fortran", "numpy"], "fixes": [(), "all"]}
    with pytest.warns(PyreproWarning, match="2 of 8 points failed"):
        result = sweep(vary=vary)
    assert list(result["fixes"][:2]) == ["none", "all"]
    assert "switches in the numpy engine" in result["failure"][1]
    assert list(np.flatnonzero(np.isnan(result["value"]))) == [1, 5]
    fixed = pyrepro.run("onedim", "table2-10ft", fixes="all", timex=1)
    assert result["value"][-1] == fixed["outlet"][-1]


def test_a_name_brings_no_control_code_into_a_row():
    (row,) = sweep(vary={"case": [LoadedCase("a\x1b[1m\nb", {})]})
    assert row["case"] == "a\ufffd[1m b"


def test_runs_of_different_lengths_are_pointed_out():
    with pytest.warns(PyreproWarning, match="outlet at 1 h and outlet at 2 h"):
        sweep(vary={"timlop": [6, 12]})


@pytest.mark.parametrize(
    ("name", "given", "expected"),
    [
        ("h", "0.1:0.3:0.1", [0.1, 0.2, 0.3]),
        ("h", "3:1.5:-1", [3, 2]),
        ("tatm", "-10:10:10 C", [14, 32, 50]),
        ("velcty", "1, 2 ft/s", [3600, 7200]),
        ("velcty", "1 ft/s, 5000", [3600, 5000]),
        ("xnum", np.arange(2, 4), [2, 3]),
    ],
)
def test_lists_and_ranges(name, given, expected):
    made = plan(**{name: given})
    assert [made.point(number)[name] for number in range(1, made.count + 1)] == expected


@pytest.mark.parametrize(
    ("vary", "cause"),
    [
        ({}, "nothing to vary"),
        ({"velcity": [1]}, "did you mean"),
        ({"h": 2}, "list of values"),
        ({"h": "1:2"}, "START:STOP:STEP"),
        ({"h": "1:2:0"}, "never takes"),
        ({"h": "1:2:1 kg"}, "does not convert"),
        ({"h": "1,nan"}, "finite"),
        ({"fixes": "none,al"}, "did you mean 'all'"),
        ({"timex": [1]}, "both set and varied"),
        ({"h": "0:1e300:1e-300"}, "PYREPRO_MAX_SWEEP_POINTS"),
        ({"h": range(10**12)}, "PYREPRO_MAX_SWEEP_POINTS"),
        ({"h": "1:2000:1", "tatm": "1:2000:1"}, "PYREPRO_MAX_SWEEP_POINTS"),
    ],
)
def test_a_bad_sweep_is_refused_before_any_point(vary, cause):
    with pytest.raises(InputError, match=cause):
        sweep(vary=vary, executor=Inline(lasts=0, error=AssertionError))


@given(st.lists(st.sampled_from([*":,-.019", "e300", "C", "nan"]), max_size=7).map("".join))
def test_any_text_gives_finite_values_or_a_named_error(text):
    try:
        made = plan(tatm=text)
    except InputError as error:
        assert "tatm" in str(error)
    else:
        assert np.isfinite(made.point(made.count)["tatm"])


@pytest.mark.parametrize("name", programs.NAMES)
def test_every_point_of_every_study_is_a_valid_request(name):
    for study in programs.get(name).studies:
        made = make_plan(name, None, None, study.name, {}, {})
        for number in range(1, made.count + 1):
            point = made.point(number)
            case, *settings = (point.pop(key, None) for key in ("case", *SETTINGS))
            assert make_request(name, case, point, *settings)


@pytest.mark.parametrize("torn", [0, 1, 2, 30])
def test_an_interrupted_sweep_resumes_to_the_same_file(tmp_path, torn):
    whole, broken = tmp_path / "whole.csv", tmp_path / "broken.csv"
    assert list(sweep(output=whole)) == list(sweep())
    with pytest.raises(KeyboardInterrupt):
        sweep(output=broken, executor=Inline(lasts=5), workers=1)
    header, *rows = broken.read_bytes().splitlines(keepends=True)
    assert len(rows) == 5  # Ctrl-C found three of them finished but not yet written.
    text = header + rows[1] + rows[0]
    broken.write_bytes(text[: len(text) - torn])

    sweep(output=broken, executor=(executor := Inline()))
    assert executor.calls == (5 if torn > 1 else 4)
    assert broken.read_bytes() == whole.read_bytes()


def test_resuming_tries_failed_points_again(tmp_path, monkeypatch):
    options = {"vary": {"xnum": [2, 50]}, "output": tmp_path / "a.csv"}
    with monkeypatch.context() as patch, pytest.warns(PyreproWarning, match="1 of 2"):
        patch.setenv("PYREPRO_MAX_CELLS", "100")
        sweep(**options)
    assert list(sweep(**options)["failure"]) == ["", ""]


@pytest.mark.parametrize(
    "change", [{"tfar": 40}, {"units": "si"}, {"vary": GRID | {"h": [1, 2, 4]}}, {"fixes": "all"}]
)
def test_the_file_of_another_sweep_is_left_alone(tmp_path, change):
    sweep(output=(path := tmp_path / "a.csv"))
    for content in (path.read_bytes(), b"my notes"):
        path.write_bytes(content)
        with pytest.raises(InputError, match="not from this sweep"):
            sweep(output=path, **change)
        assert path.read_bytes() == content


@pytest.mark.parametrize("error", [BrokenExecutor, RuntimeError])
def test_a_broken_executor_is_an_error_that_keeps_the_finished_rows(error):
    with pytest.raises(RunError, match="executor stopped after 3 of 6") as stop:
        sweep(executor=Inline(lasts=3, error=error))
    assert stop.value.rows == list(sweep())[:3]


def test_an_interrupted_sweep_with_no_csv_file_still_gives_its_rows(command, monkeypatch, tmp_path):
    with pytest.raises(KeyboardInterrupt) as stop:
        sweep(executor=Inline(lasts=3))
    assert stop.value.rows == list(sweep())[:3]

    stopping = nullcontext((Inline(lasts=2), 1))
    monkeypatch.setattr("pyrepro.harness.sweep.run.executor_for", lambda *choices: stopping)
    finished = command("sweep", "onedim", "--vary", "h=1,2,3", "--output", tmp_path / "a.json")
    assert finished.status == 130
    assert [row["h"] for row in json.loads(finished.out)] == [1, 2]
    assert not (tmp_path / "a.json").exists()


def test_an_executor_that_is_shut_down_midway_loses_no_row(tmp_path):
    class Closing(ThreadPoolExecutor):
        calls = itertools.count(1)

        def submit(self, *task):
            if next(self.calls) == 6:
                self.shutdown()
            return super().submit(*task)

    with pytest.raises(RunError, match="after 5 of 6 points: cannot schedule"):
        sweep(executor=Closing(1), workers=1, output=tmp_path / "a.csv")
    sweep(executor=(rest := Inline()), output=tmp_path / "a.csv")
    assert rest.calls == 1


def test_the_chart_in_si():
    result = sweep(vary={"tatm": "-10,0 C", "velcty": "3,1,2 m/s"}, units="si")
    chart = result.chart()
    assert pyrepro.plot(result, ax=Figure().add_subplot()).get_xlabel() == "velcty (m/s)"
    assert (chart.x.label, chart.x.unit, chart.y.unit) == ("velcty", "m/s", "degC")
    assert [curve.label for curve in chart.curves] == ["tatm = -10 C", "tatm = 0 C"]
    assert list(chart.curves[0].x) == [1, 2, 3]
    single = pyrepro.run("onedim", timex=1, tatm="-10 C", velcty="1 m/s").in_si()
    assert chart.curves[0].y[0] == single["outlet"][-1]


def test_a_chart_with_no_varied_number_names_its_points():
    ax = pyrepro.plot(sweep(vary={"case": ["u5-m10", "u10-m10"]}), ax=Figure().add_subplot())
    assert [name.get_text() for name in ax.get_xticklabels()] == ["u5-m10", "u10-m10"]
    assert ax.get_xlabel() == "case"


def test_the_command(command, tmp_path, monkeypatch):
    monkeypatch.setattr(workers, "LocalPool", ThreadPoolExecutor)
    study = ["sweep", "onedim", "--study", "axial-step"]
    printed = command(*study, "--format", "csv").out
    assert command(*study, "--output", tmp_path / "a.csv", "--plot", tmp_path / "a.svg").status == 0
    assert (tmp_path / "a.csv").read_text() == printed
    assert "table2-10ft" in (tmp_path / "a.svg").read_text()
    values = [float(row["value"]) for row in csv.DictReader(printed.splitlines())]
    assert [row["value"] for row in json.loads(command(*study, "--format", "json").out)] == values
    assert f"{values[0]:.6g} " in command(*study).out
    assert "axial-step" in command("sweep", "onedim", "--studies").out
    assert command("sweep", "onedim", "--vary", "h=-1,-2").status == 3


def test_local_workers_give_the_same_rows_from_a_script_without_a_main_guard(tmp_path):
    (script := tmp_path / "script.py").write_text(
        f"import pyrepro\nprint(list(pyrepro.sweep('onedim', vary={GRID}, timex=1, workers=2)))"
    )
    assert subprocess.check_output([sys.executable, script], text=True) == f"{list(sweep())}\n"


def test_a_crashed_worker_costs_one_task(monkeypatch):
    monkeypatch.delenv("OPENBLAS_NUM_THREADS", raising=False)  # so that it is not inherited
    with LocalPool(1) as pool:
        crashed, after = pool.submit(os._exit, 7), pool.submit(os.getenv, "OPENBLAS_NUM_THREADS")
        with pytest.raises(RunError, match="died with status 7"):
            crashed.result()
        assert after.result() == "1"


def test_a_busy_worker_stops_when_its_parent_dies():
    script = (
        "import os, pyrepro; from pyrepro.harness.processes import LocalPool\n"
        "pool = LocalPool(1); pool.submit(os.getpid).result()\n"
        "busy = pool.submit(pyrepro.run, 'onedim', engine='numpy', timex=1, xnum=1, timlop=9e6)\n"
        "try: busy.result(0.2)\n"
        "except TimeoutError: os._exit(5)"
    )
    # The worker shares the pipe for errors, so the call returns only when it has gone too.
    finished = subprocess.run([sys.executable, "-c", script], stderr=subprocess.PIPE, timeout=HUNG)
    assert (finished.returncode, finished.stderr) == (5, b"")


@pytest.mark.skipif(os.name != "posix", reason="needs signals")
def test_ctrl_c_stops_a_long_point_and_keeps_the_finished_one(tmp_path):
    path = tmp_path / "a.csv"
    arguments = "sweep onedim --engine numpy --set timex=1 --set xnum=1 --vary timlop=1,9000000"
    with subprocess.Popen(
        [sys.executable, "-m", "pyrepro", *arguments.split(), "--workers=1", "--output", path],
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    ) as process:
        try:
            while process.poll() is None and not (path.exists() and "\n1," in path.read_text()):
                time.sleep(0.05)
            process.send_signal(signal.SIGINT)
            # The worker shares this pipe, so its end shows that the worker has gone too.
            errors = process.communicate(timeout=HUNG)[1]
        finally:
            process.kill()
    assert (process.returncode, errors.strip()) == (130, b"error: interrupted")
    assert path.read_text().count("\n") == 2


@pytest.mark.parametrize("address", ["", "foo://", "tcp://no-port"])
def test_a_malformed_scheduler_address_is_refused_without_connecting(address, monkeypatch):
    distributed = pytest.importorskip("distributed")
    monkeypatch.setattr(distributed, "Client", lambda *given, **more: pytest.fail("it connected"))
    with pytest.raises(InputError, match="tcp://HOST:PORT"):
        sweep(executor=None, scheduler=address)


CLUSTER = """
import distributed
cluster = distributed.LocalCluster(
    n_workers=1, threads_per_worker=2, processes=False, protocol="tcp://", host="127.0.0.1",
    dashboard_address=None, worker_dashboard_address="127.0.0.1:0",
    scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
)
print(cluster.scheduler_address, flush=True)
input()
"""


@contextmanager
def started(*arguments, **pipes):
    with subprocess.Popen([sys.executable, *arguments], text=True, **pipes) as process:
        try:
            yield process
        finally:
            process.kill()


def test_a_dask_cluster_gives_the_same_rows_and_its_end_is_one_line(tmp_path):
    pytest.importorskip("distributed")
    path, arguments = tmp_path / "a.csv", "-m pyrepro sweep onedim --vary h=1:9:0.001"
    with started("-c", CLUSTER, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as cluster:
        address = cluster.stdout.readline().strip()
        assert list(sweep(executor=None, scheduler=address)) == list(sweep())

        where = "--scheduler", address, "--output", path
        with started(*arguments.split(), *where, stderr=subprocess.PIPE) as command:
            while command.poll() is None and not (path.exists() and "degF" in path.read_text()):
                time.sleep(0.05)
            cluster.kill()
            errors = command.communicate(timeout=HUNG)[1]
    assert (command.returncode, errors.count("\n")) == (3, 1)
    assert errors.startswith("error: the executor stopped after")
