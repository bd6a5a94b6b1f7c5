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
    from pyrepro.core.result import Result as Result
    from pyrepro.course.notebooks import lessons as lessons
    from pyrepro.harness.catalogue import assumptions as assumptions
    from pyrepro.harness.catalogue import bugs as bugs
    from pyrepro.harness.describe import describe as describe
    from pyrepro.harness.describe import list_programs as list_programs
    from pyrepro.harness.ladder.compare import compare as compare
    from pyrepro.harness.ladder.converge import converge as converge
    from pyrepro.harness.run import run as run
    from pyrepro.harness.sweep.run import Sweep as Sweep
    from pyrepro.harness.sweep.run import sweep as sweep
    from pyrepro.harness.table import table as table
    from pyrepro.harness.template import template as template
    from pyrepro.harness.verdicts import verdicts as verdicts
    from pyrepro.harness.verify import verify as verify
    from pyrepro.report.convergence import plot_convergence as plot_convergence
    from pyrepro.report.figures import plot_figure as plot_figure
    from pyrepro.report.ladder import plot_causes as plot_causes
    from pyrepro.report.ladder import plot_ladder as plot_ladder
    from pyrepro.report.ladder import plot_waterfall as plot_waterfall
    from pyrepro.report.page import write_report as write_report
    from pyrepro.report.results import animate as animate
    from pyrepro.report.results import plot as plot

__version__ = Path(__file__).with_name("VERSION").read_text("utf-8").strip()

_NAMES_BY_MODULE = {
    "core.result": ["Result"],
    "course.notebooks": ["lessons"],
    "harness.catalogue": ["assumptions", "bugs"],
    "harness.describe": ["describe", "list_programs"],
    "harness.ladder.compare": ["compare"],
    "harness.ladder.converge": ["converge"],
    "harness.run": ["run"],
    "harness.sweep.run": ["Sweep", "sweep"],
    "harness.table": ["table"],
    "harness.template": ["template"],
    "harness.verdicts": ["verdicts"],
    "harness.verify": ["verify"],
    "report.convergence": ["plot_convergence"],
    "report.figures": ["plot_figure"],
    "report.ladder": ["plot_causes", "plot_ladder", "plot_waterfall"],
    "report.page": ["write_report"],
    "report.results": ["animate", "plot"],
}
_HOMES = {name: module for module, names in _NAMES_BY_MODULE.items() for name in names}
__all__ = ["InputError", "PyreproError", "PyreproWarning", "RunError"]
__all__ += _HOMES


def __getattr__(name: str) -> Any:
    if name in ("reference", "kernels", "listing"):
        return import_module(f"pyrepro.{name}")
    if name not in _HOMES:
        raise AttributeError(f"module 'pyrepro' has no attribute {name!r}")
    return getattr(import_module(f"pyrepro.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
