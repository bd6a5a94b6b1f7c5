"""The catalogue of defects and assumptions, with each effect computed."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from pyrepro import programs
from pyrepro.core import progress
from pyrepro.core.defects import Assumption, Defect, Effect, Kind, Status
from pyrepro.core.errors import InputError, unknown, warn_of
from pyrepro.core.units import difference_unit, pretty
from pyrepro.harness.headline import headline_of
from pyrepro.harness.ladder.runs import REFINED, Method, Runs, showcase
from pyrepro.harness.runner import RememberingRunner
from pyrepro.harness.trend import NOISE, Trend, trend_of


@dataclass(frozen=True)
class Bug:
    """One entry of the catalogue."""

    program: str
    id: str
    kind: Kind
    status: Status
    place: str
    summary: str
    right: str
    switch: bool
    """Whether ``fixes=[id]`` can be used."""
    in_all: bool
    """Whether ``fixes="all"`` includes it."""
    effect: Effect | None
    """For a switch, corrected minus legacy, unless `effect.of` says otherwise."""
    stated: str = ""
    """For an approximation that the author owns to, where the text does so."""
    assumption: Assumption | None = None
    """``lifted`` or ``kept``, if the reference engine can impose and lift it."""
    no_run: str = ""
    """Why no run can show it. Such an entry has no regression test."""
    trend: Trend | None = None
    """The effect on finer grids, if that was asked for."""
    converged_effect: Effect | None = None
    """What lifting it does with no grid error. `assumptions` computes this."""
    mended_by: str = ""
    """Another fix that takes it away too, and through which ``fixes="all"`` does."""

    @property
    def effect_text(self) -> str:
        return _effect_text(self.effect)

    @property
    def converged_text(self) -> str:
        return _effect_text(self.converged_effect)

    @property
    def label(self) -> str:
        kind = "stated approximation" if self.stated else self.kind
        return kind if self.status is Status.CONFIRMED else f"{kind}, {self.status}"

    @property
    def usage(self) -> str:
        ways = [f"--fix {self.id}"] if self.switch else []
        if self.mended_by:
            ways.append(f"--fix {self.mended_by}")
        if self.in_all or self.mended_by:
            ways.append("--fix all")
        if self.assumption:
            ways += [f"--impose {self.id}", f"--lift {self.id}"]
        return ", or ".join(ways) or "no switch"

    @property
    def details(self) -> dict[str, str]:
        """What the command, the docs and the report say under the entry's summary."""
        is_assumed = self.kind is Kind.CHOICE and self.status is Status.CONFIRMED
        standing = {
            Assumption.LIFTED: "The reference engine lifts it.",
            Assumption.KEPT: "The reference engine keeps it, unless it is told to lift it.",
        }
        details = {
            "Without it" if is_assumed else "What is right": self.right,
            "Place": self.place,
            "Stated by the author": self.stated,
            "Effect": self.effect_text,
            "On finer grids": self.trend.text if self.trend else "",
            "Converged effect": self.converged_text,
            "Assumption": standing[self.assumption] if self.assumption else "",
            "Not tested": self.no_run and f"No run can show it, because {self.no_run}.",
        }
        return {title: text for title, text in details.items() if text}


def _effect_text(effect: Effect | None) -> str:
    if effect is None:
        return ""
    return f"{effect.value:+.3g} {pretty(effect.unit)}".strip() + f": {effect.of}"


def census(entries: Sequence[Bug]) -> str:
    """How many entries there are, and how many of them a regression test can hold."""
    untested = sum(bool(one.no_run) for one in entries)
    text = f"{len(entries) - untested} of the {len(entries)} entries have a regression test"
    return text + (f"; no run can show the other {untested}." if untested else ".")


def bugs(
    program: str | None = None,
    id: str | None = None,
    *,
    effects: bool = True,
    refined: bool = False,
) -> list[Bug]:
    """The defect catalogue.

    Args:
        program: Only this program's entries.
        id: Only this entry.
        effects: Run the programs to measure each effect, which takes some seconds.
        refined: Measure each switch on finer grids too, to see whether its effect vanishes.
    """
    if id is not None and program is None:
        raise InputError("name the program as well as the id")
    chosen = [programs.get(name) for name in ([program] if program else programs.NAMES)]
    entries = [(one, defect) for one in chosen for defect in one.defects]
    if program:
        chosen[0].require("defects")
    if id is not None:
        ids = [defect.id for _, defect in entries]
        if id.lower() not in ids:
            raise unknown(f"{program} defect", id, ids)
        entries = [entries[ids.index(id.lower())]]

    runners = {one.name: RememberingRunner(one.name) for one in chosen}
    found = []
    for index, (one, defect) in enumerate(entries):
        run = runners[one.name]
        with progress.part(index, len(entries)):
            effect = defect.effect(run, defect.id) if effects and defect.effect else None
            trend = trend_of(run, one, defect) if refined else None
        found.append(replace(_bug(one.name, defect), effect=effect, trend=trend))
    return found


def assumptions(program: str, *, effects: bool = True) -> list[Bug]:
    """An author's simplifications of the problem itself: the catalogue's modelling choices.

    Args:
        program: One of `list_programs()`.
        effects: Compute each `converged_effect`, on the case that the report shows. Those that
            the reference engine lifts are lifted first, in turn, as in the waterfall of `compare`.
    """
    found = programs.get(program)
    chosen = [one for one in found.defects if one.kind is Kind.CHOICE and not one.stated]
    if not chosen:
        warn_of([f"{found.name} has no assumptions in its catalogue"])
    changes = converged_effects(showcase(found)) if effects and found.assumptions else {}
    return [replace(_bug(found.name, one), converged_effect=changes.get(one.id)) for one in chosen]


def converged_effects(runs: Runs) -> dict[str, Effect]:
    """What lifting each of an author's assumptions does to the headline number."""
    program = runs.program
    lifted: tuple[str, ...] = ()
    pairs = {}
    for one in sorted(program.assumptions, key=lambda one: one.assumption is Assumption.KEPT):
        pairs[one.id] = [replace(REFINED, lifted=ids) for ids in (lifted, (*lifted, one.id))]
        lifted += (one.id,) if one.assumption is Assumption.LIFTED else ()
    runs.make([one for pair in pairs.values() for one in pair])

    headline = headline_of(runs.result(Method(runs.legacy_engine, program.default_arithmetic)))
    unit, of = difference_unit(headline.unit), f"{headline.label}, case {runs.case.name}"
    effects = {}
    for name, (before, after) in pairs.items():
        change = headline.of(runs.result(after)) - headline.of(runs.result(before))
        effects[name] = Effect(change if abs(change) > NOISE else 0.0, unit, of)
    return effects


def _bug(program: str, defect: Defect) -> Bug:
    facts = {key: one for key, one in vars(defect).items() if key not in ("effect", "at_level")}
    return Bug(program=program, in_all=defect.in_all, effect=None, **facts)
