"""The words and numbers of two printouts, and which belongs with which."""

import re
from collections import Counter
from collections.abc import Container, Iterator, Sequence
from decimal import Decimal
from difflib import SequenceMatcher
from typing import NamedTuple

import numpy as np

# The IBM printed a blank for the plus of an exponent, and any machine drops the E of a long one.
EXPONENT = r"[EDQ](?:[+-]\d\d(?=0\.)|[+-]?\d{1,4}| \d\d(?![\d.]))|[+-]\d{3}(?![\d.])"
NUMBER = rf"[+-]?(?:(?:\d+\.\d*|\.\d+)(?:{EXPONENT})?|\d+(?:E[+-]\d\d?)?|NAN\b|INF(?:INITY)?\b)"
TOKEN = re.compile(rf"(?P<number>{NUMBER})|(?P<word>[A-Z]+)", re.I | re.A)
# What a scan or a typist leaves of a number: a blot, or a letter in the place of a digit.
BLOTS = r"[\d.?#*_~|\ufffdA-Za-z]*"
SMUDGED = re.compile(
    rf"[+-]?(?<![\w.])(?:{BLOTS}\d{BLOTS}((?<=[EDQedq])[+-][\w?#]+)?|[?.]*\?[?.]*)"
)


class Token(NamedTuple):
    kind: str
    """word, decimal, whole or damaged."""
    text: str
    line: int
    column: int
    value: Decimal = Decimal("NaN")

    @property
    def unit(self) -> Decimal:
        """What its last digit is worth."""
        exponent = self.value.as_tuple().exponent
        return Decimal(1).scaleb(exponent if isinstance(exponent, int) else 0)

    @property
    def digits(self) -> int:
        return len(self.value.as_tuple().digits)


def shape(text: str) -> str:
    return re.sub(r"[\d.]+", "9", text.upper().lstrip("+-")) + str(text.count("."))


def tokens(text: str, sound_shapes: Container[str] | None = None) -> list[Token]:
    """Given the shapes of what the program prints, a smudge of any other shape is damaged."""
    found = []
    for number, line in enumerate(text.replace("\N{MINUS SIGN}", "-").split("\n"), 1):
        here = []
        for smudge in SMUDGED.finditer(line) if sound_shapes is not None else ():
            if _is_damaged(smudge[0]) and shape(smudge[0]) not in (sound_shapes or ()):
                here.append(Token("damaged", smudge[0], number, smudge.start()))
                line = line[: smudge.start()] + " " * len(smudge[0]) + line[smudge.end() :]
        for match in TOKEN.finditer(line):
            if match["word"]:
                here.append(Token("word", match[0].upper(), number, match.start()))
            else:
                kind = "whole" if match[0].lstrip("+-").isdigit() else "decimal"
                here.append(Token(kind, match[0], number, match.start(), _value(match[0])))
        found += sorted(here, key=lambda token: token.column)
    return found


def _is_damaged(text: str) -> bool:
    rest = re.sub(EXPONENT, "", text.rstrip("."), flags=re.I).lstrip("+-")
    if re.search(r"[A-Za-z]{3}|^[A-Za-z]+\.?\d*$", rest):  # 12.5HOURS, T1 and NO.2
        return False
    if re.search(r"[?#\ufffd]", rest):
        return not re.fullmatch(r"#\d+", rest)
    has_stray = re.search(r"[\d.][^\d.+-]{1,2}[\d.]|[OoIlSB*_~|]$|^[OoIlSB]|\..*\.", rest)
    return "." in rest and bool(has_stray)


def _value(text: str) -> Decimal:
    return Decimal(re.sub(r"(?<=[\d.])(?:[EDQ] ?|(?=[+-]))", "E", text.upper(), count=1))


def is_exact(printed: Token, ours: Token) -> bool:
    """Whether our number, rounded to the digits of the printed one, is that number."""
    if not (printed.value.is_finite() and ours.value.is_finite()):
        return str(printed.value) == str(ours.value)
    if not printed.value and re.search("[EDQ]", printed.text, re.I):
        return not ours.value  # 0.0E+00 is not a rounded 1E-9
    values = [ours.value]
    if ours.column == 0 and re.match(r"1\d", ours.text):  # The 1 may start a new page.
        values.append(_value(ours.text[1:]))
    return any(2 * abs(value - printed.value) <= printed.unit for value in values)


def agreement(printed: Token, ours: Token) -> int:
    """How many of the printed number's leading digits are right, to within one in the last."""
    if is_exact(printed, ours):
        return printed.digits
    if not (printed.value.is_finite() and ours.value.is_finite() and printed.value):
        return 0
    return max(0, printed.value.adjusted() - (ours.value - printed.value).adjusted())


