"""Build the manual, the API reference and the executed lessons as a website: `make site`.

The pages link to one another as they lie in the repository, so they are copied in that layout.
"""

import shutil
import sys
from pathlib import Path

from sphinx.cmd.build import build_main

import pyrepro

ROOT = Path(__file__).parents[1]
SOURCE, SITE = ROOT / "build" / "site-source", ROOT / "build" / "site"
LINKED = ("docs", "fortran", "pyrepro", "reference_outputs", "studies", "LICENSE", "CITATION.cff")
CONTENTS = {
    "Start": [
        "docs/installing",
        "docs/ladder",
        "docs/verdicts",
        "docs/verification",
        "docs/defects",
    ],
    "The programs": [f"docs/programs/{name}" for name in pyrepro.list_programs()],
    "Their catalogues": [f"{name} <docs/defects/{name}>" for name in pyrepro.list_programs()],
    "The course": ["lessons/README", "lessons/[0-9]*"],
    "Your own runs": [f"docs/{page}" for page in ("inputs", "files", "weather", "plots", "sweeps")],
    "The right answer": [
        "docs/reference-engine",
        "docs/reference-utube",
        "docs/validation",
        "docs/measurements",
    ],
    "The Fortran": ["fortran/README", "docs/round-off", "docs/listing"],
    "Reference": [
        *(f"docs/{page}" for page in ("commands", "python", "api", "performance", "architecture")),
        "docs/adding-a-program",
        "reference_outputs/README",
        "reference_outputs/leestrand/README",
    ],
}


def front_page():
    """The README, with the table of contents that the sidebar shows."""
    page = (ROOT / "README.md").read_text("utf-8")
    for caption, names in CONTENTS.items():
        page += f"\n```{{toctree}}\n:caption: {caption}\n:hidden:\n:glob:\n\n"
        page += "\n".join(names) + "\n```\n"
    return page


def gather():
    for folder in (SOURCE, SITE):
        shutil.rmtree(folder, ignore_errors=True)
    SOURCE.mkdir(parents=True)
    for name in LINKED:
        (shutil.copytree if (ROOT / name).is_dir() else shutil.copy)(ROOT / name, SOURCE / name)
    (SOURCE / "index.md").write_text(front_page(), "utf-8")

    # The students' notebooks, so that the site gives no answer away.
    pyrepro.lessons(SOURCE / "lessons")
    index = (ROOT / "lessons" / "README.md").read_text("utf-8")
    (SOURCE / "lessons" / "README.md").write_text(index.replace(".py)", ".ipynb)"), "utf-8")


if __name__ == "__main__":
    gather()
    options = ["--fail-on-warning", "--quiet", "--conf-dir", ROOT / "docs"]
    options += ["--doctree-dir", SOURCE / ".doctrees", SOURCE, SITE]
    sys.exit(build_main([str(one) for one in options]))
