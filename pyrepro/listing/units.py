"""A listing's program units, and what each of them declares."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from string import ascii_uppercase

from pyrepro.listing.cards import Refused, Statement, located, read_statements
from pyrepro.listing.expressions import NAME, Node, bracketed, parse, parse_list, split

INTEGER, REAL, DOUBLE, LOGICAL = "INTEGER", "REAL", "DOUBLE PRECISION", "LOGICAL"
COMPLEX, DOUBLE_COMPLEX, CHARACTER = "COMPLEX", "DOUBLE COMPLEX", "CHARACTER"
PART = {COMPLEX: REAL, DOUBLE_COMPLEX: DOUBLE}
# What each type took on both machines.
BYTES = {INTEGER: 4, REAL: 4, LOGICAL: 4, DOUBLE: 8, COMPLEX: 8, DOUBLE_COMPLEX: 16}
BYTES |= {"INTEGER*2": 2, "INTEGER*1": 1, "LOGICAL*2": 2, "LOGICAL*1": 1}
SPELLINGS = {name.replace(" ", ""): name for name in BYTES}
SPELLINGS |= {"REAL*4": REAL, "REAL*8": DOUBLE, "COMPLEX*8": COMPLEX, "COMPLEX*16": DOUBLE_COMPLEX}
SPELLINGS |= {"INTEGER*4": INTEGER, "LOGICAL*4": LOGICAL, "BYTE": "INTEGER*1"}

WORD = "(INTEGER|REAL|DOUBLEPRECISION|DOUBLECOMPLEX|COMPLEX|LOGICAL|CHARACTER|BYTE)"
SIZE = r"(\*\d+|\*\((?:[^()]|\([^()]*\))*\))?"
HEADING = re.compile(
    rf"(?:{WORD}{SIZE})?(FUNCTION|SUBROUTINE|PROGRAM|BLOCKDATA|ENTRY)({NAME})?{SIZE}(\(.*\))?"
)


@dataclass
class Symbol:
    statement: Statement
    """Where it is first declared."""
    type: str = ""
    """Empty if it is implicit."""
    bounds: tuple[Node, ...] = ()


@dataclass(eq=False)
class Unit:
    start: Statement
    body: list[Statement]
    kind: str = "PROGRAM"
    name: str = ""
    entries: dict[str, list[str]] = field(default_factory=dict)
    """The dummy arguments, by the name of the unit and of each ENTRY."""
    implicit: dict[str, str] = field(default_factory=dict)
    symbols: dict[str, Symbol] = field(default_factory=dict)
    parameters: dict[str, Node] = field(default_factory=dict)
    procedures: dict[str, str] = field(default_factory=dict)
    """EXTERNAL or INTRINSIC, by name."""
    common: dict[str, list[str]] = field(default_factory=dict)
    equivalences: list[tuple[Statement, tuple[Node, ...]]] = field(default_factory=list)
    data: list[tuple[Statement, str, str]] = field(default_factory=list)
    """The names and the values of each DATA list."""
    groups: dict[str, list[str]] = field(default_factory=dict)
    """The members of each NAMELIST."""

    @property
    def title(self) -> str:
        return "the main program" if self.kind == "PROGRAM" else self.name or "BLOCK DATA"

    @property
    def dummies(self) -> set[str]:
        return {name for names in self.entries.values() for name in names}

    @property
    def blocks(self) -> dict[str, list[str]]:
        """For each name in COMMON, all the members of its block."""
        return {name: names for names in self.common.values() for name in names}

    def overlaid(self) -> list[dict[str, Statement]]:
        """The sets of names that EQUIVALENCE joins, directly or not, each with its statement."""
        sets: list[dict[str, Statement]] = []
        for statement, group in self.equivalences:
            joined = {one.text: statement for one in group}
            for other in [one for one in sets if one.keys() & joined.keys()]:
                sets.remove(other)
                joined |= other
            sets.append(joined)
        return sets

    def declared_type(self, name: str) -> str:
        """The type, with a CHARACTER's length."""
        explicit = self.symbols[name].type if name in self.symbols else ""
        return explicit or self.implicit.get(name[0], INTEGER if name[0] in "IJKLMN" else REAL)

    def type_of(self, name: str) -> str:
        declared = self.declared_type(name)
        return CHARACTER if declared.startswith(CHARACTER) else declared

    def bounds(self, name: str) -> tuple[Node, ...]:
        return self.symbols[name].bounds if name in self.symbols else ()


def read_units(file: str, columns: int) -> Iterator[Unit]:
    """Each unit, with its headings read. `declare` reads the rest of those that are used."""
    statements: list[Statement] = []
    for statement in read_statements(file, columns):
        statements.append(statement)
        if statement.text == "END":
            yield _headed(statements)
            statements = []
    if statements:
        raise statements[0].refusal("the unit that starts here has no plain END")


