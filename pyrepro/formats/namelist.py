"""Fortran namelists, in the forms that the standard allows and gfortran writes.

Fortran, and f90nml after it, skips what it does not expect: it reads ``h = 1/2`` as 1 and drops
everything after that slash. This reader refuses such text by its line instead. Its twin is
``fortran/standalone/namelists.f90``, and ``tests/fortran/namelists.toml`` holds the two together.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count
from typing import Any, NamedTuple

from pyrepro.core.errors import InputError
from pyrepro.core.limits import CASE_SIZE

OUTSIDE = re.compile(
    r"""(?P<skip>\s+ | [!#].* | (?i:[&$]end)\b
         | (?<!\S)(?://.* | /\*(?:(?!\*/)[^&$\n])*(?:\*/)?))  # IBM job control, or a comment of C's
      | [&$](?P<open>[A-Za-z][^\s,;/!#&$='"]*)
      | (?P<loose>.(?:[^!#&$\n] | (?<=[A-Za-z])&(?=[A-Za-z]\b))*)  # R&D opens no group""",
    re.VERBOSE,
)
INSIDE = re.compile(
    r"""(?P<skip>[\s,;]+|[!#].*)
      | (?P<path>(?<==)(?![+-]?\.?\d)[^\s,/!#&$='"]*+/[^\s,!#&$=]++(?=[ ,]*$))  # with no quotes
      | (?P<cut>/(?=[^\s,/!#&$] | /?[ \t]*[\d.] | /[^!#&$\n]*= | (?<==/)/).{0,19})
      | (?P<close>(?i:[&$]end)\b | [&$](?!\w) | /+)
      | (?P<name>[A-Za-z][\w%]*+(?:\s*\([^()=]*\)[\w%]*+)*+)(?:\s|!.*)*+=
      | (?P<value>(?:\d+\*)?(?:'(?:[^']|'')*+' | "(?:[^"]|"")*+" | \([^()=]*\))
                | [^\s,/!#&$='"();]++(?![(=]))
      | (?P<stray>[^\s=]+|=)""",
    re.VERBOSE | re.MULTILINE,
)
PART = re.compile(r"(\w+)(?:\(([+-]?\d{1,9})?(?::(?:[+-]?\d+)?(?::([+-]?[1-9]\d{0,8}))?)?\))?")
"""One part of a name such as ``before(2)%ratio``, with its first subscript and its stride."""
REAL = re.compile(r"([+-]?(?:\d++\.?\d*+|\.\d+))(?:(?:[edq]|(?=[+-]))([+-]?\d+))?", re.I | re.ASCII)
LOGICAL = re.compile(r"\.[tf][a-z]*\.?|t|f|true|false", re.I)
NOT_FINITE = re.compile(r"[+-]?(inf|infinity|nan)", re.I)
DOUBTFUL = re.compile(r"[+-]?(?:[\d.]+[+-]\d+|[1-9]\d{0,2},\d{3})")
"""To Fortran 32-5 is 32e-5, and among semicolons 19,500 is 19.5."""
QUOTE_IT = "put a path or a value with a unit in quotes"
MOST_VALUES = 1000


@dataclass(frozen=True)
class Group:
    """One ``&NAME ... /``. Names are in lower case; an array is a list and a structure a dict."""

    name: str
    values: dict[str, Any]
    line: int


@dataclass(frozen=True)
class Namelist:
    groups: list[Group]
    """In the order of the file, repeated names included."""
    loose: dict[int, str]
    """The text outside the groups, without comments, by line number."""
    warnings: list[str]
    """Of forms that are standard, but more often slips."""


class Token(NamedTuple):
    kind: str
    text: str
    line: int
    gap: str
    """What separates it from the token before, comments apart."""

    def refused(self, cause: str) -> InputError:
        return InputError(f"line {self.line}: {cause}")


def read_namelist(text: str) -> Namelist:
    """Read groups that open with ``&`` or ``$`` and close with ``/``, ``&END`` or ``$END``."""
    CASE_SIZE.require(len(text), "check that it is a namelist")
    namelist, tokens = Namelist([], {}, []), _scan(text)
    for token in tokens:
        if token.kind == "open":
            namelist.groups.append(_read_group(token, tokens, namelist.warnings))
        elif token.text.strip(" \t,;/&$"):
            fault = f"{token.text.strip()[:40]!r} is outside any group"
            if "=" in token.text:
                raise token.refused(
                    f"{fault}; move it between &NAME and /, or start the line with !"
                )
            if namelist.groups:  # Above them, it is a title.
                namelist.warnings.append(f"line {token.line}: {fault}, and is not read")
            namelist.loose[token.line] = token.text.strip()
    return namelist


def _scan(text: str) -> Iterator[Token]:
    pattern, position, line, gap = OUTSIDE, 0, 1, ""
    while match := pattern.match(text, position):
        kind = str(match.lastgroup)
        if kind != "skip":
            yield Token(kind, match[kind], line, gap)
            pattern, gap = {"open": INSIDE, "close": OUTSIDE}.get(kind, pattern), ""
        elif match[0][0] not in "!#":
            gap += match[0]
        position, line = match.end(), line + match[0].count("\n")


def _read_group(opening: Token, tokens: Iterator[Token], warnings: list[str]) -> Group:
    assignments: list[list[Token]] = []
    separator = ","
    for token in tokens:
        if ";" in token.gap:  # So Fortran writes with DECIMAL='COMMA'.
            separator = ";"
        if token.kind == "cut":
            raise token.refused(
                f"the / in {token.text!r} ends the group; write it last, or {QUOTE_IT}"
            )
        if token.kind == "close":
            storage: dict[str, Any] = {}
            for name, *written in assignments:
                _store(storage, name, _read_values(name, written, separator, warnings), warnings)
            return Group(opening.text.lower(), _gathered(storage, opening), opening.line)
        if token.kind == "name":
            assignments.append([token])
        elif token.kind in ("value", "path") and assignments:
            assignments[-1].append(token)
        elif token.text[0] in "&$":
            break
        else:
            raise token.refused(
                f"cannot read {token.text[:40]!r}; write NAME = VALUE with commas between, "
                "and text between two quotes"
            )
    raise opening.refused(f"&{opening.text} is not closed; end it with / or &END")


def _read_values(
    name: Token, written: list[Token], separator: str, warnings: list[str]
) -> list[Any]:
    """The values in order, with None for each that is left out."""
    shown = f"{name.text} ={''.join(one.gap + one.text for one in written[:4])}"[:60]
    if separator == ";":
        written = _with_decimal_commas(written)
    elif len(written) == 2 and len(_with_decimal_commas(written)) == 1:
        raise name.refused(
            f"{shown} has a decimal comma or a thousands separator; write a decimal point and "
            "no separator, or a space after the comma for two values"
        )

    values: list[Any] = []
    has_word = False
    for token in written:
        repeated = re.fullmatch(r"([1-9][0-9]*)\*(.*)", token.text, re.DOTALL)
        times, text = (float(repeated[1]), repeated[2]) if repeated else (1, token.text)
        if times + len(values) > MOST_VALUES:
            raise name.refused(f"{name.text} has over {MOST_VALUES} values; * does not multiply")
        value = _read_constant(text) if text else None
        if DOUBTFUL.fullmatch(text):
            warnings.append(f"line {name.line}: {name.text} = {text} is read as {value}")
        values += [None] * (token.gap.count(separator) - bool(values)) + [value] * int(times)
        has_word |= value == text and not (text[0] == "(" or NOT_FINITE.fullmatch(text))
    if has_word and any(isinstance(value, int | float) for value in values):
        raise name.refused(f"cannot read {shown!r}; {QUOTE_IT}, and = after each name")
    return values


def _with_decimal_commas(tokens: list[Token]) -> list[Token]:
    """Join each two numbers that have only a comma between them."""
    joined = tokens[:1]
    for token in tokens[1:]:
        both = f"{joined[-1].text},{token.text}"
        if token.gap == "," and re.fullmatch(r"(\d+\*)?[+-]?[\d.,]+,\d.*", both):
            joined[-1] = joined[-1]._replace(text=both)
        else:
            joined.append(token)
    return joined


def _read_constant(text: str) -> Any:
    if text[0] in "'\"":
        # A string runs on over line ends, and Fortran pads it with blanks to its declared length.
        return text[1:-1].replace("\n", "").replace(2 * text[0], text[0]).rstrip(" ")
    if re.fullmatch(r"[+-]?[0-9]{1,99}", text):
        return int(text)
    if real := REAL.fullmatch(text.replace(",", ".")):
        return float(f"{real[1]}e{real[2] or 0}")
    return text.lstrip(".")[0] in "tT" if LOGICAL.fullmatch(text) else text


def _store(storage: dict[str, Any], name: Token, values: list[Any], warnings: list[str]) -> None:
    """Under each name, `storage` has its elements by subscript. A structure's is a storage too."""
    if all(value is None for value in values):
        warnings.append(f"line {name.line}: {name.text} has no value, so it is left as it was")
        return
    parts = [PART.fullmatch(part) for part in re.sub(r"\s", "", name.text.lower()).split("%")]
    for part in parts:
        if part is None or not isinstance(storage, dict):
            raise name.refused(f"cannot read the name {name.text[:40]!r}; give it whole")
        elements = storage.setdefault(part[1], {})
        if part is not parts[-1]:
            # A structure with no subscript is one thing, and not an array of one.
            storage = elements.setdefault(int(part[2]) if part[2] else None, {})
    assert part
    indices = count(int(part[2] or 1), int(part[3] or 1))
    given = {index: one for index, one in zip(indices, values, strict=False) if one is not None}
    if given.keys() & elements.keys():
        warnings.append(f"line {name.line}: {name.text} is given twice, and the last one counts")
    elements |= given


def _gathered(storage: dict[str, Any], opening: Token) -> dict[str, Any]:
    values = {}
    for name, elements in storage.items():
        items = [elements[index] for index in sorted(elements, key=lambda index: index or 0)]
        is_array = list(elements) != [None if isinstance(items[0], dict) else 1]
        if is_array and isinstance(items[0], dict):
            numbers = {index or 0 for index in elements}
            if missing := next((n for n in range(1, max(numbers)) if n not in numbers), None):
                raise opening.refused(f"{name}({missing}) is missing; number them with no gap")
        items = [_gathered(item, opening) if isinstance(item, dict) else item for item in items]
        values[name] = items if is_array else items[0]
    return values


def constant_text(value: bool | float | str) -> str:
    """A value as a namelist writes it."""
    if isinstance(value, bool):
        return ".true." if value else ".false."
    return "'{}'".format(value.replace("'", "''")) if isinstance(value, str) else repr(value)
