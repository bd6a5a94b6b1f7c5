from types import SimpleNamespace

import numpy as np
import pint
import pytest
from pytest import approx

import pyrepro
from pyrepro import InputError, RunError, kernels


@pytest.mark.parametrize("arithmetic", ["single", "double", "period"])
class TestStepsInTwoCallsAreARun:
    def test_onedim(self, arithmetic):
        options = {"arithmetic": arithmetic, "xnum": 4, "tatm": "-25 C"}
        temp, ice = kernels.onedim(*kernels.onedim(steps=20, **options), steps=16, **options)
        run = pyrepro.run("onedim", timlop=36, timex=1, **options)
        assert ice.all()
        assert np.array_equal(temp[:, 0], run["air"][0])
        assert np.array_equal(temp[1:, 1:], run["soil"][0])
        assert np.array_equal(ice, run["ice"][0])

    def test_twodim(self, arithmetic):
        options = {"arithmetic": arithmetic, "xnum": 3, "ynum": 5, "timstp": 0.05}
        temp, ice, _ = kernels.twodim(*kernels.twodim(steps=40, **options), steps=20, **options)
        run = pyrepro.run("twodim", timlop=60, timex=1, tdiffs=0, **options)
        assert ice.any()
        assert np.array_equal(temp[:, 1, 24 - 10], run["air"][0, 1:])
        assert np.array_equal(temp[:, 1:, -2::-1].swapaxes(1, 2), run["soil"])
        assert np.array_equal(ice.T, [run["ice_above"][0], run["ice_below"][0]])

    def test_tubecyb(self, arithmetic):
        options = {"arithmetic": arithmetic, "dnsoil": 1, "tcuram": -60}
        temp = kernels.tubecyb(kernels.tubecyb(steps=31, **options), steps=29, **options)
        run = pyrepro.run("tubecyb", timlop=60, timex=1, **options)
        assert np.array_equal(temp[:-1, 1, 11 - 6 + 1], run["air"][0])
        assert np.array_equal(temp[1:-1, 1:-1, -2:0:-1], run["soil"][-1])


def test_a_state_of_ones_own_is_stepped_and_left_unchanged():
    temp = np.full((11, 10), 50)  # integers, in C's order
    temp[3, 5] = 60
    new, _ = kernels.onedim(temp, arithmetic="double")
    fourier = 0.458 / (95 * (0.3 + 0.1)) * 0.16667 / 0.4**2
    assert new[3, 5] == approx(60 - 2 * fourier * 10)
    assert temp[3, 5] == 60


@pytest.fixture
def warm():
    """ONEDIM's starting state, with warm soil near the tube and one node exactly at freezing."""
    temp, _ = kernels.onedim(steps=0)
    temp[1:, 1:4] = 50.0
    temp[2, 5] = 32.0
    return temp


class Labelled(np.ndarray):
    """An array that names its unit as astropy's do."""

    unit = "K"


@pytest.mark.parametrize(
    "with_units",
    [
        lambda temp: pint.Quantity(temp, "degF"),
        lambda temp: pint.Quantity(temp, "degF").to("degC"),
        lambda temp: list(pint.Quantity(temp, "degF").to("degR")),
        lambda temp: SimpleNamespace(data=pint.Quantity(temp, "degF").to("K")),  # as in xarray
        lambda temp: pint.Quantity(temp, "degF").m_as("K").view(Labelled),
        lambda temp: np.ma.masked_equal(temp, -9999),  # with nothing masked
    ],
)
def test_an_array_with_units_is_converted(warm, with_units):
    temp, _ = kernels.onedim(with_units(warm), steps=0)
    assert temp == approx(warm, abs=1e-10)
    assert temp[2, 5] == 32
    assert kernels.onedim(with_units(warm), steps=6)[0][-1, 0] == approx(15.9, abs=0.005)


