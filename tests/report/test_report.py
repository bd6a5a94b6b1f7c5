import csv
import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

import pyrepro
from pyrepro import compiled, programs
from pyrepro.core.checks import Checks
from pyrepro.core.verdicts import Ruling, Verdict
from pyrepro.report import excerpts
from pyrepro.report.images import new_figure
from pyrepro.report.results import pictures_of

ROOT = Path(__file__).parents[2]
SCRIPT = "<script>alert(1)</script>"


def new_axes():
    return new_figure().add_subplot()


def test_plot_takes_and_returns_axes_and_follows_the_units():
    result, ax = pyrepro.run("onedim"), new_axes()
    assert pyrepro.plot(result, ax=ax) is ax
    np.testing.assert_array_equal(ax.lines[0].get_ydata(), result["outlet"])
    assert ax.get_ylabel().endswith("(F)")

    ax = pyrepro.plot(result.in_si(), "along", new_axes())
    assert ax.lines[0].get_xdata()[-1] == pytest.approx(15.24)
    assert ax.lines[0].get_ydata()[0] == pytest.approx(-32 / 1.8)
    assert ax.get_ylabel().endswith("(C)")


def test_a_view_that_a_result_lacks_is_refused():
    with pytest.raises(pyrepro.InputError, match="choose from along"):
        pyrepro.plot(pyrepro.run("leestrand"), "ice")


@pytest.mark.parametrize("name", programs.NAMES)
def test_every_view_draws_with_labelled_axes(name):
    result = pyrepro.run(name).in_si()
    assert pictures_of(result)
    for view in pictures_of(result):
        ax = pyrepro.plot(result, view, new_axes())
        for panel in ax.child_axes or [ax]:
            assert panel.has_data()
            assert panel.get_xlabel()
            assert panel.get_ylabel()


def test_run_writes_a_plot_and_an_animation(command, tmp_path):
    plot, film = tmp_path / "run.svg", tmp_path / "front.gif"
    assert (
        command("run", "onedim", "--set", "timex=3", "--plot", plot, "--animate", film).status == 0
    )
    assert "<svg" in plot.read_text()
    with Image.open(film) as image:
        assert image.n_frames == 3


def test_a_thesis_figure_says_that_it_is_recomputed():
    ax = pyrepro.plot_figure("onedim", 35, new_axes())
    assert "recomputed" in ax.get_title()
    assert [round(line.get_ydata()[-1], 1) for line in ax.lines] == [12.4, 13.7]


def test_a_result_shows_as_a_table_in_a_notebook():
    result = pyrepro.run("onedim", timex=100, timlop=1)
    html = replace(result, program=SCRIPT)._repr_html_()
    assert "<th>outlet (F)</th>" in html
    assert f"{result['outlet'][-1]:.9g}" in html
    assert html.count("<tr>") < 40
    assert SCRIPT not in html


@pytest.mark.parametrize("name", programs.NAMES)
def test_every_switch_has_code_to_show(name):
    program = programs.get(name)
    for defect in program.defects:
        if defect.switch:
            assert excerpts.numpy_excerpt(name, defect.id), defect.id
        if defect.in_all and program.fortran:
            assert f"[{defect.id}]" in excerpts.fortran_excerpt(name, defect.id).code


def test_an_excerpt_gives_the_lines_that_it_names():
    for excerpt in excerpts.excerpts("onedim", "wall-flux-doubled").values():
        lines = (ROOT / excerpt.file).read_text("utf-8").splitlines()
        assert excerpt.code.split()[0] == str(excerpt.line)
        for number, code in re.findall(r"^ *(\d+) +(.*)", excerpt.code, flags=re.MULTILINE):
            assert lines[int(number) - 1].strip() == code


def test_a_figure_takes_overlays_and_si_and_exports_its_points(command, tmp_path):
    picture, data = tmp_path / "35.png", tmp_path / "35.csv"
    overlays = ("--overlay", "corrected", "--overlay", "reference", "--units", "si")
    assert (
        command("figure", "onedim", 35, *overlays, "--output", picture, "--data", data).status == 0
    )
    rows = list(csv.DictReader(data.read_text().splitlines()))
    last = {row["rung"]: float(row["outlet air (C)"]) for row in rows if "10%" in row["curve"]}
    ways = {"legacy": {}, "corrected": {"fixes": "all"}, "reference": {"engine": "reference"}}
    for rung, way in ways.items():
        expected = pyrepro.run("onedim", "u5-m10", **way).in_si()["outlet"][-1]
        assert last[rung] == pytest.approx(expected, abs=0.01)


