"""The lecturer's key to the project."""

from collections.abc import Iterable

from pyrepro.course.suspects import STANDARD, drawn_for, suspect

LEGEND = """
The inputs are in SI, with C in MJ/(m3 K). A factor multiplies the true value.
`effect` is what the fault adds to the last outlet, with 16 rings, 8 segments
and 30 m. `grid` is what that grid adds in a sound program. Both are in K."""


def key(numbers: Iterable[int], own_inputs: bool = True) -> str:
    """A table of each project's fault, its inputs, and the answers to the report's question 2.

    Args:
        own_inputs: As in `suspect`. It is false in a notebook that calls ``suspect(my_number)``.
    """
    lines = ["number  fault              inlet start air_rate    k    C    h   effect     grid"]
    for number in numbers:
        fault, factor, own = drawn_for(number)
        p = own if own_inputs else STANDARD
        if fault in ("wall cell", "diffusivity"):
            fault += f" x {factor:g}"
        sound = suspect(number, own_inputs, sound=True)
        coarse, fine = sound(16, 8).outlet[-1], sound(32, 16).outlet[-1]
        effect = suspect(number, own_inputs)(16, 8).outlet[-1] - coarse
        grid = (coarse - fine) * 4 / 3  # by Richardson's method, at second order
        lines.append(
            f"{number:6}  {fault:18} {p.inlet:5.1f} {p.start:5.1f} {p.air_rate:8.0f} {p.k:4.2f} "
            f"{p.C / 1e6:4.2f} {p.h:4.1f} {effect:+8.4f} {grid:+8.4f}"
        )
    return "\n".join([*lines, LEGEND])
