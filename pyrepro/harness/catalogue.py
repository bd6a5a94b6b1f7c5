"""The defect catalogue, with each effect computed."""

from dataclasses import dataclass

from pyrepro import programs
from pyrepro.core import progress
from pyrepro.core.defects import Defect, Effect, Kind, Status
from pyrepro.core.errors import InputError, unknown
from pyrepro.core.units import pretty
from pyrepro.harness.run import RememberingRunner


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

    @property
    def effect_text(self) -> str:
        if self.effect is None:
            return ""
        amount = f"{self.effect.value:+.3g} {pretty(self.effect.unit)}".strip()
        return f"{amount}: {self.effect.of}"

    @property
    def label(self) -> str:
        return self.kind if self.status is Status.CONFIRMED else f"{self.kind}, {self.status}"

    @property
    def usage(self) -> str:
        if not self.switch:
            return "no switch"
        return f"--fix {self.id}" + (", or --fix all" if self.in_all else "")


def bugs(program: str | None = None, id: str | None = None, *, effects: bool = True) -> list[Bug]:
    """The defect catalogue.

    Args:
        program: Only this program's entries.
        id: Only this entry.
        effects: Run the programs to measure each effect, which takes some seconds.
    """
    if id is not None and program is None:
        raise InputError("name the program as well as the id")
    chosen = [programs.get(name) for name in ([program] if program else programs.NAMES)]
    entries = [(one.name, defect) for one in chosen for defect in one.defects]
    if id is not None:
        ids = [defect.id for _, defect in entries]
        if id.lower() not in ids:
            raise unknown(f"{program} defect", id, ids)
        entries = [entries[ids.index(id.lower())]]

    runners = {one.name: RememberingRunner(one.name) for one in chosen}
    found = []
    for index, (name, defect) in enumerate(entries):
        with progress.part(index, len(entries)):
            effect = defect.effect(runners[name], defect.id) if effects and defect.effect else None
        found.append(_bug(name, defect, effect))
    return found


def _bug(program: str, defect: Defect, effect: Effect | None) -> Bug:
    return Bug(
        program=program,
        id=defect.id,
        kind=defect.kind,
        status=defect.status,
        place=defect.place,
        summary=defect.summary,
        right=defect.right,
        switch=defect.switch,
        in_all=defect.in_all,
        effect=effect,
    )
