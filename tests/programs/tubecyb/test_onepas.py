from itertools import product

import pytest
from pytest import approx

import pyrepro
from pyrepro.programs.tubecyb.onepas import probe

AMID_SOIL = (3, 4, 6)
UNIFORM = {"tavgam": 45, "tsoild": 45, "imoist": 0.2}  # so the specific heat is 0.4
CONDUCTANCE = 2 * 0.0458 + 4 * 4.58  # Btu/(h F), over six faces


def test_each_position_gets_the_listings_choice():
    places = [(0, 11), (2, 6), (1, 8), (1, 7), (1, 6), (0, 5), (0, 7), (0, 6)]
    assert [probe((2, j, k), 40, 40).choice for j, k in places] == [1, 2, 3, 4, 5, 6, 7, 8]


@pytest.mark.parametrize("tnum", [1, 2, 11])
def test_numpy_gives_the_fortran_bits_for_every_position_and_change_of_state(tnum):
    layers = {min(max(k, 1), 11) for k in (1, 10 - tnum, 11 - tnum, 12 - tnum, 13 - tnum, 11)}
    changes = [*product((25, 31, 40), repeat=2), (40, -200), (25, 200)]
    for n, (j, k) in enumerate(product((0, 1, 2), layers)):
        for before, after in changes[n % 6 :: 6]:
            cell = (1 + n % 5, j, k)
            numpy, fortran = (
                probe(cell, before, after, engine=engine, tnum=tnum)
                for engine in ("numpy", "fortran")
            )
            assert numpy == fortran


def test_onepas_adds_neighbours():
    kmajor = 950 / (360 * 0.4)
    assert probe(AMID_SOIL, 45, 45, **UNIFORM).stepped == approx(45 + kmajor * CONDUCTANCE * 90)
    assert probe(AMID_SOIL, 45, 45, fixes="onepas-adds-neighbours", **UNIFORM).stepped == 45


def test_onepas_multiplies_by_mass():
    legacy, fixed = (
        probe(AMID_SOIL, 40, 40, fixes=fixes, **UNIFORM).stepped - 40
        for fixes in ((), "onepas-multiplies-by-mass")
    )
    assert fixed == approx(CONDUCTANCE * 85 / (360 * 0.4 * 950))
    assert legacy == approx(fixed * 950**2)


def test_onepas_result_discarded():
    assert probe(AMID_SOIL, 40, 39, **UNIFORM).adjusted == 39
    warming = probe(AMID_SOIL, 40, 39, fixes="all", **UNIFORM).adjusted - 40
    assert warming == approx(CONDUCTANCE * 5 / (360 * 0.4 * 950))


@pytest.mark.parametrize(
    ("cell", "before", "options", "message"),
    [
        ((6, 0, 6), 40, {}, "i = 6"),
        ((1, 0), 40, {}, "three whole numbers"),
        ((1, 0, 6), float("nan"), {}, "finite"),
        ((1, 0, 6), 40, {"fixes": "onepas-adds-neighbors"}, "did you mean"),
        ((1, 0, 6), 40, {"fixes": "all", "engine": "fortran"}, "numpy"),
        ((1, 0, 6), 40, {"tnum": 20}, "below the grid"),
    ],
)
def test_bad_requests_are_refused(cell, before, options, message):
    with pytest.raises(pyrepro.InputError, match=message):
        probe(cell, before, 40, **options)
