"""Hopkins's own job deck: a line with the count and the flow, then three groups for each case."""

import re
from typing import Any

from pyrepro.core.errors import InputError, unknown
from pyrepro.formats.namelist import Group, read_namelist
from pyrepro.programs.hopkins.inputs import GROUPS, OVERWRITTEN, PER_CASE, Inputs, convert_case

FIRST_LINE = "the number of cases and the flow in gallons a minute, such as ' 3   4.0'"


def read_deck(text: str) -> dict[str, Any] | None:
    """The job as inputs, or ``None`` for a namelist that is not a deck."""
    namelist = read_namelist(text)
    names = [group.name for group in namelist.groups]
    # A line that starts with a slash is IBM job control.
    lines = {number: line for number, line in namelist.loose.items() if line[0] != "/"}
    numeric = [number for number, line in lines.items() if re.match(r"[-+.\d]", line)]
    if not numeric:
        if any(names.count(name) > 1 for name in GROUPS):
            raise InputError(f"a deck of several cases must start with {FIRST_LINE}")
        return None
    if len(numeric) > 1 or (names and numeric[0] > namelist.groups[0].line):
        raise InputError(f"line {numeric[-1]}: a deck has one line of numbers, before &INPUT")
    count, flow = _read_first_line(lines[numeric[0]], numeric[0])

    *before, last = _read_cases(namelist.groups, count)
    return last | {"ggpm": flow, "before": before, "print_before": True}


def _read_first_line(line: str, number: int) -> tuple[int, str]:
    found = re.fullmatch(r"([0-9]{1,2})[\s,]+([^\s,]+)", line)
    if not found or int(found[1]) == 0:
        raise InputError(f"line {number}: {line[:40]!r} must be {FIRST_LINE}, with 1 to 99 cases")
    if "." not in found[2]:
        raise InputError(
            f"line {number}: write the flow {found[2][:40]} with a decimal point, because the "
            "listing's format F5.1 reads 40 as 4.0"
        )
    return int(found[1]), found[2]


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
