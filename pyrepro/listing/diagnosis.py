"""A listing's runs on each machine, gathered into one account."""

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, dataclass, field
from typing import Any

from pyrepro.core.errors import InputError
from pyrepro.listing.build import Build, Job, Run
from pyrepro.listing.doubts import Doubt, changes, misuses, round_off
from pyrepro.listing.fit import TITLES, Difference, Machine, fit

Row = tuple[str | int, ...]
Section = tuple[str, list[str], list[Row]]
BITS = {"single": "24; 53", "double": "53; 113", "vax": "24; 56", "ibm": "21 to 24; 53 to 56"}
COUNTED = "Where there are decimals, a zero or a whole number counts only if a machine misses it."
ALWAYS_UNSEEN = (
    "A wrong formula, a mistyped statement or a wrong input, and any path that was not taken.",
    "A substring out of bounds, and unset storage of these kinds: CHARACTER, one or two bytes "
    "long, written by NAMELIST, or in an array or a COMMON block that DATA fills in part.",
)


@dataclass
class Diagnosis:
    """Which machine fits a printout, and what the result hangs on."""

    run: Run
    """The run that is diagnosed: that of the machine that fits best, unless another was chosen."""
    summary: str = ""
    machines: list[Machine] = field(default_factory=list)
    """The best comes first. Without a printout there are none."""
    set_aside: list[str] = field(default_factory=list)
    """What was left out of the counts."""
    damaged: int = 0
    doubts: list[Doubt] = field(default_factory=list)
    round_off: list[Difference] = field(default_factory=list)
    """The numbers of the output that change when every precision is doubled."""
    unseen: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    @property
    def differences(self) -> list[Difference]:
        """The printout's numbers that the diagnosed run does not give."""
        chosen = (one for one in self.machines if one.arithmetic == self.run.arithmetic)
        return [difference for machine in chosen for difference in machine.differences]

    def as_dict(self) -> dict[str, Any]:
        """The object that ``--format json`` prints."""
        return asdict(self) | {"run": self.run.as_dict()}

    def sections(self, rows: int | None = None) -> Iterator[Section]:
        """The account as it is shown: titles, paragraphs, and tables of at most `rows` rows."""
        name = TITLES[self.run.arithmetic]
        if self.machines:
            counts = [(m.arithmetic, m.exact, m.numbers, BITS[m.arithmetic]) for m in self.machines]
            header = ("arithmetic", "exact", "numbers", "bits in REAL; in DOUBLE PRECISION")
            yield "Which machine fits", [self.summary, *self.set_aside, COUNTED], [header, *counts]
        if self.differences:
            header = ("printout's line", "printout", self.run.arithmetic, "digits that agree")
            yield _table(f"What {name} does not give", header, self.differences, rows)
        texts = [doubt.text for doubt in self.doubts]
        if all(doubt.kind == "round-off" for doubt in self.doubts):
            texts.append("The watched run met no unset variable and no subscript out of bounds.")
        yield f"What the result may hang on, with {name}", texts, []
        if self.round_off:
            header = ("output's line", self.run.arithmetic, "doubled", "digits that stand")
            yield _table("Round-off", header, self.round_off, rows)
        yield "What this could not see", self.unseen, []


def _table(title: str, header: Row, differences: list[Difference], rows: int | None) -> Section:
    worst = sorted(differences, key=lambda one: one.badness, reverse=True)[:rows]
    shown = [
        (one.line, one.printed, one.computed or "none", f"{one.good_digits} of {one.digits}")
        for one in sorted(worst, key=lambda one: one.line)
    ]
    note = f"These are the worst {len(worst)} of {len(differences)}; --all shows the rest."
    return title, [note] if len(worst) < len(differences) else [], [header, *shown]


def diagnose(
    build: Callable[[str, bool], Build], job: Job, printout: str | None, arithmetic: str | None
) -> Diagnosis:
    """`build` compiles the listing for an arithmetic, with or without checks."""
    tried = list(TITLES) if printout is not None else [arithmetic or "single", "double"]
    with ThreadPoolExecutor(2) as pool:
        started = {
            name: pool.submit(lambda n: build(n, False).run(job), name)
            for name in dict.fromkeys(tried)
        }
    runs, troubles = {}, {}
    for name, future in started.items():
        try:
            runs[name] = future.result()
            troubles[name] = [*runs[name].warnings, *filter(None, [runs[name].failure])]
        except InputError as refusal:
            if name == (arithmetic or "single"):
                raise
            troubles[name] = [f"it could not be tried: {refusal}"]

    found = None if printout is None else fit(printout, {n: run.text for n, run in runs.items()})
    result = Diagnosis(runs[arithmetic or (found.machines[0].arithmetic if found else "single")])
    result.warnings = list(_merged(troubles))
    if found:
        result.summary, result.machines = found.summary, found.machines
        result.damaged, result.set_aside = found.damaged, found.set_aside
    _watch(result, build(result.run.arithmetic, True), job)
    _double(result, runs.get("double"))
    if result.run.arithmetic in ("vax", "ibm"):
        result.unseen.append(
            "The last bit of the machine's own SQRT, EXP and other library routines."
        )
    result.unseen += ALWAYS_UNSEEN
    return result


def _merged(troubles: dict[str, list[str]]) -> Iterator[str]:
    for text in dict.fromkeys(text for texts in troubles.values() for text in texts):
        names = [name for name, texts in troubles.items() if text in texts]
        yield text if len(names) == len(troubles) else f"with {', '.join(names)}: {text}"


def _watch(result: Diagnosis, checked: Build, job: Job) -> None:
    watched = checked.run(job)
    result.doubts = sorted(misuses(checked, job, result.run, watched), key=lambda d: not d.matters)
    if watched.was_cut_short:
        result.unseen.append("The end of the run: watching it is slow, and it reached a limit.")
    elif watched.failure:
        result.unseen.append("Whatever would have followed the place where the run stopped.")
    is_explained = any(doubt.kind == "subscript" for doubt in result.doubts)
    if watched.text != result.run.text and not (watched.was_cut_short or is_explained):
        result.unseen.append("Why the watched run printed something else. Distrust its findings.")


def _double(result: Diagnosis, doubled: Run | None) -> None:
    run = result.run
    if run is doubled:
        result.unseen.append("Round-off in IEEE double, since no longer arithmetic is at hand.")
    elif not doubled or run.was_cut_short or doubled.was_cut_short:
        result.unseen.append("Round-off, which needs whole runs in this arithmetic and in double.")
    elif (changed := changes(run, doubled)).differences:
        causes = {
            "a stray subscript": any(d.kind == "subscript" and d.matters for d in result.doubts),
            "what is warned of": run.warnings or doubled.warnings,
        }
        result.round_off = changed.differences
        result.doubts.append(round_off(run, changed, [name for name in causes if causes[name]]))
