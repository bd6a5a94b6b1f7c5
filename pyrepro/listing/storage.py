"""Storage that a listing sees under two types.

On the VAX and the IBM a REAL was the first half of a DOUBLE PRECISION, and programs took numbers
apart through integers. Those bits are not emulated. Sharing a work array between types is harmless,
though, and looks the same. So a sure case is refused, and a doubtful one is warned of.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations, permutations
from typing import NamedTuple

from pyrepro.listing.expressions import Node
from pyrepro.listing.rewrite import UnitWriter
from pyrepro.listing.translate import PART
from pyrepro.listing.units import BYTES, CHARACTER, Unit

WRONG = "if one is used as the other, the result here is wrong"


def cautions(writers: Sequence[UnitWriter]) -> Iterator[str]:
    by_unit = {id(writer.unit): writer for writer in writers}
    for writer in writers:
        yield from (f"{statement.place}: {text}" for statement, text in writer.cautions.items())
        yield from _equivalences(writer)
        yield from _arguments(writer, by_unit)
    yield from _common(writers)


def _differ(first: str, second: str) -> bool:
    return PART.get(first, first) != PART.get(second, second)


def _equivalences(writer: UnitWriter) -> Iterator[str]:
    unit, given = writer.unit, writer.written | writer.preset
    outside = set(unit.blocks)
    for names in unit.overlaid():
        for used, other in permutations(names, 2):
            statement = names[used]
            types = unit.type_of(used), unit.type_of(other)
            if not _differ(*types) or used not in writer.read:
                continue
            pair = f"{used} is {types[0]} and shares its storage with {other}, which is {types[1]}"
            kin = [one for one in names if not _differ(unit.type_of(one), types[0])]
            if CHARACTER in types or (other in given and (given | outside).isdisjoint(kin)):
                raise statement.refusal(f"{pair}; a machine's bits cannot be emulated")
            if other in given | outside:
                yield f"{statement.place}: {pair}; {WRONG}"


def _arguments(writer: UnitWriter, by_unit: dict[int, UnitWriter]) -> Iterator[str]:
    for statement, name, arguments in writer.calls:
        if name in writer.unit.dummies or name not in writer.own:
            continue
        callee = by_unit[id(writer.own[name])]
        dummies, used = callee.unit.entries[name], callee.read | callee.written
        if len(dummies) != len(arguments):
            counts = f"{len(arguments)} arguments for {len(dummies)}"
            yield f"{statement.place}: {name} is passed {counts}"
        for (node, given), dummy in zip(arguments, dummies, strict=False):
            wanted = callee.unit.type_of(dummy)
            is_zero = node.kind == "number" and not node.text.strip("0.ED")
            if given and dummy in used and _differ(given, wanted) and not is_zero:
                pair = f"{name} is passed {given} for {dummy}, which is {wanted}"
                yield f"{statement.place}: {pair}; {WRONG}"


class _Member(NamedTuple):
    """Where a variable lay in its COMMON block, in bytes."""

    start: int
    size: int
    padding: int
    """What gfortran puts ahead of it, to align the block's DOUBLE PRECISION."""
    type: str

    def overlaps(self, other: "_Member") -> bool:
        gaps = (other.start - self.start, other.start + other.padding - self.start - self.padding)
        return any(-other.size < gap < self.size for gap in gaps)


def _common(writers: Sequence[UnitWriter]) -> Iterator[str]:
    blocks: dict[str, dict[_Member, tuple[str, Unit]]] = {}
    for writer in writers:
        unit, used = writer.unit, writer.read | writer.written | writer.preset
        for block, names in unit.common.items():
            start = padding = 0
            for name in names:
                type_ = unit.type_of(name)
                size = BYTES.get(type_, 1) * math.prod(_extent(n, unit) for n in unit.bounds(name))
                padding += -(start + padding) % BYTES.get(PART.get(type_, type_), 1)
                if name in used:
                    member = _Member(start, size, padding, type_)
                    blocks.setdefault(block, {}).setdefault(member, (name, unit))
                start += size
    for seen in blocks.values():
        for first, second in combinations(seen, 2):
            (name, unit), (other, other_unit) = seen[first], seen[second]
            if unit is other_unit or not first.overlaps(second):
                continue
            statement = other_unit.symbols[other].statement
            pair = f"in COMMON, {other} lies over {name} of {unit.name or 'the main program'}"
            if _differ(first.type, second.type):
                types = f"which is {first.type}, not {second.type}"
                yield f"{statement.place}: {pair}, {types}; {WRONG}"
            elif first.padding != second.padding:
                raise statement.refusal(
                    f"{pair}, but only one follows a number that is not aligned"
                )


def _extent(node: Node, unit: Unit) -> int:
    """The length of a dimension, or the value of a constant. gfortran has found both sound."""
    if node.kind == "number":
        return int(node.text) if node.text.isdigit() else 1
    if value := unit.value(node.text):
        return _extent(value, unit)
    *before, b = [_extent(part, unit) for part in node.parts] or [1]
    a = before[0] if before else 0
    if node.kind == "range":
        return b - a + 1
    if node.text in ("/", "**"):
        return int(a / (b or 1)) if node.text == "/" else int(a ** min(abs(b), 31))
    return {"-": a - b, "*": a * b}.get(node.text, a + b)
