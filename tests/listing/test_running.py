"""The old compilers' habits, and what becomes of a run."""

import json
from pathlib import Path

import pytest

import pyrepro
from pyrepro import InputError, RunError, listing
from pyrepro.listing.build import Build, Job
from pyrepro.listing.program import read_program
from pyrepro.listing.translate import Target

HABITS = """
    PROGRAM OLD (INPUT, OUTPUT, TAPE5=INPUT)
    REAL*8 D, NAME
    INTEGER*2 SMALL
    COMPLEX Z
    DIMENSION FMT(3), SIZE(2), LONG(2), W(2,2), V(4)
    COMMON /B/ I, D, J
    EQUIVALENCE (W(1), V(1))
    DATA FMT /4H(6H ,4HA  B,4HC)  /, NAME /'EIGHT CH'/, X /3HYES/
    DATA Y /3HZES/, LONG /8HTWO WORD/, V /1., 2., 3., 4./
    HALF(T) = T/2
    WRITE (6,FMT)
    PRINT 10, NAME, X, LONG, X .EQ. Y, X .EQ. 3HYES
    10 FORMAT (1X8HA!'B, C ,A8,A3,2A4,2L2)
    IF (X - Y) 20, 99, 20
    20 CALL TITLE (12HHELLO, WORLD, &30)
    STOP 1
    30 K = 65539
    DO 40 N = 1, 3
    40 K = K*65539
    SMALL = 7
    Z = (1.0, 2.0)*CMPLX(3, 4)/2
    SIZE(1) = HALF(3.0)*-SMALL
    DO 50 T = 0.0, 1.0, 0.25
    50 CONTINUE
    D O 6 0 M = 1. 5
    CALL SHOW (D)
    PRINT 60, K, KOUNT(0), KOUNT(0), J, SIZE(1), Z, T, DO60M, W(1,2),
    +RAND(0), D
    60 FORMAT (I11, 3I2, 8F6.2)
    99 END
    FUNCTION KOUNT (IDLE)
    EQUIVALENCE (N, M)
    N = M + 1
    KOUNT = N
    END
    SUBROUTINE TITLE (TEXT, *)
    INTEGER TEXT(3)
    PRINT '(1X,3A4)', TEXT
    RETURN 1
    END
    SUBROUTINE SHOW (E)
    DOUBLE PRECISION E, F
    COMMON /B/ SKIP(1), F, J
    E = E*2
    J = 9
    END
    FUNCTION RAND (N)
    RAND = 0.75
    END
    BLOCK DATA
    DOUBLE PRECISION D
    COMMON /B/ I, D, J
    DATA D /1.25D0/
    END
    SUBROUTINE UNUSED
    CALL PLOT (this is never read
    END
"""


@pytest.mark.parametrize("arithmetic", ["single", "double", "vax", "ibm"])
def test_the_old_habits_hold_in_every_arithmetic(arithmetic, cards):
    run = listing.run(cards(HABITS), arithmetic=arithmetic)
    assert run.output.splitlines() == [
        " A  BC",
        " A!'B, C EIGHT CHYESTWO WORD F T",
        " HELLO, WORLD",
        f"{65539**4 % 2**32:11} 1 2 9-10.50 -2.50  5.00  1.25  1.50  3.00  0.75  2.50",
    ]
    assert run.warnings == []


def test_a_result_that_is_never_set_is_zero_and_not_rubbish(cards):
    source = "I = K(1)\nJ = K(0)\nPRINT *, I, J\nEND\nFUNCTION K(N)\nIF (N .GT. 0) K = 7\nEND"
    assert listing.run(cards(source)).output.split() == ["7", "0"]


def test_the_vaxs_spellings(cards):
    source = """
        INTEGER*2 N /3/
        DO WHILE (N*X .LT. 4)
        X = X + 1
        END DO
        KEY = 4HWORD
        TYPE '(F4.1,I2,A4)', (X, N), KEY
        CALL EXIT
        TYPE *, 'TOO FAR'
        END
    """
    assert listing.run(cards(source), arithmetic="vax").output == " 2.0 3WORD\n"


def test_every_way_into_storage_rounds_to_the_machine(cards):
    source = """
        PARAMETER (P = 0.1, Q = 1.0/10.0)
        DIMENSION A(2), B(1)
        NAMELIST /IN/ E
        DATA C /0.1/
        READ (5,*) N, (A(I), I = 1, N), B
        IF (N .GT. 0) READ (5,IN)
        PRINT 1, A, B, C, E, P, 0.1, Q, 0.125
        PRINT *, C
        1 FORMAT (8F11.9, F5.2)
        END
    """
    Path(deck := cards("", "deck")).write_text("2 .1 .1 .1\n &IN E=.1 &END")
    output = pyrepro.listing(cards(source), input=deck, arithmetic="ibm").output
    # A constant is rounded and a quotient truncated. A printed tie goes away from zero.
    assert output.split() == ["0.100000024" * 7 + "0.099999964", "0.13", "0.100000024"]


def test_fortran_66_runs_a_loop_once_and_reads_blanks_as_zeros(cards):
    name = cards("READ (5,1) N\nDO 2 I = 1, 0\n2 N = N + 1\nPRINT 1, N\n1 FORMAT (I3)\nEND")
    Path("deck").write_text(" 7 \n")
    assert listing.run(name, input="deck").output == "  7\n"
    assert listing.run(name, input="deck", fortran66=True).output == " 71\n"


