"""Drawing a comparison: the rungs side by side, and the waterfall between them."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from pyrepro.core.findings import Axis, Chart, Curve
from pyrepro.core.units import difference_unit
from pyrepro.harness.ladder.comparison import Comparison
from pyrepro.harness.ladder.waterfall import waterfall, waterfall_columns
from pyrepro.report import plots

KIND_COLOURS = {
    "defect": plots.VERMILION,
    "stated approximation": plots.ORANGE,
    "several fixes": plots.PURPLE,
    "grid": plots.BLUE,
    "assumption": plots.GREEN,
}
MOST_CURVES = 6
MOST_MARKS = 10000


def plot_ladder(comparison: Comparison, ax: Axes | None = None) -> Axes:
    """Draw each rung's curve, with any published or measured points."""
    # The period rung is left out: it lies under the legacy curve.
    shown = [(one, one.result) for one in comparison.rungs if one.result and one.name != "period"]
    x = comparison.x
    curves = [Curve(rung.title, run[x], rung.sampled(run[x])) for rung, run in shown]
    if [one.label for one in curves[-2:]] == ["refined", "reference"]:
        (refined, reference), near = curves[-2:], 2 * 10.0**-comparison.decimals
        if refined.y.shape == reference.y.shape and np.allclose(refined.y, reference.y, atol=near):
            curves[-2:] = [Curve("refined and reference", reference.x, reference.y)]
    y_axis = Axis(comparison.y_label, comparison.units["y"] or "dimensionless")
    ax = plots.draw(Chart(Axis("time", comparison.units["x"]), y_axis, curves), ax)
    marks = (
        [("published", "o", *np.transpose(comparison.published))] if comparison.published else []
    )
    if found := comparison.measurements:
        step = -(-len(found.x) // MOST_MARKS)
        label = "measured" if step == 1 else f"measured (1 in {step})"
        marks.append((label, "x", found.x[::step], found.y[::step]))
    for label, marker, xs, ys in marks:
        size, layer = (7, 2) if len(xs) < 30 else (3, 1)  # Many marks would hide the curves.
        ax.plot(xs, ys, marker, ms=size, c=plots.BLACK, fillstyle="none", label=label, zorder=layer)
        plots.add_legend(ax)
    title = f"{comparison.program} {comparison.case}: the rungs"
    ax.set_title(title, fontsize="medium", parse_math=False)
    return ax


def plot_waterfall(comparison: Comparison, ax: Axes | None = None) -> Axes:
    """Draw the way from the legacy headline number to the reference's, a cause at a time."""
    ax = plots.axes_or_new(ax)
    lines = waterfall(comparison)
    labels, _, changes, *_, values, _ = waterfall_columns(comparison).values()
    for row, line in enumerate(lines):
        if line.value is not None and line.change is not None:
            colour = KIND_COLOURS.get(line.kind, plots.GREY)
            start = line.value - line.change
            ax.barh(row, line.change, left=start, height=0.6, color=colour, edgecolor=colour)
            if line.span:
                ax.plot(start + np.array(line.span), [row, row], "|-", color=plots.BLACK, lw=0.8)
        elif line.value is not None:
            ax.plot(line.value, row, "D", color=plots.BLACK)
        text, beside = changes[row] or values[row], ax.get_yaxis_transform()
        ax.annotate(text, (1.02, row), xycoords=beside, va="center", fontsize="small")

    kinds = [kind for kind in KIND_COLOURS if any(line.kind == kind for line in lines)]
    if kinds:
        key = [Patch(color=KIND_COLOURS[kind], label=kind) for kind in kinds]
        ax.legend(handles=key, loc="upper center", ncols=2, fontsize="small", frameon=False)
    ax.use_sticky_edges = False
    ax.margins(x=0.06)
    ax.set_yticks(range(len(labels)), labels, fontsize="small")
    ax.set_ylim(len(labels) - 0.4, -0.8 - 0.9 * -(-len(kinds) // 2))
    ax.locator_params(axis="x", nbins=5)
    ax.set_xlabel(comparison.headline_label)
    title = "Each fix's share, and its range over the orders"
    ax.set_title(title if comparison.has_shares else "Each cause in turn", fontsize="medium")
    ax.grid(alpha=0.25)
    ax.set_axisbelow(True)
    return ax


def plot_causes(comparison: Comparison, ax: Axes | None = None) -> Axes:
    """Draw how much each cause changes the curve through time, in the order of the waterfall."""
    times, changes = comparison.times, comparison.curves
    sizes = {name: np.abs(np.nan_to_num(curve)).max() for name, curve in changes.items()}
    ranked = sorted(changes, key=lambda name: -sizes[name])
    shown = [name for name in ranked[:MOST_CURVES] if round(sizes[name], comparison.decimals)]
    curves = [Curve(name, times, changes[name]) for name in changes if name in shown]
    if others := [curve for name, curve in changes.items() if name not in shown]:
        curves.append(Curve("the others", times, np.sum(others, axis=0)))
    unit = difference_unit(comparison.units["y"]) or "dimensionless"
    y_axis = Axis(f"change in {comparison.y_label}", unit)
    ax = plots.draw(Chart(Axis("time", comparison.units["x"]), y_axis, curves), ax)
    ax.axhline(0, color=plots.GREY, linewidth=0.8)
    ax.set_title("The causes through time, each with those before it applied", fontsize="medium")
    return ax


def waterfall_height(comparison: Comparison) -> float:
    """Inches that leave each row legible."""
    return max(3.6, 1.5 + 0.22 * len(waterfall(comparison)))


def draw_comparison(comparison: Comparison, figure: Figure) -> None:
    figure.set_size_inches(12, max(7.6, waterfall_height(comparison)))
    axes = figure.subplot_mosaic([["rungs", "waterfall"], ["causes", "waterfall"]])
    plot_ladder(comparison, axes["rungs"])
    plot_causes(comparison, axes["causes"])
    plot_waterfall(comparison, axes["waterfall"])
