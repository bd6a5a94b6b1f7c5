"""US customary units. Multiply a value by its constant to get SI, and divide to come back."""

from typing import TypeVar

from pyrepro.core.arrays import Array
from pyrepro.core.ledger import Ledger

FOOT = 0.3048
HOUR = 3600.0
BTU = 1055.05585262
DEGREE = 5 / 9  # a difference of 1 F
CAPACITY_RATE = BTU / (HOUR * DEGREE)  # Btu/(h F)
CONDUCTIVITY = CAPACITY_RATE / FOOT  # Btu/(h ft F)
FILM = CAPACITY_RATE / FOOT**2  # Btu/(h ft2 F)
HEAT_PER_VOLUME = BTU / FOOT**3  # Btu/ft3
CAPACITY_PER_VOLUME = HEAT_PER_VOLUME / DEGREE  # Btu/(ft3 F)

Temperature = TypeVar("Temperature", float, Array)


def celsius(fahrenheit: Temperature) -> Temperature:
    converted: Temperature = (fahrenheit - 32) * DEGREE
    return converted


def fahrenheit(celsius: Temperature) -> Temperature:
    return celsius / DEGREE + 32


def in_unit(joules: Ledger, unit: str, size: float) -> Ledger:
    """A ledger in a unit that is `size` joules."""
    entries = (joules.fluid, joules.boundary, joules.sensible, joules.latent)
    fluid, boundary, sensible, latent = (entry / size for entry in entries)
    return Ledger(fluid, boundary, sensible, latent, unit, (joules.exchanged or 0) / size)
