"""The HTML report, for a reader with ten minutes."""

import os
import platform
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from importlib.metadata import version
from importlib.resources import files
from typing import Any

from jinja2 import Environment, FunctionLoader, StrictUndefined
from matplotlib.axes import Axes

from pyrepro import __version__, compiled, programs
from pyrepro.core import progress
from pyrepro.core.notebook import html_columns
from pyrepro.core.program import Program
from pyrepro.core.verdicts import Verdict
from pyrepro.formats.files import replacing
from pyrepro.harness.ladder import summary
from pyrepro.harness.ladder.compare import Options, compare_runs
from pyrepro.harness.ladder.comparison import Comparison
from pyrepro.harness.ladder.runs import REFERENCE, showcase
from pyrepro.harness.ladder.waterfall import waterfall_columns
from pyrepro.harness.parallel import together
from pyrepro.harness.runner import RememberingRunner
from pyrepro.harness.table import Table, make_table
from pyrepro.harness.verdicts import count_verdicts, stored_verdicts
from pyrepro.harness.verify import Outcome, ProgramVerification, verify
from pyrepro.report import drawings, figures, ladder, results
from pyrepro.report.images import data_uri, new_figure


@dataclass(frozen=True)
class Chapter:
    """All that the page says about one program."""

    program: Program[Any]
    verification: ProgramVerification
    tables: Sequence[Table]
    command: str
    comparison: Comparison
    verdicts: Sequence[Verdict]
    images: dict[str, str]
    """By what they show."""
    figure_images: dict[str, str]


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


def _axes(width: float, height: float) -> Axes:
    return new_figure(width, height).add_subplot()


def _chapter(program: Program[Any]) -> Chapter:
    name, runs, run = program.name, showcase(program), RememberingRunner(program.name)
    # Without its kernels the reference engine is too slow here.
    options = Options(converged=compiled.available(), any_order=True)
    tasks: list[Any] = [
        lambda: verify(name)[name],
        lambda: [make_table(program, layout, {}) for layout in program.tables],
        lambda: compare_runs(runs, options),
        lambda: [figures.compute(run, one) for one in program.figures],
    ]
    verification, tables, comparison, pictures = together(tasks)

    legacy, height = comparison["legacy"].result, ladder.waterfall_height(comparison)
    images = {
        "The curve on each rung": ladder.plot_ladder(comparison, _axes(5.4, 4)),
        "The share of each cause": ladder.plot_waterfall(comparison, _axes(6, height)),
    }
    if "geometry" in results.pictures_of(legacy):
        images["geometry"] = results.plot(legacy, "geometry", _axes(*drawings.SIZE))
    return Chapter(
        program,
        verification,
        tables,
        f"{runs.command(REFERENCE, 'compare')} --any-order",
        comparison,
        stored_verdicts(name),
        {title: data_uri(ax) for title, ax in images.items()},
        {
            f"Figure {one.number}, recomputed: {one.title}": data_uri(
                figures.draw_figure(name, one, picture, _axes(5.4, 4.2))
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
    return environment.get_template("report.html.j2").render(
        chapters=chapters,
        made=_provenance(),
        has_fortran=compiled.available(),
        Outcome=Outcome,
        summary=summary,
        count_verdicts=count_verdicts,
        waterfall_table=lambda found: html_columns(found.headline_label, waterfall_columns(found)),
    )


def _provenance() -> dict[str, str]:
    return {
        "Computed": datetime.now(UTC).strftime("%Y-%m-%d %H:%M UTC"),
        "pyrepro": __version__,
        "Python": platform.python_version(),
        **{name: version(name) for name in ("NumPy", "SciPy", "matplotlib")},
        "System": f"{platform.system()} {platform.machine()}",
        **compiled.build_record(),
    }
