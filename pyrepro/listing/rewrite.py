"""A whole listing, written again as one free-form source. Each line knows its statement."""

import re
from collections.abc import Iterator

from pyrepro.listing.cards import TEXT, Refused, Statement, decoded, hollerith, located, spelled_out
from pyrepro.listing.expressions import BITS, NAME, Node, parse, split
from pyrepro.listing.program import SUPPLIED, Program
from pyrepro.listing.statements import Writer
from pyrepro.listing.translate import TEXT_AS_LOGICAL, TRUTHS, Target
from pyrepro.listing.units import BYTES, CHARACTER, LOGICAL, Unit, is_assignment

Line = tuple[Statement, str]
NOTHING = {LOGICAL: ".FALSE.", CHARACTER: "''"}


def rewrite(program: Program, target: Target) -> tuple[list[Line], list["UnitWriter"]]:
    writers = [UnitWriter(unit, program, target) for unit in program.units]
    lines = [line for writer in writers for line in writer.lines()]
    # The main program calls this first, so that COMMON is ready before any unit uses it.
    start = ["SUBROUTINE start_", writers[0].uses()]
    start += [f"CALL watch_({len(target.sites)})"] if target.checked else []
    for number, writer in enumerate(writers):
        if common := list(writer.common_routine(f"common{number}_")):
            lines += common
            start.append(f"CALL common{number}_")
    start += ["CALL mark_fresh_"] if target.checked else []
    lines += [(program.units[0].start, code) for code in (*start, "END")]
    return [(statement, spelled_out(code)) for statement, code in lines], writers


