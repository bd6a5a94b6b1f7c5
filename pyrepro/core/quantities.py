"""Numbers as people write them, with or without a unit.

pint evaluates what it parses, ``9**9**9`` included. So the text is taken apart here, and pint is
asked only about single unit names.
"""

import math
import re
import unicodedata
from contextlib import suppress
from decimal import Decimal
from numbers import Real
from typing import Any

from pyrepro.core.errors import InputError
from pyrepro.core.units import PINT_LOCK, pretty, registry

NUMBER = re.compile(
    r"[+-]?(([0-9]+\.?[0-9]*|\.[0-9]+)([ed][+-]?[0-9]+)?|(nan|inf|infinity)\b)", re.IGNORECASE
)
FACTOR = re.compile(r"(?P<name>[^\W\d_][^\W\d]*|%)(\s*\^\s*(?=[+-]?\d)|)(?P<power>[+-]?[1-9])?")
LONGEST = 200

# What the names mean in heat transfer, in any letter case. To pint, F is the farad.
MEANINGS = {
    "degF": "f degf fahrenheit",
    "degC": "c degc celsius",
    "degR": "r degr",
    "K": "k degk kelvin",
    "percent": "% pct",
    "hour": "h hr hrs",
    "s": "s sec",
    "lb": "lb lbm lbs",
    "gallon/minute": "gpm",
    "ft^3/minute": "cfm",
    "ft/minute": "fpm",
    "ft/s": "fps",
    "refrigeration_ton": "ton tons",
    **{name: name.lower() for name in ("Btu", "ft", "in", "m", "min", "kg", "J", "kJ", "W", "kW")},
}
SPELLINGS = {word: meaning for meaning, words in MEANINGS.items() for word in words.split()}
REWRITES = (
    (r"(°|\bdeg(ree)?s?)\s*(?=([cfkr]|celsius|fahrenheit)\b)", " deg"),
    (r"deg(?=celsius|fahrenheit)", ""),
    (r"\b(m|kg)k\b", r"\1 K"),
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
        raise InputError(f"{name} must be a number, not {value!r:.60}")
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
    match = NUMBER.match(plain)
    written = plain[match.end() :].strip() if match else ""
    if not match or len(plain) > LONGEST or not re.match(r"$|[^\W\d_]|[%°℃℉(]|1?/\s*\D", written):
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
    with PINT_LOCK:
        given = _pint_unit(_factors(written), is_temperature=unit in ("degF", "degC"))
        if given is None:
            raise _unreadable(
                f"{name} has the unknown unit {written!r}; write one such as m/s, degC or W/(m^2*K)"
            )
        converted = _magnitude(number, given, unit)
    if converted is None:
        wanted = f"is in {pretty(unit)}" if unit else "is a pure number"
        raise InputError(f"{name} {wanted}, and {written} does not convert to that")
    return converted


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
        # Root units tell an angle from a pure number, which dimensions do not.
        if registry().get_root_units(given)[1] == registry().get_root_units(wanted)[1]:
            exact = float(registry().Quantity(number, given).m_as(wanted))
            # Shed the conversion's round-off: 0 C must be 32 F, not just below freezing.
            return round(exact, 11) + 0.0 if unit in ("degF", "degC") else float(f"{exact:.14g}")
    return None
