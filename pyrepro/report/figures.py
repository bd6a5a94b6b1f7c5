"""The sources' own figures, recomputed, with later rungs laid over them."""

from collections.abc import Iterable
from dataclasses import replace
from textwrap import fill
from typing import Any

from matplotlib.axes import Axes

from pyrepro import programs
from pyrepro.core.errors import InputError, warn_of
from pyrepro.core.findings import Chart, Figure, Section
from pyrepro.core.result import Runner
from pyrepro.core.units import labelled, text_in_si
from pyrepro.harness.request import one_of
from pyrepro.harness.runner import AdjustedRunner, RememberingRunner
from pyrepro.report import plots
from pyrepro.report.metric import chart_in_si, section_in_si

RUNGS: dict[str, dict[str, Any]] = {
    "corrected": {"fixes": "all"},
    "reference": {"engine": "reference", "arithmetic": "double"},
}


def plot_figure(
    program: str,
    number: str | int,
    ax: Axes | None = None,
    *,
    overlay: str | Iterable[str] = (),
    units: str = "listing",
) -> Axes:
    """Redraw a result figure of a thesis, such as ``plot_figure("onedim", 35)``.

    The scans lack the originals, so it is recomputed from the caption, and says so.

    Args:
        program: One of `list_programs()`.
        number: The figure's number in the source.
        ax: Where to draw. By default, on a new pyplot figure.
        overlay: ``corrected``, ``reference`` or both, to draw those rungs' curves as well.
        units: ``listing`` or ``si``.
    """
    si = one_of(("listing", "si"), "units", units) == "si"
    figure = find_figure(program, number)
    picture = compute(RememberingRunner(program), figure, overlay, si)
    return draw_figure(program, figure, picture, ax, si)


def find_figure(name: str, number: str | int) -> Figure:
    program = programs.get(name)
    program.require("figures")
    figures = {figure.number: figure for figure in program.figures}
    if str(number) not in figures:
        raise InputError(f"{program.name} has no figure {number}; choose from {', '.join(figures)}")
    return figures[str(number)]


def compute(
    run: Runner, figure: Figure, overlay: str | Iterable[str] = (), si: bool = False
) -> Chart | Section:
    asked = [overlay] if isinstance(overlay, str) else overlay
    rungs = {one_of(tuple(RUNGS), "overlay", rung) for rung in asked}
    picture = figure.draw(run)
    if isinstance(picture, Section):
        if rungs:
            raise InputError(
                f"figure {figure.number} is a map of the soil, with no curve to overlay"
            )
        return section_in_si(picture) if si else picture
    curves = list(picture.curves)
    for rung in filter(rungs.__contains__, RUNGS):
        other = figure.draw(_on_rung(run, rung))
        assert isinstance(other, Chart)
        if data_rows(other) == data_rows(picture):
            message = f"the {rung} curves of figure {figure.number} are the same as the legacy ones"
            warn_of([message], depth=2)
        curves += [replace(curve, rung=rung) for curve in other.curves]
    picture = replace(picture, curves=curves)
    return chart_in_si(picture) if si else picture


def _on_rung(run: Runner, rung: str) -> Runner:
    return AdjustedRunner(run, lambda case, options: options | {"fixes": None} | RUNGS[rung])


def draw_figure(
    name: str, figure: Figure, picture: Chart | Section, ax: Axes | None, si: bool = False
) -> Axes:
    title, note = (text_in_si(text) if si else text for text in (figure.title, figure.note))
    if isinstance(picture, Chart):  # one caption, or the two would be drawn in the same place
        picture, note = replace(picture, note=""), f"{picture.note} {note}".strip()
    ax = plots.draw(picture, ax)
    heading = f"{programs.get(name).source}, Figure {figure.number}, recomputed"
    ax.set_title(f"{heading}\n{fill(title, 56)}", fontsize="medium")
    plots.add_note(ax, note)
    return ax


def data_rows(picture: Chart | Section) -> list[list[Any]]:
    """Every plotted point, under a heading."""
    header = [labelled(axis.label, axis.unit) for axis in (picture.x, picture.y)]
    if isinstance(picture, Chart):
        return [["rung", "curve", *header]] + [
            [curve.rung or "legacy", curve.label, float(x), float(y)]
            for curve in picture.curves
            for x, y in zip(curve.x, curve.y, strict=True)
        ]
    return [[*header, labelled(picture.temperature.label, picture.temperature.unit)]] + [
        [float(x), float(y), float(value)]
        for y, row in zip(picture.ys, picture.values[-1], strict=True)
        for x, value in zip(picture.xs, row, strict=True)
    ]
