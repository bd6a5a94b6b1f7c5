"""What the programs' views share."""

from dataclasses import replace
from typing import Any

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.core.drawing import Drawing, Panel, Role, Shape
from pyrepro.core.findings import Axis, Chart, Curve, Section, Views
from pyrepro.core.result import Result

TIME, DISTANCE = Axis("time", "h"), Axis("distance from the inlet", "ft")
OUTLET, AIR = Axis("outlet air", "degF"), Axis("air temperature", "degF")
DEPTH, RADIUS, SOIL = Axis("depth", "ft"), Axis("radius", "ft"), Axis("soil temperature", "degF")
SIDEWAYS = Axis("distance from the duct's centre", "ft")


def history(runs: dict[str, Result], note: str = "") -> Chart:
    curves = [Curve(label, one["hours"], one["outlet"]) for label, one in runs.items()]
    return Chart(TIME, OUTLET, curves, note=note)


def along(runs: dict[str, Result]) -> Chart:
    curves = [Curve(label, one["x"], one["air"][-1]) for label, one in runs.items()]
    return Chart(DISTANCE, AIR, curves)


def air_views(result: Result, note: str, ice: Chart, section: Section, geometry: Drawing) -> Views:
    """Those of ONEDIM, TWODIM and TUBECYB. The `note` is on the outlet's history."""
    at_the_end = along({f"{result['hours'][-1]:.3g} h": result})
    return Views(history({"outlet": result}, note), at_the_end, ice, section, geometry)


def across_duct(title: str, result: Result, times: Array, soil: Array, **duct: Any) -> Section:
    """The section of TWODIM or TUBECYB. `duct` has the fields of `Section` that place it."""
    y, depth = result["y"], result["depth"]
    return mirrored(Section(title, SIDEWAYS, DEPTH, SOIL, TIME, y, depth, times, soil, 32, **duct))


def mirrored(half: Section) -> Section:
    """Both sides of a section, given the side that is solved."""
    left = np.flatnonzero(half.xs > 0)[::-1]
    values = np.concatenate([half.values[..., left], half.values], axis=-1)
    return replace(half, xs=np.append(-half.xs[left], half.xs), values=values)


def level(role: Role, length: float, y: float) -> Shape:
    """A line from one end of the tube to the other."""
    return Shape(role, [(0, y), (length, y)])


def lengthwise(title: str, y: Axis, shapes: list[Shape], length: float, middle: float) -> Panel:
    """The panel along the tube, with an arrow for the flow in its `middle`."""
    flow = Shape("flow", [(0.05 * length, middle), (0.4 * length, middle)])
    return Panel(title, DISTANCE.label, y.label, y.unit, [*shapes, flow], to_scale=False)
