"""A whole listing, written again as one free-form source. Each line knows its statement."""

import re
from collections.abc import Iterator

from pyrepro.listing.cards import TEXT, Refused, Statement, decoded, hollerith, spelled_out
from pyrepro.listing.expressions import BITS, NAME, Node, parse, parse_list, split
from pyrepro.listing.program import Program
from pyrepro.listing.statements import TERMINAL, Writer
from pyrepro.listing.translate import SUPPLIED, TEXT_AS_LOGICAL, Target
from pyrepro.listing.units import BYTES, CHARACTER, DOUBLE, LOGICAL, REAL, Unit, at, is_assignment

Line = tuple[Statement, str]


def rewrite(program: Program, target: Target) -> tuple[list[Line], list["UnitWriter"]]:
    writers = [UnitWriter(unit, program, target) for unit in program.units]
    bodies = [list(writer.body()) for writer in writers]
    lines = [line for w, body in zip(writers, bodies, strict=True) for line in w.whole_unit(body)]
    return [(statement, spelled_out(code)) for statement, code in lines], writers


class UnitWriter(Writer):
    """Writes one unit, with its declarations in the order that gfortran wants."""

    def __init__(self, unit: Unit, program: Program, target: Target) -> None:
        super().__init__(unit, program.own, target)
        self.program = program
        self.number = next(n for n, one in enumerate(program.units, 1) if one is unit)
        self.terminal = str(TERMINAL) if program.opens_unit_6 else "*"
        self.definitions: list[Line] = []  # of the statement functions
        self.preset: set[str] = set()  # by DATA
        self.cautions: dict[Statement, str] = {}

    def body(self) -> Iterator[Line]:
        has_begun = False
        for statement in self.unit.body:
            self.statement, text = statement, statement.text
            with at(statement):
                if text.startswith("FORMAT(") and statement.label and not is_assignment(text):
                    if re.search(r"[ZO]\d", TEXT.sub("", text[6:])):
                        raise Refused("the formats Z and O show bits, which are not emulated")
                    code = text
                elif text.startswith("ENTRY") and not is_assignment(text):
                    code = "ENTRY " + self._heading(re.split(r"\(", text[5:])[0])
                elif not has_begun and self._defines_function(text):
                    continue
                else:
                    has_begun = True
                    code = self.executable(text)
            yield statement, f"{statement.label} {code}"

    def _defines_function(self, text: str) -> bool:
        if not is_assignment(text):
            return False
        head, _, formula = text.partition("=")
        function = parse(head)
        if self.is_variable(function):
            return False
        if any(one.kind != "name" for one in function.parts):
            raise Refused(f"{function.text} is not a declared array")
        code = self.converted(self.value(parse(formula)), self.unit.type_of(function.text))
        self.functions.add(function.text)
        self.definitions.append((self.statement, f"{head}={code}"))
        return True

    def _heading(self, name: str) -> str:
        if name not in self.unit.entries:
            raise Refused("an ENTRY needs a name, and names for its arguments")
        return f"{name}({','.join(self.unit.entries[name])})"

    def whole_unit(self, body: list[Line]) -> Iterator[Line]:
        unit, first = self.unit, self.unit.statements[0]
        if unit.kind == "PROGRAM":
            yield first, "PROGRAM main_"
        elif unit.kind == "BLOCKDATA":  # As a subroutine, it can record what it sets.
            yield first, f"SUBROUTINE data{self.number}_"
        else:
            yield first, f"{unit.kind} {self._heading(unit.name)}"
        yield first, "USE support; USE machine" + ("; USE checks" if self.target.checked else "")
        yield from self._declarations()
        yield from self._externals()
        for self.statement, names, values in unit.data:
            with at(self.statement):
                yield self.statement, self._data(names, values)
        yield from self.definitions
        yield from ((first, code) for code in self._prologue())
        for statement, code in body:
            if statement.text == "END" and unit.kind == "PROGRAM":
                yield statement, f"{statement.label} STOP"  # Only STOP reports IEEE's exceptions.
                code = "END"
            yield statement, code
            if code.lstrip().startswith("ENTRY "):
                yield from ((statement, one) for one in self._prologue())

    def _declarations(self) -> Iterator[Line]:
        unit, first = self.unit, self.unit.statements[0]
        yield from ((first, f"IMPLICIT {type_} ({a})") for a, type_ in unit.implicit.items())
        others = [name for name in unit.symbols if name not in unit.parameters]
        for name in [*unit.parameters, *others]:
            symbol = unit.symbols[name]
            if symbol.type:
                yield symbol.statement, f"{symbol.type} {name}"
            if symbol.value:
                yield symbol.statement, f"PARAMETER ({name}={self.plain(symbol.value)})"
        for block, names in unit.common.items():
            title = f"{block or 'blank'}_common"  # which can then be nothing else's name
            yield from ((unit.symbols[n].statement, f"COMMON /{title}/ {n}") for n in names)
        for name in filter(unit.bounds, others):
            bounds = self.plain(Node("list", "", unit.bounds(name)))
            yield unit.symbols[name].statement, f"DIMENSION {name}{bounds}"
        for statement, group in unit.equivalences:
            yield statement, f"EQUIVALENCE ({','.join(map(self._equivalenced, group))})"
        for title, names in unit.groups.items():
            yield from ((unit.symbols[n].statement, f"NAMELIST /{title}/ {n}") for n in names)
        yield first, "INTEGER I_,J_; LOGICAL::begun_=.FALSE."
        # All storage was static. gfortran's plain SAVE overlooks what is in an EQUIVALENCE.
        for names in [list(one) for one in unit.overlaid() if one.keys().isdisjoint(unit.blocks)]:
            yield first, f"SAVE {','.join(names)}"
        yield first, "SAVE"
        if self.real_loops:
            yield first, f"TYPE(loop_) loops_({self.real_loops})"

    def _equivalenced(self, node: Node) -> str:
        """FORTRAN 66 let one subscript stand for several."""
        if node.kind == "call" and len(node.parts) == 1 and self.unit.bounds(node.text):
            ones = (Node("number", "1"),) * (len(self.unit.bounds(node.text)) - 1)
            node = Node("call", node.text, node.parts + ones)
        return self.plain(node)

    def _externals(self) -> Iterator[Line]:
        """Declared as EXTERNAL, a listing's own RAND or SECOND is not mistaken for gfortran's."""
        unit = self.unit
        passed = {one.text for call in self.calls for one, _ in call.arguments}
        places = {name: unit.symbols[name].statement for name in unit.procedures if name in passed}
        places |= {call.name: call.statement for call in reversed(self.calls)}
        for name, statement in places.items():
            if name in unit.entries:
                raise statement.refusal(f"{name} calls itself, which static storage does not allow")
            if self._is_intrinsic(name):
                yield statement, f"INTRINSIC {name}"
            elif name in self.own or name in unit.dummies or name in SUPPLIED:
                yield statement, f"EXTERNAL {name}"
                self._check_result(name, statement)
            else:
                raise statement.refusal(
                    f"{name} is not in the files given, and is neither a declared array nor part "
                    "of standard Fortran; add its source, since no library is supplied"
                )

    def _check_result(self, name: str, statement: Statement) -> None:
        callee = self.own.get(name)
        if name in self.unit.dummies or name not in {call.name for call in self.calls}:
            return
        if name in SUPPLIED or (callee and callee.kind == "FUNCTION"):
            given = callee.type_of(name) if callee else SUPPLIED[name]
            if given != (taken := self.unit.type_of(name)):
                raise statement.refusal(
                    f"the function {name} is {given}, but is taken here as {taken}; what came of "
                    "that depended on the machine's bits, so declare it"
                )

    def _data(self, names: str, values: str) -> str:
        nodes = [one for node in parse_list(names) for one in node.walk()]
        given = {one.text for one in nodes if one.kind in ("name", "call")}
        given -= {*(one.text for one in nodes if one.kind == "keyword"), *self.unit.parameters}
        self.preset |= given
        types = {self.unit.type_of(name) for name in given}
        room = max((BYTES.get(one, 0) for one in types), default=0)
        items = []
        for count, star, constant in (item.rpartition("*") for item in split(values, ",")):
            if TEXT.fullmatch(constant) and room and CHARACTER not in types:
                if any(one.startswith(LOGICAL) for one in types):
                    raise Refused(TEXT_AS_LOGICAL)
                text = decoded(constant)
                words = [text[i : i + room] for i in range(0, len(text.rstrip()) or 1, room)]
                if words[1:] and not (values == constant and self.unit.bounds(names)):
                    raise Refused(f"{text!r} is longer than the {room} characters that a word held")
                if words[1:]:  # It runs on through the array.
                    names = f"({names}(I_),I_=1,{len(words)})"
                constant = ",".join(map(hollerith, words))
            elif constant not in self.unit.parameters:
                self._check_constant(constant, types)
            items.append(count + star + {".T.": ".TRUE.", ".F.": ".FALSE."}.get(constant, constant))
        return f"DATA {names}/{','.join(items)}/"

    def _check_constant(self, constant: str, types: set[str]) -> None:
        if re.fullmatch(r"[ZO][\dA-F]+|[0-7]+B", constant):
            raise Refused(BITS)
        type_ = self.value(parse(constant)).type
        is_short = type_ == REAL and re.fullmatch(r"[+-]?[\d.]+(E[+-]?\d\d?)?", constant)
        is_inexact = is_short and not (float(constant) * 1024).is_integer()
        if is_inexact and types == {DOUBLE} and self.target.emulated:
            self.cautions[self.statement] = (
                "DATA gives DOUBLE PRECISION a REAL constant. It is read here to 16 digits, where "
                "the machine's compiler may have kept 7"
            )

    def _prologue(self) -> Iterator[str]:
        """What a unit does when it is first called: round its DATA, and claim its variables."""
        unit, checked = self.unit, self.target.checked
        if unit.kind == "PROGRAM":
            yield from [f"CALL start_({len(self.target.sites)})"] if checked else []
            kinds = enumerate((one.kind for one in self.program.units), 1)
            yield from (f"CALL data{number}_" for number, kind in kinds if kind == "BLOCKDATA")
        if checked and unit.kind == "FUNCTION" and unit.type_of(unit.name) != CHARACTER:
            yield f"CALL mark_(loc_({unit.name}),sizeof_({unit.name}))"
        yield "IF (.NOT.begun_) THEN; begun_=.TRUE."
        for name in sorted(self.preset):
            if self.is_emulated(unit.type_of(name)):
                whole = "sum_" if unit.bounds(name) else ""
                yield f"I_={whole}(settled_({name}))"
        yield from self._claims() if checked else []
        yield "END IF"

    def _claims(self) -> Iterator[str]:
        """Tell the checks where each variable lies, and whether it is still to be set."""
        unit, blocks = self.unit, self.unit.blocks
        shared = {one.text for _, group in unit.equivalences for one in group}
        names = {*self.read, *self.written, *self.preset, *blocks, *shared}
        names -= {*unit.dummies, *unit.entries, *unit.parameters, *unit.procedures}
        for name in sorted(names, key=lambda one: (one not in self.preset, one)):
            block = blocks.get(name, [name])
            is_fresh = name not in self.preset and BYTES.get(unit.type_of(name), 0) >= 4
            fresh = ".TRUE." if is_fresh and not self._set_elsewhere(name) else ".FALSE."
            ends = f"loc_({block[0]}),loc_({block[-1]})+sizeof_({block[-1]})"
            yield f"CALL claim_(loc_({name}),sizeof_({name}),{ends},{fresh})"

    def _set_elsewhere(self, name: str) -> bool:
        """Whether a unit that may make its claims later has DATA for this one's COMMON block."""
        blocks = [block for block, names in self.unit.common.items() if name in names]
        earlier = ("BLOCKDATA",) if self.unit.kind == "BLOCKDATA" else ("BLOCKDATA", "PROGRAM")
        return any(
            member in re.findall(NAME, names)
            for other in self.program.units
            if other.kind not in earlier
            for block in blocks
            for member in other.common.get(block, [])
            for _, names, _ in other.data
        )
