"""The ways to look at a TWODIM result, and the drawing of its problem."""

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.core.drawing import Drawing, Panel, Shape, box, circle, crossings, lattice
from pyrepro.core.findings import Axis, Chart, Curve, Section, Views
from pyrepro.core.program import inputs_of
from pyrepro.core.result import Result
from pyrepro.programs.onedim.views import DISTANCE, TIME, along, history
from pyrepro.programs.twodim.inputs import FREEZING, Inputs
from pyrepro.programs.twodim.outputs import was_stopped

SIDEWAYS = Axis("distance from the duct's centre", "ft")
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
    return Views(
        history({"outlet": result}, FALSE_STOP if was_stopped(result) else ""),
        along({f"{result['hours'][-1]:.3g} h": result}),
        _ice(p, result),
        _section(p, result),
        Drawing([_across(p, result["y"], result["depth"]), _lengthwise(p, result["x"])]),
    )


def _ice(p: Inputs, result: Result) -> Chart:
    last, x = f"{result['hours'][-1]:.3g} h", result["x"][1:]
    sides = ("above", "below")
    curves = [Curve(f"{side} the duct, {last}", x, result[f"ice_{side}"][-1]) for side in sides]
    mended = {"ice-sign", "latent-heat-borrowed"} & set(result.fixes)
    note = "" if mended or result.engine in ("textbook", "reference") else FALSE_ICE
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


def _section(p: Inputs, result: Result) -> Section:
    """Both halves of the first segment's cross-section."""
    y, half = result["y"], result["section"]
    return Section(
        "Soil across the duct, at the inlet",
        SIDEWAYS,
        Axis("depth", "ft"),
        Axis("soil temperature", "degF"),
        TIME,
        xs=np.append(-y[:0:-1], y),
        ys=result["depth"],
        times=result["hours"],
        values=np.concatenate([half[..., :0:-1], half], axis=-1),
        freezing=FREEZING,
        tube=_duct(p),
        round_tube=p.duct == "round",
    )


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
    ends = x[[0, -1]]
    shapes = [
        Shape("soil", box(0, x[-1], 0, bottom)),
        *lattice(x, [0, bottom]),
        Shape("fluid", box(0, x[-1], roof, floor)),
        *(Shape("film", crossings(ends, [depth])) for depth in (0, roof, floor)),
        Shape("held", crossings(ends, [bottom])),
        Shape("flow", crossings([0.05 * x[-1], 0.4 * x[-1]], [(roof + floor) / 2])),
    ]
    title = "Along it: only the air links the segments"
    return Panel(title, DISTANCE.label, "depth", "ft", shapes, False)
