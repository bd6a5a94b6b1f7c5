"""pyrepro and the stand-alone programs read a namelist alike."""

import re
import tomllib
from functools import cache
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from standalone import read_arrays

import pyrepro
from pyrepro import InputError, programs
from pyrepro.harness.cases import load_case

SAMPLES = tomllib.loads(Path(__file__).with_name("namelists.toml").read_text("utf-8"))
USUAL = {"h": 2.5, "tatm": -5}


def soil_from(finished):
    assert finished.returncode == 0, finished.stderr
    return read_arrays(finished.stdout)["soil"]


@pytest.mark.parametrize("sample", SAMPLES.values(), ids=list(SAMPLES))
def test_both_readers_give_what_the_sample_means(sample, main, case_file):
    name = sample.get("program", "onedim")
    finished = main(name, sample["text"], "--all")
    if "refused" in sample:
        assert (finished.returncode, finished.stdout) == (2, "")
        assert sample["refused"] in finished.stderr
        with pytest.raises(InputError, match=re.escape(sample["refused"])):
            pyrepro.run(name, case_file)
        return

    meant, read = pyrepro.run(name, **sample.get("means", USUAL)), pyrepro.run(name, case_file)
    assert np.array_equal(read["soil"], meant["soil"])
    assert np.array_equal(soil_from(finished), meant["soil"].ravel())
    if "warns" in sample:
        assert sample["warns"] in finished.stderr
        assert sample["warns"] in "\n".join(read.warnings)
    else:
        assert (finished.stderr, load_case(programs.get(name), case_file).warnings) == ("", ())


@cache
def soil_of(**inputs):
    return pyrepro.run("onedim", **inputs)["soil"].ravel()


@pytest.mark.parametrize("line_end", ["\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_both_readers_take_a_file_however_it_was_saved(encoding, line_end, main, case_file):
    text = "Été\n&onedim h=2.5 ! °F\ntatm=\N{EN DASH}5, xnum=\n/\n\x1a".replace("\n", line_end)
    finished = main("onedim", text.encode(encoding), "--all")
    assert np.array_equal(soil_from(finished), soil_of(**USUAL))
    assert np.array_equal(pyrepro.run("onedim", case_file)["soil"].ravel(), soil_of(**USUAL))
    assert "line 3: xnum has no value" in finished.stderr


PIECES = [
    *(
        " tatm=",
        " tfar =",
        " p%tatm=",
        " TATM(1)=",
        "2",
        "3.5",
        "1d1",
        "1*",
        "2*",
        "-1",
        "'4'",
        "' '",
    ),
    *(*" ,;\n/!'", " / ", "&b ", " &end", "x", "//", " /*", "*/"),
]


@settings(max_examples=200)
@given(st.lists(st.sampled_from(PIECES), max_size=6).map("".join))
def test_both_readers_agree_on_any_text(main, case_file, body):
    finished = main("onedim", f"&onedim tatm={body}\n/", "--all", "timex=1")
    try:
        case = load_case(programs.get("onedim"), case_file)
    except InputError:
        assert finished.returncode == 2
    else:
        assert np.array_equal(soil_from(finished), soil_of(**case.inputs | {"timex": 1}))
        assert bool(finished.stderr) == bool(case.warnings)
