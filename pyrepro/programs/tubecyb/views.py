"""The ways to look at a TUBECYB result, and the drawing of its problem."""

from collections.abc import Iterable

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.core.drawing import Drawing, Panel, Shape, box, crossings, lattice
from pyrepro.core.findings import Axis, Chart, Curve, Section, Views
from pyrepro.core.program import inputs_of
from pyrepro.core.result import Result
from pyrepro.programs.tubecyb.cells import columns, layers
from pyrepro.programs.tubecyb.inputs import THAWED, Inputs
from pyrepro.programs.tubecyb.outputs import coldest_wall

TIME, DISTANCE = Axis("time", "h"), Axis("distance from the inlet", "ft")
OUTLET, AIR = Axis("outlet air", "degF"), Axis("air temperature", "degF")
SOME_ICE = "This includes any ice near the ground surface."
NO_ICE = "No cell holds ice, but a thick cell can hide a thin layer of it on the wall."
STOPPED = "The run ends here because the stop test takes any fall in the outlet for a steady state."


def views(result: Result) -> Views:
    outlet = Curve("outlet", result["hours"], result["outlet"])
    is_stopped = any("stop test ended" in one for one in result.warnings)
    is_signed = result.engine != "textbook" and "signed-stability-test" not in result.fixes
    return Views(
        Chart(TIME, OUTLET, [outlet], note=STOPPED if is_stopped and is_signed else ""),
        Chart(DISTANCE, AIR, profiles(result, [-1])),
        _ice(result),
        _section(result),
        geometry(inputs_of(Inputs, result.inputs), result["x"], result.refine),
    )


def profiles(result: Result, rows: Iterable[int]) -> list[Curve]:
    return [Curve(f"{result['hours'][i]:.3g} h", result["x"], result["air"][i]) for i in rows]


def _ice(result: Result) -> Chart:
    """With no ice to draw, it shows how near the soil has come to freezing."""
    x, when = (result["x"][:-1] + result["x"][1:]) / 2, f"{result['frame_hours'][-1]:.3g} h"
    if (ice := result["ice"][-1]).any():
        area = Axis("frozen area of the cross-section", "ft^2")
        return Chart(DISTANCE, area, [Curve(when, x, ice)], note=SOME_ICE)
    curves = [
        Curve(when, x, coldest_wall(result)[-1]),
        Curve("ice starts to form", x, np.full(len(x), THAWED)),
    ]
    return Chart(DISTANCE, Axis("coldest cell at the wall", "degF"), curves, note=NO_ICE)


def _section(result: Result) -> Section:
    """Across the duct at its first cell, where the soil is coldest, with the mirror image."""
    y, half = result["y"], result["soil"][:, 0].transpose(0, 2, 1)
    mirrored = np.flatnonzero(y > 0)[::-1]
    width, height, layer = (result.inputs[name] for name in ("yincre", "zincre", "tnum"))
    return Section(
        "Soil across the duct, near the inlet",
        Axis("distance from the duct's centre", "ft"),
        Axis("depth", "ft"),
        Axis("soil temperature", "degF"),
        TIME,
        xs=np.concatenate([-y[mirrored], y]),
        ys=result["depth"],
        times=result["frame_hours"],
        values=np.concatenate([half[..., mirrored], half], axis=-1),
        freezing=THAWED,
        tube=(-width / 2, width / 2, (layer - 1) * height, layer * height),
    )


def geometry(p: Inputs, x: Array, refine: int) -> Drawing:
    """`x` holds the ends of the slices."""
    y, depth = p.yincre * columns(p, refine).faces, p.zincre * layers(p, refine).faces
    wall, roof, floor = p.yincre / 2, (p.tnum - 1) * p.zincre, p.tnum * p.zincre
    held = [(p.side, 0), (p.side, p.bottom), (0, p.bottom)]
    across = [
        Shape("soil", box(0, p.side, 0, p.bottom), "soil, in cells"),
        *lattice(y, depth),
        Shape("fluid", box(0, wall, roof, floor), f"air, entering at {p.tcuram:g} F"),
        Shape("insulated", [(0, 0), (0, p.bottom)], "no heat crosses"),
        Shape("held", held, "held at its starting temperature"),
        Shape("film", box(0, wall, roof, floor)[:-1], f"film: wall, and surface to {p.tavgam:g} F"),
        Shape("film", [(0, 0), (p.side, 0)]),
    ]
    along = [
        Shape("soil", box(0, x[-1], 0, p.bottom)),
        Shape("fluid", box(0, x[-1], roof, floor)),
        *lattice(x, depth[(depth <= roof) | (depth >= floor)]),
        *(Shape("insulated", [(end, 0), (end, roof)]) for end in x[[0, -1]]),
        *(Shape("insulated", [(end, floor), (end, p.bottom)]) for end in x[[0, -1]]),
        Shape("held", crossings(x[[0, -1]], [p.bottom])),
        *(Shape("film", crossings(x[[0, -1]], [level])) for level in (0, roof, floor)),
        Shape("flow", crossings([0.03 * x[-1], 0.35 * x[-1]], [p.duct_depth])),
    ]
    half = "Across the duct: one side of the mirror plane"
    return Drawing(
        [
            Panel(half, "distance from the duct's centre", "depth", "ft", across),
            Panel(
                "Along it: the air passes a cell each step",
                DISTANCE.label,
                "depth",
                "ft",
                along,
                False,
            ),
        ]
    )
