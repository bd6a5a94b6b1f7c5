"""What a result may hang on: variables never set, subscripts out of bounds, and round-off.

A run that is watched by ``fortran/listing/checks.f90`` finds the first two. Each is then tried:
the run is repeated with other values in that one place, to see whether the output changes.
"""

import re
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from pyrepro.core.estimate import listed
from pyrepro.listing.alignment import tokens
from pyrepro.listing.build import Build, Job, Run
from pyrepro.listing.fit import TITLES, Machine, compare, counted, partners
from pyrepro.listing.translate import Site

TRIAL_VALUES = (1, 1000, -1_000_000)
NOT_KNOWN = "Whether that matters is not known, since {} was cut short; see --time-limit."


@dataclass(frozen=True)
class Doubt:
    """Something that the result may hang on."""

    kind: str
    """``unset``, ``subscript`` or ``round-off``."""
    text: str
    matters: bool | None
    """Whether a trial changed the output. None if there was no trial, or it was cut short."""
    file: str | None = None
    line: int | None = None


@dataclass
class _Finding:
    """The sites at which one variable of one unit was misused in one way, in the order met."""

    kind: str
    site: Site
    bounds: list[str]
    """The subscript at the first site, and its bounds, if they are declared."""
    lines: dict[int, int] = field(default_factory=dict)
    """Each site's line, by the site's number."""
    notes: set[str] = field(default_factory=set)
    """All that the checks said of them."""


def changes(run: Run, other: Run) -> Machine:
    """The numbers of `run` that `other` does not repeat."""
    printed = tokens(run.text)
    return compare(printed, {other.arithmetic: partners(printed, tokens(other.text))})[0]


def round_off(run: Run, changed: Machine, other_causes: Sequence[str]) -> Doubt:
    worst = max(changed.differences, key=lambda one: (one.computed is not None, one.badness))
    lost = sum(one.computed is None for one in changed.differences)
    text = (
        f"With every precision doubled, {len(changed.differences)} of the "
        f"{counted(changed.numbers, 'number')} that {TITLES[run.arithmetic]} prints would change."
    )
    if worst.computed:
        doubt = f", unless they come from {listed(other_causes, 'or')}" if other_causes else ""
        text += f" The digits that change are round-off{doubt}."
        text += f" At worst, {worst.printed} becomes {worst.computed}."
    if lost:
        text += f" The run then takes another course, in which {lost} of them cannot be found."
    return Doubt("round-off", text, True)


def misuses(build: Build, job: Job, plain: Run, watched: Run) -> Iterator[Doubt]:
    """`watched` is the run of the checked `build`, and `plain` is the same without checks."""
    deadline = time.monotonic() + job.seconds
    # A trial value may make a loop endless, so a trial is not given all of the time.
    brief = replace(job, seconds=min(job.seconds, 5 * watched.seconds + job.seconds / 20))
    for finding in _findings(watched.notes, build.target.sites):
        site, matters, is_outside = finding.site, None, "outside" in finding.notes
        if site.action == "passes":
            effect = "What the routine did with it was not followed."
        elif site.action == "reads" and is_outside and "unset" not in finding.notes:
            effect = "It reads back what a stray reference stored there."
        elif plain.was_cut_short or watched.was_cut_short or time.monotonic() > deadline:
            effect = NOT_KNOWN.format("the work")
        elif site.action == "stores" and is_outside:
            change = _change(plain, watched)
            matters = bool(change)
            same = "the output is the same, but another compiler's layout would differ"
            effect = f"With all such references kept out of other storage, {change or same}."
        else:
            matters, effect = _trial(build, brief, watched, finding)
        text = f"{site.statement.place}: {_misuse(finding)} {effect}"
        yield Doubt(finding.kind, text, matters, site.statement.file, site.statement.line)


def _findings(notes: str, sites: Sequence[Site]) -> list[_Finding]:
    said: dict[int, dict[str, list[str]]] = {}
    for what, number, details in re.findall(r"^doubt (\w+) (\d+)(.*)", notes, re.M):
        said.setdefault(int(number), {})[what] = details.split()
    findings: dict[tuple[str, ...], _Finding] = {}
    for number, about in said.items():
        site = sites[number - 1]
        # The spare cell of a stray reference reads as unset, which is no second fault.
        kinds = ["subscript"] if about.keys() - {"unset"} else []
        kinds += ["unset"] if "unset" in about and "outside" not in about else []
        for kind in kinds:
            key = (kind, site.unit, site.name, site.action)
            finding = findings.setdefault(key, _Finding(kind, site, about.get("bounds", [])))
            finding.lines[number] = site.statement.line
            finding.notes.update(about)
    return list(findings.values())


def _misuse(finding: _Finding) -> str:
    site = finding.site
    if finding.kind == "unset":
        text = f"{site.described} is used before it is set"
    else:
        verb = {"reads": "read", "stores": "stored into", "passes": "passed"}[site.action]
        where = "outside the storage of the array that it stands for"
        if bounds := finding.bounds:
            where = "with a subscript of {}, outside its bounds of {} to {}".format(*bounds)
        text = f"{site.name} is {verb} {where}"
    if others := sorted(set(finding.lines.values()) - {site.statement.line}):
        text += f" (see also line{'s' if others[1:] else ''} {listed(list(map(str, others)))})"
    if finding.kind == "subscript" and site.action != "passes" and "outside" not in finding.notes:
        text += ". That stays within the array or its COMMON block, so it may be meant"
    return text + "."


def _trial(build: Build, job: Job, watched: Run, finding: _Finding) -> tuple[bool | None, str]:
    sites = " ".join(map(str, list(finding.lines)[:400]))  # as many as the checks have room for
    is_store, unfinished = finding.site.action == "stores", []
    for value in (0,) if is_store else TRIAL_VALUES:
        trial = build.run(job, f"{value} {sites}")
        how = "without that store" if is_store else f"with {value} there"
        if trial.was_cut_short:  # It may be endless, or the computer may be busy.
            unfinished.append(f"the run {how}")
        elif change := _change(watched, trial):
            return True, f"The result hangs on it: {how}, {change}."
    if unfinished:
        return None, NOT_KNOWN.format(unfinished[0])
    values = listed(list(map(str, TRIAL_VALUES)), "or")
    how = "Without that store" if is_store else f"With {values} there"
    return False, f"{how}, the output is the same."


def _change(run: Run, other: Run) -> str:
    """How `other` differs from `run`, in words. Empty if it does not."""
    if bool(run.failure) != bool(other.failure):
        return "the run fails" if other.failure else "the run no longer fails"
    if run.text == other.text:
        return "" if run.files == other.files else "an unformatted file that it writes changes"
    differences = [one for one in changes(run, other).differences if one.computed]
    if not differences:
        return "the output changes"
    return f"the output changes, as from {differences[0].printed} to {differences[0].computed}"
