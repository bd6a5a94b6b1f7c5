"""An expression, written again so that it is computed as the chosen machine would compute it.

``A*X + 1`` becomes ``add_(multiply_(A, X), short_(1))``. The functions whose names
end in an underscore are in ``fortran/listing/``.
"""

from dataclasses import dataclass, field
from typing import NamedTuple

from pyrepro.listing.cards import Refused, Statement, decoded, hollerith, quoted
from pyrepro.listing.expressions import BINDING, Node
from pyrepro.listing.program import SUPPLIED, Program
from pyrepro.listing.units import (
    BYTES,
    CHARACTER,
    COMPLEX,
    DOUBLE,
    DOUBLE_COMPLEX,
    INTEGER,
    LOGICAL,
    PART,
    REAL,
    Unit,
)

FLOATING = (REAL, DOUBLE, COMPLEX, DOUBLE_COMPLEX)
OPERATIONS = {"+": "add_", "-": "subtract_", "*": "multiply_", "/": "divide_", "**": "power_"}
ZEROS = {INTEGER: "0", REAL: "0E0", DOUBLE: "0D0", COMPLEX: "(0E0,0E0)"}
TEXT_AS_LOGICAL = "text in a LOGICAL variable is not emulated; declare it INTEGER*1 or INTEGER"
TRUTHS = {".T.": ".TRUE.", ".F.": ".FALSE."}

# The intrinsic functions, by how each is emulated and by its type. No type is its arguments' type.
_INTRINSICS = {
    ("exact", ""): "ABS IABS DABS AINT DINT ANINT DNINT MOD AMOD DMOD SIGN ISIGN DSIGN MAX MAX0 "
    "AMAX1 DMAX1 MIN MIN0 AMIN1 DMIN1 CONJG DCONJG IAND IOR IEOR NOT IDIM AIMAG DIMAG",
    ("exact", INTEGER): "INT IFIX IDINT NINT IDNINT MAX1 MIN1 LEN INDEX ICHAR",
    ("exact", DOUBLE): "DPROD",
    ("exact", LOGICAL): "LGE LGT LLE LLT",
    ("exact", CHARACTER): "CHAR",
    ("library", ""): "SQRT DSQRT CSQRT CDSQRT EXP DEXP CEXP CDEXP LOG ALOG DLOG CLOG CDLOG LOG10 "
    "ALOG10 DLOG10 SIN DSIN CSIN CDSIN COS DCOS CCOS CDCOS TAN DTAN ASIN DASIN ACOS DACOS ATAN "
    "DATAN ATAN2 DATAN2 SINH DSINH COSH DCOSH TANH DTANH CABS CDABS ERF DERF ERFC DERFC GAMMA "
    "DGAMMA ALGAMA DLGAMA",
    ("difference", ""): "DIM DDIM",
    ("conversion", REAL): "REAL FLOAT SNGL AMAX0 AMIN0",
    ("conversion", DOUBLE): "DBLE DFLOAT DREAL",
    ("conversion", COMPLEX): "CMPLX",
    ("conversion", DOUBLE_COMPLEX): "DCMPLX",
}
INTRINSICS = {name: how for how, names in _INTRINSICS.items() for name in names.split()}


class Code(NamedTuple):
    text: str
    type: str


class Site(NamedTuple):
    """One use of a variable, which the diagnosis watches."""

    statement: Statement
    unit: str
    name: str
    action: str
    """reads, stores or passes."""
    described: str


@dataclass
class Target:
    """The build that the listing is written for."""

    arithmetic: str
    checked: bool = False
    sites: list[Site] = field(default_factory=list)

    @property
    def emulated(self) -> bool:
        return self.arithmetic in ("vax", "ibm")

    @property
    def doubled(self) -> bool:
        """Whether each storage unit has 8 bytes. COMMON and EQUIVALENCE then keep their layout."""
        return self.arithmetic != "single"


class Call(NamedTuple):
    statement: Statement
    name: str
    arguments: list[tuple[Node, str]]
    """Each with its type."""


