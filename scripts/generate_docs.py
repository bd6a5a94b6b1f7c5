"""Write the parts of the docs that come from declarations and runs: `make docs`.

A page asks for one with `<!-- generated: NAME -->` and `<!-- end -->`. Program names limit the
work. With --check nothing is written, and a page that is out of date is an error. CI does that, so
these figures cannot go stale.
"""

import json
import re
import sys
import warnings
from concurrent.futures import ProcessPoolExecutor
from dataclasses import asdict, replace
from difflib import unified_diff
from functools import cache, partial
from pathlib import Path

import pyrepro
from pyrepro import programs
from pyrepro.harness.catalogue import census, converged_effects
from pyrepro.harness.claims import STANDARD
from pyrepro.harness.describe import case_rows, input_rows, output_rows
from pyrepro.harness.ladder.compare import Options, compare_runs
from pyrepro.harness.ladder.runs import REFERENCE, showcase
from pyrepro.harness.ladder.summary import largest_fix, total_of
from pyrepro.harness.ladder.waterfall import waterfall_columns
from pyrepro.harness.verdicts import count_verdicts, guesses, store_of
from pyrepro.report import drawings
from pyrepro.report.images import new_figure
from pyrepro.report.ladder import draw_comparison

ROOT = Path(__file__).parents[1]
DOCS, README = ROOT / "docs", ROOT / "README.md"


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
        f"{' ' + program.finer_means if program.grids else ''}\n"
    )
    for bug in entries:
        details = {"Kind": bug.label} | replace(bug, converged_effect=lifted.get(bug.id)).details
        if bug.switch or bug.assumption:
            details["Options"] = f"`{bug.usage.replace(', or ', '` or `')}`"
        page += f"\n## {bug.id}\n\n{bug.summary}\n\n{bullets(details)}"
    return page


def readme_rows(name):
    """This program's row in each of the README's two tables."""
    program, found = programs.get(name), comparison(name)
    digits = found.decimals - (1 if found.units["headline"] else 0)
    values = [found[rung].value for rung in ("legacy", "corrected", "refined", "reference")]
    results = [
        f"[{program.title}](docs/programs/{name}.md), {program.source}",
        verification(name).score,
        found.headline_label.replace("dimensionless", "scaled"),
        *(f"{value:.{digits}f}" for value in values),
    ]
    kinds = ("defect", "stated approximation", "grid", "assumption")
    top = largest_fix(found)
    causes = [
        f"`{name}`",
        *(found.signed(total_of(found, kind)) for kind in kinds),
        f"`{top.id}`, {found.signed(top.share)}" if top else "none stands out",
        f"{found.signed(top.least)} to {found.signed(top.most)}" if top else "",
    ]
    return results, causes


def with_rows(readme, rows):
    for first, *rest in rows:
        row = f"| {' | '.join([first, *rest])} |"
        readme, count = re.subn(rf"^\| {re.escape(first)} \|.*", row, readme, flags=re.MULTILINE)
        assert count == 1, first
    return readme


def require_explained(found):
    way = sum(cause.amount for cause in found.causes) + found.unexplained
    assert abs(way - (found["reference"].value - found["legacy"].value)) < 1e-9
    assert found.solvers_agree


def draw(name):
    figure = new_figure(*drawings.SIZE)
    pyrepro.plot(comparison(name)["legacy"].result, "geometry", figure.add_subplot())
    figure.savefig(DOCS / "programs" / f"{name}.png", dpi=100, metadata={"Software": None})
    if name == "onedim":
        draw_comparison(comparison(name), figure := new_figure())
        figure.savefig(DOCS / "ladder.png", dpi=100, metadata={"Software": None})


def generate(name, with_pictures):
    """The text that each of a program's pages should have, by path, and its rows of the README."""
    warnings.simplefilter("ignore", pyrepro.PyreproWarning)
    require_explained(comparison(name))
    if with_pictures and programs.get(name).views(comparison(name)["legacy"].result).geometry:
        draw(name)
    pages = {
        DOCS / "programs" / f"{name}.md": program_page(name),
        DOCS / "defects" / f"{name}.md": defects_page(name),
        store_of(name): stored_rulings(name),
    }
    return pages, readme_rows(name)


def main(arguments):
    is_check = "--check" in arguments
    names = [one for one in arguments if one != "--check"] or programs.NAMES
    pages = {DOCS / "verdicts.md": verdicts_page(), README: README.read_text("utf-8")}
    with ProcessPoolExecutor() as pool:
        # Hopkins's pages take longest, so they start first.
        names = sorted(names, key=lambda name: name != "hopkins")
        for own, rows in pool.map(partial(generate, with_pictures=not is_check), names):
            pages |= own | {README: with_rows(pages[README], rows)}
    stored = {path: path.read_text("utf-8") if path.exists() else "" for path in pages}
    stale = {path: text for path, text in pages.items() if stored[path] != text}
    for path, text in stale.items():
        if is_check:
            lines = stored[path].splitlines(), text.splitlines()
            print(*unified_diff(*lines, str(path), "computed", n=0, lineterm=""), sep="\n")
        else:
            path.write_text(text, "utf-8")
    if is_check and stale:
        sys.exit("These pages are out of date; run `make docs`.")


if __name__ == "__main__":
    main(sys.argv[1:])
