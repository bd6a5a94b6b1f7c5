"""Storage that a listing sees under two types.

On the VAX and the IBM a REAL was the first half of a DOUBLE PRECISION, and programs took numbers
apart through integers. Those bits are not emulated. Sharing a work array between types is harmless,
though, and looks the same. So a sure case is refused, and a doubtful one is warned of.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations, permutations
from typing import NamedTuple

from pyrepro.listing.expressions import Node, parse
from pyrepro.listing.rewrite import UnitWriter
from pyrepro.listing.units import BYTES, CHARACTER, PART, Unit

WRONG = "if one is used as the other, the result here is wrong"


def cautions(writers: Sequence[UnitWriter]) -> Iterator[str]:
    by_unit = {writer.unit: writer for writer in writers}
    for writer in writers:
        yield from _equivalences(writer)
        yield from _arguments(writer, by_unit)
    yield from _common(writers)


def _differ(first: str, second: str) -> bool:
    return PART.get(first, first) != PART.get(second, second)


def _equivalences(writer: UnitWriter) -> Iterator[str]:
    unit, given = writer.unit, writer.written | writer.preset
    maybe_given = given | unit.blocks.keys()  # Another unit may set what is in COMMON.
    for names in unit.overlaid():
        for used, other in permutations(names, 2):
            statement = names[used]
            types = unit.type_of(used), unit.type_of(other)
            if not _differ(*types) or used not in writer.read:
                continue
            pair = f"{used} is {types[0]} and shares its storage with {other}, which is {types[1]}"
            kin = [one for one in names if not _differ(unit.type_of(one), types[0])]
            if CHARACTER in types or (other in given and maybe_given.isdisjoint(kin)):
                raise statement.refusal(f"{pair}; a machine's bits cannot be emulated")
            if other in maybe_given:
                yield f"{statement.place}: {pair}; {WRONG}"


def _arguments(writer: UnitWriter, by_unit: dict[Unit, UnitWriter]) -> Iterator[str]:
    for statement, name, arguments in writer.calls:
        if name in writer.unit.dummies or name not in writer.own:
            continue
        callee = by_unit[writer.own[name]]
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
    """A variable of a COMMON block, and the bytes that it took on the old machine and takes now."""

    type: str
    then: range
    now: range


def _layout(writer: UnitWriter, names: list[str]) -> Iterator[tuple[str, _Member]]:
    unit, then, now = writer.unit, range(0), range(0)
    for name in names:
        type_ = unit.type_of(name)
        length = parse(unit.declared_type(name).partition("*")[2] or "1")
        size = BYTES.get(type_) or _extent(length, unit)
        size *= math.prod(_extent(bound, unit) for bound in unit.bounds(name))
        word = BYTES.get(PART.get(type_, type_), 1)
        growth = 2 if writer.target.doubled and word >= 4 else 1
        start = now.stop + -now.stop % (growth * word)  # gfortran aligns what they did not.
        then, now = range(then.stop, then.stop + size), range(start, start + growth * size)
        yield name, _Member(type_, then, now)


def _overlap(first: range, second: range) -> bool:
    return first.start < second.stop and second.start < first.stop


def _common(writers: Sequence[UnitWriter]) -> Iterator[str]:
    blocks: dict[str, dict[_Member, tuple[str, Unit]]] = {}
    fillers: dict[str, Unit] = {}
    for writer in writers:
        unit, used = writer.unit, writer.read | writer.written | writer.preset
        for block, names in unit.common.items():
            for name, member in _layout(writer, names):
                if name in used:
                    blocks.setdefault(block, {}).setdefault(member, (name, unit))
            if writer.preset.intersection(names) and fillers.setdefault(block, unit) is not unit:
                both = f"DATA fills COMMON /{block}/ here and in {fillers[block].title}"
                yield f"{unit.start.place}: {both}; gfortran keeps the values of only one"
    for seen in blocks.values():
        for first, second in combinations(seen, 2):
            (name, unit), (other, other_unit) = seen[first], seen[second]
            if not (_overlap(first.then, second.then) or _overlap(first.now, second.now)):
                continue
            statement = other_unit.symbols[other].statement
            pair = f"in COMMON, {other} lies over {name} of {unit.title}"
            gap_then = second.then.start - first.then.start
            gap_now = second.now.start - first.now.start
            if _differ(first.type, second.type):
                types = f"which is {first.type}, not {second.type}"
                yield f"{statement.place}: {pair}, {types}; {WRONG}"
            elif gap_now * len(first.then) != gap_then * len(first.now):
                raise statement.refusal(
                    f"{pair}, but they cannot be aligned as they were, since the types ahead of "
                    "them differ; declare the block alike in both"
                )


def _extent(node: Node, unit: Unit) -> int:
    """The length of a dimension, or the value of a constant. gfortran has found both sound."""
    if node.kind == "number":
        return int(node.text) if node.text.isdigit() else 1
    if value := unit.parameters.get(node.text):
        return _extent(value, unit)
    *before, b = [_extent(part, unit) for part in node.parts] or [1]
    a = before[0] if before else 0
    if node.kind == "range":
        return b - a + 1
    if node.text in ("/", "**"):
        return int(a / (b or 1)) if node.text == "/" else int(a ** min(abs(b), 31))
    return {"-": a - b, "*": a * b}.get(node.text, a + b)
