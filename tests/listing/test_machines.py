"""A listing's REAL and DOUBLE PRECISION operations, against exact rational arithmetic."""

import math
import random
from decimal import Decimal, localcontext
from fractions import Fraction

import pytest

from pyrepro import listing
from pyrepro.listing.build import Build, Job
from pyrepro.listing.program import read_program
from pyrepro.listing.translate import Target

HALF = Fraction(1, 2)
OPERATIONS = """
    DOUBLE PRECISION A, B
    1 READ (5,*,END=2) A, B, X, Y, N
    Z = A
    W = N
    WRITE (6,3) A, A+B, A-B, A*B, A/B, X, X+Y, X-Y, X*Y, X/Y
    WRITE (6,3) Z, W, A*X, X**5, X**(-2)
    GO TO 1
    2 STOP
    3 FORMAT (10E45.36)
    END
"""


class Format:
    def __init__(self, base, digits):
        self.base, self.digits = Fraction(base), digits

    def unit(self, x):
        power = math.floor(math.log(abs(x), self.base)) - 1
        while abs(x) >= self.base**power:
            power += 1
        return self.base ** (power - self.digits)

    def cut(self, x, nudge, unit=None):
        unit = x and (unit or self.unit(x))
        return x and (1 if x > 0 else -1) * math.floor(abs(x) / unit + nudge) * unit

    def stored(self, x):
        return self.cut(x, HALF)

    def result(self, x):
        """The VAX rounds, with ties away from zero, and the IBM truncates."""
        return self.cut(x, HALF if self.base == 2 else 0)

    def sum(self, a, b):
        if self.base == 16:
            guard = self.unit(max(abs(a), abs(b))) / 16
            a, b = self.cut(a, 0, guard), self.cut(b, 0, guard)
        return self.result(a + b)

    def operations(self, a, b):
        return [a, self.sum(a, b), self.sum(a, -b), self.result(a * b), self.result(a / b)]


FORMATS = {"vax": (Format(2, 24), Format(2, 56)), "ibm": (Format(16, 6), Format(16, 14))}


def operand(chance, bits, reach):
    """Few bits make ties likely, and near exponents make cancellation likely."""
    digits = chance.choice(
        [chance.getrandbits(bits + 4) + 1, 2**bits + chance.randint(-40, 40), chance.randint(1, 64)]
    )
    exponent = chance.choice([chance.randint(-4, 4), chance.randint(-reach, reach)])
    return chance.choice([-1, 1]) * digits * Fraction(2) ** (exponent - digits.bit_length())


def exactly(x):
    with localcontext(prec=200):
        return f"{Decimal(x.numerator) / x.denominator:E}"


@pytest.mark.parametrize("machine", FORMATS)
def test_every_operation_equals_exact_rational_arithmetic(machine, cards):
    short, long = FORMATS[machine]
    chance, deck, wanted = random.Random(1), "", []
    for _ in range(600):
        drawn = [operand(chance, *size) for size in ((56, 60), (56, 60), (24, 20), (24, 40))]
        n = chance.getrandbits(31) + 1
        deck += " ".join([*map(exactly, drawn), str(n)]) + "\n"
        (a, b), (x, y) = map(long.stored, drawn[:2]), map(short.stored, drawn[2:])
        square = short.result(x * x)
        wanted += [*long.operations(a, b), *short.operations(x, y), short.result(a)]
        wanted += [short.result(n), long.result(a * x)]
        wanted += [short.result(x * short.result(square * square)), short.result(1 / square)]
    build = Build(read_program([cards(OPERATIONS)], 72), Target(machine))
    job = Job(deck.encode(), {}, 60, 20)
    output = build.run(job).output
    # The 36 digits that are printed tell apart numbers of 113 bits.
    got = [Fraction(text) for text in output.split()]
    assert [(a, b) for a, b in zip(got, wanted, strict=True) if abs(a - b) > abs(b) / 10**35] == []

    build.patience = 0  # so that it is optimised, as a long run is
    assert build.run(job).output == output


@pytest.mark.parametrize(
    ("machine", "least", "most", "spacings"),
    [("vax", 2.0**-128, 2.0**127, (-23, -55)), ("ibm", 16.0**-65, 16.0**63, (-20, -52))],
)
def test_the_machines_constants_and_limits(machine, least, most, spacings, cards):
    source = """
        DOUBLE PRECISION D1MACH, SMALL, BIG
        SMALL = D1MACH(1)
        BIG = D1MACH(2)
        PRINT 1, R1MACH(1), R1MACH(2), R1MACH(4), SMALL, BIG, D1MACH(4)
        PRINT 1, SMALL/2, R1MACH(1)/2, BIG*1, SMALL - SMALL, 0*BIG
        BIG = BIG + BIG
        PRINT 1, BIG
        1 FORMAT (6E30.20)
        END
    """
    with pytest.warns(match="old.f, line 6: a result overflowed"):
        numbers = list(map(float, listing.run(cards(source), arithmetic=machine).output.split()))
    constants = [least, most, 2.0 ** spacings[0], least, most, 2.0 ** spacings[1]]
    assert numbers == pytest.approx([*constants, 0, 0, most, 0, 0, math.inf], rel=1e-7, abs=0)
