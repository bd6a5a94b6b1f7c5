"""Where the cells of a cross-section lie, in units of the duct's width and height.

`refine` cuts each of Leary's cells into N parts. The error is greatest beside a film, so there the
parts thin towards it, and the first is 1/N^2 of the whole. His Chapter 6 recommends such a grid.
"""

from collections.abc import Container
from typing import NamedTuple

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.programs.tubecyb.inputs import Inputs


class Cells(NamedTuple):
    faces: Array
    centres: Array

    @property
    def sizes(self) -> Array:
        return np.diff(self.faces)


def columns(p: Inputs, refine: int) -> Cells:
    """From the mirror plane outward. With an odd `refine`, that plane halves the first column."""
    faces = _cut(p.ynum + 1, refine, film_before={1})[refine // 2 :] - 0.5
    centres = (faces[:-1] + faces[1:]) / 2
    if refine % 2:
        faces[0] = centres[0] = 0
    return Cells(faces, centres)


def layers(p: Inputs, refine: int) -> Cells:
    """From the surface down."""
    faces = _cut(p.znum, refine, film_before={0, p.tnum}, film_after={p.tnum - 2})
    return Cells(faces, (faces[:-1] + faces[1:]) / 2)


def _cut(
    count: int, parts: int, film_before: Container[int], film_after: Container[int] = ()
) -> Array:
    """The faces in `count` cells and half of the next, in whose middle the soil is held."""
    faces = []
    for cell in range(count + 1):
        shares = np.arange(parts) / parts
        if cell in film_before:
            shares = shares**2
        if cell in film_after:
            shares = 1 - (1 - shares) ** 2
        faces.append(cell + shares)
    every = np.concatenate(faces)
    return every[every <= count + 0.5]
