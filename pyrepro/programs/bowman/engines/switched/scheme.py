"""The grid, the clock and the soil's time step, with the switches that change them."""

import math
from dataclasses import replace

import numpy as np

from pyrepro.core.arrays import Array, Real
from pyrepro.programs.bowman.inputs import MISTYPED_SP, Inputs

MARGIN = 20  # rows or columns that move an insulated edge out of a season's reach


def corrected_inputs(p: Inputs, fixes: frozenset[str]) -> Inputs:
    """The inputs after the fixes that only change a constant or a size."""
    rows = p.rows + MARGIN if "insulated-bottom" in fixes else p.rows
    columns = p.columns + MARGIN if "insulated-far-boundary" in fixes else p.columns
    p = replace(p, m=rows * columns, columns=columns)
    if "sp-dropped-digit" in fixes:
        p = replace(p, sp=MISTYPED_SP.get(p.sp, p.sp))
    if "pi-3-14" in fixes:
        p = replace(p, pi=math.pi)
    if "surface-only-at-night" in fixes and p.surface == "night":
        p = replace(p, surface="always")
    return p


def level_weight(p: Inputs, fixes: frozenset[str]) -> float:
    """What multiplies the five-point sum on each of the two time levels."""
    return p.sp / 2 if "cn-missing-half" in fixes else p.sp


def substeps(p: Inputs, fixes: frozenset[str]) -> int:
    """Into how many parts a step is cut, so that no old temperature has a negative weight."""
    return math.ceil(4 * level_weight(p, fixes)) if "stability-factor-too-lenient" in fixes else 1


def five_point_sum(rows: int, columns: int) -> Array:
    """The matrix that gives each node its neighbours' excess over itself."""

    def line(count: int) -> Array:  # insulated at both ends
        links = np.eye(count, k=1) + np.eye(count, k=-1)
        return np.asarray(links - np.diag(links.sum(axis=1)))

    across = line(columns)
    across[0] *= 2  # the first column has a mirror image of the second beside it
    return np.kron(line(rows), np.eye(columns)) + np.kron(np.eye(rows), across)


class SoilStep:
    """One step of A new = B old for all slabs at once. Soil is indexed [slab, node]."""

    def __init__(self, p: Inputs, real: Real, fixes: frozenset[str], surface_held: bool) -> None:
        exchange = level_weight(p, fixes) * five_point_sum(p.rows, p.columns)
        identity = np.eye(len(exchange))
        self.on_surface = surface_held & (np.arange(len(exchange)) < p.columns)
        a, b = identity - exchange, identity + exchange
        if "surface-after-solve" in fixes:
            a[self.on_surface], b[self.on_surface] = identity[self.on_surface], 0
        inverse = np.linalg.inv(a)
        self.c = (inverse @ b).T.astype(real)

        self.from_surface = np.zeros(len(a), real)
        if "surface-after-solve" in fixes:
            self.from_surface += inverse @ self.on_surface

        # How a slab changes when its pipe node is raised by 1. As listed, only that node does.
        pipe = p.kdeep * p.columns
        response = inverse if "pipe-node-after-solve" in fixes else identity
        self.from_pipe = (response[:, pipe] / response[pipe, pipe]).astype(real)
        self.pipe_heat = real(1 / response[pipe, pipe])  # what that takes, in cells warmed by 1

    def conduct(self, soil: Array, surface: float) -> Array:
        """The soil a step later, had the tube held no air."""
        free: Array = soil @ self.c + surface * self.from_surface
        return free
