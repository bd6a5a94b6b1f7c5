"""Fixed-form source, read into statements.

Blanks mean nothing in old Fortran, so a statement is kept without them. Its text constants are
kept in hexadecimal, as '4849' for 'HI' and "4849" for 2HHI, so that no pattern matches inside one.
"""

import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from pyrepro.core.errors import InputError, PyreproWarning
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
    """The statement in hand cannot be run. `located` adds its place."""


@contextmanager
def located(statement: Statement) -> Iterator[None]:
    try:
        yield
    except Refused as cause:
        raise statement.refusal(cause) from None
    except RecursionError:
        raise statement.refusal("it is nested too deeply, or defined by itself") from None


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


def read_statements(file: str, columns: int) -> Iterator[Statement]:
    """The statements of a file, and of those beside it that it includes."""
    for card in _joined_cards(file, columns):
        with located(card):
            text = _squeezed(card.text)
            if match := re.fullmatch(r"INCLUDE('\w*')", text):
                path = Path(file).parent / decoded(match[1])
                if not path.is_file():
                    raise Refused(f"there is no file {path} to include")
                yield from read_statements(str(path), columns)
            elif text:
                yield replace(card, text=text)
            elif card.label:
                raise Refused("it has a label and no statement")


def _joined_cards(file: str, columns: int) -> list[Statement]:
    cards: list[Statement] = []
    too_long = []
    for number, line in enumerate(read_text(file).split("\n"), 1):
        line = line.lstrip("\f")
        if tabbed := TABBED.match(line):
            line = tabbed[1].ljust(5) + tabbed[2].ljust(1) + line[tabbed.end() :]
        is_remark = line.lstrip().startswith("!") and line.index("!") != 5
        if not line[:columns].strip() or line[0] in "Cc*" or is_remark or line[:2] in ("D ", "D\t"):
            continue
        label, body = line[:5].replace(" ", ""), line[6:columns].ljust(min(columns, CARD) - 6)
        card = Statement(file, number, label.lstrip("0"), body)
        if not re.fullmatch("[0-9]*", label):
            raise card.refusal(
                "this is not fixed-form Fortran, in which columns 1 to 5 hold only a label and "
                "statements start in column 7"
            )
        if "!" not in body and _loses_code(line, columns):
            too_long.append(card)
        if not line[5:6].strip(" 0"):
            cards.append(card)
        elif cards:
            cards[-1] = replace(cards[-1], text=f"{cards[-1].text}\n{body}")
        else:
            raise card.refusal("column 6 marks a continuation, but there is nothing to continue")
    if too_long:  # This is said at once, since it may be the cause of a refusal.
        lost = f"text beyond column {columns} is ignored, and here it looks like code"
        warnings.warn(f"{too_long[0].place}: {lost}; see --columns", PyreproWarning, stacklevel=2)
    return cards


def _loses_code(line: str, columns: int) -> bool:
    """Cards were numbered in their last eight columns. Anything else there may be code."""
    beyond = line[columns:].partition("!")[0].rstrip()
    runs_on = 0 < len(beyond) < 8 and not beyond[0].isspace() and not line[columns - 1].isspace()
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
