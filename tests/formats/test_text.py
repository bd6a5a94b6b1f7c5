import os
import threading

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pyrepro import InputError
from pyrepro.formats import text
from pyrepro.formats.text import read_text

CLEAN = "# café\ntatm = '-10 °C'\n"
posix = pytest.mark.skipif(os.name != "posix", reason="needs pipes and devices")


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_every_way_of_saving_gives_the_same_text(tmp_path, encoding, end):
    (tmp_path / "a").write_bytes(CLEAN.replace("\n", end).encode(encoding))
    assert read_text(tmp_path / "a") == CLEAN


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"PK\x03\x04abc", "archive"),
        (b"\x7fELF\0\0\0\x01", "not a text file"),
        (CLEAN.encode("utf-16")[:-1], "damaged"),
    ],
)
def test_what_is_not_text_is_named(tmp_path, data, cause):
    (tmp_path / "a").write_bytes(data)
    with pytest.raises(InputError, match=cause):
        read_text(tmp_path / "a")


def test_the_size_limit_can_be_raised(tmp_path, monkeypatch):
    (tmp_path / "a").write_text("12345")
    monkeypatch.setenv("PYREPRO_MAX_FILE_BYTES", "4")
    with pytest.raises(InputError, match="PYREPRO_MAX_FILE_BYTES"):
        read_text(tmp_path / "a")
    monkeypatch.setenv("PYREPRO_MAX_FILE_BYTES", "5")
    assert read_text(tmp_path / "a") == "12345"


@posix
def test_special_files_are_refused(tmp_path):
    causes = {tmp_path: "folder", os.devnull: "device", tmp_path / "a": "No such", "a\0": "name"}
    for path, cause in causes.items():
        with pytest.raises(InputError, match=cause):
            read_text(path)


@posix
def test_a_pipe_is_read_and_one_without_a_writer_does_not_hang(tmp_path, monkeypatch):
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    writer = threading.Thread(target=pipe.write_text, args=["h = 2"])
    writer.start()
    monkeypatch.setattr(text, "PIPE_PATIENCE", None)  # however late the writer is
    assert read_text(pipe) == "h = 2"
    writer.join()
    monkeypatch.setattr(text, "PIPE_PATIENCE", 0.01)
    assert read_text(pipe) == ""


@given(data=st.binary(max_size=40), mark=st.sampled_from([b"", *text.MARKS]))
def test_any_bytes_give_text_or_a_named_error(tmp_path, data, mark):
    (tmp_path / "a").write_bytes(mark + data)
    try:
        assert not {"\r", "\0"} & set(read_text(tmp_path / "a"))
    except InputError as error:
        assert str(tmp_path) in str(error)
