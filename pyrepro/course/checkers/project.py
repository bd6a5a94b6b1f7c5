"""Checkers for the project."""

from copy import deepcopy

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.course.checkers.attempt import Attempt, Broken, Wrong, shaped
from pyrepro.course.checkers.trials import ROUND_OFF, Trials, close, named, times
from pyrepro.course.suspects import FACTORS, FAULTS, Inputs, Run, planted

# The soil is quick enough for heat to reach the last node.
OTHER_INPUTS = Inputs(inlet=28.0, start=9.0, air_rate=210.0, k=2.0, C=1.7e6, h=17.0)


def _made_up_run(warming: Array, surplus: float) -> Run:
    """The soil has warmed so, by segment and node, and holds 1 + surplus of what the air gave."""
    p, dx, dt, steps = OTHER_INPUTS, 2.0, 100.0, 7
    r = np.linspace(0.2, 0.6, warming.shape[1])
    faces = np.concatenate([r[:1], (r[:-1] + r[1:]) / 2, r[-1:]])
    given = np.sum(p.C * np.pi * np.diff(faces**2) * dx * warming) / (1 + surplus)
    shares = np.arange(steps, 0, -1) / (steps * (steps + 1) / 2)
    outlet = p.inlet - given * shares / (p.air_rate * dt)
    return Run(outlet, p.start + warming, r, dx, dt, steps * dt, **p._asdict())


def _known_imbalance(imbalance: Attempt) -> str:
    for surplus, how in ((0.25, "a quarter more"), (-0.2, "a fifth less")):
        found = imbalance.number(_made_up_run(np.ones((3, 5)), surplus))
        if not close(found, surplus, 10 * ROUND_OFF):
            fault = f"a run that stores {how} than it is given shows {found:+.5g}."
            if close(found, -surplus):
                fault += " The size is right, but not the sign."
            elif close(found, surplus / (1 + surplus)):
                fault += " That is a share of the heat stored, not of the heat given."
            raise Wrong(fault)
    return "a run that makes heat and one that loses it both show the right share."


def _every_ring(imbalance: Attempt) -> str:
    shape = (3, 6)
    runs = [_made_up_run(10 * one.reshape(shape), 0.0) for one in np.eye(3 * 6)]
    found = np.reshape([imbalance.number(run) for run in runs], shape)
    if (wrong := abs(found) > ROUND_OFF).any():
        segment, node = np.argwhere(wrong)[0]
        where = f"{named(wrong.any(axis=0))} of {named(wrong.any(axis=1), 'segment')}"
        raise Wrong(
            f"with 3 segments of 6 nodes, your books do not close for heat that is stored in "
            f"{where}. For node {node} of segment {segment} they show {found[segment, node]:+.3g}."
        )
    return "your books close, whichever node stores the heat."


def _diagnosis(diagnose: Attempt, fault: str, factor: float = 1.0) -> str:
    # These have the standard inputs, which an answer in an older notebook may take for granted.
    answer = diagnose(planted(fault, factor))
    if not isinstance(answer, str) or answer not in (*FAULTS, "sound"):
        raise Broken(f"It gave {answer!r:.40}, but should give one of {(*FAULTS, 'sound')}.")
    return answer


def _no_false_alarm(diagnose: Attempt) -> str:
    if (answer := _diagnosis(diagnose, "sound")) != "sound":
        raise Wrong(f"you blame {answer!r} in a program with no fault.")
    return "you pass a program that has no fault."


def _every_fault(diagnose: Attempt) -> str:
    cases = [(fault, 1.0) for fault in ("air march", "face area", "wrong wall")]
    cases += [(fault, factor) for factor in FACTORS for fault in ("diffusivity", "wall cell")]
    mistakes = []
    for fault, factor in cases:
        if (answer := _diagnosis(diagnose, fault, factor)) != fault:
            size = f" at {times(factor)} the true value" if factor != 1 else ""
            mistakes.append(f"{fault!r}{size} for {answer!r}")
    if mistakes:
        more = f"; and {len(mistakes) - 3} more" if len(mistakes) > 3 else ""
        raise Wrong(f"you take {'; '.join(mistakes[:3])}{more}.")
    return f"you name the fault in all {len(cases)} programs."


def _equals_sound_program(mended: Attempt) -> str:
    for inputs, grid in ((OTHER_INPUTS._replace(k=1.3), (32, 3, 24.0)), (Inputs(), (24, 2, 9.0))):
        sound = planted("sound", inputs=inputs)(*grid)
        faulty = planted("diffusivity", 0.5, inputs)(*grid)
        answer = mended(deepcopy(faulty))
        if not (isinstance(answer, tuple | list) and len(answer) == 2):
            raise Broken("It should return two arrays, the outlet and the soil.")
        outlet, soil = shaped(answer[0], sound.outlet.shape), shaped(answer[1], sound.soil.shape)
        if close(outlet, faulty.outlet):
            raise Wrong("your outlet is that of the faulty run which you were given.")

        # As in lesson 3, pi r dr will do for the wall's half ring, so allow for what that changes.
        other = planted("wall cell", 1 - 0.3 * (sound.r[1] / sound.r[0] - 1), inputs)(*grid)
        errors = abs(outlet - sound.outlet)
        if (wrong := errors > abs(other.outlet - sound.outlet).max()).any():
            raise Wrong(
                f"your outlet differs from a sound program's by up to {errors.max():.3g} K. Of "
                f"steps 0 to {len(errors) - 1}, the first that is wrong is step {wrong.argmax()}."
            )
        errors = abs(soil - sound.soil)
        if (wrong := errors > abs(other.soil - sound.soil).max()).any():
            raise Wrong(
                f"your soil differs from a sound program's by up to {errors.max():.3g} K, at "
                f"{named(wrong.any(axis=0))} of {len(sound.r)}."
            )
    return "your outlet at every step, and your soil at every node, are a sound program's."


EXERCISES: dict[str, Trials] = {
    "imbalance": {"Exact solution": _known_imbalance, "Every node": _every_ring},
    "diagnose": {"Sound program": _no_false_alarm, "Faulty programs": _every_fault},
    "mended": {"Every node": _equals_sound_program},
}
