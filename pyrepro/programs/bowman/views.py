"""The ways to look at a result of Bowman's program."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.core.drawing import Drawing, Panel, Shape, box, circle, crossings, lattice
from pyrepro.core.findings import Axis, Chart, Curve, Section, Views
from pyrepro.core.program import inputs_of
from pyrepro.core.result import Result
from pyrepro.programs.bowman.inputs import Inputs

DAYS, DISTANCE = Axis("time", "day"), Axis("distance from the inlet", "ft")
AIR, SOIL = Axis("dimensionless air temperature", ""), Axis("dimensionless soil temperature", "")
DEPTH, ACROSS = Axis("depth", "ft"), Axis("distance from the tube's axis", "ft")
SCALE = "Air as the fan stops each day. Fresh soil is 0 and the hottest air is 1."
STRAIGHT = "The line is straight because of a defect, flux-last-slab. It should curve."


def views(result: Result) -> Views:
    p = inputs_of(Inputs, result.inputs)
    centre, half = p.kdeep * p.deltx, result["soil"][:, 0]
    section = Section(
        "Soil across the first slab when the fan stops",
        ACROSS,
        DEPTH,
        SOIL,
        DAYS,
        xs=np.append(-result["across"][:0:-1], result["across"]),
        ys=result["depth"],
        times=result["soil_days"],
        values=np.concatenate([half[..., :0:-1], half], axis=-1),
        freezing=None,
        tube=(-p.radius, p.radius, centre - p.radius, centre + p.radius),
        round_tube=True,
    )
    ends = [Curve(name, result["days"], result[name]) for name in ("outlet", "inlet")]
    history, along = Chart(DAYS, AIR, ends, note=SCALE), air_on_days(result, [p.ndays])
    if not _mends(result, "flux-last-slab") and np.ptp(np.diff(result["air"])) < 1e-5:
        along = replace(along, note=STRAIGHT)
    drawn = p.as_meant() if _mends(result, "surface-only-at-night") else p
    drawing = geometry(drawn, result["across"], result["depth"], result.refine)
    return Views(history, along, section=section, geometry=drawing)


def _mends(result: Result, defect: str) -> bool:
    return defect in result.fixes or result.engine in ("textbook", "reference")


def air_on_days(result: Result, days: Sequence[int]) -> Chart:
    curves = [Curve(f"day {day}", result["x"], result["air_by_day"][day - 1]) for day in days]
    return Chart(DISTANCE, AIR, curves)


def geometry(p: Inputs, across: Array, depth: Array, refine: int) -> Drawing:
    """The author's model. `across` and `depth` hold the nodes, which a fix may have added to."""
    centre, length = p.kdeep * p.deltx, p.n * p.deltz
    margin = p.deltx / 2 if refine == 1 else 0
    side, bottom = max(p.side, across[-1] + margin), max(p.bottom, depth[-1] + margin)
    xs = np.append(-across[:0:-1], across)
    top = crossings([-side, side], [0])
    surface = {
        "none": Shape("insulated", top),
        "night": Shape("held", top, "at the inlet's temperature by night"),
        "always": Shape("held", top, "at the inlet's temperature"),
    }[p.surface or "none"]
    walls = [(-side, 0), (-side, bottom), (side, bottom), (side, 0)]
    slab = [
        Shape("soil", box(-side, side, 0, bottom), "soil"),
        *lattice(xs, depth),
        Shape("fluid", circle(p.radius, 0, centre), "air in the tube"),
        Shape("insulated", walls, "insulated, in Bowman's model"),
        surface,
    ]
    if refine == 1:  # more nodes would hide the tube
        slab.append(Shape("nodes", crossings(across, depth), "node (the left half mirrors them)"))
    lengthwise = [
        Shape("soil", box(0, length, 0, bottom)),
        *lattice(np.linspace(0, length, p.n * refine + 1), [0, bottom]),
        Shape("fluid", box(0, length, centre - p.radius, centre + p.radius)),
        Shape("insulated", crossings([0, length], [bottom])),
        Shape(surface.role, crossings([0, length], [0])),
        Shape("flow", crossings([0.05 * length, 0.4 * length], [centre])),
    ]
    along = "Along it: only the air links the slabs"
    return Drawing(
        [
            Panel("One slab, across the tube", ACROSS.label, DEPTH.label, "ft", slab),
            Panel(along, DISTANCE.label, DEPTH.label, "ft", lengthwise, to_scale=False),
        ]
    )
