import csv
import errno
import os
import stat
import subprocess
import sys
import threading
from pathlib import Path
from types import SimpleNamespace

import pytest

from pyrepro import InputError
from pyrepro.formats.files import replacing
from pyrepro.formats.tables import csv_text
from pyrepro.report.images import saved_figure

posix = pytest.mark.skipif(os.name != "posix", reason="needs named pipes, links, modes or ulimit")
RUN = [sys.executable, "-m", "pyrepro", "run", "onedim"]


def test_a_failure_leaves_the_old_file_and_no_draft(tmp_path):
    (path := tmp_path / "a.csv").write_text("old")
    with pytest.raises(InputError, match=r"a\.csv: No space"), replacing(path) as draft:
        draft.write_text("half")
        raise OSError(errno.ENOSPC, "No space left on device")
    assert [one.read_text() for one in tmp_path.iterdir()] == ["old"]


@posix
def test_the_mode_and_a_link_survive(command, tmp_path):
    (path := tmp_path / "a.csv").touch(mode=0o600)
    (link := tmp_path / "link.csv").symlink_to(path)
    assert command("run", "onedim", "--output", link).status == 0
    assert path.read_text().startswith("hours,outlet\n")
    assert (link.is_symlink(), stat.S_IMODE(path.stat().st_mode)) == (True, 0o600)


@pytest.mark.parametrize("name", ["none/a.csv", ".", "new/", "x" * 300])
def test_a_bad_path_is_reported_before_the_run(command, monkeypatch, tmp_path, name):
    monkeypatch.setattr("pyrepro.harness.run.execute", lambda request: pytest.fail("it ran"))
    finished = command("run", "onedim", "--output", f"{tmp_path}/{name}")
    assert (finished.status, finished.err[:19]) == (2, "error: cannot write")


@posix
def test_a_named_pipe_is_written_and_not_replaced(command, tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe.csv")
    received = []
    reader = threading.Thread(target=lambda: received.append(pipe.read_text()), daemon=True)
    reader.start()
    assert command("run", "onedim", "--output", pipe).status == 0
    reader.join()
    assert received[0].startswith("hours,outlet\n")
    assert pipe.is_fifo()


@posix
def test_standard_output_by_name_appends_to_its_redirection(tmp_path):
    (log := tmp_path / "log").write_text("before\n")
    with log.open("a") as stream:
        subprocess.run([*RUN, "--format=csv", "--output=/dev/stdout"], stdout=stream, check=True)
    assert log.read_text().startswith("before\nhours,outlet\n")


def test_a_closed_pipe_is_silent():
    reading, writing = os.pipe()
    os.close(reading)
    finished = subprocess.run(RUN, stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (finished.returncode, finished.stderr) == (141, b"")


def test_a_closed_pipe_is_silent_as_windows_reports_it(command, monkeypatch):
    def closed(page, result):
        monkeypatch.setattr(sys, "platform", "win32")
        raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr("pyrepro.cli.run._show", closed)
    finished = command("run", "onedim", "--set", "timex=1")
    assert (finished.status, finished.err) == (141, "")


def test_a_file_that_windows_holds_open_is_refused_before_the_run(command, monkeypatch, tmp_path):
    def held(source, target):
        raise PermissionError(errno.EACCES, "in use")

    (path := tmp_path / "a.csv").touch()
    monkeypatch.setattr("pyrepro.formats.files.sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(Path, "replace", held)
    monkeypatch.setattr("pyrepro.harness.run.execute", lambda request: pytest.fail("it ran"))
    assert "open in another program" in command("run", "onedim", "--output", path).err


@posix
@pytest.mark.parametrize(
    "arguments", ["run leestrand --set weather=synthetic --format csv", "template hopkins"]
)
def test_unbuffered_output_that_is_cut_short_is_an_error(tmp_path, arguments):
    script = f'ulimit -f 1; "$0" -u -m pyrepro {arguments} > cut'
    finished = subprocess.run(
        ["sh", "-c", script, sys.executable], cwd=tmp_path, capture_output=True, text=True
    )
    assert finished.returncode == 2
    assert "error: cannot write the result: File too large" in finished.stderr


@pytest.mark.parametrize("name", ["a.jpg", "a.png"])
def test_a_plot_that_lacks_only_its_last_byte_is_an_error(tmp_path, name):
    resource = pytest.importorskip("resource", reason="needs ulimit")

    def save():
        with saved_figure(str(tmp_path / name)) as figure:
            figure.set_facecolor("red")

    save()
    whole, limits = (tmp_path / name).read_bytes(), resource.getrlimit(resource.RLIMIT_FSIZE)
    with pytest.raises(InputError, match="too large"):
        resource.setrlimit(resource.RLIMIT_FSIZE, (len(whole) - 1, limits[1]))
        try:
            save()
        finally:
            resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert (tmp_path / name).read_bytes() == whole


@pytest.mark.parametrize("variable", ["FORCE_COLOR", "TTY_COMPATIBLE"])
def test_a_file_gets_no_colour_codes(command, monkeypatch, tmp_path, variable):
    printed = command("run", "leestrand", "phoenix").out
    monkeypatch.setenv(variable, "1")
    command("run", "leestrand", "phoenix", "--output", tmp_path / "out.txt")
    assert (tmp_path / "out.txt").read_text("utf-8") == printed


def test_an_ascii_terminal_gets_an_ascii_table():
    finished = subprocess.run(
        RUN, capture_output=True, env=os.environ | {"PYTHONIOENCODING": "ascii"}, check=True
    )
    assert "outlet (F)" in finished.stdout.decode("ascii")


def test_running_out_of_memory_is_one_line(command, monkeypatch):
    def exhausted(request):
        raise MemoryError

    monkeypatch.setattr("pyrepro.harness.run.execute", exhausted)
    finished = command("run", "onedim")
    assert (finished.status, finished.err[:20]) == (3, "error: out of memory")


def test_a_long_table_has_every_row_aligned(command):
    lines = command("run", "onedim", "--set", "timlop=1", "--set", "timex=300").out.splitlines()
    assert lines[303] == ""
    assert len({len(line) for line in lines[1:303]}) == 1


def test_text_is_never_a_formula_and_numbers_stay_numbers():
    text = csv_text([["=1+1", " @a", "-a", "+1+1", "a\r=1", "-1.50", -2.5, None]])
    assert list(csv.reader(text.splitlines())) == [
        ["'=1+1", "' @a", "'-a", "'+1+1", "a =1", "-1.50", "-2.5", ""]
    ]