def aligned(first: Sequence[Token], second: Sequence[Token]) -> dict[int, int]:
    """Where in `second` each token of `first` belongs. Both keep their order."""
    if [_skeleton(one) for one in first] == [_skeleton(one) for one in second]:
        return {index: index for index in range(len(first))}
    pairs = dict(_pairs(first, second, 0, 0))
    # A number that is quite unlike its partner is placed only by the company that it keeps.
    runs: dict[int, int] = {}
    for i, j in sorted(pairs.items()):
        runs[i] = runs[i - 1] if pairs.get(i - 1) == j - 1 else i
    firm = {runs[i] for i, j in pairs.items() if _is_firm(first[i], second[j])}
    return {i: j for i, j in pairs.items() if runs[i] in firm}


def _skeleton(token: Token) -> str:
    return token.text if token.kind == "word" else token.kind


def _is_firm(printed: Token, ours: Token) -> bool:
    if printed.kind in ("word", "damaged"):
        return printed.text == ours.text
    return is_exact(printed, ours) or agreement(printed, ours) >= 2


def _pairs(a: Sequence[Token], b: Sequence[Token], i: int, j: int) -> Iterator[tuple[int, int]]:
    """A long printout is first cut at landmarks, since the search costs len(a) times len(b)."""
    cuts = _landmarks(a, b) if len(a) * len(b) > 1e6 else []
    if not cuts and len(a) * len(b) > 1e8 and len(a) > 200:  # The search would not fit in memory.
        cuts = [(len(a) // 2, len(b) // 2)]
    if not cuts:
        yield from ((i + p, j + q) for p, q in _best_path(a, b))
        return
    for (p, q), (end_p, end_q) in zip([(0, 0), *cuts], [*cuts, (len(a), len(b))], strict=True):
        yield from _pairs(a[p:end_p], b[q:end_q], i + p, j + q)


def _landmarks(a: Sequence[Token], b: Sequence[Token]) -> list[tuple[int, int]]:
    """One in 100 of the phrases that each text has once, and that they have in the same order."""

    def single_phrases(text: Sequence[Token]) -> dict[tuple[str, ...], int]:
        keys = [one.text if one.value.is_nan() else f"{float(one.value):.4g}" for one in text]
        phrases = list(zip(keys, keys[1:], keys[2:], keys[3:], strict=False))
        counts = Counter(phrases)
        return {phrase: index for index, phrase in enumerate(phrases) if counts[phrase] == 1}

    in_a, in_b = single_phrases(a), single_phrases(b)
    first, second = [one for one in in_a if one in in_b], [one for one in in_b if one in in_a]
    blocks = SequenceMatcher(None, first, second).get_matching_blocks()
    chain = [phrase for start, _, size in blocks for phrase in first[start : start + size]]
    return [(in_a[phrase], in_b[phrase]) for phrase in chain[100::100]]


def _best_path(a: Sequence[Token], b: Sequence[Token]) -> Iterator[tuple[int, int]]:
    """The pairing with the best score, by dynamic programming.

    A pair gains by each digit that agrees. To pass over any stretch of `b` costs 1, so that a few
    typed lines can lie far apart in it, and yet neighbours stay together.
    """
    names: dict[str, int] = {}
    words = np.array([names.setdefault(t.text, len(names)) if t.kind == "word" else -1 for t in b])
    values = np.array([float(token.value) for token in b])
    score, places = np.zeros(len(b) + 1), np.arange(len(b) + 1, dtype=np.int32)
    moves = []
    for token in a:
        if token.kind == "word":
            gain = np.where(words == names.get(token.text, -2), 2.0, -1.0)
        else:
            gain = np.where(words < 0, 0.3 + _likeness(token, values), -1.0)
        paired = np.concatenate(([-np.inf], score[:-1] + gain))
        direct = np.maximum(paired, score - 0.2)
        score = np.maximum(direct, np.maximum.accumulate(direct) - 1)
        is_peak = direct == np.maximum.accumulate(direct)
        moves.append(np.packbits([paired == direct, score > direct, is_peak], axis=1))
    j = int(score.argmax())
    for i in reversed(range(len(a))):
        is_paired, has_jumped, is_peak = np.unpackbits(moves[i], axis=1, count=len(places))
        if has_jumped[j]:
            j = int(places[:j][is_peak[:j] == 1][-1])
        if is_paired[j]:
            j -= 1
            yield i, j


def _likeness(token: Token, values: np.ndarray) -> np.ndarray:
    if not token.value.is_finite():
        return np.zeros(len(values))
    with np.errstate(all="ignore"):
        gap, unit = np.abs(values - float(token.value)), float(token.unit)
        digits = np.where(
            gap <= unit / 2, token.digits, np.log10(abs(float(token.value)) / gap) - 1
        )
    return np.asarray(0.7 * np.clip(np.nan_to_num(digits), 0, min(token.digits, 8)))
