"""Plots of one result."""

from dataclasses import replace
from pathlib import PurePath
from typing import Literal, cast

import numpy as np
from matplotlib.animation import FuncAnimation
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from pyrepro import programs
from pyrepro.core.drawing import Drawing
from pyrepro.core.errors import InputError
from pyrepro.core.findings import Chart, Picture, Section
from pyrepro.core.result import Result
from pyrepro.harness.sweep.run import Sweep
from pyrepro.report import drawings, plots
from pyrepro.report.metric import in_si

View = Literal["history", "along", "ice", "section", "geometry"]

MOST_FRAMES = 48


def plot(
    result: Result | Sweep,
    view: View | None = None,
    ax: Axes | None = None,
    label: str | None = None,
) -> Axes:
    """Draw one view of a result, in the result's units.

    Args:
        result: What `run` returned, or its ``in_si()``; or a sweep, which has one view.
        view: ``history`` (the outlet in time), ``along`` (the fluid along the tube), ``ice``
            (its thickness), ``section`` (the soil, with the frozen zone) or ``geometry`` (the
            problem and its grid). By default, the first of these that the result has.
        ax: Where to draw. By default, on a new pyplot figure.
        label: What the legend calls this result, to tell it from others on the same axes.
    """
    picture = result.chart() if isinstance(result, Sweep) else _view(result, view)
    if isinstance(picture, Drawing):
        ax = plots.axes_or_new(ax, drawings.SIZE)
        drawings.draw_geometry(picture, ax)
        return ax
    if label and isinstance(picture, Chart):
        alone = len(picture.curves) == 1
        curves = [
            replace(c, label=label if alone else f"{label}, {c.label}") for c in picture.curves
        ]
        picture = replace(picture, curves=curves)
    is_shared = ax is not None and ax.has_data()
    ax = plots.draw(picture, ax)
    if isinstance(result, Result):
        # Once results share the axes, only the legend can tell them apart.
        own = ax.get_title() if isinstance(picture, Section) else ""
        title = result.program if is_shared else f"{_title(result)}\n{own}".strip()
        ax.set_title(title, fontsize="medium", parse_math=False)
    return ax


def animate(result: Result, ax: Axes | None = None) -> FuncAnimation:
    """The soil section and its frozen zone through time. Keep the result, or ``.save()`` it."""
    section = _view(result, "section")
    assert isinstance(section, Section)
    axes = plots.draw(section, ax)

    def show(frame: int) -> list[Axes]:
        axes.clear()
        plots.draw_section(section, axes, frame)
        return [axes]

    frames = np.unique(np.linspace(0, len(section.times) - 1, MOST_FRAMES).astype(int))
    figure = axes.get_figure(root=True)
    assert figure is not None
    return FuncAnimation(figure, show, frames.tolist(), interval=200)


def draw_overview(result: Result, figure: Figure, view: str | None = None) -> None:
    """One view, or a panel for each view of what the run computed."""
    if view:
        if isinstance(_view(result, view), Drawing):
            figure.set_size_inches(*drawings.SIZE)
        plot(result, cast(View, view), figure.add_subplot())
        return
    pictures = [one for one in pictures_of(result).values() if not isinstance(one, Drawing)]
    columns = min(len(pictures), 2)
    rows = -(-len(pictures) // columns)
    figure.set_size_inches(5.6 * columns, 3.9 * rows + 0.3)
    for index, picture in enumerate(pictures, 1):
        plots.draw(picture, figure.add_subplot(rows, columns, index))
    figure.suptitle(f"{_title(result)} ({result.method})", parse_math=False)


def _title(result: Result) -> str:
    return f"{result.program} {PurePath(result.case).name}: the {result.rung} run"


def pictures_of(result: Result) -> dict[str, Picture]:
    views = programs.get(result.program).views(result.unconverted or result)
    pictures = {name: picture for name, picture in vars(views).items() if picture}
    if result.unconverted:
        return {name: in_si(picture) for name, picture in pictures.items()}
    return pictures


def _view(result: Result, view: str | None) -> Picture:
    pictures = pictures_of(result)
    view = view or next(iter(pictures))
    if view not in pictures:
        raise InputError(f"this result has no {view!r} view; choose from {', '.join(pictures)}")
    return pictures[view]
