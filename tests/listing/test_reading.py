"""What is refused, by line, and that no damage gives a traceback."""

import random
from pathlib import Path

import pytest

from pyrepro import InputError, listing
from pyrepro.listing import storage
from pyrepro.listing.program import read_program
from pyrepro.listing.rewrite import rewrite
from pyrepro.listing.translate import Target

EXAMPLE = Path(__file__).parents[2] / "fortran" / "example" / "rod.f"


@pytest.mark.parametrize(
    ("source", "line", "cause"),
    [
        ("X = 1\nDATA BIG /Z7FFFFFFF/", 2, "hexadecimal or octal"),
        ("I = '7F'X", 1, "hexadecimal or octal"),
        ("EQUIVALENCE (X,I)\nDATA I /16512/\nPRINT *, X", 1, "bits cannot be emulated"),
        ("CHARACTER*4 C\nEQUIVALENCE (C,X)\nX = 1\nPRINT *, C", 2, "bits cannot be emulated"),
        ("EQUIVALENCE (X,(Y))", 1, "joins variables"),
        ("PRINT 1, X\n1 FORMAT (Z8)", 2, "formats Z and O"),
        ("DATA X /6HABCDEF/", 1, "longer than the 4 characters"),
        ("READ 1, SOIL, Q\n1 FORMAT (A,F6.1)", 1, "A format has no width"),
        ("DIMENSION T(2)\nREAD '(A4,A6)', T", 2, "wider than a word's 4 characters"),
        ("REAL*8 T(2)\nREAD '(2a 10)', (T(I), I=1,2)", 2, "wider than a word's 8 characters"),
        ("LOGICAL*1 L\nDATA L /1HA/", 2, "text in a LOGICAL"),
        ("I = 281474976710655", 1, "does not fit in 32 bits"),
        ("REAL*16 X", 1, r"REAL\*16 is not emulated"),
        ("X = 1\nCALL PLOT (X)", 2, "PLOT is not in the files given"),
        ("X = RAND(0)", 1, "RAND is not in the files given"),
        ("X = F(1)\nEND\nDOUBLE PRECISION FUNCTION F(I)", 1, "is taken here as REAL"),
        ("CALL F(1)\nEND\nFUNCTION F(I)", 1, "is taken here as a subroutine"),
        ("CALL S\nEND\nSUBROUTINE S\nCALL S", 4, "calls itself"),
        ("REAL :: X", 1, "modern Fortran"),
        ("DIMENSION A(2)\nA = 0", 2, "modern Fortran"),
        ("PARAMETER N = 5", 1, "needs brackets"),
        ("X = 1\nENCODE (4,1,X) I", 2, "not a statement of FORTRAN 66 or 77"),
        ("X = (1 +\n+2", 1, "ends too soon|bracket"),
        ("X = 1\nA(I+1) = 2", 2, "not a declared array|neither a variable"),
        ("PRINT *, (X, X = 0., 1., .1)", 1, "implied DO with a real variable"),
        ("X = 1\nGO TO 5", 2, "gfortran says: Label 5 referenced is never defined"),
        (
            "REAL*8 D\nCOMMON I,D,J\nCALL S(J)\nEND\nSUBROUTINE S(K)\nCOMMON M(3),J\nJ=1",
            6,
            "aligned",
        ),
        (
            "INTEGER*2 S(4)\nCOMMON S,K\nK=1\nCALL T\nEND\nSUBROUTINE T\nCOMMON I,J,K\nK=K+1",
            7,
            "K lies over K of the main program, but they cannot be aligned",
        ),
        ("X = 1\nINCLUDE 'absent'", 2, "no file absent to include"),
        ("INCLUDE 'old.f'", 1, "nested too deeply"),
        ("END\nX = 1", 2, "a second main program"),
    ],
)
def test_refusals_name_the_line(source, line, cause, cards):
    with pytest.raises(InputError, match=f"old.f, line {line}: .*({cause})"):
        listing.run(cards(source + "\nEND"), arithmetic="vax")


def test_only_an_a_format_that_overfills_a_numeric_word_is_warned_of(cards):
    source = """
        CHARACTER*6 NAME
        DATA NAME /'CLAY'/, SOIL /4HSAND/
        PRINT '(A,F4.1)', NAME, 1.5
        PRINT '(''A9 '',A4)', SOIL
        PRINT 1, SOIL
        1 FORMAT (3HA9 ,A4)
        PRINT '(A6)', SOIL
        PRINT '(2I3,A9)', 1, 2
        END
    """
    (warning,) = listing.run(cards(source), arithmetic="vax").warnings
    assert warning.startswith("old.f, line 7: an A format")
    assert not listing.run(cards(source)).warnings


def test_columns_tabs_and_comments(tmp_path, recwarn):
    path = tmp_path / "old.f"
    lines = ["C", "      X = 1".ljust(72) + "MAIN0010", "10\tY = 2 ! it's", "\t1 + 3", "      END"]
    path.write_text("\n".join(lines))
    (unit,) = read_program([str(path)], 72).units
    read = [(one.line, one.label, one.text) for one in unit.body]
    assert (read, recwarn.list) == ([(2, "", "X=1"), (3, "10", "Y=2+3"), (5, "", "END")], [])

    path.write_text("X = 1.23456789".rjust(78) + "\n      END")
    with pytest.warns(match="line 1: text beyond column 72 is ignored.*--columns"):
        read_program([str(path)], 72)


def damaged(text, chance):
    for _ in range(chance.randint(1, 3)):
        at, lines = chance.randrange(len(text)), text.split("\n")
        match chance.randrange(4):
            case 0:
                text = text[:at] + chance.choice("()=,*/'\"H.:!\t0179 AE$&é\n") + text[at + 1 :]
            case 1:
                text = text[:at] + text[at + chance.randint(1, 9) :]
            case 2:
                text = text[:at] + text[chance.randrange(len(text)) :][:12] + text[at:]
            case 3:
                lines.insert(chance.randrange(len(lines)), lines.pop(chance.randrange(len(lines))))
                text = "\n".join(lines)
    return text


def test_seeded_damage_gives_a_refusal_or_a_program(tmp_path):
    path, chance, refused = tmp_path / "old.f", random.Random(26), 0
    for _ in range(600):
        path.write_text(damaged(EXAMPLE.read_text(), chance), "utf-8")
        try:
            program = read_program([str(path)], 72)
            list(storage.cautions(rewrite(program, Target("ibm", checked=True))[1]))
        except InputError as refusal:
            assert str(path) in str(refusal)
            refused += 1
    assert 100 < refused < 550
