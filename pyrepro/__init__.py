"""Reproduce, correct and converge five 1980s programs on heat transfer around buried pipes.

>>> import pyrepro
>>> result = pyrepro.run("onedim", h=2.2)

The public interface is the names in ``__all__``, and the modules ``reference``, ``kernels`` and
``listing``. Each is imported on first use, so that the command starts at once.
"""

from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pyrepro.core.errors import InputError, PyreproError, PyreproWarning, RunError

if TYPE_CHECKING:
    from pyrepro.core.result import Result
    from pyrepro.course.notebooks import lessons
    from pyrepro.harness.catalogue import assumptions, bugs
    from pyrepro.harness.describe import describe, list_programs
    from pyrepro.harness.ladder.compare import compare
    from pyrepro.harness.ladder.converge import converge
    from pyrepro.harness.run import run
    from pyrepro.harness.sweep.run import Sweep, sweep
    from pyrepro.harness.table import table
    from pyrepro.harness.template import template
    from pyrepro.harness.verdicts import verdicts
    from pyrepro.harness.verify import verify
    from pyrepro.report.convergence import plot_convergence
    from pyrepro.report.figures import plot_figure
    from pyrepro.report.ladder import plot_causes, plot_ladder, plot_waterfall
    from pyrepro.report.page import write_report
    from pyrepro.report.results import animate, plot

__version__ = Path(__file__).with_name("VERSION").read_text("utf-8").strip()

__all__ = [
    "InputError",
    "PyreproError",
    "PyreproWarning",
    "Result",
    "RunError",
    "Sweep",
    "animate",
    "assumptions",
    "bugs",
    "compare",
    "converge",
    "describe",
    "lessons",
    "list_programs",
    "plot",
    "plot_causes",
    "plot_convergence",
    "plot_figure",
    "plot_ladder",
    "plot_waterfall",
    "run",
    "sweep",
    "table",
    "template",
    "verdicts",
    "verify",
    "write_report",
]

_HOMES = {
    "Result": "core.result",
    "animate": "report.results",
    "Sweep": "harness.sweep.run",
    "assumptions": "harness.catalogue",
    "converge": "harness.ladder.converge",
    "plot_convergence": "report.convergence",
    "table": "harness.table",
    "bugs": "harness.catalogue",
    "compare": "harness.ladder.compare",
    "describe": "harness.describe",
    "lessons": "course.notebooks",
    "list_programs": "harness.describe",
    "plot": "report.results",
    "plot_figure": "report.figures",
    "plot_causes": "report.ladder",
    "plot_ladder": "report.ladder",
    "plot_waterfall": "report.ladder",
    "run": "harness.run",
    "sweep": "harness.sweep.run",
    "template": "harness.template",
    "verdicts": "harness.verdicts",
    "verify": "harness.verify",
    "write_report": "report.page",
}


def __getattr__(name: str) -> Any:
    if name in ("reference", "kernels", "listing"):
        return import_module(f"pyrepro.{name}")
    if name not in _HOMES:
        raise AttributeError(f"module 'pyrepro' has no attribute {name!r}")
    return getattr(import_module(f"pyrepro.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
