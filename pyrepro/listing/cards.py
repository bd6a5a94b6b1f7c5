"""Fixed-form source, read into statements.

Blanks mean nothing in old Fortran, so a statement is kept without them. Its text constants are
kept in hexadecimal, as '4849' for 'HI' and "4849" for 2HHI, so that no pattern matches inside one.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from pyrepro.core.errors import InputError
from pyrepro.formats.text import read_text

CARD = 72
TEXT = re.compile(r"""(['"])([0-9a-f]*)\1""")
TABBED = re.compile(r"([ \d]{0,5})\t([1-9]?)")
QUOTED = re.compile(r"""'((?:[^']|'\n?')*)'|"((?:[^"]|"")*)\"""")
COUNT = re.compile(r"(\d[\d \n]*)[Hh]")
SEQUENCE_NUMBER = re.compile(r"[\w $]{0,9}| *\d+\.\d*")


@dataclass(frozen=True)
class Statement:
    file: str
    line: int
    label: str = ""
    text: str = ""

    @property
    def place(self) -> str:
        return f"{self.file}, line {self.line}"

    def refusal(self, cause: object) -> InputError:
        return InputError(f"{self.place}: {cause}")


class Refused(Exception):
    """The statement in hand cannot be run. Whoever holds it adds its place."""


def quoted(text: str) -> str:
    return "'" + text.encode("latin-1", "replace").hex() + "'"


def hollerith(text: str) -> str:
    return quoted(text).replace("'", '"')


def decoded(constant: str) -> str:
    return bytes.fromhex(constant[1:-1]).decode("latin-1")


def spelled_out(code: str) -> str:
    """Code with its text constants as a compiler reads them."""

    def spelled(match: re.Match[str]) -> str:
        text = decoded(match[0])
        return f"{len(text)}H{text}" if match[1] == '"' else "'" + text.replace("'", "''") + "'"

    return TEXT.sub(spelled, code)


def read_statements(file: str, columns: int, cut: list[Statement]) -> list[Statement]:
    """The statements of a file. Lines that seem to lose code beyond `columns` go in `cut`."""
    statements = []
    for card in _joined_cards(file, columns, cut):
        try:
            text = _squeezed(card.text)
        except Refused as cause:
            raise card.refusal(cause) from None
        if text:
            statements.append(Statement(file, card.line, card.label, text))
        elif card.label:
            raise card.refusal("it has a label and no statement")
    return statements


def included(statement: Statement) -> str | None:
    """The file that an INCLUDE names, which is looked for beside the listing."""
    if not re.fullmatch(r"INCLUDE'\w*'", statement.text):
        return None
    return str(Path(statement.file).parent / decoded(statement.text.removeprefix("INCLUDE")))


def _joined_cards(file: str, columns: int, cut: list[Statement]) -> Iterator[Statement]:
    first = Statement(file, 0)
    parts: list[str] = []
    for number, line in enumerate(read_text(file).split("\n"), 1):
        line, here = line.lstrip("\f"), Statement(file, number)
        if tabbed := TABBED.match(line):
            line = tabbed[1].ljust(5) + tabbed[2].ljust(1) + line[tabbed.end() :]
        is_remark = line.lstrip().startswith("!") and line.index("!") != 5
        if not line[:columns].strip() or line[0] in "Cc*" or is_remark or line[:2] in ("D ", "D\t"):
            continue
        label, mark, body = line[:5].replace(" ", ""), line[5:6].strip(" 0"), line[6:columns]
        if not re.fullmatch("[0-9]*", label):
            raise here.refusal(
                "this is not fixed-form Fortran, in which columns 1 to 5 hold only a label and "
                "statements start in column 7"
            )
        if "!" not in body and _loses_code(line, columns):
            cut.append(here)
        if not mark:
            if parts:
                yield Statement(file, first.line, first.label, "\n".join(parts))
            first, parts = Statement(file, number, label.lstrip("0")), []
        elif not parts:
            raise here.refusal("column 6 marks a continuation, but there is nothing to continue")
        parts.append(body.ljust(min(columns, CARD) - 6))
    if parts:
        yield Statement(file, first.line, first.label, "\n".join(parts))


def _loses_code(line: str, columns: int) -> bool:
    """Cards were numbered in their last eight columns. Anything else there may be code."""
    beyond = line[columns:].partition("!")[0].rstrip()
    runs_on = 0 < len(beyond) < 5 and not beyond[0].isspace() and not line[columns - 1].isspace()
    return runs_on or not SEQUENCE_NUMBER.fullmatch(beyond)


def _squeezed(source: str) -> str:
    text, at = "", 0
    while at < len(source):
        letter = source[at]
        if letter == "!":
            at = (source + "\n").index("\n", at)
        elif letter in "'\"":
            if not (found := QUOTED.match(source, at)):
                raise Refused("a quotation mark is not closed, or starts an octal constant")
            text += quoted(found[0][1:-1].replace("\n", "").replace(letter * 2, letter))
            at = found.end()
        elif (count := COUNT.match(source, at)) and _may_start_hollerith(text):
            length, start = int("".join(count[1].split())[:9]), count.end()
            at = start + length
            while (short := length - len(held := source[start:at].replace("\n", ""))) > 0:
                if at >= len(source):
                    raise Refused(f"the Hollerith constant {length}H runs past the statement's end")
                at += short
            text += hollerith(held)
        elif not letter.isascii() and not letter.isspace():
            raise Refused(f"{letter!r} is not a character of Fortran")
        else:
            text += letter.strip().upper()
            at += 1
    return text


def _may_start_hollerith(before: str) -> bool:
    if before.startswith("FORMAT(") and before[-1] in "X:'\"":
        return True
    return before.endswith(tuple("(,/=*.+-")) and not re.fullmatch(r"[A-Z]+\*", before)
