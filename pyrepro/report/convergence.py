"""Drawing a refinement study."""

import numpy as np
from matplotlib.axes import Axes

from pyrepro.core.units import difference_unit, labelled
from pyrepro.harness.ladder.converge import Convergence
from pyrepro.report import plots


def plot_convergence(study: Convergence, ax: Axes | None = None) -> Axes:
    """Draw the grid's error against the level on log-log axes, where an order is a slope."""
    ax = plots.axes_or_new(ax)
    # Without an order the limit is just the finest value, so the reference is the better mark.
    uses_reference = not (study.order and study.converged) and study.reference is not None
    target = study.reference if uses_reference and study.reference is not None else study.limit
    band = (study.reference_error or 0) if uses_reference else study.error
    levels, gaps = np.array(study.levels), np.abs(np.array(study.values) - target)
    seen = gaps > 0
    ax.set(xscale="log", yscale="log")
    ax.plot(levels[seen], gaps[seen], "o-", color=plots.BLUE, label="textbook engine")
    for order, dashes in ((1, "--"), (2, ":")):
        slope = (gaps[0] or 1) * (levels / levels[0]) ** -float(order)
        ax.plot(levels, slope, dashes, color=plots.GREY, label=f"slope of order {order}")
    mark = "reference engine" if uses_reference else "limit"
    if band:
        ax.axhline(band, color=plots.VERMILION, linewidth=1, label=f"error of the {mark}")
    ax.set_xticks(levels, map(str, levels))
    ax.set_xticks([], minor=True)
    ax.set_xlabel("N, the parts into which cells and steps are divided")
    ax.set_ylabel(labelled(f"distance from the {mark}", difference_unit(study.unit)))
    order_text = "no clean order" if study.order is None else f"order {study.order:.2f}"
    finding = order_text if study.converged else "not converged"
    title = f"{study.program} {study.case}, {study.headline}: {finding}"
    ax.set_title(title, fontsize="medium", parse_math=False)
    ax.grid(alpha=0.25, which="both")
    ax.legend(fontsize="small")
    return ax
