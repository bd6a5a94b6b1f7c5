"""TUBE's outputs and energy ledger, built the same way from any grid engine's states."""

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.core.ledger import Ledger
from pyrepro.core.program import Wall
from pyrepro.core.result import Result, Solution
from pyrepro.programs.hopkins.job import History, start_times

ROW = ("time", "tin", "tout_on", "tout_cycle")
FREEZING, BOILING = 32, 212


def solution(histories: list[History]) -> Solution:
    starts = start_times([one.inputs for one in histories], [one.clocks[-1] for one in histories])
    rows = np.concatenate([one.rows for one in histories], dtype=float)
    lengths = [len(one.rows) for one in histories]
    rows[:, 0] += np.repeat(starts, lengths)
    plans, last = [one.plan for one in histories], histories[-1]
    outputs = dict(zip(ROW, rows.T, strict=True)) | {
        "segments": np.array([plan.nint for plan in plans]),
        "travel": np.array([plan.ndiv for plan in plans]),
        "on_time": np.array([plan.ontime for plan in plans]),
        "cycle_time": np.array([plan.cytime for plan in plans]),
        "state_time": starts[-1] + last.clocks.astype(float),
        "x": float(last.plan.deltaz) * np.arange(1, last.plan.nint + 1),
        "r": last.radii,
        "water": last.waters,
        "soil": last.soils,
    }
    if len(histories) > 1:
        outputs["job_case"] = np.repeat(np.arange(1, len(lengths) + 1), lengths)

    fluid, exchanged, boundary, sensible = map(float, sum(map(_heat, histories), np.zeros(4)))
    ledger = Ledger(fluid, boundary, sensible, 0.0, "Btu", exchanged)
    return Solution(outputs, ledger, _warnings(histories))


def _heat(history: History) -> Array:
    """Btu from the water, the same without sign, across the far boundary, and stored."""
    p, r, deltaz = history.inputs, history.radii, float(history.plan.deltaz)
    fall, unsigned_fall, edge = history.integrals

    # The volumes come from where the nodes are, and not from an engine, which may have them wrong.
    faces = np.append(r[0], (r[1:] + r[:-1]) / 2)
    angle = 2 * p.phi * (1 - p.porton)  # of the circle that has soil, in radians
    volumes = angle * np.diff(faces**2) / 2 * deltaz
    boundary = p.cond * angle * faces[-1] * deltaz * edge / (r[-1] - r[-2])

    # The fixed outer node holds tgrond as the run's arithmetic stores it.
    soil, undisturbed = history.soils[-1, :, :-1], history.soils[-1, 0, -1]
    in_soil = p.cond / p.alpha * ((soil - undisturbed) * volumes).sum()
    in_water = p.rho * p.cpf * p.phi * p.ro**2 * deltaz * (history.waters[-1] - undisturbed).sum()
    rate = p.flrate * p.cpf  # Btu/(h F)
    return np.array([rate * fall, rate * unsigned_fall, boundary, in_soil + in_water])


def _warnings(histories: list[History]) -> tuple[str, ...]:
    # The first two TINs may be left over from another case.
    seen = [part.ravel() for one in histories for part in (one.rows[2:, 1], one.rows[:, 2:])]
    water = np.concatenate([*seen, *(one.waters.ravel() for one in histories)])
    return phase_warnings(water)


def phase_warnings(water: Array) -> tuple[str, ...]:
    warnings = []
    if water.min() < FREEZING:
        warnings.append(f"the water falls to {water.min():.1f} F, and the model has no freezing")
    if water.max() > BOILING:
        warnings.append(f"the water rises to {water.max():.1f} F, and the model has no boiling")
    return tuple(warnings)


def wall(result: Result, row: int) -> Wall:
    r = result["r"]
    return Wall((r[1] - r[0]) / 2, np.sqrt(result.inputs["alpha"] * result["time"][row]))
