"""The measures that ``defects.toml`` cannot give as a plain difference of two runs."""

from typing import Any

import numpy as np

from pyrepro.core.defects import Difference, Effect, Measure
from pyrepro.core.result import Runner
from pyrepro.formats.thesis import read_defects
from pyrepro.programs.twodim.inputs import Inputs
from pyrepro.programs.twodim.ledger import volume_sum

PLASTIC = 0.125 / 12 / 0.1  # 1/8 in at 0.1 Btu/(h ft F), in h ft2 F/Btu


def _span(hours: float, steps: int, **changes: Any) -> dict[str, Any]:
    return {"timstp": hours / steps, "timlop": steps, "timex": 1, "tdiffs": 0, "ynum": 5} | changes


def _stalled_nodes(run: Runner, defect: str) -> Effect:
    def still(*fixes: str) -> float:
        soil = run(fixes=fixes, arithmetic="single", xnum=1, timlop=360, timex=1)["soil"][:, 3:-1]
        return float(100 * np.mean(soil[..., :-1] == soil[..., -1:]))  # the far side never moves

    of = "free nodes deeper than 1 ft that have not moved at all in 0.01 h, in one segment"
    return Effect(still(defect) - still(), "percent", of)


def _stale_warming(run: Runner, defect: str) -> Effect:
    def warmest(*fixes: str) -> float:
        start = {"tsur": 32, "tsoild": 32.002, "tatm": 20, "xnum": 1, "arithmetic": "single"}
        return float(run("m50", fixes=fixes, **start | _span(0.005, 180))["soil"].max())

    of = "warmest soil after 180 steps of 0.1 s, m50 with soil just above 32 F and 20 F air"
    return Effect(warmest(defect) - warmest(), "delta_degF", of)


def _heat_along_the_duct(run: Runner, defect: str) -> Effect:
    """Fourier's law between the segments of a run that left it out, at the better conductivity."""
    result = run(engine="textbook", **_span(24, 48))
    p = Inputs(**result.inputs)
    steps = [volume_sum(p, one[None]) for one in np.diff(result["soil"], axis=0)]  # F ft3
    conducted = p.aksolf * max(steps) / p.xincre**2
    share = 100 * conducted / (p.air_rate * (result["outlet"][-1] - p.tatm))
    of = "the most heat that the soil would conduct along the duct at 24 h, over the air's gain"
    return Effect(float(share), "percent", of)


def _greatest_gap(run: Runner, defect: str) -> Effect:
    dry, wet = (run(case, timstp=0.001, timlop=1000, timex=1) for case in ("m10", "m50"))
    gap = (wet["air"][-1] - dry["air"][-1]).max()
    return Effect(float(gap), "delta_degF", "greatest gap along the duct at 1 h, in 1000 steps")


MEASURES: dict[str, Measure] = {
    "step-tied-to-transit": _stalled_nodes,
    "stale-ice-increment": _stale_warming,
    "moisture-gap-understated": _greatest_gap,
    "tube-wall-ignored": Difference(
        "corrected outlet at 12 h, refined twice, with a wall of our choosing: 1/8 in of plastic",
        "outlet",
        inputs=_span(12, 24, engine="textbook", refine=2, xnum=5, xincre=10),
        after={"h": 1 / (1 / Inputs.h + PLASTIC)},
    ),
    "no-conduction-along-duct": _heat_along_the_duct,
}
DEFECTS = read_defects(__file__, MEASURES)
