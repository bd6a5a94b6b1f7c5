"""Pictures converted to SI."""

from dataclasses import replace

import numpy as np

from pyrepro.core.drawing import Drawing, Panel
from pyrepro.core.findings import Axis, Chart, Picture, Section
from pyrepro.core.units import fields_in_si, si_unit, text_in_si, to_si


def in_si(picture: Picture) -> Picture:
    if isinstance(picture, Drawing):
        return Drawing([_panel(one) for one in picture.panels])
    return chart_in_si(picture) if isinstance(picture, Chart) else section_in_si(picture)


def _axis(old: Axis) -> Axis:
    return Axis(old.label, si_unit(old.unit))


def chart_in_si(chart: Chart) -> Chart:
    x, y = chart.x.unit, chart.y.unit
    curves = [replace(fields_in_si(c, x=x, y=y), label=text_in_si(c.label)) for c in chart.curves]
    note = text_in_si(chart.note)
    return replace(chart, x=_axis(chart.x), y=_axis(chart.y), curves=curves, note=note)


def section_in_si(section: Section) -> Section:
    x, y, degrees = section.x.unit, section.y.unit, section.temperature.unit
    return replace(
        fields_in_si(section, xs=x, ys=y, values=degrees, freezing=degrees),
        x=_axis(section.x),
        y=_axis(section.y),
        temperature=_axis(section.temperature),
        tube=section.tube and tuple(to_si(np.array(section.tube), x)[0]),
    )


def _panel(old: Panel) -> Panel:
    shapes = [
        replace(one, points=to_si(np.asarray(one.points), old.unit)[0], label=text_in_si(one.label))
        for one in old.shapes
    ]
    return replace(old, title=text_in_si(old.title), unit=si_unit(old.unit), shapes=shapes)
