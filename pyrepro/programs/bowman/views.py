"""The ways to look at a result of Bowman's program."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.core.drawing import Drawing, Panel, Shape, box, circle, crossings, lattice
from pyrepro.core.findings import Axis, Chart, Curve, Section, Views
from pyrepro.core.idle import mends
from pyrepro.core.program import inputs_of
from pyrepro.core.result import Result
from pyrepro.programs.bowman.inputs import Inputs
from pyrepro.programs.pictures import DEPTH, DISTANCE, lengthwise, level, mirrored

AIR, SOIL = Axis("dimensionless air temperature", ""), Axis("dimensionless soil temperature", "")
DAYS, ACROSS = Axis("time", "day"), Axis("distance from the tube's axis", "ft")
SCALE = "Air as the fan stops each day. Fresh soil is 0 and the hottest air is 1."
STRAIGHT = "The line is straight because of a defect, flux-last-slab. It should curve."


def views(result: Result) -> Views:
    p = inputs_of(Inputs, result.inputs)
    centre = p.kdeep * p.deltx
    half = Section(
        "Soil across the first slab when the fan stops",
        ACROSS,
        DEPTH,
        SOIL,
        DAYS,
        xs=result["across"],
        ys=result["depth"],
        times=result["soil_days"],
        values=result["soil"][:, 0],
        tube=(-p.radius, p.radius, centre - p.radius, centre + p.radius),
        round_tube=True,
    )
    ends = [Curve(name, result["days"], result[name]) for name in ("outlet", "inlet")]
    history, along = Chart(DAYS, AIR, ends, note=SCALE), air_on_days(result, [p.ndays])
    if not mends(result, "flux-last-slab") and np.ptp(np.diff(result["air"])) < 1e-5:
        along = replace(along, note=STRAIGHT)
    drawn = p.as_meant() if mends(result, "surface-only-at-night") else p
    drawing = geometry(drawn, result["across"], result["depth"], result.refine)
    return Views(history, along, section=mirrored(half), geometry=drawing)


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
    shapes = [
        Shape("soil", box(0, length, 0, bottom)),
        *lattice(np.linspace(0, length, p.n * refine + 1), [0, bottom]),
        Shape("fluid", box(0, length, centre - p.radius, centre + p.radius)),
        level("insulated", length, bottom),
        level(surface.role, length, 0),
    ]
    left = Panel("One slab, across the tube", ACROSS.label, DEPTH.label, "ft", slab)
    right = lengthwise("Along it: only the air links the slabs", DEPTH, shapes, length, centre)
    return Drawing([left, right])
