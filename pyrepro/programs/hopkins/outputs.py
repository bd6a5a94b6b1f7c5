"""TUBE's outputs and energy ledger, built the same way from any grid engine's states."""

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.core.ledger import Ledger
from pyrepro.core.program import Wall
from pyrepro.core.result import Result, Solution
from pyrepro.programs.hopkins.inputs import Inputs
from pyrepro.programs.hopkins.job import History

ROW = ("time", "tin", "tout_on", "tout_cycle")
STATE = {"state_time", "x", "r", "water", "soil"}
FREEZING, BOILING = 32, 212


def joined(cases: list[Inputs], each: list[dict[str, Array]]) -> dict[str, Array]:
    """The outputs of a job, from those of each case. The state is that of the last."""
    outputs, rows = dict(each[-1]), [len(one["time"]) for one in each]
    for name in outputs.keys() - STATE:
        outputs[name] = np.concatenate([one[name] for one in each])
    # One clock runs through a job, so that its rows make a single curve that can be compared.
    lengths = [max(p.hours, one["state_time"][-1]) for p, one in zip(cases, each, strict=True)]
    starts = np.cumsum([0, *lengths[:-1]])
    outputs["time"] = outputs["time"] + np.repeat(starts, rows)
    outputs["state_time"] = outputs["state_time"] + starts[-1]
    if len(each) > 1:
        outputs["job_case"] = np.repeat(np.arange(1, len(rows) + 1), rows)
    return outputs


def _outputs(history: History) -> dict[str, Array]:
    plan = history.plan
    return dict(zip(ROW, history.rows.T.astype(float), strict=True)) | {
        "segments": np.array([plan.nint]),
        "travel": np.array([plan.ndiv]),
        "on_time": np.array([plan.ontime]),
        "cycle_time": np.array([plan.cytime]),
        "state_time": history.clocks.astype(float),
        "x": float(plan.deltaz) * np.arange(1, plan.nint + 1),
        "r": history.inputs.radii(history.refine),
        "water": history.waters,
        "soil": history.soils,
    }


def solution(histories: list[History]) -> Solution:
    outputs = joined([one.inputs for one in histories], [_outputs(one) for one in histories])
    fluid, exchanged, boundary, sensible = map(float, sum(map(_heat, histories), np.zeros(4)))
    ledger = Ledger(fluid, boundary, sensible, 0.0, "Btu", exchanged)
    return Solution(outputs, ledger, _warnings(histories))


def _heat(history: History) -> Array:
    """Btu from the water, the same without sign, across the far boundary, and stored."""
    p, deltaz = history.inputs, float(history.plan.deltaz)
    r, (fall, unsigned_fall, edge) = p.radii(history.refine), history.integrals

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
