"""Judging a source's conclusions, under its author's assumptions and with them lifted."""

import json
from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from pyrepro import programs
from pyrepro.core.defects import Status
from pyrepro.core.estimate import Numbers, listed
from pyrepro.core.verdicts import REFERENCE, REFINED, UNDECIDED, Ruling, Turn, Verdict
from pyrepro.harness.claims import Claim, Guess, read_claims
from pyrepro.harness.parallel import together
from pyrepro.harness.runner import AdjustedRunner, RememberingRunner, on_all_cores

Measure = Callable[..., Numbers]
"""Called with a value for each of a claim's guesses."""

NOT_TRIED = "No other value was tried here: --ranges tries them, and may find a ruling undecided."


def verdicts(program: str, *, ranges: bool = False) -> list[Verdict]:
    """Whether each main conclusion of a source holds, holds in part, or is an artefact.

    Each is judged twice: on the refined rung, which is the author's own model with no grid error,
    and on the reference rung. That takes many runs of the reference engine, and some seconds.
    With `ranges`, each guessed input is also moved across its range, which can take a minute.
    """
    found = programs.get(program)
    run = RememberingRunner(found.name)
    # A refuted entry is one that was shown not to matter in the author's runs.
    assumed = [one.id for one in found.assumptions if one.status is Status.CONFIRMED]
    own = AdjustedRunner(run, partial(_imposing, assumed))

    def verdict(claim: Claim) -> Verdict:
        measure = getattr(found.verdicts, claim.name)
        return judge(claim, partial(measure, own), partial(measure, run), ranges)

    with on_all_cores(found):
        return together([partial(verdict, claim) for claim in claims(program)])


def _imposing(assumed: list[str], case: str | None, options: dict[str, Any]) -> dict[str, Any]:
    """An assumption that the claim itself lifts stays lifted."""
    if options.get("engine") != "reference":
        return options
    return options | {"impose": [one for one in assumed if one not in options.get("lift", ())]}


def judge(claim: Claim, refined: Measure, reference: Measure, ranges: bool) -> Verdict:
    ours = {guess.name: guess.value for guess in claim.guesses}
    varied = claim.guesses if ranges else ()
    caution = claim.caution(refined(**ours))
    own = _on_rung(claim, REFINED, partial(refined, **ours), varied)
    beyond = _on_rung(claim, REFERENCE, partial(reference, **ours), varied)
    undecided = [one.rung for one in (own, beyond) if one.doubt]
    rests_on = [claim.reading]
    if claim.guesses:
        guessed = listed(f"{one.name} = {one.value} ({one.span})" for one in claim.guesses)
        rests_on += [f"We guess {guessed}.", "" if ranges else NOT_TRIED]
    return Verdict(
        claim=claim.claim,
        ruling=beyond.ruling,
        evidence=_joined(caution, beyond.doubt, beyond.evidence),
        rests_on=_joined(*rests_on),
        place=claim.place,
        refined_ruling=own.ruling,
        refined_evidence=_joined(caution, own.doubt, own.evidence),
        caution=caution,
        undecided=undecided,
        firm=not undecided if ranges else None,
        turns_at=own.turns + beyond.turns,
    )


class OnRung(NamedTuple):
    rung: str
    ruling: Ruling
    evidence: str
    turns: list[Turn]
    doubt: str
    """Why the ruling is undecided, if it is."""


def _on_rung(claim: Claim, rung: str, measure: Measure, varied: Sequence[Guess]) -> OnRung:
    numbers = measure()
    ruling = claim.ruling(numbers)
    turns = [turn for guess in varied for turn in _turns(claim, rung, measure, guess)]
    ways = [f'to "{one["ruling"]}" at {one["input"]} = {one["value"]}' for one in turns]
    ends = (measure(**{guess.name: side[-1]}) for guess in varied for side in guess.sides)
    if claim.is_too_close(numbers):
        ways.append("within the solver's error")
    elif not turns and any(map(claim.is_too_close, ends)):
        ways.append("within the solver's error at the end of a range")
    doubt = f'Our numbers give "{ruling}", but that turns {", or ".join(ways)}.' if ways else ""
    return OnRung(rung, ruling, claim.evidence(numbers), turns, doubt)


def _turns(claim: Claim, rung: str, measure: Measure, guess: Guess) -> Iterator[Turn]:
    """Try each end of the range. If the ruling differs there, bisect for where it first does."""

    def ruling(value: float | str) -> Ruling:
        return claim.ruling(measure(**{guess.name: value}))

    ours = ruling(guess.value)
    for side in guess.sides:
        if ruling(side[-1]) != ours:
            value = side[bisect_left(side, True, key=lambda one: ruling(one) != ours)]
            yield Turn(input=guess.name, value=value, rung=rung, ruling=ruling(value))


def _joined(*sentences: str) -> str:
    return " ".join(filter(None, sentences))


def claims(program: str) -> list[Claim]:
    module = programs.get(program).verdicts
    return read_claims(str(module.__file__)) if module else []


def guesses(program: str) -> list[Guess]:
    return list({one.name: one for claim in claims(program) for one in claim.guesses}.values())


def store_of(program: str) -> Path:
    return Path(programs.__file__).parent / programs.get(program).name / "thesis" / "rulings.json"


def stored_verdicts(program: str) -> list[Verdict]:
    """What ``verdicts(program, ranges=True)`` gave when ``make docs`` last ran. Nothing is run."""
    stored = store_of(program).read_text("utf-8") if claims(program) else "[]"
    return [
        Verdict(**one | {key: Ruling(one[key]) for key in ("ruling", "refined_ruling")})
        for one in json.loads(stored)
    ]


def count_verdicts(found: Sequence[Verdict]) -> str:
    """One sentence. An undecided ruling counts neither for the author nor against."""
    if not found:
        return "This program has no verdicts on its source's conclusions."
    counts = Counter(one.refined_standing for one in found)
    unchecked = ", before any guess is varied" if any(one.firm is None for one in found) else ""
    return (
        f"On the author's own terms{unchecked}, the {len(found)} conclusions come to "
        f"{counts[Ruling.HOLDS]} upheld, {counts[Ruling.IN_PART]} upheld in part, "
        f"{counts[Ruling.ARTEFACT]} not upheld and {counts[UNDECIDED]} undecided."
    )
