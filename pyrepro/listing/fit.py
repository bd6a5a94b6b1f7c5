"""How well each machine's output fits an old printout."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from pyrepro.core.errors import InputError
from pyrepro.core.estimate import listed
from pyrepro.listing.alignment import SMUDGED, Token, agreement, aligned, is_exact, shape, tokens

TITLES = {"single": "IEEE single", "vax": "the VAX", "ibm": "the IBM", "double": "IEEE double"}
DAMAGED, HEADING = "as damaged", "on lines that the program does not print"
LABEL = "as labels, with no place in the output"
FITS = 0.9
"""The share of a printout that a machine must give. A library's last bits can spoil the rest."""
SLENDER = 2
"""A lead of this many numbers could come from a misread digit or two."""


@dataclass(frozen=True)
class Difference:
    """A number that another run does not give."""

    line: int
    printed: str
    computed: str | None
    """None if nothing in the other run corresponds to it."""
    good_digits: int
    """The leading digits that are right, to within one in the last of them."""
    digits: int
    gap: float
    """The difference, as a share of the larger number. It is 1 where there is no telling."""

    @property
    def badness(self) -> tuple[float, int]:
        return float(f"{self.gap:.1e}"), self.digits


@dataclass(frozen=True)
class Machine:
    """How many of a printout's `numbers` one arithmetic gives to the last digit."""

    arithmetic: str
    exact: int
    numbers: int
    differences: list[Difference]


@dataclass
class Fit:
    summary: str = ""
    machines: list[Machine] = field(default_factory=list)
    """The best comes first. Without a printout there are none."""
    set_aside: list[str] = field(default_factory=list)
    """What was left out of the counts."""
    damaged: int = 0


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}" if number == 1 else f"{number} {noun}s"


def partners(printed: Sequence[Token], ours: Sequence[Token]) -> dict[int, Token]:
    """Our number for each printed one that has one."""
    pairs = aligned(printed, ours)
    found = {}
    for i, j in pairs.items():
        if "word" in (printed[i].kind, ours[j].kind) or printed[i].kind == "damaged":
            continue
        # A lone whole number is more often a label or a page's number than a result.
        neighbours = [pairs.get(i + k) == j + k for k in (-1, 1) if 0 <= i + k < len(printed)]
        is_placed = all(neighbours) and ours[j].kind == "whole"
        if printed[i].kind == "decimal" or is_placed or is_exact(printed[i], ours[j]):
            found[i] = ours[j]
    return found


def compare(printed: Sequence[Token], runs: Mapping[str, Mapping[int, Token]]) -> list[Machine]:
    """Zeros and whole numbers are too easy, so they count only where some run misses them."""

    def is_missed(i: int) -> bool:
        is_placed = any(i in run for run in runs.values())
        return is_placed and not all(i in r and is_exact(printed[i], r[i]) for r in runs.values())

    numbers = [i for i, one in enumerate(printed) if one.kind in ("decimal", "whole")]
    hard = _hard(printed)
    chosen = sorted({*hard, *filter(is_missed, numbers)}) if hard else numbers
    machines = []
    for arithmetic, run in runs.items():
        missed = [i for i in chosen if i not in run or not is_exact(printed[i], run[i])]
        differences = [_difference(printed[i], run.get(i)) for i in missed]
        machines.append(Machine(arithmetic, len(chosen) - len(missed), len(chosen), differences))
    return machines


def _hard(printed: Sequence[Token]) -> list[int]:
    return [i for i, one in enumerate(printed) if one.kind == "decimal" and one.value]


def _difference(printed: Token, ours: Token | None) -> Difference:
    good, gap = 0, 1.0
    if ours and ours.value.is_finite() and printed.value.is_finite():
        good = min(agreement(printed, ours), printed.digits - 1)
        gap = float(abs(ours.value - printed.value) / max(abs(ours.value), abs(printed.value)))
    computed = ours.text if ours else None
    return Difference(printed.line, printed.text, computed, good, printed.digits, gap)


