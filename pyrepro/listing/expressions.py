"""Expressions, and the lists that they stand in, parsed into trees."""

import re
from dataclasses import dataclass

from pyrepro.listing.cards import Refused, spelled_out

NAME = r"[A-Z][A-Z0-9_$]*"
TOKEN = re.compile(
    r"""(?P<text>'\w*'|"\w*")"""
    r"|(?P<logical>\.(?:TRUE|FALSE|T|F)\.)"
    r"|(?P<number>(?:\d+(?:\.(?![A-Z]+\.)\d*)?|\.\d+)(?:[ED][+-]?\d+)?)"
    rf"|(?P<name>{NAME})"
    r"|(?P<sign>\.[A-Z]+\.|\*\*|//|[=/<>]=|.)"
)
# From the loosest binding to the tightest.
LEVELS = (
    (".EQV.", ".NEQV.", ".XOR."),
    (".OR.",),
    (".AND.",),
    (".NOT.",),
    (".EQ.", ".NE.", ".LT.", ".LE.", ".GT.", ".GE.", "==", "/=", "<", "<=", ">", ">="),
    ("//",),
    ("+", "-"),
    ("*", "/"),
    ("**",),
)
BINDING = {sign: level for level, signs in enumerate(LEVELS) for sign in signs}
BITS = "a hexadecimal or octal constant gives one machine's bits, which cannot be emulated"


@dataclass(frozen=True)
class Node:
    """A piece of a statement, of one of these kinds.

    text, logical, number   a constant
    name                    a name alone
    call                    NAME(parts): a function, an element or a substring
    substring               an element, and then a range
    unary, binary           an operator and its operands
    list                    (parts): brackets, a complex constant or a loop
    keyword                 NAME=part
    range                   part:part, either of which may be ``nothing``
    star                    ``*``, perhaps with a label
    """

    kind: str
    text: str = ""
    parts: tuple["Node", ...] = ()

    def __str__(self) -> str:
        """As it was written, which is how a constant or a declaration is passed on."""
        parts = list(map(str, self.parts))
        if self.kind in ("call", "list"):
            return f"{self.text}({','.join(parts)})"
        if self.kind == "substring":
            return f"{parts[0]}({','.join(parts[1:])})"
        if self.kind in ("keyword", "unary"):
            return self.text + ("=" if self.kind == "keyword" else "") + parts[0]
        return (self.text or ":").join(parts) if parts else self.text


def parse_list(source: str) -> tuple[Node, ...]:
    """Items that are separated by commas."""
    return _Parser(source).items("")


def parse(source: str) -> Node:
    items = parse_list(source)
    if len(items) != 1:
        raise Refused("one expression was expected")
    return items[0]


def bracketed(source: str) -> tuple[str, str]:
    """Split "(inside)rest" at the bracket that closes the first."""
    inside, *others = split(source, ")")
    if not (source.startswith("(") and others):
        raise Refused("a bracket is missing")
    return inside[1:], ")".join(others)


def split(source: str, separator: str) -> list[str]:
    """Split at each separator after which no bracket is open."""
    pieces, depth = [""], 0
    for letter in source:
        depth += {"(": 1, ")": -1}.get(letter, 0)
        if letter == separator and depth == 0:
            pieces.append("")
        else:
            pieces[-1] += letter
    return pieces


class _Parser:
    def __init__(self, source: str) -> None:
        if re.search(r"\b[ZOXB]'|'[XO]\b", re.sub(r"'\w*'", "'", source)):
            raise Refused(BITS)
        found = [Node(match.lastgroup or "", match[0]) for match in TOKEN.finditer(source)]
        self.tokens = [Node("end"), Node("end"), *reversed(found)]

    @property
    def next(self) -> str:
        return self.tokens[-1].text

    def take(self, *signs: str) -> bool:
        if found := self.next in signs:
            self.tokens.pop()
        return found

    def surprise(self) -> Refused:
        if not self.next:
            return Refused("the statement ends too soon")
        return Refused(f"{spelled_out(self.next)} was not expected")

    def items(self, closing: str) -> tuple[Node, ...]:
        found = [] if self.next == closing else [self.item()]
        while self.take(","):
            found.append(self.item())
        if not self.take(closing):
            raise self.surprise()
        return tuple(found)

    def item(self) -> Node:
        if self.tokens[-1].kind == "name" and self.tokens[-2].text == "=":
            name = self.tokens.pop().text
            self.tokens.pop()
            return Node("keyword", name, (self.bound(),))
        first = self.bound()
        if self.take(":"):
            last = Node("nothing") if self.next == ")" else self.bound()
            return Node("range", "", (first, last))
        return first

    def bound(self) -> Node:
        if self.take("*", "&", "$"):
            return Node("star", "*" + (self.tokens.pop().text if self.next.isdigit() else ""))
        return Node("nothing") if self.next == ":" else self.expression(0)

    def expression(self, level: int) -> Node:
        sign = self.next
        if self.take("+", "-", ".NOT."):
            # The level matters in A*-B, which old compilers allowed.
            left = Node("unary", sign, (self.expression(max(level, BINDING[sign] + 1)),))
        else:
            left = self.primary()
        while (sign := self.next) != ".NOT." and BINDING.get(sign, -1) >= level:
            self.tokens.pop()
            right = self.expression(BINDING[sign] if sign == "**" else BINDING[sign] + 1)
            left = Node("binary", sign, (left, right))
        return left

    def primary(self) -> Node:
        if self.take("("):
            return Node("list", "", self.items(")"))
        if self.tokens[-1].kind in ("sign", "end"):
            raise self.surprise()
        node = self.tokens.pop()
        if node.kind == "name" and self.take("("):
            node = Node("call", node.text, self.items(")"))
            if self.take("("):
                node = Node("substring", node.text, (node, *self.items(")")))
        return node
