"""Units. They are declared in pint's spelling, and pint is loaded only to convert."""

import re
from dataclasses import replace
from functools import cache
from threading import Lock
from typing import Any, TypeVar

Record = TypeVar("Record")

CUSTOMARY = re.compile(r"\b(ft|foot|in|inch|mi|mile|mph|lb|pound|Btu|gal|gallon|psi)\b|degF|_ton")
SI_TEMPERATURES = {"degF": "degC", "delta_degF": "delta_degC"}
SI_UNITS = (
    *("m", "m/s", "m^2/s", "m^3/s", "kg/s", "kg/m^3", "Pa", "Pa*s"),
    *("J", "J/m", "J/m^2", "J/m^3", "J/kg", "J/K", "J/(kg*K)", "J/(m^3*K)"),
    *("W", "W/m", "W/m^2", "W/K", "W/(m*K)", "W/(m^2*K)", "K/W", "m*K/W", "m^2*K/W"),
)
SHOWN_AS = {"delta_degC": "K", "delta_": "", "deg": "", "refrigeration_": "", "^": "", "*": " "}
WRITTEN_UNITS = {
    "F": "degF",
    "degrees F": "delta_degF",
    "Btu/(h ft F)": "Btu/(h*ft*degF)",
    "Btu/(h ft2 F)": "Btu/(h*ft^2*degF)",
    "ft2/h": "ft^2/h",
    "lb/ft3": "lb/ft^3",
    **{unit: unit for unit in ("ft", "ft/h", "ft/s", "lb/h", "Btu", "Btu/h", "gallon/min")},
}
_NUMBER = r"-?\d+(?:\.\d+)?(?:e[+-]?\d+)?"
QUANTITY_IN_TEXT = re.compile(
    rf"(?<![\w.])(?:(?P<low>{_NUMBER}) to )?(?P<number>{_NUMBER}) "
    rf"(?P<unit>{'|'.join(map(re.escape, WRITTEN_UNITS))})(?![\w/])"
)
PINT_LOCK = Lock()
"""pint's registry defines prefixed units as it meets them, so threads take turns."""


def difference_unit(unit: str) -> str:
    """The unit of the difference between two values in `unit`."""
    return f"delta_{unit}" if unit in ("degF", "degC") else unit


def pretty(unit: str) -> str:
    """A unit as a table heading or an axis label shows it."""
    for spelled, shown in SHOWN_AS.items():
        unit = unit.replace(spelled, shown)
    return unit


def labelled(name: str, unit: str) -> str:
    return f"{name} ({pretty(unit)})" if unit else name


@cache
def registry() -> Any:
    import pint

    return pint.UnitRegistry()


@cache
def si_unit(unit: str) -> str:
    """The unit that ``--units si`` shows. Times and units that are already metric stay."""
    if unit in SI_TEMPERATURES:
        return SI_TEMPERATURES[unit]
    if not CUSTOMARY.search(unit):
        return unit
    with PINT_LOCK:
        one = registry().Quantity(1.0, unit)
        familiar = [name for name in SI_UNITS if one.is_compatible_with(name)]
        return familiar[0] if familiar else f"{one.to_base_units().units:~C}".replace("**", "^")


def to_si(values: Any, unit: str) -> tuple[Any, str]:
    """A number or an array in SI, and its new unit. Give a difference as ``delta_degF``."""
    target = si_unit(unit)
    if target == unit:
        return values, unit
    if unit == "degF":
        # pint goes by way of kelvins, and would put freezing at 6e-14 C.
        return (values - 32) / 1.8, target
    return values * _factor(unit, target), target


def fields_in_si(record: Record, **units: str) -> Record:
    """A copy of a dataclass with the named fields, which are in these units, in SI."""
    values = {name: getattr(record, name) for name in units}
    changes = {name: to_si(one, units[name])[0] for name, one in values.items() if one is not None}
    return replace(record, **changes)  # type: ignore[type-var]


@cache
def _factor(unit: str, target: str) -> float:
    with PINT_LOCK:
        return float(registry().Quantity(1.0, unit).m_as(target))


def text_in_si(text: str) -> str:
    """A warning with its quantities in SI. It writes "32 F", but a difference as "2 degrees F"."""

    def converted(match: re.Match[str]) -> str:
        unit = WRITTEN_UNITS[match["unit"]]
        numbers = [to_si(float(one), unit)[0] for one in (match["low"], match["number"]) if one]
        return " to ".join(f"{one:.4g}" for one in numbers) + f" {pretty(si_unit(unit))}"

    return QUANTITY_IN_TEXT.sub(converted, text)
