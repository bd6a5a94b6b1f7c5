"""The ways to look at an earth tube's result, and the drawing of its problem."""

from pyrepro.core.drawing import Drawing, Panel, Shape, box, circle
from pyrepro.core.findings import Axis, Chart, Curve, Section, Views
from pyrepro.core.program import inputs_of
from pyrepro.core.result import Result
from pyrepro.programs.leestrand.inputs import Inputs
from pyrepro.programs.leestrand.tube import annulus
from pyrepro.programs.pictures import lengthwise, level

DISTANCE, TIME = Axis("distance from the inlet", "m"), Axis("time from 1 January", "day")
DEPTH, SIDEWAYS = Axis("depth", "m"), Axis("distance from the axis", "m")
HISTORIES = {
    "inlet": "outdoor air",
    "outlet": "outlet",
    "steady": "steady model's outlet",
    "ground": "undisturbed ground",
}


def views(result: Result) -> Views:
    p = inputs_of(Inputs, result.inputs)
    section = _section(p, result) if "section" in result.outputs else None
    drawing = geometry(p, p.outer_radius + annulus(p, result.fixes))
    if len(result["hours"]) == 1:
        return Views(along=_along(result), section=section, geometry=drawing)
    ice = None
    if section:
        curve = Curve("under the tube, near the inlet", section.times, result["ice"])
        note = "" if result["ice"].any() else "There is no ice on the tube at the times shown."
        ice = Chart(TIME, Axis("frozen soil", "m"), [curve], note=note)
    return Views(_history(result), _along(result), ice, section, drawing)


def _history(result: Result) -> Chart:
    shown = {name: label for name, label in HISTORIES.items() if name in result.outputs}
    curves = [Curve(label, result["hours"] / 24, result[name]) for name, label in shown.items()]
    notes = []
    has_fix = result.engine == "reference" or "amplitude-from-extremes" in result.fixes
    if "amplitude" in result.derived and not has_fix:
        notes.append(
            "The ground's wave comes from the year's two most extreme days, which tends to "
            "overstate it; see amplitude-from-extremes."
        )
    if not result["mass_flow"].all():
        notes.append("While the fan rests, the outlet shows the temperature of the tube's wall.")
    return Chart(TIME, Axis("temperature", "degC"), curves, note=" ".join(notes))


def _along(result: Result) -> Chart:
    when = "at the design hour" if result.inputs["weather"] is None else "at the warmest inlet"
    curve = Curve(when, result["x"], result["air"])
    return Chart(DISTANCE, Axis("air temperature", "degC"), [curve])


def _section(p: Inputs, result: Result) -> Section:
    outer = p.outer_radius
    return Section(
        "Soil near the inlet",
        SIDEWAYS,
        DEPTH,
        Axis("soil temperature", "degC"),
        Axis("time of year", "day"),
        xs=result["soil_x"],
        ys=result["soil_depth"],
        times=result["soil_hours"] / 24,
        values=result["section"],
        freezing=0.0 if p.freezable_water else None,
        tube=(-outer, outer, p.depth - outer, p.depth + outer),
        round_tube=True,
    )


def geometry(p: Inputs, edge: float) -> Drawing:
    """The authors' problem, on whichever rung. `edge` is the outer radius of the annulus, m."""
    ends, z = (0.0, p.length), p.depth
    shapes = [
        Shape("soil", box(*ends, 0, 1.3 * z + edge), "soil"),
        Shape("pipe", box(*ends, z - p.outer_radius, z + p.outer_radius), "wall"),
        Shape("fluid", box(*ends, z - p.radius, z + p.radius), "outdoor air"),
        *(level("held", p.length, z + side * edge) for side in (-1, 1)),
    ]
    across = [
        Shape("soil", box(-1.2 * edge, 1.2 * edge, z - 1.2 * edge, z + 1.2 * edge)),
        Shape("pipe", circle(p.outer_radius, y=z)),
        Shape("fluid", circle(p.radius, y=z)),
        Shape("film", circle(0.97 * p.radius, y=z), "film between air and wall"),
        Shape("held", circle(edge, y=z), "edge of the annulus, taken as undisturbed"),
    ]
    left = lengthwise("Along the tube, under the ground surface", DEPTH, shapes, p.length, z)
    right = Panel(
        "Across it: film, wall and annulus in series", SIDEWAYS.label, "depth", "m", across
    )
    return Drawing([left, right])
