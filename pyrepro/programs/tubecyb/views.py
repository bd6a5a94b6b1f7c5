"""The ways to look at a TUBECYB result, and the drawing of its problem."""

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.core.drawing import Drawing, Panel, Shape, box, lattice
from pyrepro.core.findings import Axis, Chart, Curve, Section, Views
from pyrepro.core.program import inputs_of
from pyrepro.core.result import Result
from pyrepro.programs import pictures
from pyrepro.programs.pictures import DEPTH, DISTANCE, SIDEWAYS, lengthwise, level
from pyrepro.programs.tubecyb.cells import columns, layers
from pyrepro.programs.tubecyb.inputs import THAWED, Inputs
from pyrepro.programs.tubecyb.outputs import coldest_wall

SOME_ICE = "This includes any ice near the ground surface."
NO_ICE = "No cell holds ice, but a thick cell can hide a thin layer of it on the wall."
STOPPED = "The run ends here because the stop test takes any fall in the outlet for a steady state."


def views(result: Result) -> Views:
    is_stopped = any("stop test ended" in one for one in result.warnings)
    is_signed = result.engine != "textbook" and "signed-stability-test" not in result.fixes
    note, p = STOPPED if is_stopped and is_signed else "", inputs_of(Inputs, result.inputs)
    drawing = geometry(p, result["x"], result.refine)
    return pictures.air_views(result, note, _ice(result), _section(p, result), drawing)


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


def _section(p: Inputs, result: Result) -> Section:
    """At the duct's first cell, where the soil is coldest."""
    title, soil = "Soil across the duct, near the inlet", result["soil"][:, 0].transpose(0, 2, 1)
    duct = -p.yincre / 2, p.yincre / 2, (p.tnum - 1) * p.zincre, p.tnum * p.zincre
    return pictures.across_duct(title, result, result["frame_hours"], soil, tube=duct)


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
    shapes = [
        Shape("soil", box(0, x[-1], 0, p.bottom)),
        Shape("fluid", box(0, x[-1], roof, floor)),
        *lattice(x, depth[(depth <= roof) | (depth >= floor)]),
        *(Shape("insulated", [(end, 0), (end, roof)]) for end in x[[0, -1]]),
        *(Shape("insulated", [(end, floor), (end, p.bottom)]) for end in x[[0, -1]]),
        level("held", x[-1], p.bottom),
        *(level("film", x[-1], z) for z in (0, roof, floor)),
    ]
    half = "Across the duct: one side of the mirror plane"
    left = Panel(half, SIDEWAYS.label, "depth", "ft", across)
    title = "Along it: the air passes a cell each step"
    return Drawing([left, lengthwise(title, DEPTH, shapes, x[-1], p.duct_depth)])
