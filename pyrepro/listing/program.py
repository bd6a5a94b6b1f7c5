"""The units of a listing that its main program can reach."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from pyrepro.core.errors import InputError
from pyrepro.listing.cards import TEXT, Statement
from pyrepro.listing.expressions import NAME
from pyrepro.listing.translate import SUPPLIED
from pyrepro.listing.units import Unit, declare, read_units


@dataclass
class Program:
    """The units that the main program can reach, and the subprograms among them by name."""

    units: list[Unit]
    own: dict[str, Unit]
    cautions: list[str]

    @property
    def opens_unit_6(self) -> bool:
        texts = [one.text for unit in self.units for one in unit.body]
        return any(re.search(r"OPEN\((UNIT=)?6,.*(FILE|NAME)=", text) for text in texts)


def read_program(files: Sequence[str], columns: int, cut: list[Statement]) -> Program:
    units = list(read_units(files, columns, cut))
    mains = [unit for unit in units if unit.kind == "PROGRAM"]
    if not mains:
        raise InputError(f"there is no main program in {', '.join(files)}")
    if len(mains) > 1:
        first = mains[0].statements[0].place
        raise mains[1].statements[0].refusal(f"a second main program; the first is at {first}")
    defined: dict[str, list[Unit]] = {}
    for unit in units:
        for name in unit.entries:
            defined.setdefault(name, []).append(unit)
    program = Program([*mains, *(unit for unit in units if unit.kind == "BLOCKDATA")], {}, [])
    for unit in program.units:  # The list grows as the calls are followed.
        declare(unit)
        for name in sorted(_called(unit) & defined.keys() - program.own.keys()):
            callee, *others = defined[name]
            if name in SUPPLIED:
                note = f"its own {name} is set aside, and each machine's constants are supplied"
                program.cautions.append(f"{callee.statements[0].place}: {note}")
                del defined[name]
            elif others:
                first = callee.statements[0].place
                raise others[0].statements[0].refusal(f"{name} is also defined at {first}")
            elif name not in program.own:
                program.own |= dict.fromkeys(callee.entries, callee)
                program.units.append(callee)
    return program


def _called(unit: Unit) -> set[str]:
    """The names that may be those of subprograms."""
    names = set(unit.procedures)
    for statement in unit.body:
        text = TEXT.sub("''", statement.text)
        names.update(re.findall(rf"(?:^|\))CALL({NAME})", text))
        names.update(re.findall(rf"(?:^RETURN|\W)({NAME})(?=\()", text))
    return {name for name in names - unit.dummies if not unit.bounds(name)}