def test_ice_is_converted_to_feet():
    _, ice, growth = kernels.twodim(
        None, pint.Quantity([[3, 6]], "inch"), pint.Quantity([[0, 3.048]], "mm"), xnum=1, steps=0
    )
    assert (ice.tolist(), growth.tolist()) == ([[0.25, 0.5]], [[0, approx(0.01)]])


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda temp: np.ma.masked_equal(temp, 32), "masked"),
        (lambda temp: list(np.ma.masked_equal(temp, 32)), "masked"),
        (lambda temp: pint.Quantity(np.ma.masked_equal(temp, 32), "degF"), "masked"),
        (lambda temp: temp + 1j, "complex"),
        (lambda temp: pint.Quantity(temp, "m"), "temp is in F, and meter does not convert"),
        (lambda temp: pint.Quantity(temp, "delta_degC"), "does not convert"),
    ],
)
def test_what_numpy_would_drop_from_an_array_is_refused(warm, spoil, cause):
    with pytest.raises(InputError, match=cause):
        kernels.onedim(spoil(warm))


@pytest.mark.parametrize(
    ("kernel", "name", "cells"),
    [
        (kernels.onedim, "tfar", np.s_[:, -1]),
        (kernels.twodim, "tatm", np.s_[:, :, -1]),
        (lambda *state, **more: [kernels.tubecyb(*state, **more)], "TCURAM", np.s_[0, 1, 6]),
    ],
)
def test_a_boundary_temperature_is_applied_to_a_state(kernel, name, cells):
    state = kernel(steps=3)[0]
    edited = state.copy()
    edited[cells] = 60
    assert np.array_equal(kernel(state, steps=0, **{name: 60})[0], edited)
    assert np.array_equal(kernel(edited, steps=0)[0], edited)  # a default does not undo an edit


def test_a_warmer_far_soil_reaches_the_outlet(warm):
    warm[2, 5] = warm[3, 5]
    outlets = [kernels.onedim(warm, steps=500, **more)[0][-1, 0] for more in ({}, {"tfar": 60})]
    assert outlets == approx([6.21, 6.71], abs=0.005)


@pytest.mark.parametrize(
    ("program", "name"),
    [
        *(("twodim", name) for name in ("tsur", "tfoot", "tsoild")),
        *(("tubecyb", name) for name in ("tavgam", "tsoild")),
    ],
)
def test_an_input_of_the_starting_profile_must_match_the_state(program, name):
    def temp_after(*state, **options):
        new = getattr(kernels, program)(*state, xnum=2, **options)
        return new if program == "tubecyb" else new[0]

    with pytest.raises(InputError, match=f"leave out {name}"):
        temp_after(temp_after(steps=0), **{name: 45.3})
    made_with_it = temp_after(steps=2, arithmetic="single", **{name: 45.3})
    assert temp_after(made_with_it, arithmetic="double", **{name: 45.3}).any()


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: kernels.onedim(np.zeros((3, 3))), r"shape \(3, 3\).*need \(11, 10\)"),
        (lambda: kernels.onedim(ice=[np.nan] * 10), "ice must be finite"),
        (lambda: kernels.onedim("warm"), "array of numbers"),
        (lambda: kernels.onedim(steps=-1), "steps must be"),
        (lambda: kernels.onedim(steps=1.5), "steps must be"),
        (lambda: kernels.onedim(arithmetic="vax"), "unknown arithmetic"),
        (lambda: kernels.onedim(timex=3), "does not read timex"),
        (lambda: kernels.onedim(resolution=2), "does not read resolution"),
        (lambda: kernels.onedim(rnum=1), "valid range"),
        (lambda: kernels.twodim(tnum=23), "does not fit"),
        (lambda: kernels.tubecyb(tnum=12), "below the grid"),
    ],
)
def test_bad_input_is_refused(call, cause):
    with pytest.raises(InputError, match=cause):
        call()


def test_a_run_that_fails_raises():
    with pytest.raises(RunError, match="diverged at step"):
        kernels.onedim(steps=100, timstp=50)
    with pytest.raises(RunError, match="the ice passed"):
        kernels.twodim(steps=1000, xnum=2, timstp=0.2, tatm=-100)
