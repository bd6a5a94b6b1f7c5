"""When each of TUBE's inputs has no effect."""

from typing import Any

import numpy as np

from pyrepro.core.idle import Idle, Run, in_engines, mends
from pyrepro.programs.hopkins.segments import MENDED, divide


def _has_own_speed(run: Run) -> bool:
    """Whether the on time is adjusted by the speed that the mass flow implies."""
    if run.engine == "reference":
        return "on-time-fits-segments" in run.imposed
    return mends(run, "velocity-constant")


def _needs_no_mint(run: Run) -> bool:
    fixes = MENDED if _has_own_speed(run) else frozenset()
    fixes = run.fixes if run.engine == "numpy" else fixes

    def choice(p: Any, mint: int) -> tuple[int, int, int]:
        return divide(p.speed(fixes) * p.ontime, 2 * p.depth, mint, fixes)

    return all(choice(p, p.mint) == choice(p, p.mint + 2) for p in _shown(run))


def _shown(run: Run) -> list[Any]:
    """The inputs of the cases whose rows are output."""
    return list(run.inputs.cases()) if run.inputs.print_before else [run.inputs]


def _assumes(run: Run, assumption: str) -> bool:
    return run.engine != "reference" or assumption in run.imposed


def _has_bridge(run: Run) -> bool:
    is_open = any(p.legs_exchange for p in _shown(run)) and not run.inputs.with_sheet
    return is_open and _assumes(run, "leg-exchange-steady")


def _has_wall(run: Run) -> bool:
    if run.engine == "reference":
        return run.inputs.with_wall or "pipe-wall-neglected" not in run.imposed
    return "pipe-wall-neglected" in run.fixes


def _tin_is_fresh(run: Run) -> bool:
    return mends(run, "tin-lags") or bool(run.outputs["travel"][0] > 1)


OWN_GRID = in_engines("reference", because="the reference engine chooses its own grid")
NO_FIRST_STEP = in_engines("reference", because="the heat pump sets the inlet from the start")
NO_EDGE = Idle(
    "the soil has no edge unless legs-in-separate-soil is imposed",
    lambda run: not _assumes(run, "legs-in-separate-soil"),
)
NO_SEARCH = Idle(
    "the heat rates are solved directly, with no search",
    lambda run: mends(run, "loose-tolerance") or mends(run, "wall-gap-added"),
)
SAME_GUESS = Idle(
    "the two first guesses are the same when Q is not weighted twice",
    lambda run: mends(run, "heat-rate-weighted-twice") or not any(p.porton for p in _shown(run)),
)
OWN_SPEED = Idle("the water's speed follows from gpm_mass and rho", _has_own_speed)
NO_MINT = Idle("2, 4 or 10 segments suit this on time", _needs_no_mint)
NO_LOAD = Idle("cap is 0", lambda run: not any(p.cap for p in _shown(run)))
NO_WALL = Idle(
    "the pipe's wall is neglected; see pipe-wall-neglected", lambda run: not _has_wall(run)
)
WALL_ALREADY = Idle(
    "pipe-wall-neglected is lifted already", lambda run: "pipe-wall-neglected" not in run.imposed
)
NO_BRIDGE = Idle("no heat crosses between the legs by her Eq. 8", lambda run: not _has_bridge(run))
LEGS_APART = Idle(
    "the legs neither share their soil nor exchange heat",
    lambda run: _assumes(run, "legs-in-separate-soil") and not _has_bridge(run),
)
NO_EXCHANGE = Idle(
    "the legs exchange no heat in any case",
    lambda run: (
        not run.inputs.legs_exchange
        or ("legs-in-separate-soil" in run.imposed and "leg-exchange-steady" not in run.imposed)
    ),
)
NO_PORTION = Idle(
    "ro and da decide how the legs affect each other; only 0 counts, as an insulating sheet",
    lambda run: (
        run.inputs.legs_exchange and not (_assumes(run, "wedge-has-no-soil") or _has_bridge(run))
    ),
)
NO_STALE_TIN = Idle(
    "no row shows what the storage of TIN held",
    lambda run: not np.isclose(run.outputs["tin"][0], run.inputs.tfincy, rtol=1e-6, atol=0),
)
NOTHING_CARRIED = Idle(
    "nothing is carried over from them; set print_before to see their rows",
    lambda run: not (run.inputs.print_before or run.inputs.unread) and _tin_is_fresh(run),
)
ONE_CASE = Idle("before lists no earlier case", lambda run: not run.inputs.before)
NEVER_USED = Idle(
    "the listing reads it and never uses it; ontime and ratio set another cycle time",
    # Her own decks give the time that the other two imply, to four digits.
    lambda run: abs(run.inputs.cytime * run.inputs.ratio / run.inputs.ontime - 1) > 1e-3,
)
NO_TRACE = Idle("pyrepro has no trace or plot file; --format json gives the full state")
