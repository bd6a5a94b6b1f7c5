"""The course: what its notebooks import. `pyrepro.lessons` writes the notebooks themselves."""

from pyrepro.course.answers import key
from pyrepro.course.checkers import check
from pyrepro.course.classroom import begin, slider
from pyrepro.course.diagrams import diagram
from pyrepro.course.suspects import suspect

__all__ = ["begin", "check", "diagram", "key", "slider", "suspect"]
