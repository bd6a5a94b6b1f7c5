"""The measures that ``defects.toml`` cannot give as a plain difference of two runs."""

from pyrepro.core.result import Runner
from pyrepro.formats.thesis import read_defects


def _unrounded_gain(run: Runner, defect: str) -> float:
    return float(run("u10-m50")["outlet"][-1] - run("u10-m10")["outlet"][-1] - 1.7)


DEFECTS = read_defects(__file__, {"gain-from-rounded-values": _unrounded_gain})
