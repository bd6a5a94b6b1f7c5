"""A listing's runs on each machine, gathered into one account."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, dataclass, field
from typing import Any

from pyrepro.core.errors import InputError
from pyrepro.core.estimate import listed
from pyrepro.listing.build import Build, Job, Run
from pyrepro.listing.doubts import Doubt, changes, misuses, round_off
from pyrepro.listing.fit import TITLES, Difference, Fit, counted, fit
from pyrepro.listing.program import Program
from pyrepro.listing.translate import Target

Row = tuple[str | int, ...]
Section = tuple[str, list[str], list[Row]]
BITS = {"single": "24; 53", "double": "53; 113", "vax": "24; 56", "ibm": "21 to 24; 53 to 56"}
COUNTED = "Where there are decimals, a zero or a whole number counts only if a machine misses it."
LIBRARY = "The last bit of the machine's own SQRT, EXP and other library routines."
ALWAYS_UNSEEN = (
    "A wrong formula, a mistyped statement or a wrong input, and any path that was not taken.",
    "A substring out of bounds, and unset storage of these kinds: CHARACTER, one or two bytes "
    "long, written by NAMELIST, or in an array that DATA fills in part.",
)


@dataclass(kw_only=True)
class Diagnosis(Fit):
    """Which machine fits a printout, and what the result hangs on."""

    run: Run
    """The run that is diagnosed: that of the machine that fits best, unless another was chosen."""
    doubts: list[Doubt] = field(default_factory=list)
    round_off: list[Difference] = field(default_factory=list)
    """The numbers of the output that change when every precision is doubled."""
    cleared: list[str] = field(default_factory=list)
    """What was looked for, and not met."""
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
        texts = [*(doubt.text for doubt in self.doubts), *self.cleared]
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


def diagnose(program: Program, job: Job, printout: str | None, arithmetic: str | None) -> Diagnosis:
    tried = list(
        TITLES if printout is not None else dict.fromkeys([arithmetic or "single", "double"])
    )
    with ThreadPoolExecutor(2) as pool:
        started = [pool.submit(lambda n: Build(program, Target(n)).run(job), n) for n in tried]
    runs: dict[str, Run] = {}
    troubles: dict[str, list[str]] = {}  # the arithmetics that met each
    for name, future in zip(tried, started, strict=True):
        try:
            runs[name] = future.result()
            met = [*runs[name].warnings, runs[name].failure]
        except InputError as refusal:
            if name == (arithmetic or "single"):
                raise
            met = [f"it could not be tried: {refusal}"]
        for text in dict.fromkeys(filter(None, met)):
            troubles.setdefault(text, []).append(name)

    found = Fit() if printout is None else fit(printout, {n: run.text for n, run in runs.items()})
    unfinished = [TITLES[name] for name in tried if name not in runs or runs[name].was_cut_short]
    if found.machines and unfinished:
        found.summary += f" That may be unfair to {listed(unfinished)}, which had no whole run."
    chosen = arithmetic or (found.machines[0].arithmetic if found.machines else "single")
    result = Diagnosis(**vars(found), run=runs[chosen])
    for text, names in troubles.items():
        result.warnings.append(text if names == tried else f"with {', '.join(names)}: {text}")
    _watch(result, Build(program, Target(chosen, checked=True)), job)
    _double(result, runs.get("double"))
    if Target(chosen).emulated:
        result.unseen.append(LIBRARY)
    result.unseen += ALWAYS_UNSEEN
    return result


def _watch(result: Diagnosis, checked: Build, job: Job) -> None:
    watched = checked.run(job)
    result.doubts = sorted(misuses(checked, job, result.run, watched), key=lambda d: not d.matters)
    if not result.doubts:
        result.cleared.append(
            "The watched run met no unset variable and no subscript out of bounds."
        )
    if watched.was_cut_short:
        result.unseen.append("The end of the run: watching it is slow, and it reached a limit.")
    elif watched.failure:
        result.unseen.append("Whatever would have followed the place where the run stopped.")
    is_explained = any(doubt.kind == "subscript" for doubt in result.doubts)
    is_explained |= watched.was_cut_short or result.run.was_cut_short
    if watched.text != result.run.text and not is_explained:
        result.unseen.append("Why the watched run printed something else. Distrust its findings.")


def _double(result: Diagnosis, doubled: Run | None) -> None:
    run = result.run
    if run is doubled:
        result.unseen.append("Round-off in IEEE double, since no longer arithmetic is at hand.")
    elif not doubled or run.was_cut_short or doubled.was_cut_short:
        result.unseen.append("Round-off, which needs whole runs in this arithmetic and in double.")
    else:
        _judge_doubled(result, doubled)


def _judge_doubled(result: Diagnosis, doubled: Run) -> None:
    run = result.run
    changed, more = changes(run, doubled), doubled.text.count("\n") - run.text.count("\n")
    if changed.differences:
        causes = {
            "a stray subscript": any(d.kind == "subscript" and d.matters for d in result.doubts),
            "what is warned of": run.warnings or doubled.warnings,
        }
        result.round_off = changed.differences
        result.doubts.append(round_off(run, changed, [name for name in causes if causes[name]]))
    if more > 0:
        text = f"With every precision doubled, the program prints {counted(more, 'more line')}."
        result.doubts.append(Doubt("round-off", f"{text} A loop may end by round-off.", True))
    elif changed.numbers and not changed.differences:
        numbers = counted(changed.numbers, "number")
        result.cleared.append(
            f"With every precision doubled, no digit changes in the {numbers} counted."
        )
