"""The measures that ``defects.toml`` cannot give as a plain difference of two runs."""

from typing import Any

import numpy as np

from pyrepro.core.program import inputs_of
from pyrepro.core.result import Runner
from pyrepro.formats.thesis import read_defects
from pyrepro.programs.twodim.inputs import Inputs
from pyrepro.programs.twodim.ledger import volume_sum


def _span(hours: float, steps: int, **changes: Any) -> dict[str, Any]:
    return {"timstp": hours / steps, "timlop": steps, "timex": 1, "tdiffs": 0, "ynum": 5} | changes


def _stalled_nodes(run: Runner, defect: str) -> float:
    def still(*fixes: str) -> float:
        soil = run(fixes=fixes, arithmetic="single", xnum=1, timlop=360, timex=1)["soil"][:, 3:-1]
        return float(100 * np.mean(soil[..., :-1] == soil[..., -1:]))  # the far side never moves

    return still(defect) - still()


def _stale_warming(run: Runner, defect: str) -> float:
    def warmest(*fixes: str) -> float:
        start = {"tsur": 32, "tsoild": 32.002, "tatm": 20, "xnum": 1, "arithmetic": "single"}
        return float(run("m50", fixes=fixes, **start | _span(0.005, 180))["soil"].max())

    return warmest(defect) - warmest()


def _heat_along_the_duct(run: Runner, defect: str) -> float:
    """Fourier's law between the segments of a run that left it out, at the better conductivity."""
    result = run(engine="textbook", **_span(24, 48))
    p = inputs_of(Inputs, result.inputs)
    steps = [volume_sum(p, one[None]) for one in np.diff(result["soil"], axis=0)]  # F ft3
    conducted = p.aksolf * max(steps) / p.xincre**2
    return float(100 * conducted / (p.air_rate * (result["outlet"][-1] - p.tatm)))


def _greatest_gap(run: Runner, defect: str) -> float:
    dry, wet = (run(case, timstp=0.001, timlop=1000, timex=1) for case in ("m10", "m50"))
    return float((wet["air"][-1] - dry["air"][-1]).max())


MEASURES = {
    "step-tied-to-transit": _stalled_nodes,
    "stale-ice-increment": _stale_warming,
    "moisture-gap-understated": _greatest_gap,
    "no-conduction-along-duct": _heat_along_the_duct,
}
DEFECTS = read_defects(__file__, MEASURES)
