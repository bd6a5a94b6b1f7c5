"""What a result hangs on, and the manual's example."""

import json
import re
import shlex
from pathlib import Path

from pyrepro import listing

PAGE = Path(__file__).parents[2] / "docs" / "listing.md"


def test_unset_variables_and_stray_subscripts_are_found_and_tried(cards):
    source = """
        DIMENSION A(3), G(2,2), WORK(2)
        COMMON TOTAL, B(2), AFTER
        COMMON /SET/ ZERO
        DATA A /3*1.0/, G /1., 2., 3., 4./
        TOTAL = TOTAL + ZERO
        IDLE = IDLE + 1
        N = 3
        B(N) = 5.0
        CALL FILL (WORK, N)
        PRINT 1, TOTAL, AFTER, SUM(A, 4), G(N,1), F(0)
        1 FORMAT (5F12.1)
        END
        FUNCTION SUM (X, N)
        DIMENSION X(1)
        SUM = X(1) + X(2) + X(N)
        END
        SUBROUTINE FILL (X, N)
        DIMENSION X(*)
        X(N) = 0.0
        Y = X(N)
        END
        FUNCTION F (K)
        IF (K .GT. 0) F = 1
        END
        BLOCK DATA
        COMMON /SET/ ZERO
        DATA ZERO /0.0/
        END
    """
    found = listing.diagnose(cards(source), arithmetic="vax")
    doubts = {
        (one.kind, one.line, one.text.split(": ")[1].split(" is ")[0]): one
        for one in found.doubts
        if one.line
    }
    assert {key: one.matters for key, one in doubts.items() if key[1] != 19} == {
        ("unset", 5, "TOTAL"): True,
        ("unset", 6, "IDLE"): False,
        ("unset", 10, "the result of F"): True,
        ("subscript", 8, "B"): True,
        ("subscript", 10, "G"): True,
        ("subscript", 15, "X"): True,
        ("subscript", 20, "X"): None,
    }
    texts = {line: one.text for (_, line, _), one in doubts.items()}
    assert not any("met no unset" in text for text in found.cleared)
    assert texts[5].endswith("with 1 there, the output changes, as from 0.0 to 1.0.")
    assert texts[6].endswith("With 1, 1000 or -1000000 there, the output is the same.")
    assert "subscript of 3, outside its bounds of 1 to 2. That stays within" in texts[8]
    assert "X is read outside the storage of the array that it stands for. The" in texts[15]
    assert "X is stored into outside" in texts[19]
    assert texts[20].endswith("It reads back what a stray reference stored there.")


def test_a_program_with_no_doubts_is_not_called_clean(cards, command):
    done = command("listing", cards("PRINT '(F5.2)', 1/3.\nREAD *, X\nEND"), "--diagnose")
    text = " ".join(done.out.split())
    assert "The watched run met no unset variable" in text
    assert "What this could not see Whatever would have followed" in text
    assert "With every precision doubled, no digit changes in the 1 number counted." in text
    assert "clean" not in text
    assert "Round-off" not in text
    assert "line 2: the run stopped" in done.err


def test_sound_old_habits_raise_no_doubt(cards):
    source = """
        DOUBLE PRECISION D
        COMMON A(1) /LATE/ ZERO
        DO 1 I = 1, 3
        1 A(I) = I + ZERO
        D = 1 + 2147460547*2D0**(-52)
        PRINT '(3F4.1)', D, F(1.0)
        END
        FUNCTION F (X)
        COMMON A(3) /LATE/ ZERO
        DATA ZERO /0.0/
        F = A(3)
        ENTRY G (X)
        F = F + X
        END
    """  # The lowest bits of D are those of the marker for what is unset.
    found = listing.diagnose(cards(source))
    assert (found.run.output, found.doubts) == (" 1.0 4.0\n", [])


def test_a_trial_that_is_cut_short_finds_nothing(cards):
    source = """
        CALL S (Q, K)
        END
        SUBROUTINE S (X, K)
        WRITE (3) X
        1 IF (K .EQ. 1) GO TO 1
        END
    """
    doubts = {one.line: one for one in listing.diagnose(cards(source), time_limit=30).doubts}
    assert doubts[5].matters is None
    assert doubts[5].text == (
        "old.f, line 5: K, an argument of S, is used before it is set. Whether that matters is "
        "not known, since the run with 1 there was cut short; see --time-limit."
    )
    assert doubts[4].text.endswith("there, an unformatted file that it writes changes.")


def test_an_overflow_is_not_passed_off_as_round_off(cards):
    (doubt,) = listing.diagnose(cards("X = 1E30\nPRINT *, X*X, 1.5\nEND")).doubts
    assert doubt.kind == "round-off"
    assert "1 of the 2 numbers" in doubt.text
    assert "unless they come from what is warned of. At worst, Infinity becomes" in doubt.text


def test_a_loop_that_round_off_ends_a_pass_early_is_found(cards):
    def diagnosed(step):
        loop = f"X = 0\n1 X = X + {step}\nPRINT '(F6.3)', X\nIF (X .LT. 1) GO TO 1\nEND"
        return listing.diagnose(cards(loop))

    tenths, eighths = diagnosed(0.1), diagnosed(0.125)
    assert ["prints 1 more line." in one.text for one in tenths.doubts] == [True]
    assert not eighths.doubts
    assert ["no digit changes" in one.cleared[-1] for one in (tenths, eighths)] == [False, True]


def test_a_machine_that_cannot_be_tried_is_named(cards, command):
    Path(cards("", "printout")).write_text("0.100000000000 0.200000000000")
    source = "PRINT '(2F15.12)', (X, X = 0.1, 0.25, 0.1)\nEND"
    done = command("listing", cards(source), "--against", "printout", "--format", "json")
    found = json.loads(done.out)
    counts = [(one["arithmetic"], one["exact"], one["numbers"]) for one in found["machines"]]
    assert counts == [("double", 2, 2), ("single", 0, 2)]
    assert "with vax, ibm: it could not be tried: old.f, line 1" in done.err
    assert found["summary"].endswith("unfair to the VAX and the IBM, which had no whole run.")
    assert found["unseen"][0].startswith("Round-off in IEEE double")


def test_the_manuals_commands_print_what_it_shows(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "80")
    examples = re.findall(r"^\$ pyrepro (.*)\n((?:(?!\$|```).*\n)*)", PAGE.read_text(), re.M)
    assert len(examples) >= 3
    for line, shown in examples:
        done = command(*shlex.split(line))
        assert done.status == 0
        for part in shown.split("...\n"):
            assert part in done.out, line

    Path("rod.f").write_text("mine")
    assert command("listing", "--example", ".").status == 2
    assert Path("rod.f").read_text() == "mine"
