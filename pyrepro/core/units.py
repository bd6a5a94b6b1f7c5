"""Units. They are declared in pint's spelling, and pint is loaded only to convert."""


def difference_unit(unit: str) -> str:
    """The unit of the difference between two values in `unit`."""
    return f"delta_{unit}" if unit in ("degF", "degC") else unit


def pretty(unit: str) -> str:
    """A unit as a table heading or an axis label shows it."""
    for spelled, shown in (("delta_degC", "K"), ("delta_", ""), ("deg", ""), ("^", ""), ("*", " ")):
        unit = unit.replace(spelled, shown)
    return unit


def labelled(name: str, unit: str) -> str:
    return f"{name} ({pretty(unit)})" if unit else name
