"""Each student's program is their own, keeps the fault that it had, and is in the key."""

import pytest
from damage_solutions import defined, exercises

import pyrepro
from pyrepro.course import key, suspect
from pyrepro.course.suspects import FAULTS, drawn_for


def test_a_number_alone_gives_the_program_that_it_gave_in_the_first_edition():
    released = [
        26.96675893,
        26.32531377,
        27.82087937,
        26.05580366,
        28.03560114,
        26.05580366,
        26.05580366,
    ]
    outlets = [suspect(number)(8, 2).outlet[-1] for number in range(len(released))]
    assert outlets == pytest.approx(released, abs=1e-8)


def test_no_two_students_of_a_large_class_share_their_inputs():
    drawn = [drawn_for(number) for number in range(1, 1001)]
    assert len({inputs for _, _, inputs in drawn}) == 1000
    assert {fault for fault, _, _ in drawn[:15]} == set(FAULTS)
    assert len({suspect(number, own_inputs=True)(4, 1).outlet[-1] for number in range(61)}) == 61


def test_own_inputs_keep_the_fault_and_the_key_names_it():
    diagnose = defined("diagnose", exercises()["diagnose"][1])
    for number, row in enumerate(key(range(8)).splitlines()[1:9]):
        fault = diagnose(suspect(number, own_inputs=True))
        assert fault == diagnose(suspect(number)) and row.startswith(f"{number:6}  {fault}")
        assert (fault == "sound") == (number == 0)
    assert diagnose(suspect(6, own_inputs=True, sound=True)) == "sound"


@pytest.mark.parametrize("own_inputs", [True, False])
def test_the_key_has_the_inputs_the_effect_and_the_error_of_the_grid(own_inputs):
    *_, k, _, _, effect, grid = key([2], own_inputs).splitlines()[1].split()
    run, sound = suspect(2, own_inputs)(), suspect(2, own_inputs, sound=True)
    assert float(k) == run.k
    assert float(effect) == pytest.approx(run.outlet[-1] - sound().outlet[-1], abs=1e-4)
    assert float(grid) == pytest.approx(sound().outlet[-1] - sound(64, 32).outlet[-1], rel=0.1)


def test_changing_a_run_does_not_change_the_next():
    suspect(1)(4, 1).soil[:] = 0
    assert suspect(1)(4, 1).soil.min() > 0


@pytest.mark.parametrize("grid", [{"rings": 2}, {"segments": 2.5}, {"length": 0}, {"rings": 9999}])
def test_a_suspect_refuses_a_grid_that_it_cannot_run(grid):
    with pytest.raises(pyrepro.InputError, match=next(iter(grid))):
        suspect(1)(**grid)