def fit(printout: str, outputs: Mapping[str, str]) -> Fit:
    sound = {shape(match[0]) for text in outputs.values() for match in SMUDGED.finditer(text)}
    printed = tokens(printout, sound)
    if all(one.kind in ("word", "damaged") for one in printed):
        raise InputError("the printout holds no number that can be compared")
    ours = {text: tokens(text) for text in set(outputs.values())}
    found = {text: partners(printed, ours[text]) for text in ours}
    vocabulary = {one.text for some in ours.values() for one in some if one.kind == "word"}

    aside = _set_aside(printed, list(found.values()), vocabulary)
    kept = [one._replace(kind="word") if i in aside else one for i, one in enumerate(printed)]
    machines = compare(kept, {name: found[text] for name, text in outputs.items()})
    machines.sort(key=lambda machine: -machine.exact)
    notes = []
    for reason in (DAMAGED, HEADING, LABEL):
        if some := [printed[i] for i in aside if aside[i] == reason]:
            first = f"{some[0].text} on line {some[0].line}"
            others = f" and {len(some) - 1} more" if some[1:] else ""
            notes.append(f"Set aside {reason}: {first}{others}.")
    return Fit(_summary(machines), machines, notes, list(aside.values()).count(DAMAGED))


def _set_aside(
    printed: Sequence[Token], runs: Sequence[Mapping[int, Token]], vocabulary: set[str]
) -> dict[int, str]:
    """The numbers that are not to be counted, each with its reason."""
    familiar: Counter[int] = Counter()  # by line, the program's words less the others
    matched: Counter[int] = Counter()  # by line, the most digits in which a decimal agrees
    for i, one in enumerate(printed):
        if one.kind == "word":
            familiar[one.line] += 1 if one.text in vocabulary else -1
        elif one.kind == "decimal":
            agreements = [agreement(one, run[i]) for run in runs if i in run]
            matched[one.line] = max([matched[one.line], *agreements])
    aside, has_decimals = {}, bool(_hard(printed))
    for i, one in enumerate(printed):
        is_placed = any(
            is_exact(one, run[i]) or one.unit == run[i].unit for run in runs if i in run
        )
        if one.kind == "damaged":
            aside[i] = DAMAGED
        elif one.kind != "word" and familiar[one.line] < 0 and matched[one.line] < 3:
            aside[i] = HEADING
        elif one.kind != "word" and has_decimals and not is_placed:
            # Such as the hour that was typed beside a result which is printed elsewhere.
            is_short = one.digits <= 3 and one.digits + 2 <= matched[one.line]
            if is_short or one.text.strip("+-").removesuffix(".").isdigit():
                aside[i] = LABEL
    return aside


def _summary(machines: Sequence[Machine]) -> str:
    best, total = machines[0], machines[0].numbers
    if not total:
        return "No machine fits: no line of the printout is like any that the program prints."
    level = [one for one in machines if one.exact == best.exact]
    names, is_tie = listed([TITLES[one.arithmetic] for one in level]), len(level) > 1
    score = f"gives {best.exact} of the {counted(total, 'number')} counted, to the last digit."
    if best.exact < FITS * total:
        nearest = f"{names} are nearest: each" if is_tie else f"{names} is nearest: it"
        sentences = ["No machine fits.", f"{'each' if level == machines else nearest} {score}"]
    elif is_tie:
        sentences = [f"{names} fit equally: each {score}"]
        if all(one.differences == best.differences for one in level):
            sentences.append("The printout has too few digits to tell them apart, if they differ.")
    else:
        sentences = [f"{names} fits{' best' if best.differences else ''}: it {score}"]
    if behind := machines[len(level) :]:
        sentences.append(f"No other gives more than {behind[0].exact}.")
        if best.exact - behind[0].exact <= SLENDER:
            sentences.append("So small a lead is weak evidence.")
    common = set(best.differences).intersection(*(one.differences for one in machines))
    if alike := sum(one.computed is not None for one in common if len(machines) > 1):
        sentences.append(
            f"On {alike} of the {len(best.differences)} missed, the machines agree with each "
            "other, so look for a cause other than their round-off."
        )
    return " ".join(one[0].upper() + one[1:] for one in sentences)
