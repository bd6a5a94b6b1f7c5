"""What we conclude about a source's conclusions. ``docs/verdicts.md`` has the method."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import TypedDict

UNDECIDED = "undecided"
REFINED, REFERENCE = "refined", "converged"  # the two rungs, as JSON spells them


class Ruling(StrEnum):
    HOLDS = "holds"
    IN_PART = "holds in part"
    ARTEFACT = "artefact"

    @classmethod
    def of(cls, *tests: bool) -> "Ruling":
        """A claim holds if it passes every test, and in part if it passes any."""
        return cls.HOLDS if all(tests) else cls.IN_PART if any(tests) else cls.ARTEFACT


class Turn(TypedDict):
    """The tried value of a guess that is nearest to ours and gives a rung another ruling."""

    input: str
    value: float | str
    rung: str
    ruling: str


@dataclass(frozen=True)
class Verdict:
    """A conclusion of the source, judged on the refined rung and on the reference rung."""

    claim: str
    """One sentence that stands alone, with the conditions that the author attached."""
    ruling: Ruling
    """On the reference rung, at our guesses. `standing` says whether it can be relied on."""
    evidence: str
    """The computed numbers, and each test with its answer."""
    rests_on: str = ""
    """How we read the source, and the inputs that we had to guess."""
    place: str = ""
    """Where the source makes the claim."""
    refined_ruling: Ruling | None = None
    """The ruling under the author's own assumptions."""
    refined_evidence: str = ""
    caution: str = ""
    """Set if our guesses do not give the author's own result. The evidence then starts with it."""
    undecided: Sequence[str] = ()
    """The rungs whose ruling was found to turn, within a range or within the solver's error."""
    firm: bool | None = None
    """Whether neither ruling turns; ``None`` if the ranges were not tried."""
    turns_at: Sequence[Turn] = ()

    @property
    def changed(self) -> bool:
        """Whether lifting the author's assumptions changes the ruling, at our guesses."""
        return self.refined_ruling not in (None, self.ruling)

    @property
    def standing(self) -> str:
        """What to show for the reference rung: its ruling, or ``undecided``."""
        return UNDECIDED if REFERENCE in self.undecided else self.ruling

    @property
    def refined_standing(self) -> str:
        """The same on the author's own terms. This is the one that is counted."""
        return UNDECIDED if REFINED in self.undecided else self.refined_ruling or self.ruling

    @property
    def details(self) -> dict[str, str]:
        """What the command, the docs and the report say under the claim."""
        own = f"{self.refined_standing}. {self.refined_evidence.removeprefix(self.caution).strip()}"
        beyond = f"{self.standing}. {self.evidence.removeprefix(self.caution).strip()}"
        details = {"Caution": self.caution, "Place": self.place}
        if own == beyond or self.refined_ruling is None:
            details["Ruling"] = beyond
        else:
            details |= {"On the author's terms": own, "Beyond them": beyond}
        details["Rests on"] = self.rests_on
        details["Firm"] = {True: "yes", False: "no", None: ""}[self.firm]
        return {title: text for title, text in details.items() if text}
