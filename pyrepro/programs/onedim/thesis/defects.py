"""The measures that ``defects.toml`` cannot give as a plain difference of two runs."""

from pyrepro.core.defects import Effect
from pyrepro.core.result import Runner
from pyrepro.formats.thesis import read_defects


def _unrounded_gain(run: Runner, defect: str) -> Effect:
    gain = run("u10-m50")["outlet"][-1] - run("u10-m10")["outlet"][-1]
    return Effect(gain - 1.7, "delta_degF", "computed gain minus the printed 1.7")


DEFECTS = read_defects(__file__, {"gain-from-rounded-values": _unrounded_gain})
