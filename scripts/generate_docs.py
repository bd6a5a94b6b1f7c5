"""Write the parts of the docs that come from declarations and runs: `make docs`.

A page asks for one with `<!-- generated: NAME -->` and `<!-- end -->`. Program names limit the
work. tests/test_docs.py fails if a page is out of date, so these figures cannot go stale.
"""

import json
import re
import sys
import warnings
from dataclasses import asdict, replace
from functools import cache
from pathlib import Path

import pyrepro
from pyrepro import programs
from pyrepro.harness.catalogue import census
from pyrepro.harness.claims import STANDARD
from pyrepro.harness.describe import case_rows, input_rows, output_rows
from pyrepro.harness.ladder.compare import Options, compare_runs
from pyrepro.harness.ladder.lifting import converged_effects
from pyrepro.harness.ladder.runs import REFERENCE, showcase
from pyrepro.harness.ladder.waterfall import waterfall_columns
from pyrepro.harness.verdicts import count_verdicts, guesses, store_of
from pyrepro.report import drawings
from pyrepro.report.excerpts import textbook_source
from pyrepro.report.images import new_figure

ROOT = Path(__file__).parents[1]
DOCS = ROOT / "docs"


@cache
def runs(name):
    return showcase(programs.get(name))


@cache
def comparison(name):
    return compare_runs(runs(name), Options(any_order=True))


@cache
def verification(name):
    return pyrepro.verify(name)[name]


def markdown_table(rows):
    header, *body = [[text.replace("|", "\\|") for text in row] for row in rows]
    lines = [[title[0].upper() + title[1:] for title in header], ["---"] * len(header)]
    lines += [[f"`{first}`".replace(" (default)`", "` (default)"), *rest] for first, *rest in body]
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


def bullets(details):
    return "".join(f"- {title}: {text}\n" for title, text in details.items())


def cases(name):
    """Evidence that several cases share is given once, under the table."""
    _, *rows = case_rows(pyrepro.describe(name))
    notes = list(dict.fromkeys(evidence for *_, evidence in rows if evidence))
    body = [(case, about, str(notes.index(why) + 1) if why else "") for case, about, why in rows]
    listed = "".join(f"{number}. {note}\n" for number, note in enumerate(notes, 1))
    return markdown_table([("case", "description", "note"), *body]) + f"\n{listed}"


def waterfall(name):
    columns = waterfall_columns(comparison(name))
    # An error's second digit can differ between processors, so the page leaves it to the command.
    del columns["error"]
    return (
        f"```sh\n{runs(name).command(REFERENCE, 'compare')} --any-order\n```\n\n"
        f"The headline number is the {comparison(name).headline}.\n\n"
        f"{markdown_table([list(columns), *zip(*columns.values(), strict=True)])}\n"
        f"{comparison(name).summary}\n"
    )


@cache
def judged(name):
    return pyrepro.verdicts(name, ranges=True)


def verdicts(name):
    found = judged(name)
    rows = [(one.name, one.about, str(one.value), one.span, one.why) for one in guesses(name)]
    return "\n".join(
        [
            f"{count_verdicts(found)} `pyrepro verdicts {name} --ranges` computes these rulings, "
            "and [Verdicts](../verdicts.md) explains them.\n",
            *(f"**{one.claim}**\n\n{bullets(one.details)}" for one in found),
            markdown_table([("guess", "what it is", "ours", "range", "why"), *rows]),
        ]
    )


def stored_rulings(name):
    return json.dumps([asdict(one) for one in judged(name)], indent=1) + "\n"


def verdicts_page():
    rows = [(word, one.means, one.in_words(), one.why) for word, one in STANDARD.items()]
    table = markdown_table([("word", "when it applies", "percent allowed", "why"), *rows])
    page = (DOCS / "verdicts.md").read_text("utf-8")
    return re.sub(r"(?<=<!-- generated: standard -->\n).*(?=<!-- end -->)", table, page, flags=re.S)


BLOCKS = {
    "question": lambda name: f"{programs.get(name).question}\n",
    "score": lambda name: "".join(f"- {one}\n" for one in score_statements(name)),
    "cases": cases,
    "inputs": lambda name: markdown_table(input_rows(pyrepro.describe(name))),
    "outputs": lambda name: markdown_table(output_rows(pyrepro.describe(name))),
    "textbook": lambda name: f"```python\n{textbook_source(name)}```\n",
    "waterfall": waterfall,
    "verdicts": verdicts,
}


def score_statements(name):
    """Without the differences from other programs, whose last bits depend on the processor."""
    return replace(verification(name), agreements=(), peers=()).statements()


def program_page(name):
    def fill(match):
        return f"<!-- generated: {match[1]} -->\n{BLOCKS[match[1]](name)}\n<!-- end -->"

    page = (DOCS / "programs" / f"{name}.md").read_text("utf-8")
    return re.sub(r"<!-- generated: (\w+) -->.*?<!-- end -->", fill, page, flags=re.DOTALL)


def defects_page(name):
    program, entries = programs.get(name), pyrepro.bugs(name, refined=True)
    lifted = converged_effects(runs(name))
    page = (
        f"<!-- Generated from pyrepro/programs/{name} by `make docs`. -->\n"
        f"# Defects and assumptions of {program.title}\n\n"
        f"`pyrepro bugs {name} --refined` and `pyrepro assumptions {name}` compute these effects, "
        f"and [Defects and fixes](../defects.md) explains the terms. {census(entries)}"
        f"{' ' + program.grids.finer_means if program.grids else ''}\n"
    )
    for bug in entries:
        details = {"Kind": bug.label} | replace(bug, converged_effect=lifted.get(bug.id)).details
        if bug.switch or bug.assumption:
            details["Options"] = f"`{bug.usage.replace(', or ', '` or `')}`"
        page += f"\n## {bug.id}\n\n{bug.summary}\n\n{bullets(details)}"
    return page


def readme_row(name):
    program, found = programs.get(name), comparison(name)
    digits = found.decimals - (1 if found.units["headline"] else 0)
    values = [found[rung].value for rung in ("legacy", "corrected", "refined", "reference")]
    title = f"[{program.title}](docs/programs/{name}.md), {program.source}"
    cells = [
        title,
        verification(name).score,
        found.headline_label.replace("dimensionless", "scaled"),
    ]
    return f"| {' | '.join([*cells, *(f'{value:.{digits}f}' for value in values)])} |"


def readme(name):
    """The README, with this program's row of results made afresh."""
    row = rf"^\| \[[^\]]*\]\(docs/programs/{name}\.md\).*"
    text = (ROOT / "README.md").read_text("utf-8")
    text, count = re.subn(row, readme_row(name), text, flags=re.MULTILINE)
    assert count == 1
    return text


def pages(name):
    """The text that each of a program's pages should have, by path."""
    return {
        DOCS / "programs" / f"{name}.md": program_page(name),
        DOCS / "defects" / f"{name}.md": defects_page(name),
        ROOT / "README.md": readme(name),
        DOCS / "verdicts.md": verdicts_page(),
        store_of(name): stored_rulings(name),
    }


def draw(name):
    figure = new_figure(*drawings.SIZE)
    pyrepro.plot(comparison(name)["legacy"].result, "geometry", figure.add_subplot())
    figure.savefig(DOCS / "programs" / f"{name}.png", dpi=100, metadata={"Software": None})


if __name__ == "__main__":
    warnings.simplefilter("ignore", pyrepro.PyreproWarning)
    for name in sys.argv[1:] or programs.NAMES:
        for path, text in pages(name).items():
            path.write_text(text, "utf-8")
        draw(name)
