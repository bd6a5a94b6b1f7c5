"""What TWODIM refuses, and what it warns of."""

import pytest

import pyrepro

BRIEF = {"timlop": 1, "timex": 1}


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"velcty": 10}, "ft/h"),
        ({"amoist": 10}, "fraction"),
        ({"amoist": 0}, "1e-6"),
        ({"tnum": 22}, "tnum at most 21"),
        ({"tnum": 2}, "tnum"),
        ({"xnum": 100_000}, "grid cells"),
        ({"timex": 10**6}, "time steps"),
        ({"timex": 10**9, "engine": "reference"}, "timex"),
        ({"duct": "round"}, "reference engine"),
    ],
)
def test_refused(inputs, message):
    with pytest.raises(pyrepro.InputError, match=message):
        pyrepro.run("twodim", **inputs)


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"timstp": 2}, "stability limit of 1.07 h"),
        ({"velcty": 2000, "xincre": 10, "xnum": 5}, "limit of 4.44 ft"),
        ({"znum": 20}, "profile-tied-to-grid"),
        ({"tsoild": 20}, "starts frozen"),
        ({"fixes": "latent-heat-borrowed"}, "false-steady-stop"),
        ({"tdiffs": 100}, "stop test ended the run"),
    ],
)
def test_warned(inputs, message):
    with pytest.warns(pyrepro.PyreproWarning, match=message):
        pyrepro.run("twodim", **BRIEF | inputs)


@pytest.mark.parametrize("engine", ["fortran", "fortran-plain", "numpy"])
def test_ice_past_two_cells_ends_the_run_as_in_the_listing(engine):
    dry = {"engine": engine, "tsoild": 32, "cpfuse": 0.01, "timstp": 0.01, "tdiffs": 0}
    with pytest.warns(pyrepro.PyreproWarning, match="ends early"):
        assert pyrepro.run("twodim", timlop=1, **dry)["steps"].tolist() == [1, 2]
    with pytest.raises(pyrepro.RunError, match=r"passed 1\.5 zincre"):
        pyrepro.run("twodim", timlop=10, **dry)