def test_files_are_copied_in_and_kept_without_replacing_any(cards, command, tmp_path):
    mine = tmp_path / "R.DAT"
    mine.write_text("mine")
    Path("table").write_text("2.5\n")
    cards("INCLUDE 'inner.inc'", "common.inc")
    cards("REAL X(1)", "inner.inc")
    source = f"""
        INCLUDE 'common.inc'
        OPEN (6, NAME=
        +'{mine}', TYPE='NEW')
        OPEN (9, FILE='ABSENT')
        READ (8,*) X
        WRITE (6,'(F4.1)') X
        WRITE (8,*) 'MORE'
        PRINT *, 'DONE'
        END
    """
    done = command("listing", cards(source), "--data", "8=table", "--keep", ".", "--columns", 300)
    assert (done.status, done.out) == (0, " DONE\n")
    assert (mine.read_text(), Path("table").read_text()) == ("mine", "2.5\n")
    assert Path("R.DAT.1").read_text() == " 2.5\n"
    assert "Kept R.DAT.1" in done.err
    assert "ABSENT was opened and is empty" in done.err


@pytest.mark.parametrize(
    ("statement", "option", "cause"),
    [
        ("1 GO TO 1", ("--time-limit", 2), "still running after 2 s"),  # ample time to begin
        ("1 PRINT *, (I, I=1,10**9)", ("--output-limit", 0.5), "written more than 0.5 MB"),
        ("READ *, X", (), "read past the end of its input"),
        ("I = 7/J", (), "divided an integer by 0"),
    ],
)
def test_a_run_that_stops_says_where_and_keeps_its_output(statement, option, cause, cards, command):
    source = f"PRINT '(A,I300000)', ' BEGUN', 7\n{statement}\nEND"
    done = command("listing", cards(source), *option)
    assert (done.status, done.out[:6]) == (3, " BEGUN")
    assert cause in done.err
    if "MB" not in cause:  # That signal may land in the C library, which leaves no trace.
        assert "old.f, line 2: the run stopped" in done.err
        assert done.out.split() == ["BEGUN", "7"]


def test_the_output_limit_holds_for_a_run_that_is_over_at_once(cards):
    name = cards("OPEN (1, ACCESS='DIRECT', RECL=100)\nWRITE (1, REC=5000) 1.0\nEND")
    run = listing.run(name, output_limit=1, check=False)
    assert "more than 1 MB, of which only the start is kept" in run.failure
    assert len(run.files["fort.1"]) < 1e6


def test_an_optimised_run_still_sees_one_array_through_two_arguments(cards):
    source = """
        DIMENSION K(9)
        READ *, I, J, N
        CALL DOUBLE (K(I), K(J), N)
        CALL DOUBLE (K(J), K(I), N)
        PRINT '(I3)', K(I)
        END
        SUBROUTINE DOUBLE (L, M, N)
        L = 1
        DO 1 I = 1, N
        1 L = L + M
        END
    """
    build = Build(read_program([cards(source)], 72), Target("vax"))
    build._compile(build.quicker)
    assert build.run(Job(b"1 1 3", {}, 60, 20)).output == "  8\n"


def test_python_raises_for_a_run_that_stops(cards):
    with pytest.raises(RunError, match="line 1: the run stopped"):
        listing.run(cards("READ *, X\nEND"))


def test_what_may_be_rubbish_is_warned_of(cards, command):
    source = """
        DOUBLE PRECISION D
        COMMON D
        D = 1
        CALL S (D, 2)
        PRINT *, 1/Z
        STOP 7
        END
        SUBROUTINE S (X)
        COMMON Y
        PRINT *, X, Y, D1MACH(1)
        DOUBLE PRECISION D1MACH
        END
        DOUBLE PRECISION FUNCTION D1MACH (I)
        END
    """
    done = command("listing", cards(source), "--format", "json")
    assert [text.partition(";")[0] for text in json.loads(done.out)["warnings"]] == [
        "old.f, line 13: its own D1MACH is set aside, and each machine's constants are supplied",
        "old.f, line 4: S is passed 2 arguments for 1",
        "old.f, line 4: S is passed DOUBLE PRECISION for X, which is REAL",
        "old.f, line 9: in COMMON, Y lies over D of the main program, which is DOUBLE "
        "PRECISION, not REAL",
        "the run met a division by zero, at which old machines often stopped",
        "the program ended with STOP 7",
    ]


def test_data_that_is_lost_and_a_fault_before_return_are_warned_of(cards):
    source = """
        CHARACTER*8 C
        COMMON /A/ X, Y /B/ C, K
        DATA X /1.5/
        C = 'TEXT'
        K = 0
        CALL S
        PRINT *, X/K
        RETURN
        END
        SUBROUTINE S
        COMMON /A/ X, Y /B/ I, J, K
        DATA Y /2.5/
        K = J*K
        END
    """
    assert [text.partition(";")[0] for text in listing.run(cards(source)).warnings] == [
        "old.f, line 10: DATA fills COMMON /A/ here and in the main program",
        "old.f, line 11: in COMMON, J lies over C of the main program, which is CHARACTER, not "
        "INTEGER",
        "the run met a division by zero, at which old machines often stopped",
    ]


def test_without_gfortran_it_says_how_to_get_it(cards, monkeypatch):
    monkeypatch.setenv("PATH", "")
    with pytest.raises(InputError, match=r"needs gfortran.*apt-get install gfortran"):
        listing.run(cards("END"))


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"arithmetic": "period"}, "unknown arithmetic"),
        ({"colums": 80}, "did you mean 'columns'"),
        ({"time_limit": float("nan")}, "positive number"),
        ({"data": {"..": "old.f"}}, "cannot be the name of a data file"),
        ({"input": "absent"}, "cannot read absent"),
    ],
)
def test_bad_options(options, cause, cards):
    with pytest.raises(InputError, match=cause):
        listing.run(cards("END"), **options)
