"""The ways to look at a ONEDIM result, and the drawing of its problem."""

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.core.drawing import Drawing, Panel, Shape, box, circle, crossings, lattice
from pyrepro.core.findings import Axis, Chart, Curve, Section, Views
from pyrepro.core.program import inputs_of
from pyrepro.core.result import Result
from pyrepro.programs.onedim.inputs import FREEZING, Inputs
from pyrepro.programs.pictures import DISTANCE, RADIUS, SOIL, TIME, air_views, lengthwise, level

PLATEAU = "The outlet stays level while the ring on the wall freezes. A finer grid has no plateau."


def ice(result: Result) -> Chart:
    """The ice at a third, two thirds and the end of the run."""
    rows = np.unique(np.ceil(len(result["hours"]) * np.arange(1, 4) / 3).astype(int) - 1)
    curves = [Curve(f"{result['hours'][i]:.3g} h", result["x"][1:], result["ice"][i]) for i in rows]
    note = "" if result["ice"].any() else "No soil has frozen."
    return Chart(DISTANCE, Axis("ice thickness", "ft"), curves, note=note)


def views(result: Result) -> Views:
    section = Section(
        "Soil along the tube",
        DISTANCE,
        RADIUS,
        SOIL,
        TIME,
        xs=result["x"][1:],
        ys=result["r"],
        times=result["hours"],
        values=result["soil"].transpose(0, 2, 1),
        freezing=FREEZING,
    )
    has_plateau = (result["soil"][:, :, 0] == FREEZING).all(axis=1).sum() > 1
    drawing = geometry(inputs_of(Inputs, result.inputs), result["x"], result["r"])
    return air_views(result, PLATEAU if has_plateau else "", ice(result), section, drawing)


def geometry(p: Inputs, x: Array, r: Array) -> Drawing:
    """`x` holds the ends of the segments, and `r` the radii of the nodes."""
    faces, middles = (r[1:] + r[:-1]) / 2, (x[1:] + x[:-1]) / 2
    across = [
        Shape("soil", circle(r[-1]), "soil, in rings"),
        *(Shape("grid", circle(face)) for face in faces),
        Shape("fluid", circle(p.radius), f"air, entering at {p.tatm:g} F"),
        Shape("film", circle(p.radius), "wall, with a film coefficient"),
        Shape("held", circle(r[-1]), f"held at {p.tfar:g} F"),
        Shape("nodes", crossings(r, [0]), "node"),
    ]
    shapes = [
        Shape("soil", box(0, x[-1], p.radius, r[-1])),
        Shape("fluid", box(0, x[-1], 0, p.radius)),
        *lattice(x, [p.radius, *faces, r[-1]]),
        level("film", x[-1], p.radius),
        level("held", x[-1], r[-1]),
        Shape("nodes", crossings(middles, r)),
    ]
    title = "Along it: only the air links the segments"
    left = Panel("Across the tube", "distance from the axis", "height", "ft", across)
    right = lengthwise(title, RADIUS, shapes, x[-1], p.radius / 2)
    return Drawing([left, right])
