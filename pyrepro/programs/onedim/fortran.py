"""Calling ONEDIM's Fortran."""

from dataclasses import asdict

from pyrepro import compiled
from pyrepro.core.result import Solution
from pyrepro.programs.onedim.inputs import Inputs
from pyrepro.programs.onedim.solution import History, solution


def run(p: Inputs, build: str, tuned: bool) -> Solution:
    states, ice, rises, edges = compiled.call(compiled.load("onedim", build).run, **asdict(p))
    return solution(p, History(states[:, :, 0], states[:, 1:, 1:], ice, rises, edges))
