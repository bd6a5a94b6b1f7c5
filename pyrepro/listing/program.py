"""The units of a listing that its main program can reach."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from pyrepro.core.errors import InputError
from pyrepro.listing.cards import TEXT
from pyrepro.listing.expressions import NAME
from pyrepro.listing.units import DOUBLE, INTEGER, REAL, Unit, declare, read_units

SUPPLIED = {"R1MACH": REAL, "D1MACH": DOUBLE, "I1MACH": INTEGER}
TERMINAL = 9999
"""The unit that stands for * in a program that opens unit 6 as a file."""


@dataclass
class Program:
    units: list[Unit]
    own: dict[str, Unit]
    """The subprograms among them, by name."""
    cautions: list[str]
    fortran66: bool

    @cached_property
    def terminal(self) -> int:
        texts = [one.text for unit in self.units for one in unit.body]
        is_opened = any(re.search(r"OPEN\((UNIT=)?6,.*(FILE|NAME)=", text) for text in texts)
        return TERMINAL if is_opened else 6


def read_program(files: Sequence[str], columns: int, fortran66: bool = False) -> Program:
    units = [unit for file in files for unit in read_units(file, columns)]
    mains = [unit for unit in units if unit.kind == "PROGRAM"]
    if not mains:
        raise InputError(f"there is no main program in {', '.join(files)}")
    if len(mains) > 1:
        raise mains[1].start.refusal(
            f"a second main program; the first is at {mains[0].start.place}"
        )
    defined: dict[str, list[Unit]] = {}
    for unit in units:
        for name in unit.entries:
            defined.setdefault(name, []).append(unit)
    block_data = [unit for unit in units if unit.kind == "BLOCKDATA"]
    program = Program(mains + block_data, {}, [], fortran66)
    for unit in program.units:  # The list grows as the calls are followed.
        declare(unit)
        for name in sorted(_called(unit) & defined.keys() - program.own.keys()):
            callee, *others = defined[name]
            if name in SUPPLIED:
                note = f"its own {name} is set aside, and each machine's constants are supplied"
                program.cautions.append(f"{callee.start.place}: {note}")
                del defined[name]
            elif others:
                raise others[0].start.refusal(f"{name} is also defined at {callee.start.place}")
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
