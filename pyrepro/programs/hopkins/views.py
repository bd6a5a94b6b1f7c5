"""The ways to look at a TUBE result, and the drawing of its problem."""

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.core.drawing import Drawing, Panel, Shape, box, circle, crossings, lattice
from pyrepro.core.findings import Axis, Chart, Curve, Section, Views
from pyrepro.core.idle import mends
from pyrepro.core.program import inputs_of
from pyrepro.core.result import Result
from pyrepro.programs.hopkins.inputs import Inputs
from pyrepro.programs.hopkins.plan import make_plan
from pyrepro.programs.pictures import RADIUS, SOIL, TIME

DISTANCE = Axis("distance along the tube", "ft")
OUTLET, WATER = Axis("outlet water", "degF"), Axis("water temperature", "degF")
COLUMNS = {
    "tin": "inlet",
    "tout_on": "outlet, end of on time",
    "tout_cycle": "outlet, end of cycle",
}
FEW_SEGMENTS = 10


def views(result: Result) -> Views:
    p = inputs_of(Inputs, result.inputs)
    history = Chart(TIME, WATER, _history(result), note=_defects_in_sight(result, p))
    when = f"{result['state_time'][-1]:.3g} h"
    if "soil" not in result.outputs:  # the reference engine
        along = Chart(
            DISTANCE, WATER, [Curve(f"water at {when}", result["x"], result["water"][-1])]
        )
        segments = make_plan(p, frozenset()).nint
        return Views(history, along, geometry=geometry(p, p.ro + p.node_distances, segments))
    drawing = geometry(p, result["r"], len(result["x"]))
    return Views(history, _along(result, when), section=_section(result), geometry=drawing)


def _history(result: Result) -> list[Curve]:
    hours = result["time"]
    if "job_case" in result.outputs:
        rows = {
            f"case {case}": result["job_case"] == case for case in np.unique(result["job_case"])
        }
        return [
            Curve(f"outlet, {case}", hours[i], result["tout_on"][i]) for case, i in rows.items()
        ]
    # The first TIN may be left over from another case.
    first = {"tin": 1, "tout_on": 0, "tout_cycle": 0}
    return [
        Curve(label, hours[first[name] :], result[name][first[name] :])
        for name, label in COLUMNS.items()
        if len(hours) > first[name]
    ]


def _defects_in_sight(result: Result, p: Inputs) -> str:
    if p.ratio >= 1 and not mends(result, "continuous-run-oscillation"):
        return "Any swing from row to row is a defect: continuous-run-oscillation."
    if p.legs_exchange and not mends(result, "heat-rate-weighted-twice"):
        return "The water loses less heat than the soil gains: see heat-rate-weighted-twice."
    return ""


def _segment_ends(result: Result) -> Array:
    """Where each segment starts and ends, in turn."""
    return np.repeat(np.append(0, result["x"]), 2)[1:-1]


def _along(result: Result, when: str) -> Chart:
    """A segment has one temperature, so each is drawn as a level step."""
    states = {"water": result["water"][-1], "first soil node": result["soil"][-1, :, 0]}
    ends, count = _segment_ends(result), len(result["x"])
    curves = [Curve(f"{name} at {when}", ends, np.repeat(one, 2)) for name, one in states.items()]
    note = f"The water turns at {ends[-1] / 2:g} ft."
    if count <= FEW_SEGMENTS:
        note += f" Each step is one of only {count} segments; --refine gives more."
    return Chart(DISTANCE, Axis("temperature", "degF"), curves, note=note)


def _section(result: Result) -> Section:
    """Only as far out as the soil has been disturbed."""
    change = np.abs(result["soil"] - result.inputs["tgrond"]).max(axis=(0, 1))
    nodes = max(3, np.count_nonzero(change > 0.005 * change.max()) + 1)
    return Section(
        "Soil down one leg and up the other",
        DISTANCE,
        RADIUS,
        SOIL,
        TIME,
        xs=_segment_ends(result),
        ys=result["r"][:nodes],
        times=result["state_time"],
        values=np.repeat(result["soil"].transpose(0, 2, 1)[:, :nodes], 2, axis=2),
    )


def geometry(p: Inputs, r: Array, segments: int) -> Drawing:
    """Her model near the well. `r` holds the radii of the soil's nodes."""
    near = r[: max(3, np.count_nonzero(r < 10 * p.ro))]
    faces = np.append((near[1:] + near[:-1]) / 2, near[-1])
    soil = f"soil, in {len(r) - 1} rings; held at {p.tgrond:g} F, {p.rrl:g} ft out"
    return Drawing([_across(p, near, faces, soil), _down(p, near, faces, segments)])


def _across(p: Inputs, nodes: Array, faces: Array, soil: str) -> Panel:
    centre = p.ro + p.da / 2
    angles = np.pi * np.linspace(p.porton, 2 - p.porton, 91)

    def arc(radius: float) -> Array:
        return np.column_stack([radius * np.cos(angles) - centre, radius * np.sin(angles)])

    shapes = [
        Shape("soil", np.vstack([arc(faces[-1]), (-centre, 0)]), soil),
        *(Shape("grid", arc(face)) for face in faces[:-1]),
        *(Shape("fluid", circle(p.ro, x), "water") for x in (-centre, centre)),
        Shape("film", arc(p.ro), f"wall that faces the soil, {1 - p.porton:.0%}"),
        Shape("nodes", crossings(-centre - nodes, [0]), "node"),
    ]
    if p.legs_exchange:
        shapes.append(Shape("flow", [(-centre, 0), (centre, 0)], "flow of water, or of heat"))
    title = "Her model across the well, with one leg's soil"
    return Panel(title, "distance from the well's axis", "distance", "ft", shapes)


def _down(p: Inputs, nodes: Array, faces: Array, segments: int) -> Panel:
    centre, ends = p.ro + p.da / 2, np.linspace(0, p.depth, segments // 2 + 1)
    middles, shapes = (ends[1:] + ends[:-1]) / 2, []
    for side, path in ((-1, [0.05, 0.35]), (1, [0.35, 0.05])):
        inner, wall, edge = side * (centre + np.array([-p.ro, p.ro, faces[-1]]))
        shapes += [
            Shape("soil", box(wall, edge, 0, p.depth)),
            Shape("fluid", box(inner, wall, 0, p.depth)),
            *lattice([inner, wall, *(side * (centre + faces))], ends),
            Shape("film", crossings([wall], [0, p.depth])),
            Shape("nodes", crossings(side * (centre + nodes), middles)),
            Shape("flow", crossings([side * centre], p.depth * np.array(path))),
        ]
    bend = Shape("fluid", box(-centre - p.ro, centre + p.ro, p.depth, 1.04 * p.depth))
    title = f"Down the well: {segments} segments"
    return Panel(title, "distance from the well's axis", "depth", "ft", [*shapes, bend], False)
