"""Running the scheme in ``textbook.py`` on the listing's inputs, and gathering its outputs."""

import math
from dataclasses import replace
from itertools import islice

import numpy as np

from pyrepro.core import progress
from pyrepro.core.result import Solution
from pyrepro.programs.onedim.engines.textbook import Tube
from pyrepro.programs.onedim.inputs import FREEZING, Inputs
from pyrepro.programs.onedim.outputs import History, solution


def run(given: Inputs, refine: int) -> Solution:
    p = replace(given, **given.divided(refine))
    tube = Tube(
        radius=p.radius,
        dr=p.rincre,
        rings=p.rnum,
        dx=p.xincre,
        segments=p.xnum,
        inlet=p.tatm,
        undisturbed=p.tfar,
        air_rate=p.air_rate,
        h=p.h,
        **p.soil,
    )
    per_row = p.timlop * math.ceil(p.timstp / tube.longest_step())
    states, last = tube.march(p.timstp * p.timlop / per_row), per_row * p.timex
    rows, rises, edges = [], [], []
    for step, (enthalpy, soil, air) in enumerate(islice(states, last + 1)):
        rises.append(air[-1] - air[0])
        edges.append(soil[:, -2].copy())
        progress.report(step / last)
        if step and step % per_row == 0:
            rows.append((air, soil, enthalpy))

    airs, soils, enthalpies = map(np.array, zip(*rows, strict=True))
    frozen, thawing = np.clip(-enthalpies / tube.latent, 0, 1), p.tfar < FREEZING
    # The front is the edge of an annulus that holds all the soil that has frozen, or thawed.
    area = (1 - frozen if thawing else frozen) @ tube.mass / (p.dnsoil * p.xincre)
    fronts = np.sqrt(p.radius**2 + area / np.pi) - p.radius
    history = History(airs, soils, fronts, np.array(rises[:-1]), np.array(edges[:-1]), thawing)
    return solution(p, history, hours=given.hours)
