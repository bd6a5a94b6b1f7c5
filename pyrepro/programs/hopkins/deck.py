"""Hopkins's own job deck: a line with the count and the flow, then three groups for each case."""

import re
from itertools import takewhile
from typing import Any, NamedTuple

from pyrepro.core.errors import InputError, unknown
from pyrepro.core.quantities import read_number
from pyrepro.formats.namelist import Group, read_namelist
from pyrepro.programs.hopkins.inputs import (
    GROUPS,
    MOST_CASES,
    OVERWRITTEN,
    PER_CASE,
    Inputs,
    convert_case,
)

FIRST_LINE = "the number of cases and the flow in gallons a minute, such as ' 3   4.0'"
NUMERIC = re.compile(r"\s*[-+]?\d[\d.]*+(?!\s*[A-Za-z]{2})")  # In a title, a word follows.
GROUP_LINE = re.compile(r"\s*[&$][A-Za-z]")


class Reading(NamedTuple):
    """One way to read the first line."""

    cases: int
    flow: float
    has_point: bool = True

    def __str__(self) -> str:
        return f"a count of {self.cases} and a flow of {self.flow:.10g}"


def read_deck(text: str) -> tuple[dict[str, Any], list[str]] | None:
    """The job as inputs, with any warnings; or ``None`` for a namelist that is not a deck."""
    lines = text.split("\n")
    heading = takewhile(lambda line: not GROUP_LINE.match(line), lines)
    first = next((index for index, line in enumerate(heading) if NUMERIC.match(line)), None)
    # The first line may end in any text, so it is kept from the reader of namelists.
    namelist = read_namelist("\n".join("" if i == first else line for i, line in enumerate(lines)))
    for number, loose in namelist.loose.items():
        if _by_words(loose):
            raise InputError(f"line {number}: a deck has one line of numbers, before &INPUT")
    if any(isinstance(group.values.get("before"), dict) for group in namelist.groups):
        raise InputError("before must list each earlier case by number, as in before(1)%ratio")
    if first is None:
        names = [group.name for group in namelist.groups]
        if any(names.count(name) > 1 for name in GROUPS):
            raise InputError(f"a deck of several cases must start with {FIRST_LINE}")
        return None

    job, warnings = _read_first_line(lines[first], first + 1)
    *before, last = _read_cases(namelist.groups, job.cases)
    inputs = last | {"ggpm": job.flow, "before": before, "print_before": True}
    return inputs, warnings + namelist.warnings


def _read_first_line(line: str, number: int) -> tuple[Reading, list[str]]:
    """The line as its words say, or failing that, as the listing reads it."""
    words, columns = _by_words(line), _by_columns(line)
    taken = words if words and words.has_point else columns
    place = f"line {number}: {line[:40]!r}"
    if taken is None or not 1 <= taken.cases <= MOST_CASES or not taken.flow > 0:
        raise InputError(
            f"{place} must be {FIRST_LINE}, with 1 to {MOST_CASES} cases, and a flow (ggpm) "
            "that is above 0 and has a decimal point"
        )
    if not words or str(words) == str(columns):
        return taken, []
    theirs = f"reads {columns} from columns 1 to 8" if columns else "cannot read it"
    return taken, [
        f"{place} says {words}, but the listing's FORMAT(I2,1X,F5.1) {theirs}; "
        f"the run takes {taken}"
    ]


def _by_words(line: str) -> Reading | None:
    found = re.match(r"\s*([0-9]{1,2})[\s,]+([^\s,!#]++)(?!,\d)", line)
    if not found:
        return None
    try:
        return Reading(int(found[1]), read_number("ggpm", found[2], "gallon/min"), "." in found[2])
    except InputError:
        return None


def _by_columns(line: str) -> Reading | None:
    """FORMAT(I2,1X,F5.1). It skips blanks, and with no point written, the last digit is tenths."""
    cases, flow = line[:2].replace(" ", ""), line[3:8].replace(" ", "") or "0"
    try:
        return Reading(int(cases), float(flow) / (1 if "." in flow else 10))
    except ValueError:
        return None


def _read_cases(groups: list[Group], count: int) -> list[dict[str, Any]]:
    """Every input of every case. One that a case leaves out stays as it was."""
    order = list(GROUPS)
    for index, group in enumerate(groups):
        _check_group(group, order[index % len(order)])
    if len(groups) != count * len(order):
        raise InputError(
            f"a count of {count} needs {count * len(order)} groups, not {len(groups)}; "
            "change the count, or give &INPUT, &INPUT2 and &INPUT3 for each case"
        )

    cases: list[dict[str, Any]] = []
    storage = {name: getattr(Inputs, name) for name in PER_CASE}
    for start in range(0, len(groups), len(order)):
        read: dict[str, Any] = {}
        for group in groups[start : start + len(order)]:
            read |= convert_case(group.values, len(cases) + 1)
        storage |= read
        unread = [name for name in OVERWRITTEN if cases and name not in read]
        cases.append(storage | {"unread": unread})
    return cases


def _check_group(group: Group, expected: str) -> None:
    if group.name != expected:
        raise InputError(
            f"line {group.line}: expected &{expected.upper()}, not &{group.name.upper()}; "
            "each case has &INPUT, &INPUT2 and &INPUT3 in that order, even if one is empty"
        )
    for name in group.values:
        home = next((key for key, names in GROUPS.items() if name in names), None)
        if home is None:
            cause = unknown(f"name in &{expected.upper()}", name, GROUPS[expected])
            raise InputError(f"line {group.line}: {cause}")
        if home != expected:
            raise InputError(f"line {group.line}: move {name} to &{home.upper()}")