def test_a_title_names_the_case_and_the_rung():
    ways = {"legacy": {}, "corrected": {"fixes": "all"}, "refined": {"impose": "all"}}
    for rung, way in ways.items():
        ax = pyrepro.plot(pyrepro.run("onedim", "u5-m10", **way), ax=new_axes())
        assert ax.get_title() == f"onedim u5-m10: the {rung} run"


def test_the_drawing_follows_the_inputs_and_the_units():
    ax = pyrepro.plot(pyrepro.run("onedim", xnum=4, tfar=50).in_si(), "geometry", new_axes())
    assert ax.child_axes[1].dataLim.xmax == pytest.approx(4 * 5 * 0.3048)
    assert "held at 10 C" in [text.get_text() for text in ax.get_legend().get_texts()]


def test_the_report_is_self_contained_computed_and_escaped(command, monkeypatch, tmp_path):
    program = programs.get("onedim")
    brief = replace(program, figures=program.figures[:1])
    found = [
        Verdict(SCRIPT, Ruling.HOLDS, "evidence", firm=True),
        Verdict("Some.", Ruling.ARTEFACT, "evidence", refined_ruling=Ruling.IN_PART, firm=True),
        Verdict("Maybe.", Ruling.HOLDS, "evidence", undecided=["refined"], firm=False),
    ]
    monkeypatch.setattr("pyrepro.report.page.stored_verdicts", lambda name: found)
    monkeypatch.setattr("pyrepro.programs.onedim.PROGRAM", brief)
    path = tmp_path / "report.html"
    finished = command("report", "onedim", "--output", path)
    assert finished.status == 0
    assert str(path) in finished.out

    page = path.read_text("utf-8")
    assert all(
        link.startswith(("#", "data:")) for link in re.findall(r'(?:src|href)="(.*?)"', page)
    )
    assert "<script" not in page
    assert "&lt;script&gt;" in page
    scoreboard = re.sub(r"\s*(<.*?>\s*)+", "|", page.split("</table>")[0].split("<tr>")[-1])
    assert scoreboard == (
        "|ONEDIM|Sulaiman 1989|104 of 110|outlet at 6 h (F)|10.0|13.4|11.2|wall-flux-doubled|"
        ", +3.57 F|1 of 2|1 in part, 1 undecided|"
    )
    tags = re.findall(r'class="tag \w+">(.*?)<', page)
    assert tags == ["holds", "holds in part", "artefact", "undecided", "holds"]
    assert "13.9620523* [13.9620532]" in page
    assert "-ffp-contract=off" in page
    assert page.count("<img") == 4  # the rungs, the waterfall, the geometry and the one figure
    assert "use 4 pi" in page  # the largest defect is described, and a minor one is not
    assert "ice-area-lags" not in page


def test_a_failed_check_shows_on_the_scoreboard(command, monkeypatch, tmp_path):
    broken = replace(
        programs.get("onedim"), figures=(), tables=(), defects=(), checks=Checks(lambda run: ())
    )
    monkeypatch.setattr("pyrepro.programs.onedim.PROGRAM", broken)
    assert command("report", "onedim", "--output", tmp_path / "report.html").status == 1
    assert "A check failed" in (tmp_path / "report.html").read_text("utf-8").split("</table>")[0]


def test_without_the_fortran_the_report_says_what_it_leaves_out(monkeypatch, tmp_path):
    brief = replace(programs.get("onedim"), figures=(), defects=())
    monkeypatch.setattr("pyrepro.programs.onedim.PROGRAM", brief)
    monkeypatch.setattr(compiled, "available", lambda: False)
    assert pyrepro.write_report(tmp_path / "report.html", "onedim")
    page = (tmp_path / "report.html").read_text("utf-8")
    assert "The Fortran is absent" in page
    assert "<th>Corrected</th>" in page
    assert "<th>Reference</th>" not in page
