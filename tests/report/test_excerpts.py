"""Which lines are shown for a defect, from made-up sources."""

import pytest

from pyrepro.report import excerpts

FORTRAN = """\
x = 0
! Why this is so,
! at some length.
real :: a  ! [slip]
use kinds
real :: b

a = 1 + &
    2
! A remark.
b = 2
c = 3
d = 4
e = 5
f = 6  ! [last]
end subroutine
"""
PYTHON = """\
a = 1
b = 2
c = 3 if "slip" in fixes else 4
d = 4
e = 5
f = 6
g = 7
h = 8

i = 9  # [last]
j = 10

k = 11
"""


@pytest.fixture
def shown(tmp_path, monkeypatch):
    """The file and the line numbers of each excerpt. The marker is in a less readable file too."""
    folder = tmp_path / "onedim"
    folder.mkdir()
    monkeypatch.setattr(excerpts, "shipped_folder", lambda name: tmp_path)
    monkeypatch.setattr(excerpts, "files", lambda name: folder)
    (folder / "a_tuned.f90").write_text("! [slip]")
    (folder / "kernel.f90").write_text(FORTRAN)
    (folder / "ice.py").write_text("# [slip]\n" + "# [long]\n" * 17)
    (folder / "model.py").write_text(PYTHON)

    def find(defect):
        return {
            one.file.rpartition("/")[2]: " ".join(line.split()[0] for line in one.code.splitlines())
            for one in excerpts.excerpts("onedim", defect).values()
        }

    return find


def test_fortran_has_its_comment_and_five_statements_and_python_the_lines_around(shown):
    assert shown("slip") == {"kernel.f90": "2 3 4 ... 8 9 10 11 12 13", "model.py": "2 3 4 5 6 7"}


def test_an_excerpt_stops_with_its_routine_or_its_paragraph(shown):
    assert shown("last") == {"kernel.f90": "15", "model.py": "10 11"}


def test_a_long_excerpt_says_that_it_is_cut(shown):
    assert shown("long")["ice.py"].endswith(" 15 16 ...")
