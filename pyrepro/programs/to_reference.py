"""What the programs share to reach `pyrepro.reference`: units, and the inputs only it reads.

Multiply a US customary value by its constant to get SI, and divide to come back.
"""

from dataclasses import fields
from typing import Any, TypeVar

from pyrepro.core.arrays import Array
from pyrepro.core.inputs import declare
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
    return (fahrenheit - 32) * DEGREE


def fahrenheit(celsius: Temperature) -> Temperature:
    return celsius / DEGREE + 32


def in_btu(joules: Ledger) -> Ledger:
    entries = (joules.fluid, joules.boundary, joules.sensible, joules.latent)
    fluid, boundary, sensible, latent = (entry / BTU for entry in entries)
    return Ledger(fluid, boundary, sensible, latent, "Btu", (joules.exchanged or 0) / BTU)


def resolution() -> Any:
    about = "Refinement of the mesh and the time step; 2 halves both"
    return declare(1, about, "", (1, 16), reference_only=True)


def on_hours() -> Any:
    about = "Length of each spell of flow, if off_hours is not 0"
    return declare(12.0, about, "h", (0.01, 1e5), reference_only=True)


def off_hours() -> Any:
    about = "Rest after each spell of flow; 0 is continuous running"
    return declare(0.0, about, "h", (0, 1e5), reference_only=True)


def duct(default: str) -> Any:
    about = "Shape of the duct's cross-section"
    return declare(default, about, choices=("square", "round"), reference_only=True)


def legacy_inputs(inputs: Any) -> dict[str, Any]:
    """A program's inputs by name, without those that only the reference engine reads."""
    legacy = (item for item in fields(inputs) if not item.metadata.get("reference_only"))
    return {item.name: getattr(inputs, item.name) for item in legacy}
