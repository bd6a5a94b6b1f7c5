"""The HTML report: every number on it is computed by the run that writes it."""

import os
import platform
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from importlib.metadata import version
from importlib.resources import files
from typing import Any

from jinja2 import Environment, FunctionLoader, StrictUndefined
from matplotlib.axes import Axes

from pyrepro import __version__, compiled, programs
from pyrepro.core import progress
from pyrepro.core.defects import Status
from pyrepro.core.program import Case, Program
from pyrepro.core.units import labelled
from pyrepro.core.verdicts import Ruling, Verdict
from pyrepro.formats.files import replacing
from pyrepro.harness.cases import find_case
from pyrepro.harness.catalogue import Bug, bugs, census
from pyrepro.harness.ladder import summary
from pyrepro.harness.ladder.compare import Options, compare_runs
from pyrepro.harness.ladder.comparison import Comparison
from pyrepro.harness.ladder.lifting import converged_effects
from pyrepro.harness.ladder.runs import REFERENCE, showcase
from pyrepro.harness.ladder.waterfall import waterfall_columns
from pyrepro.harness.parallel import together
from pyrepro.harness.runner import RememberingRunner
from pyrepro.harness.table import Table, make_table
from pyrepro.harness.verdicts import verdicts
from pyrepro.harness.verify import Check, Outcome, ProgramVerification, tally, verify
from pyrepro.report import drawings, excerpts, figures, ladder, results
from pyrepro.report.images import data_uri, new_figure


@dataclass(frozen=True)
class Chapter:
    """All that the page says about one program."""

    program: Program[Any]
    verification: ProgramVerification
    bugs: Sequence[Bug]
    tables: Sequence[Table]
    case: Case
    command: str
    comparison: Comparison
    verdicts: Sequence[Verdict]
    drawing: str
    ladder_image: str
    waterfall_image: str
    figure_images: dict[str, str]

    @property
    def findings(self) -> str:
        """The chapter in a paragraph."""
        counts = self.verification.counts_of("simulation")
        legible = counts.total() - counts[Outcome.DAMAGED]
        text = (
            f"Of the {legible} legible numbers that the simulation printed, we reproduce "
            f"{counts[Outcome.EXACT]} to the last digit"
        )
        if counts[Outcome.WITHIN]:
            text += f", and {counts[Outcome.WITHIN]} more within a stated tolerance"
        text += (
            f". Take the {self.comparison.headline} in the case below. {self.comparison.summary}"
        )
        rulings = Counter(verdict.refined_ruling for verdict in self.verdicts)
        if rulings:
            text += (
                f" Of {rulings.total()} conclusions judged on the author's own terms, we uphold "
                f"{rulings[Ruling.HOLDS]} in full and {rulings[Ruling.IN_PART]} in part."
            )
        return text

    @property
    def other_checks(self) -> list[Check]:
        """The published cells that no table shows."""
        shown = {entry.cell for table in self.tables for entry in table.cells}
        return [check for check in self.verification.checks if check.cell.id not in shown]

    @property
    def remarks(self) -> list[str]:
        return list(dict.fromkeys(text for check in self.other_checks for text in check.remarks))

    @property
    def headline_meaning(self) -> str:
        """The scoreboard's number in plain words, with the case that it is for."""
        output = next(one for one in self.program.outputs if one.name == self.comparison.y)
        return f"{output.description}; case {self.case.name}"

    @property
    def kinds(self) -> Counter[str]:
        return Counter(bug.label for bug in self.bugs if bug.status is Status.CONFIRMED)


def write_report(path: str | os.PathLike[str], *names: str) -> bool:
    """Write the report, on the named programs or all. Returns whether every check passed."""
    chosen = [programs.get(name) for name in dict.fromkeys(names) or programs.NAMES]
    with replacing(path) as draft:
        chapters = []
        for index, program in enumerate(chosen):
            with progress.part(index, len(chosen)):
                chapters.append(_chapter(program))
        draft.write_text(render(chapters), encoding="utf-8")
    return all(chapter.verification.passed for chapter in chapters)


def _chapter(program: Program[Any]) -> Chapter:
    name, runs, run = program.name, showcase(program), RememberingRunner(program.name)
    converged = compiled.available()  # without its kernels the reference engine is too slow here
    tasks: list[Callable[[], Any]] = [
        lambda: verify(name)[name],
        lambda: [make_table(program, layout, {}) for layout in program.tables],
        lambda: bugs(name, refined=converged),
        lambda: compare_runs(runs, Options(converged=converged, any_order=True)),
        lambda: converged_effects(runs) if converged else {},
        lambda: verdicts(name) if converged else [],
        lambda: [figures.compute(run, one) for one in program.figures],
    ]
    verification, tables, catalogue, comparison, lifted, rulings, pictures = together(tasks)

    def axes(width: float, height: float) -> Axes:
        return new_figure(width, height).add_subplot()

    legacy, height = comparison["legacy"].result, ladder.waterfall_height(comparison)
    return Chapter(
        program,
        verification,
        [replace(bug, converged_effect=lifted.get(bug.id)) for bug in catalogue],
        tables,
        find_case(program, runs.case.name),
        runs.command(REFERENCE, "compare") + " --any-order",
        comparison,
        rulings,
        data_uri(results.plot(legacy, "geometry", axes(*drawings.SIZE))),
        data_uri(ladder.plot_ladder(comparison, axes(5.4, 4))),
        data_uri(ladder.plot_waterfall(comparison, axes(6, height))),
        {
            f"Figure {one.number}, recomputed: {one.title}": data_uri(
                figures.draw_figure(name, one, picture, axes(5.4, 4.2))
            )
            for one, picture in zip(program.figures, pictures, strict=True)
        },
    )


def render(chapters: Sequence[Chapter]) -> str:
    folder = files("pyrepro.report") / "templates"
    environment = Environment(
        loader=FunctionLoader(lambda name: (folder / name).read_text("utf-8")),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"labelled": labelled}
    environment.globals |= {
        "has_fortran": compiled.available(),
        "Outcome": Outcome,
        "tally": tally,
        "order_text": summary.order_text,
        "census": census,
        "check_text": summary.check_text,
        "waterfall_columns": waterfall_columns,
        "excerpts": excerpts.excerpts,
        "textbook_source": excerpts.textbook_source,
    }
    return environment.get_template("report.html.j2").render(chapters=chapters, made=_provenance())


def _provenance() -> dict[str, str]:
    return {
        "Computed": datetime.now(UTC).strftime("%Y-%m-%d %H:%M UTC"),
        "pyrepro": __version__,
        "Python": platform.python_version(),
        **{name: version(name) for name in ("NumPy", "SciPy", "matplotlib")},
        "System": f"{platform.system()} {platform.machine()}",
        **compiled.build_record(),
    }
