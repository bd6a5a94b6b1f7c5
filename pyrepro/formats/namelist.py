"""Fortran namelists.

f90nml, like Fortran, skips what it does not expect: it reads ``h = 1/2`` as 1, drops everything
after that slash, and reads ``2.0_8`` as 2.08. So the text is first cut into assignments here, where
anything doubtful is refused by line, and f90nml is given only constants that it reads rightly.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from pyrepro.core.errors import InputError
from pyrepro.core.limits import CASE_SIZE

OUTSIDE = re.compile(
    r"(?P<skip>\s+|[!#].*|(?i:[&$]end)\b)|[&$](?P<open>[A-Za-z]\w*)|(?P<loose>.[^!#&$\n]*)"
)
INSIDE = re.compile(
    r"""(?P<skip>[\s,]+|[!#].*)
      | (?P<close>(?i:[&$]end)\b | [&$](?!\w) | /.*?(?=[!#&$\n]|\Z))
      | (?P<name>[A-Za-z]\w*)\s*=
      | (?P<value>'(?:[^'\n]|'')*+' | "(?:[^"\n]|"")*+" | [^\s,/!#&$='"();]++(?![(=]))
      | (?P<stray>[^\s=]+|=)""",
    re.VERBOSE,
)
CONSTANT = re.compile(
    r"[+-]?(\d++\.?\d*+|\.\d+)([ed][+-]?\d+)?|\.(t|f|true|false)\.|t|f|true|false",
    re.IGNORECASE | re.ASCII,
)
QUOTE_IT = "put a path or a value with a unit in quotes"


@dataclass(frozen=True)
class Group:
    """One ``&NAME ... /``. Names are in lower case, and several values make a list."""

    name: str
    values: dict[str, Any]
    line: int


@dataclass(frozen=True)
class Namelist:
    groups: list[Group]
    """In the order of the file, repeated names included."""
    loose: dict[int, str]
    """The text outside the groups, without comments, by line number."""


class Token(NamedTuple):
    kind: str
    text: str
    line: int
    gap: str
    """What separates it from the token before."""

    def refused(self, cause: str) -> InputError:
        return InputError(f"line {self.line}: {cause}")


def read_namelist(text: str) -> Namelist:
    """Read groups that open with ``&`` or ``$`` and close with ``/``, ``&END`` or ``$END``."""
    CASE_SIZE.require(len(text), "check that it is a namelist")
    groups, loose = [], {}
    tokens = _scan(text)
    for token in tokens:
        if token.kind == "open":
            groups.append(_read_group(token, tokens))
        elif "=" in token.text and not token.text.startswith("//"):  # // starts IBM job control
            raise token.refused(
                f"{token.text.strip()[:40]!r} is outside any group; "
                "move it between &NAME and /, or start the line with !"
            )
        else:
            loose[token.line] = token.text.strip()
    return Namelist(groups, loose)


def _scan(text: str) -> Iterator[Token]:
    pattern, position, line, gap = OUTSIDE, 0, 1, ""
    while match := pattern.match(text, position):
        kind = str(match.lastgroup)
        if kind == "skip":
            gap = match[0]
        else:
            yield Token(kind, match[kind], line, gap)
            pattern, gap = {"open": INSIDE, "close": OUTSIDE}.get(kind, pattern), ""
        position, line = match.end(), line + match[0].count("\n")


def _read_group(opening: Token, tokens: Iterator[Token]) -> Group:
    assignments: dict[str, list[Token]] = {}
    current = None
    for token in tokens:
        if token.kind == "close":
            if re.match(r"/([^\s,]|\s*[\d.]|.*=)", token.text):
                raise token.refused(f"the / in {token.text[:20]!r} ends the group; {QUOTE_IT}")
            values = {name: _read_values(*written) for name, written in assignments.items()}
            return Group(opening.text.lower(), values, opening.line)
        if token.kind == "name":
            if token.text.lower() in assignments:
                raise token.refused(f"{token.text} is given twice in &{opening.text}")
            current = assignments[token.text.lower()] = [token]
        elif token.kind == "value" and current:
            current.append(token)
        elif token.text[0] in "&$":
            break
        else:
            raise token.refused(
                f"cannot read {token.text[:40]!r}; write NAME = VALUE with commas between, "
                "text in quotes and no subscripts"
            )
    raise opening.refused(f"&{opening.text} is not closed; end it with / or &END")


def _read_values(name: Token, *written: Token) -> Any:
    if not written:
        raise name.refused(f"{name.text} has no value")
    texts = [token.text for token in written]
    shown = f"{name.text} = {texts[0]}{''.join(one.gap + one.text for one in written[1:4])}"[:60]
    joined = all(token.gap == "," for token in written[1:])
    if len(texts) == 2 and joined and re.match(r"[+-]?[\d.]+,\d", ",".join(texts)):
        raise name.refused(
            f"{shown} has a decimal comma or a thousands separator; write a decimal point and "
            "no separator, or a space after the comma for two values"
        )
    if any(token.gap.count(",") > 1 for token in written) or "," in written[0].gap:
        raise name.refused(f"{name.text} has an empty value between commas")

    values: list[Any] = []
    for text in texts:
        repeated = re.fullmatch(r"([1-9][0-9]*)\*(.+)", text)
        count, constant = (float(repeated[1]), repeated[2]) if repeated else (1, text)
        if repeated and len(texts) == 1 and count > 1:
            raise name.refused(f"{shown} repeats a value, for * does not multiply; write it out")
        if count + len(values) > 1000:
            raise name.refused(f"{name.text} has over 1000 values")
        if len(texts) > 1 and not (constant[0] in "'\"" or CONSTANT.fullmatch(constant)):
            raise name.refused(f"cannot read {shown!r}; {QUOTE_IT}, and = after each name")
        values += [_read_constant(constant)] * int(count)
    return values[0] if len(values) == 1 else values


def _read_constant(text: str) -> Any:
    import f90nml

    if text[0] in "'\"":
        return text[1:-1].replace(2 * text[0], text[0])
    if not CONSTANT.fullmatch(text):
        return text
    return f90nml.reads(f"&group value = {text} /\n")["group"]["value"]


def constant_text(value: bool | float | str) -> str:
    """A value as a namelist writes it."""
    if isinstance(value, bool):
        return ".true." if value else ".false."
    return "'{}'".format(value.replace("'", "''")) if isinstance(value, str) else repr(value)