class Translator:
    """Writes the expressions of one unit, and records what they use."""

    def __init__(self, unit: Unit, program: Program, target: Target) -> None:
        self.unit, self.program, self.own, self.target = unit, program, program.own, target
        self.statement = unit.start
        self.functions: set[str] = set()  # the statement functions
        self.read: set[str] = set()
        self.written: set[str] = set()
        self.calls: list[Call] = []

    def value(self, node: Node) -> Code:
        if node.kind == "number":
            return self._number(node.text)
        if node.kind in ("text", "logical"):
            text = TRUTHS.get(node.text, node.text.replace('"', "'"))
            return Code(text, CHARACTER if node.kind == "text" else LOGICAL)
        if node.kind == "unary":
            operand = self.value(node.parts[0])
            return Code(f"({node.text}{operand.text})", operand.type)
        if node.kind == "binary":
            return self._binary(node)
        if node.kind == "list" and len(node.parts) == 1:
            inner = self.value(node.parts[0])
            return Code(f"({inner.text})", inner.type)
        if node.kind == "list" and len(node.parts) == 2:
            is_long = DOUBLE in [self.value(part).type for part in node.parts]
            return self._rounded(str(node), DOUBLE_COMPLEX if is_long else COMPLEX)
        if node.kind not in ("name", "call", "substring"):
            raise Refused("an expression was expected")
        type_ = self.unit.type_of(node.text)
        if (constant := self.unit.parameters.get(node.text)) and node.kind == "name":
            if self.is_emulated(type_):
                return Code(self.converted(self.value(constant), type_), type_)
            return Code(node.text, type_)
        if self.is_variable(node):
            self.read.add(node.text)
            text, site = self._reference(node, "reads")
            if site and type_ in (INTEGER, LOGICAL, *FLOATING):
                text = f"used_({text},{site})"
        elif self._is_intrinsic(node.text):
            return self._intrinsic(node)
        elif node.text in self.functions:
            text = f"{node.text}({','.join(self.value(one).text for one in node.parts)})"
        else:
            text = self.call(node, type_)
            if self.target.checked and type_ in (INTEGER, LOGICAL, *FLOATING):
                text = f"used_({text},{self._site(node, 'reads')})"
            if node.text in self.unit.dummies:  # It may be an intrinsic, which is not emulated.
                return self._rounded(text, type_)
        return Code(text, type_)

    def is_variable(self, node: Node) -> bool:
        if node.kind == "call":
            return bool(self.unit.bounds(node.text)) or any(p.kind == "range" for p in node.parts)
        return node.kind in ("name", "substring")

    def variable(self, node: Node, action: str = "stores") -> str:
        """A variable that is to be given a value, or that may be."""
        if not self.is_variable(node):
            raise Refused(f"{node.text or 'this'} is neither a variable nor a declared array")
        self.written.add(node.text)
        return self._reference(node, action)[0]

    def converted(self, code: Code, wanted: str) -> str:
        text, given = code
        if given == CHARACTER and wanted.startswith(LOGICAL):
            raise Refused(TEXT_AS_LOGICAL)
        if given == CHARACTER and wanted in ZEROS:
            padded = quoted(decoded(text).ljust(32)) if text[0] == "'" else text
            return f"transfer_({padded},{ZEROS[wanted]})"
        if given.startswith("INTEGER*"):
            text, given = f"int_({text})", INTEGER
        if given == wanted or not self.is_emulated(wanted):
            return text
        if given not in (INTEGER, *FLOATING):
            raise Refused(f"a {given} value is used as a number")
        if wanted in (REAL, COMPLEX) and given not in (REAL, COMPLEX):
            text = f"short_({text})"
        change = "cmplx_" if wanted in PART else "real_"
        return f"{change}({text},kind={8 if wanted in (REAL, COMPLEX) else 16})"

    def call(self, node: Node, result: str = "") -> str:
        """A call of a subroutine, or of a function that is taken to give the type `result`."""
        name = node.text
        callee = self.own.get(name) if name not in self.unit.dummies else None
        given = SUPPLIED.get(name, result)
        if callee and callee.kind == "FUNCTION":
            given = callee.type_of(name)
        if given != result:
            raise Refused(
                f"the function {name} is {given}, but is taken here as {result or 'a subroutine'}"
                "; what came of that depended on the machine's bits, so make the two agree"
            )
        wanted = list(map(callee.type_of, callee.entries[name])) if callee else []
        texts, arguments = [], []
        for index, one in enumerate(node.parts):
            type_ = ""
            if one.kind == "star" or (one.kind == "name" and one.text in self.unit.procedures):
                text = one.text
            elif one.kind == "text":
                text = self._words(one, wanted[index] if index < len(wanted) else "")
            elif self.is_variable(one) and one.text not in self.unit.parameters:
                self.read.add(one.text)
                text, type_ = self.variable(one, "passes"), self.unit.type_of(one.text)
            else:
                text, type_ = self.value(one)
                text = f"({text})" if one.text in self.unit.parameters else text
            texts.append(text)
            arguments.append((one, type_))
        self.calls.append(Call(self.statement, name, arguments))
        return f"{name}({','.join(texts)})"

    def _words(self, constant: Node, dummy: str) -> str:
        """Text that is passed to a numeric array fills the first half of each doubled element."""
        if dummy == CHARACTER or (not dummy and constant.text[0] == "'"):
            return constant.text.replace('"', "'")
        text, size = decoded(constant.text), BYTES.get(dummy, 4)
        room = 2 * size if self.target.doubled and size >= 4 else size
        words = [text[at : at + size].ljust(room) for at in range(0, len(text), size)]
        return hollerith("".join(words))

    def _number(self, text: str) -> Code:
        if text.isdigit():
            if len(text.lstrip("0")) > 10 or int(text[-10:]) > 2**31:
                raise Refused(f"the integer {text} does not fit in 32 bits")
            return Code(text, INTEGER)
        return self._rounded(text, DOUBLE if "D" in text else REAL)

    def _rounded(self, text: str, type_: str) -> Code:
        return Code(f"rounded_({text})" if self.is_emulated(type_) else text, type_)

    def is_emulated(self, type_: str) -> bool:
        return self.target.emulated and type_ in FLOATING

    def settling(self, node: Node) -> list[str]:
        """An expression worth 0, if one is needed to round what READ or DATA has put in `node`."""
        if not self.is_emulated(self.unit.type_of(node.text)):
            return []
        is_array = node.kind == "name" and self.unit.bounds(node.text)
        return [f"{'sum_' if is_array else ''}(settled_({self._reference(node, 'stores')[0]}))"]

    def _site(self, node: Node, action: str) -> int:
        name = described = node.text
        if self.unit.bounds(name):
            described = f"an element of {name}"
        elif node.kind == "call":
            described = f"the result of {name}"
        if name in self.unit.dummies:
            described += f", an argument of {self.unit.name},"
        self.target.sites.append(Site(self.statement, self.unit.name, name, action, described))
        return len(self.target.sites)

    def _reference(self, node: Node, action: str) -> tuple[str, int]:
        """A variable, an element or a substring, and its site if it is watched."""
        if node.kind == "substring":
            text, site = self._reference(node.parts[0], action)
            return f"{text}({','.join(map(self._subscript, node.parts[1:]))})", site
        name, bounds = node.text, self.unit.bounds(node.text)
        subscripts = [self._subscript(part) for part in node.parts]
        site = self._site(node, action) if self.target.checked else 0
        if node.kind == "name":
            return name, site
        if bounds and any(part.kind == "range" for part in node.parts):
            raise Refused("a section of an array is modern Fortran")
        if bounds and len(bounds) != len(subscripts):
            raise Refused(f"{name} has {len(bounds)} subscripts, not {len(subscripts)}")
        if site and bounds:
            subscripts = self._watched(name, subscripts, site, action)
        return f"{name}({','.join(subscripts)})", site

    def _subscript(self, node: Node) -> str:
        if node.kind == "range":
            return ":".join(map(self._subscript, node.parts))
        return "" if node.kind == "nothing" else self.whole(node)

    def whole(self, node: Node) -> str:
        text, type_ = self.value(node)
        if node.kind == "binary":  # A subscript is too small to wrap.
            text = text.removeprefix("wrapped_")
        return text if type_ == INTEGER else f"int_({text})"

    def _watched(self, name: str, subscripts: list[str], site: int, action: str) -> list[str]:
        """Subscripts that are checked, and folded into the first so that it can be diverted."""
        lows = [f"lbound_({name},{axis + 1})" for axis in range(len(subscripts))]
        offset = ""
        for axis, (subscript, low) in reversed(list(enumerate(zip(subscripts, lows, strict=True)))):
            high = f",ubound_({name},{axis + 1})" if offset or self.has_size(name) else ""
            outer = f"+size_({name},{axis + 1})*({offset})" if offset else ""
            offset = f"offset_({site},{subscript},{low}{high}){outer}"
        if action != "passes":
            offset = f"element_({site},loc_({name}),bits_({name}),{offset})"
        return [f"{lows[0]}+{offset}", *lows[1:]]

    def has_size(self, name: str) -> bool:
        """A last bound of 1 was the old way to write *."""
        last = self.unit.bounds(name)[-1]
        is_shared = name in self.unit.dummies or name in self.unit.blocks
        return not str(last).endswith("*") and not (last.text == "1" and is_shared)

    def _binary(self, node: Node) -> Code:
        sign = node.text
        is_comparison = BINDING[sign] == BINDING[".EQ."]
        left, right = map(self.value, node.parts)
        if sign not in OPERATIONS and not is_comparison:
            return Code(f"({left.text}{sign}{right.text})", CHARACTER if sign == "//" else LOGICAL)
        type_ = widest(left.type, right.type)
        first = self.converted(left, type_)
        is_whole_power = sign == "**" and right.type.startswith(INTEGER)
        second = self.converted(right, INTEGER if is_whole_power else type_)
        if is_comparison:
            return Code(f"({first}{sign}{second})", LOGICAL)
        if self.is_emulated(type_):
            return Code(f"{OPERATIONS[sign]}({first},{second})", type_)
        wraps = self.target.doubled and type_ == INTEGER
        return Code(f"{'wrapped_' if wraps else ''}({first}{sign}{second})", type_)

    def _is_intrinsic(self, name: str) -> bool:
        """A listing's own routine comes before any that a later Fortran gave the same name."""
        if name in self.functions or name in self.unit.dummies or name not in INTRINSICS:
            return False
        return name not in self.own or self.unit.procedures.get(name) == "INTRINSIC"

    def _intrinsic(self, node: Node) -> Code:
        name, (how, type_) = node.text, INTRINSICS[node.text]
        arguments = [self.value(one) for one in node.parts]
        if not arguments:
            raise Refused(f"{name} needs an argument")
        given = widest(*(one.type for one in arguments))
        if name.endswith(("ABS", "IMAG")) and given in PART:
            how, type_ = "library", PART[given]
        type_ = DOUBLE if (name, given) == ("REAL", DOUBLE_COMPLEX) else type_ or given
        texts = [self.converted(one, given) for one in arguments]
        text = f"{name}({','.join(texts)})"
        if not self.is_emulated(type_) or how == "exact":
            return Code(text, type_)
        if how == "difference":
            return Code(f"max_(subtract_({','.join(texts)}),{ZEROS.get(type_)})", type_)
        if how == "library":
            is_log = name in ("LOG", "ALOG", "DLOG") and type_ not in PART
            return Code(f"log_({','.join(texts)})" if is_log else f"rounded_({text})", type_)
        if name in ("AMAX0", "AMIN0"):
            return Code(f"short_(int_({text}))", REAL)
        if len(arguments) == 1:
            return Code(self.converted(arguments[0], type_), type_)
        parts = [self.converted(one, PART.get(type_, type_)) for one in arguments]
        return Code(f"{name}({','.join(parts)})", type_)


def widest(*types: str) -> str:
    """The type in which operands of these types are combined."""
    if DOUBLE in types and COMPLEX in types:
        return DOUBLE_COMPLEX
    order = (DOUBLE_COMPLEX, COMPLEX, DOUBLE, REAL, INTEGER, LOGICAL)
    kinds = [one.partition("*")[0] for one in types]
    return next((one for one in order if one in kinds), types[0])
