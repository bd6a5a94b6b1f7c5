"""The docs say what the code does."""

import re
from pathlib import Path

ROOT = Path(__file__).parents[1]


def test_the_readmes_snippet_prints_what_its_comments_say(capsys):
    (snippet,) = re.findall(r"```python\n(.*?)```", (ROOT / "README.md").read_text(), re.DOTALL)
    exec(snippet, {})
    assert capsys.readouterr().out.split() == re.findall(r"# ([\d.]+) F", snippet) != []


def test_links_in_the_docs_lead_somewhere():
    pages = [ROOT / "README.md", *(ROOT / "docs").rglob("*.md"), *(ROOT / "lessons").glob("*.md")]
    links = [(p, t) for p in pages for t in re.findall(r"\]\(([^)#:]+)(?:#.*?)?\)", p.read_text())]
    assert links
    assert [(p.name, target) for p, target in links if not (p.parent / target).exists()] == []
