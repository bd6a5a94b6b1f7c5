"""Claims, their tests and their guesses, read from TOML: numbers in, a ruling and sentences out."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from pyrepro.core.errors import InputError, unknown
from pyrepro.core.estimate import Numbers, listed
from pyrepro.core.verdicts import Ruling
from pyrepro.formats.records import beside, record, within


@dataclass(frozen=True)
class Allowance:
    """What a word allows, in percent of the figure that a test names."""

    why: str
    least: float = -np.inf
    most: float = np.inf
    means: str = ""

    def limits(self, figure: float) -> tuple[float, float]:
        least, most = (
            end if np.isinf(end) else figure * end / 100 for end in (self.least, self.most)
        )
        return least, most

    def in_words(self, figure: float = 100) -> str:
        least, most = self.limits(figure)
        if np.isinf(least):
            return f"under {most:.4g}"
        return f"over {least:.4g}" if np.isinf(most) else f"{least:.4g} to {most:.4g}"


with beside(str(Path(__file__).with_name("standard"))) as words:
    STANDARD = {word: record(Allowance, entry) for word, entry in words.items()}


@dataclass(frozen=True)
class Guess:
    """An input that the source does not print."""

    name: str
    about: str
    value: Any
    range: Sequence[Any]
    """The values to try, in order, with ours among them."""
    why: str

    def __post_init__(self) -> None:
        if self.value not in self.range:
            raise InputError(f"the range of {self.name} must include its value, {self.value}")

    @property
    def sides(self) -> list[Sequence[Any]]:
        """The other values on each side of ours, nearest first."""
        ours = self.range.index(self.value)
        return [side for side in (self.range[:ours][::-1], self.range[ours + 1 :]) if side]

    @property
    def span(self) -> str:
        is_choice = isinstance(self.value, str)
        return " or ".join(self.range) if is_choice else f"{self.range[0]} to {self.range[-1]}"


@dataclass(frozen=True)
class Test:
    """A question about one measured number, which a word of the standard settles."""

    asks: str
    number: str
    word: str
    figures: Sequence[float] = (100,)
    """One for each case, or one for them all."""
    unit: str = "percent"
    exception: Allowance | None = None

    def __post_init__(self) -> None:
        if self.word not in STANDARD:
            raise unknown("word", self.word, STANDARD)

    @property
    def allowance(self) -> Allowance:
        return self.exception or STANDARD[self.word]

    def passes(self, numbers: Numbers, benefit: int = 0) -> list[bool]:
        """For each case. With a `benefit` of 1 the error counts for the claim; with -1, against."""
        least, most = np.transpose([self.allowance.limits(one) for one in self.figures])
        value, slack = numbers[self.number].value, benefit * numbers[self.number].error
        return list((value + slack > least) & (value - slack < most))

    def answer(self, numbers: Numbers) -> str:
        cases = zip(self.passes(numbers, -1), self.passes(numbers, 1), strict=True)
        words = ["yes" if surely else "too close to call" if may else "no" for surely, may in cases]
        answer = listed(words[:1] if len(set(words)) == 1 else words).capitalize()
        limits = f"{listed(map(self.allowance.in_words, self.figures))} {self.unit}".strip()
        question = f"{self.asks} ({limits})" if any(self.figures) else self.asks
        return f"{question}? {answer}." + (f" {self.exception.why}" if self.exception else "")


@dataclass(frozen=True)
class Claim:
    name: str
    """That of the function, in the program's ``verdicts.py``, that measures it."""
    claim: str
    place: str
    measured: str
    """Sentences with a gap for each number. No other numbers could make them false."""
    tests: Sequence[Test]
    guesses: Sequence[Guess]
    reproduces: Test | None = None
    """Whether our guesses give the author's own result in the author's own program."""
    reading: str = ""

    def ruling(self, numbers: Numbers, benefit: int = 0) -> Ruling:
        return Ruling.of(*(one for test in self.tests for one in test.passes(numbers, benefit)))

    def is_too_close(self, numbers: Numbers) -> bool:
        """Whether the ruling turns within the solver's error."""
        return self.ruling(numbers, 1) != self.ruling(numbers, -1)

    def evidence(self, numbers: Numbers) -> str:
        answers = [test.answer(numbers) for test in self.tests]
        return " ".join([self.measured.format(**numbers), *answers])

    def caution(self, numbers: Numbers) -> str:
        if not (test := self.reproduces) or all(test.passes(numbers)):
            return ""
        return (
            f"Our guesses do not reproduce the author's own result. {test.answer(numbers)} "
            f"It gives {numbers[test.number]:.1f} {test.unit}."
        )


def read_claims(module: str) -> list[Claim]:
    """From the TOML file of the same name as a module, given the module's ``__file__``."""
    claims = []
    with beside(module) as entries:
        declared = entries.pop("guesses", {})
        for name, entry in entries.items():
            with within(f"[{name}]"):
                names = entry.pop("guesses", ())
                if strangers := set(names) - set(declared):
                    raise unknown("guess", min(strangers), declared)
                guesses = [record(Guess, declared[one], name=one) for one in names]
                claims.append(record(Claim, entry, name=name, guesses=guesses))
    return claims
