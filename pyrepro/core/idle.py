"""Declaring when an input has no effect, so that a user who gives it is told."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from pyrepro.core.arrays import Array


@dataclass(frozen=True)
class Run:
    """What a rule may look at."""

    inputs: Any
    engine: str
    """``fortran``, ``numpy``, ``textbook`` or ``reference``."""
    fixes: frozenset[str]
    imposed: frozenset[str]
    outputs: Mapping[str, Array]
    derived: tuple[str, ...] = ()
    """The inputs that were left open, and that the program has worked out."""
    refine: int = 1


def mends(run: Any, defect: str) -> bool:
    """Whether a `Run`, a `Result` or `Settings` is free of a defect that ``--fix all`` corrects."""
    return defect in run.fixes or run.engine in ("textbook", "reference")


@dataclass(frozen=True)
class Idle:
    """One reason why an input can do nothing. It completes "NAME has no effect, because"."""

    because: str
    when: Callable[[Run], object] = lambda run: True


def in_engines(*engines: str, because: str) -> Idle:
    return Idle(because, lambda run: run.engine in engines)