class UnitWriter(Writer):
    """Writes one unit, with its declarations in the order that gfortran wants."""

    def __init__(self, unit: Unit, program: Program, target: Target) -> None:
        super().__init__(unit, program, target)
        self.definitions: list[Line] = []  # of the statement functions
        self.preset: set[str] = set()  # by DATA
        self.overlaid = set().union(*unit.overlaid())
        joined = [names for names in unit.overlaid() if not names.keys().isdisjoint(unit.blocks)]
        self.in_common = set(unit.blocks).union(*joined)

    def lines(self) -> Iterator[Line]:
        unit, first = self.unit, self.unit.start
        body = list(self._body())  # first, since it shows what must be declared
        if unit.kind in ("FUNCTION", "SUBROUTINE"):
            yield first, f"{unit.kind} {self._heading(unit.name)}"
        elif unit.kind == "PROGRAM":
            yield first, "PROGRAM main_"
        else:  # A true BLOCK DATA could not hold the prologue.
            yield first, f"SUBROUTINE data{self.program.units.index(unit)}_"
        yield from self._declarations(unit.symbols.keys() | self.overlaid)
        for title, members in unit.groups.items():
            yield from ((unit.symbols[n].statement, f"NAMELIST /{title}/ {n}") for n in members)
        yield first, "LOGICAL::begun_=.FALSE.,falling_=.FALSE."
        yield first, f"TYPE(loop_) loops_({self.real_loops})"
        # All storage was static. gfortran's plain SAVE overlooks what is in an EQUIVALENCE.
        yield from ((first, f"SAVE {n}") for n in sorted(self.overlaid - self.in_common))
        yield first, "SAVE"
        yield from self._externals()
        for self.statement, names, values in unit.data:
            with located(self.statement):
                yield self.statement, self._data(names, values)
        yield from self.definitions
        yield from ((first, code) for code in self._prologue(unit.name))
        for statement, code in body:
            if entry := re.match(r"\d* ENTRY (.*)\(", code):
                codes = ["falling_=.TRUE.", code, *self._prologue(entry[1]), "falling_=.FALSE."]
                yield from ((statement, one) for one in codes)
            else:
                yield statement, code
        if unit.kind == "PROGRAM":
            yield unit.body[-1], "END"

    def uses(self) -> str:
        return "USE support; USE machine" + ("; USE checks" if self.target.checked else "")

    def _body(self) -> Iterator[Line]:
        has_begun = False
        for statement in self.unit.body:
            self.statement, text = statement, statement.text
            with located(statement):
                if text.startswith("FORMAT(") and statement.label and not is_assignment(text):
                    if re.search(r"[ZO]\d", TEXT.sub("", text[6:])):
                        raise Refused("the formats Z and O show bits, which are not emulated")
                    code = text
                elif text.startswith("ENTRY") and not is_assignment(text):
                    code = "ENTRY " + self._heading(text[5:].partition("(")[0])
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

    def _declarations(self, wanted: set[str]) -> Iterator[Line]:
        """Those of the `wanted` names, and of every PARAMETER."""
        unit = self.unit
        yield unit.start, self.uses()
        yield from ((unit.start, f"IMPLICIT {type_} ({a})") for a, type_ in unit.implicit.items())
        others = [name for name in unit.symbols if name in wanted and name not in unit.parameters]
        for name in [*unit.parameters, *others]:
            symbol = unit.symbols[name]
            if symbol.type:
                yield symbol.statement, f"{symbol.type} {name}"
            if name in unit.parameters:
                yield symbol.statement, f"PARAMETER ({name}={unit.parameters[name]})"
        for block, names in unit.common.items():
            title = f"{block or 'blank'}_common"  # which can then be nothing else's name
            yield from ((unit.symbols[n].statement, f"COMMON /{title}/ {n}") for n in names)
        for name in filter(unit.bounds, others):
            yield unit.symbols[name].statement, f"DIMENSION {Node('call', name, unit.bounds(name))}"
        for statement, group in unit.equivalences:
            if any(one.text in wanted for one in group):
                yield statement, f"EQUIVALENCE ({','.join(map(self._equivalenced, group))})"
        yield unit.start, "INTEGER I_,J_"

    def _equivalenced(self, node: Node) -> str:
        """FORTRAN 66 let one subscript stand for several."""
        if node.kind == "call" and len(node.parts) == 1 and self.unit.bounds(node.text):
            ones = (Node("number", "1"),) * (len(self.unit.bounds(node.text)) - 1)
            node = Node("call", node.text, node.parts + ones)
        return str(node)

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
            else:
                raise statement.refusal(
                    f"{name} is not in the files given, and is neither a declared array nor part "
                    "of standard Fortran; add its source, since no library is supplied"
                )

    def _data(self, names: str, values: str) -> str:
        given = set(re.findall(NAME, names))
        given -= {*re.findall(f"({NAME})=", names), *self.unit.parameters}  # less the subscripts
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
                if re.fullmatch(r"[ZO][\dA-F]+|[0-7]+B", constant):
                    raise Refused(BITS)
                self.value(parse(constant))  # for its refusals
            items.append(count + star + TRUTHS.get(constant, constant))
        return f"DATA {names}/{','.join(items)}/"

    def _prologue(self, entry: str) -> Iterator[str]:
        """What a unit does when it is entered, before its own statements."""
        unit, checked = self.unit, self.target.checked
        if unit.kind == "PROGRAM":
            yield "CALL start_"
        if unit.kind == "FUNCTION":  # Its result is the one variable that SAVE leaves as rubbish.
            type_ = unit.type_of(entry).partition("*")[0]
            yield f"IF (.NOT.falling_) {entry}={NOTHING.get(type_, 0)}"
            if checked and type_ != CHARACTER:
                yield f"IF (.NOT.falling_) CALL mark_(loc_({entry}),sizeof_({entry}))"
        names = {*self.read, *self.written, *self.preset, *self.overlaid} - self.in_common
        names -= {*unit.dummies, *unit.entries, *unit.parameters, *unit.procedures}
        yield "IF (.NOT.begun_) THEN; begun_=.TRUE."
        yield from self._first_use(names)
        yield "CALL mark_fresh_; END IF" if checked else "END IF"

    def common_routine(self, name: str) -> Iterator[Line]:
        """A routine that does for this unit's COMMON what the prologue does for its other names."""
        if codes := list(self._first_use(self.in_common)):
            yield self.unit.start, f"SUBROUTINE {name}"
            yield from self._declarations(self.in_common)
            yield from ((self.unit.start, code) for code in (*codes, "END"))

    def _first_use(self, names: set[str]) -> Iterator[str]:
        """Round what DATA has set, and tell the checks where each variable lies."""
        blocks = self.unit.blocks
        for name in sorted(names):
            if name in self.preset:
                yield from (f"I_={one}" for one in self.settling(Node("name", name)))
            if self.target.checked:
                is_fresh = name not in self.preset and BYTES.get(self.unit.type_of(name), 0) >= 4
                block, fresh = blocks.get(name, [name]), ".TRUE." if is_fresh else ".FALSE."
                ends = f"loc_({block[0]}),loc_({block[-1]})+sizeof_({block[-1]})"
                yield f"CALL claim_(loc_({name}),sizeof_({name}),{ends},{fresh})"