def _headed(statements: list[Statement]) -> Unit:
    unit = Unit(statements[0], statements)
    for statement in statements:
        heading = HEADING.fullmatch(statement.text)
        if not heading or is_assignment(statement.text):
            continue
        word, size, kind, name, late_size, arguments = heading.groups("")
        names = arguments[1:-1].split(",") if arguments[1:-1] and kind != "PROGRAM" else []
        names = ["*" if one in ("&", "$") else one for one in names]  # IBM's and UNIVAC's spellings
        is_named = bool(name) and all(re.fullmatch(rf"{NAME}|\*", one) for one in names)
        if kind == "ENTRY" and is_named:
            unit.entries[name] = names
        elif statement is unit.start and (is_named or kind == "BLOCKDATA"):
            unit.kind, unit.name, unit.body = kind, name, statements[1:]
            if kind in ("FUNCTION", "SUBROUTINE"):
                unit.entries[name] = names
            if word:
                with located(statement):
                    unit.symbols[name] = Symbol(statement, _type(word, late_size or size))
    return unit


def is_assignment(text: str) -> bool:
    """Keywords are not reserved, so DO10I=1.5 and REALX=1 are both assignments."""
    target, *values = split(text, "=")
    is_target = re.fullmatch(rf"{NAME}(\(.*\))?", target) and len(split(target, ",")) == 1
    return bool(is_target and values) and len(split(text, ",")) == 1 and not _is_if(target)


def _is_if(target: str) -> bool:
    return target.startswith("IF(") and bracketed(target[2:])[1][:1] not in ("", "(")


def declare(unit: Unit) -> None:
    """Move the declarations out of the unit's body."""
    statements, unit.body = unit.body, []
    for statement in statements:
        with located(statement):
            if is_assignment(statement.text) or not _declaration(unit, statement):
                unit.body.append(statement)


def _declaration(unit: Unit, statement: Statement) -> bool:
    others = "DIMENSION|COMMON|EQUIVALENCE|PARAMETER|EXTERNAL|INTRINSIC|IMPLICIT|DATA|SAVE|NAMELIST"
    if not (match := re.fullmatch(rf"(?:{WORD}{SIZE},?|({others}))(.*)", statement.text)):
        return False
    word, size, keyword, rest = match.groups("")
    if "::" in rest or (word and rest.startswith("(")):
        raise Refused("this declaration is modern Fortran, and only FORTRAN 66 and 77 are read")
    if word or keyword == "DIMENSION":
        _entities(unit, statement, rest, word, size)
    elif keyword in ("COMMON", "NAMELIST"):
        lists = unit.common if keyword == "COMMON" else unit.groups
        pieces = split(rest if rest.startswith("/") else "//" + rest, "/")
        for name, members in _pairs(pieces[1:]):
            lists.setdefault(name, []).extend(_entities(unit, statement, members.rstrip(",")))
    elif keyword == "DATA":
        for names_text, values in _pairs(split(rest.removesuffix("/"), "/")):
            unit.data.append((statement, names_text.lstrip(","), values))
    elif keyword == "EQUIVALENCE":
        for group in parse_list(rest):
            if not all(re.match(NAME, one.text) for one in group.parts):
                raise Refused("an EQUIVALENCE joins variables, and nothing else")
            unit.equivalences.append((statement, group.parts))
    elif keyword == "PARAMETER":
        for item in parse_list(bracketed(rest)[0]):
            if item.kind != "keyword":
                raise Refused("a PARAMETER needs a name and a value")
            unit.symbols.setdefault(item.text, Symbol(statement))
            unit.parameters[item.text] = item.parts[0]
    elif keyword in ("EXTERNAL", "INTRINSIC"):
        unit.procedures |= dict.fromkeys(_entities(unit, statement, rest), keyword)
    elif keyword == "IMPLICIT" and rest != "NONE":
        _implicit(unit, rest)
    return True  # SAVE needs nothing, since all storage is static.


def _pairs(pieces: list[str]) -> Iterator[tuple[str, str]]:
    if len(pieces) % 2:
        raise Refused("a slash is missing")
    return zip(pieces[::2], pieces[1::2], strict=True)


def _type(word: str, size: str) -> str:
    if word == CHARACTER:
        return word + size
    if word + size not in SPELLINGS:
        raise Refused(f"the type {word}{size} is not emulated")
    return SPELLINGS[word + size]


def _entities(unit: Unit, where: Statement, text: str, word: str = "", size: str = "") -> list[str]:
    """Declare each NAME*size(bounds)*size/values/ of a list, and give the names."""
    names = []
    while text:
        if not (start := re.match(rf"({NAME}){SIZE}", text)):
            raise Refused("a name was expected in this declaration")
        name, text = start[1], text[start.end() :]
        symbol = unit.symbols.setdefault(name, Symbol(where))
        if text.startswith("("):
            bounds, text = bracketed(text)
            symbol.bounds, symbol.statement = parse(f"({bounds})").parts, where
        if not (end := re.match(rf"{SIZE}(?:/([^/]*)/)?(,|$)", text)):
            raise Refused(f"a comma was expected after {name}")
        if word:
            symbol.type = _type(word, end[1] or start[2] or size)
        if end[2]:
            unit.data.append((where, name, end[2]))
        names.append(name)
        text = text[end.end() :]
    return names


def _implicit(unit: Unit, text: str) -> None:
    for item in split(text, ","):
        if not (match := re.fullmatch(rf"{WORD}{SIZE}\(([A-Z$,-]+)\)", item)):
            raise Refused("IMPLICIT needs a type and its letters")
        for span in match[3].split(","):
            letters = [one for one in ascii_uppercase if span[:1] <= one <= span[-1:]]
            unit.implicit |= dict.fromkeys(letters, _type(match[1], match[2] or ""))
