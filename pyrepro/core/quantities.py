"""Numbers as people write them, with or without a unit.

pint evaluates what it parses, ``9**9**9`` included. So the text is taken apart here, and pint is
asked only about single unit names.
"""

import math
import re
import tomllib
import unicodedata
from contextlib import suppress
from decimal import Decimal
from numbers import Real
from pathlib import Path
from typing import Any

from pyrepro.core.errors import InputError
from pyrepro.core.units import PINT_LOCK, pretty, registry

NUMBER = re.compile(
    r"[+-]?(([0-9]+\.?[0-9]*|\.[0-9]+)([ed][+-]?[0-9]+)?|(nan|inf|infinity)\b)", re.IGNORECASE
)
FACTOR = re.compile(r"(?P<name>[^\W\d_][^\W\d]*|%)(\s*\^\s*(?=[+-]?\d)|)(?P<power>[+-]?[1-9])?")
RATING = re.compile(r"(rsi|usi|r|u)(?:[- ]?(?:value|factor))?[-= ]*(?=[\d.])", re.IGNORECASE)
"""The start of ``R-2`` or ``U-0.5``, where the unit comes before the number."""
TWO_PARTS = re.compile(
    r"""[+-]?[\d.]+ ( d\d+(h|hrs?|hours?|mins?|minutes?|s|secs?)\b   # 2d1h is not 20 h
                    | \s*(d\ |days?|h|hrs?|min|ft|')[ -]*\d+\s*[a-z"]+$  # 1 h 30 min, 5'6"
                    | (h|ft|m)1$ )                                   # nor is 5ft1 a power""",
    re.IGNORECASE | re.VERBOSE,
)
LONGEST = 200

NAMES = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))
SPELLINGS = {one: str(unit) for unit, words in NAMES["spellings"].items() for one in words.split()}
REWRITES = (
    (r"(°|\bdeg(ree)?s?)\s*(?=([cfkr]|celsius|fahrenheit)\b)", " deg"),
    (r"deg(?=celsius|fahrenheit)", ""),
    (r"\b(m|kg|lb|ft)([kcf])\b", r"\1 \2"),
    (r"\b(hr?)(?=ft)", r"\1 "),
    (r"\b(r|u|rsi|usi)[- ](?=value|factor)", r"\1"),
    (r"\b(sq|square)\b[. ]*([a-z]+)", r"\2^2"),
    (r"\b(cu|cubic)\b[. ]*([a-z]+)", r"\2^3"),
    (r"\b(in|mm)[. ]+hg\b", r"\1Hg"),
    (r"(?<=ton)s? (of )?(refrigeration|cooling)", ""),
    (r"^('|\u2032)$", "ft"),
    (r"^(\"|''|\u2032\u2032)$", "in"),
    (r"\bper cent\b", "percent"),
    (r"\bper\b", "/"),
    (r"\*\*", "^"),
    (r"^1\s*/", "/"),
)


def read_number(name: str, value: Any, unit: str) -> float:
    """The input `name` in `unit`, from a number, a text such as ``3 m/s`` or a pint Quantity."""
    if hasattr(value, "magnitude") and hasattr(value, "units"):
        return _converted(name, read_number(name, value.magnitude, ""), f"{value.units:D}", unit)
    if isinstance(value, str):
        number, written = split_quantity(name, value)
        return _converted(name, number, written, unit) if written else number
    if isinstance(value, bool) or not isinstance(value, Real | Decimal):
        is_repeat = isinstance(value, list) and value[1:] and value[0] == value[1]
        hint = "; in a namelist, * repeats a value and does not multiply" if is_repeat else ""
        raise InputError(f"{name} must be a number, not {value!r:.60}{hint}")
    try:
        return float(value)
    except (OverflowError, ValueError):
        return math.inf


