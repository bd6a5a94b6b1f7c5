"""The ways to look at a TWODIM result, and the drawing of its problem."""

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.core.drawing import Drawing, Panel, Shape, box, circle, lattice
from pyrepro.core.findings import Axis, Chart, Curve, Views
from pyrepro.core.idle import mends
from pyrepro.core.program import inputs_of
from pyrepro.core.result import Result
from pyrepro.programs import pictures
from pyrepro.programs.pictures import DEPTH, DISTANCE, SIDEWAYS, lengthwise, level
from pyrepro.programs.twodim.inputs import FREEZING, Inputs
from pyrepro.programs.twodim.outputs import was_stopped

FALSE_STOP = (
    "The stop test ended this run, but the soil is still changing and this is no steady state. "
    "See the defect false-steady-stop."
)
FALSE_ICE = (
    "This is a defect, ice-sign: a wrong sign makes each step undo the last one's ice, so almost "
    "none builds up. --fix all shows the ice that should form."
)


def views(result: Result) -> Views:
    p = inputs_of(Inputs, result.inputs)
    title, duct = "Soil across the duct, at the inlet", _duct(p)
    section = pictures.across_duct(
        title, result, result["hours"], result["section"], tube=duct, round_tube=p.duct == "round"
    )
    drawing = Drawing([_across(p, result["y"], result["depth"]), _lengthwise(p, result["x"])])
    note = FALSE_STOP if was_stopped(result) else ""
    return pictures.air_views(result, note, _ice(p, result), section, drawing)


def _ice(p: Inputs, result: Result) -> Chart:
    last, x = f"{result['hours'][-1]:.3g} h", result["x"][1:]
    sides = ("above", "below")
    curves = [Curve(f"{side} the duct, {last}", x, result[f"ice_{side}"][-1]) for side in sides]
    is_mended = mends(result, "ice-sign") or mends(result, "latent-heat-borrowed")
    note = "" if is_mended else FALSE_ICE
    roof_and_floor = [(p.tnum - 1) * result.refine, (p.tnum + 1) * result.refine]
    is_thawed = result["soil"][:, roof_and_floor, 0].min() > FREEZING
    if is_thawed and not any(curve.y.any() for curve in curves):
        note = "No soil at the duct is frozen."
    return Chart(DISTANCE, Axis("ice thickness", "ft"), curves, note=note)


def _duct(p: Inputs) -> tuple[float, float, float, float]:
    """Its left and right sides, and the depths of its roof and floor, ft."""
    across, down, centre = p.yincre, p.zincre, p.tnum * p.zincre
    if p.duct == "round":
        across = down = 2 * np.sqrt(across * down / np.pi)
    return -across, across, centre - down, centre + down


def _across(p: Inputs, y: Array, depth: Array) -> Panel:
    side, bottom, duct = y[-1], depth[-1], _duct(p)
    wall = circle(duct[1], 0, p.tnum * p.zincre) if p.duct == "round" else box(*duct)
    far = [(-side, 0), (-side, bottom), (side, bottom), (side, 0)]
    shapes = [
        Shape("soil", box(-side, side, 0, bottom), "soil"),
        *lattice(y, depth),
        Shape("grid", [(0, 0), (0, bottom)], "grid, with a node at each crossing"),
        Shape("fluid", wall, f"air, entering at {p.tatm:g} F"),
        Shape("film", wall, "wall and surface, with film coefficients"),
        Shape("film", [(-side, 0), (side, 0)]),
        Shape("held", far, "held at its starting temperature"),
    ]
    return Panel("Across the duct: one half is solved", SIDEWAYS.label, "depth", "ft", shapes)


def _lengthwise(p: Inputs, x: Array) -> Panel:
    bottom, (*_, roof, floor) = p.znum * p.zincre, _duct(p)
    shapes = [
        Shape("soil", box(0, x[-1], 0, bottom)),
        *lattice(x, [0, bottom]),
        Shape("fluid", box(0, x[-1], roof, floor)),
        *(level("film", x[-1], depth) for depth in (0, roof, floor)),
        level("held", x[-1], bottom),
    ]
    title = "Along it: only the air links the segments"
    return lengthwise(title, DEPTH, shapes, x[-1], (roof + floor) / 2)