def split_quantity(name: str, text: str) -> tuple[float, str]:
    """The number that a text starts with, and the unit that follows."""
    plain = re.sub("[\u2212\u2013]", "-", text).strip()
    if re.match(r"[+-]?[\d.]*,\d", plain):
        raise InputError(
            f"{name} = {text:.60} has a decimal comma or a thousands separator; "
            "write a decimal point and no separator"
        )
    if TWO_PARTS.match(plain):
        raise InputError(f"{name} = {text:.60} is in two units; write one, as in 49 h or 5.5 ft")
    rating = RATING.match(plain)
    match = NUMBER.match(plain, rating.end() if rating else 0)
    written = plain[match.end() :].strip() if match else ""
    if rating:
        written = f"{rating[1]}-value {written}".strip()
    starts_as_unit = re.match(r"$|[^\W\d_]|[%°℃℉('\"\u2032\u2033]|1?/\s*\D", written)
    if not match or len(plain) > LONGEST or not starts_as_unit:
        raise _unreadable(f"{name} must be a number, with or without a unit, not {text!r:.60}")
    return float(match[0].lower().replace("d", "e")), written


def _unreadable(message: str) -> InputError:
    garbled = "; if a sign has come out garbled, save the file as UTF-8"
    return InputError(message if message.isascii() else message + garbled)


def _factors(written: str) -> list[tuple[str, int]] | None:
    """Each unit name with its power. As in ``W/m2 K``, all that follows a slash divides."""
    text = unicodedata.normalize("NFKC", written.replace("º", "°")).replace("\u2212", "-")
    for pattern, replacement in REWRITES:
        text = re.sub(pattern, replacement, text, flags=re.IGNORECASE)
    if FACTOR.sub("", text).strip(" *·⋅.-/()") or text.count("(") != text.count(")"):
        return None
    above, _, below = text.partition("/")
    return [
        (SPELLINGS.get(match["name"].lower(), match["name"]), sign * int(match["power"] or 1))
        for part, sign in ((above, 1), (below, -1))
        for match in FACTOR.finditer(part)
    ]


def _converted(name: str, number: float, written: str, unit: str) -> float:
    if written == unit:
        return number
    if re.search(r"\bmbtu", written, re.IGNORECASE):
        raise InputError(
            f"{name} has the unit {written!r}, whose M is a thousand in the trade and a million "
            "in SI; write kBtu or MMBtu"
        )
    is_temperature = unit in ("degF", "degC")
    with PINT_LOCK:
        given = _pint_unit(_factors(written), is_temperature)
        if given is not None and (converted := _magnitude(number, given, unit)) is not None:
            return converted
        suited = [
            example
            for example in re.split(r",\s", NAMES["examples"])
            if _magnitude(1, _pint_unit(_factors(example), is_temperature), unit) is not None
        ]
    advice = f"write a unit such as {', '.join(suited) or pretty(unit)}"
    if given is None:
        raise _unreadable(f"{name} has the unknown unit {written!r}; {advice}")
    wanted = f"is in {pretty(unit)}" if unit else "is a pure number"
    raise InputError(f"{name} {wanted}, and {written} does not convert to that; {advice}")


def _pint_unit(factors: list[tuple[str, int]] | None, is_temperature: bool) -> Any:
    """The product of the factors. A degree is a difference unless a temperature is wanted."""
    if not factors:
        return None
    product = registry().Unit("")
    for word, power in factors:
        try:
            unit = registry().Unit(word)
        except Exception:  # pint's parser has no one error for a word that is not a unit.
            return None
        if str(unit) in ("degree_Fahrenheit", "degree_Celsius") and not is_temperature:
            unit = registry().Unit(f"delta_{unit}")
        product *= unit**power
    return product


def _magnitude(number: float, given: Any, unit: str) -> float | None:
    from pint import PintError

    with suppress(PintError, ArithmeticError, ValueError):
        wanted = registry().Unit(unit)
        if given == wanted:
            return number
        per_degree = wanted.dimensionality["[temperature]"] == -1
        if per_degree and wanted.dimensionality["[time]"] == -3 and (given * wanted).dimensionless:
            # A thermal resistance, such as an R-value, gives the conductance that is its inverse.
            number, given = 1 / number, given**-1
        # Root units tell an angle from a pure number, which dimensions do not.
        if registry().get_root_units(given)[1] == registry().get_root_units(wanted)[1]:
            exact = float(registry().Quantity(number, given).m_as(wanted))
            # Shed the conversion's round-off: 0 C must be 32 F, not just below freezing.
            return round(exact, 11) + 0.0 if unit in ("degF", "degC") else float(f"{exact:.14g}")
    return None
