"""What a run returns."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any, Protocol

from pyrepro.core.arrays import Array
from pyrepro.core.errors import unknown
from pyrepro.core.ledger import Ledger
from pyrepro.core.notebook import html_columns
from pyrepro.core.units import labelled, si_unit, text_in_si, to_si

FORMAT_VERSION = 1


@dataclass(frozen=True)
class Solution:
    """What an engine hands back. The harness turns it into a `Result`."""

    outputs: dict[str, Array]
    energy: Ledger | None = None
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Result:
    """One run: how it was made, and what it gave. ``result["outlet"]`` is an output."""

    program: str
    version: str
    engine: str
    arithmetic: str
    fixes: tuple[str, ...]
    inputs: dict[str, Any] = field(repr=False)
    """Every input, resolved."""
    units: dict[str, str] = field(repr=False)
    """The unit of each input and output."""
    outputs: dict[str, Array] = field(repr=False)
    columns: tuple[str, ...] = field(repr=False)
    """The outputs that make up the result's table."""
    energy: Ledger | None
    warnings: tuple[str, ...]
    derived: tuple[str, ...] = field(default=(), repr=False)
    """The inputs that were worked out from the others."""
    unconverted: "Result | None" = field(default=None, repr=False)
    """After `in_si`, the same result in the listing's units."""
    case: str = field(default="", repr=False)
    """The case or the file that the run started from."""
    rung: str = field(default="", repr=False)
    """Its place on the ladder, such as ``legacy``."""

    def __getitem__(self, name: str) -> Array:
        if name not in self.outputs:
            raise KeyError(str(unknown("output", name, self.outputs)))
        return self.outputs[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self.outputs)

    @property
    def refine(self) -> int:
        """Into how many parts the textbook engine cut each of the author's cells and steps."""
        return int(self.inputs.get("refine", 1))

    @property
    def method(self) -> str:
        """How the run was made, in a few words."""
        fixes = f"{len(self.fixes)} fixes" if len(self.fixes) > 1 else "".join(self.fixes)
        parts = [f"{self.engine} engine", self.arithmetic, fixes and f"with {fixes}"]
        if self.refine > 1:
            parts.append(f"refined {self.refine} times")
        for name, verb in (("impose", "imposing"), ("lift", "lifting")):
            if ids := self.inputs.get(name):
                parts.append(f"{verb} {' and '.join(ids)}")
        return ", ".join(filter(None, parts))

    def _repr_html_(self) -> str:
        columns = {labelled(name, self.units[name]): self[name].tolist() for name in self.columns}
        return html_columns(f"{self.program}: {self.method}", columns)

    def in_si(self) -> "Result":
        """The same result with its inputs, outputs, ledger and warnings in SI. Times stay."""
        inputs = dict(self.inputs)
        for name, value in inputs.items():
            if isinstance(value, int | float):
                inputs[name] = to_si(value, self.units[name])[0]
        return replace(
            self,
            inputs=inputs,
            units={name: si_unit(unit) for name, unit in self.units.items()},
            outputs={name: to_si(self[name], self.units[name])[0] for name in self.outputs},
            energy=self.energy and self.energy.in_si(),
            warnings=tuple(map(text_in_si, self.warnings)),
            unconverted=self.unconverted or self,
        )

    def as_dict(self) -> dict[str, Any]:
        """The object that ``--format json`` prints."""
        # Converting there and back can change a last bit, so the exact inputs go along.
        exact = {"listing_inputs": self.unconverted.inputs} if self.unconverted else {}
        return {
            "format_version": FORMAT_VERSION,
            "program": self.program,
            "version": self.version,
            "engine": self.engine,
            "arithmetic": self.arithmetic,
            "fixes": list(self.fixes),
            "inputs": self.inputs,
            "derived": {name: self.inputs[name] for name in self.derived},
            **exact,
            "units": self.units,
            "outputs": {name: values.tolist() for name, values in self.outputs.items()},
            "energy": self.energy.as_dict() if self.energy else None,
            "warnings": list(self.warnings),
        }


class Runner(Protocol):
    """How a program's checks, effects, figures and verdicts ask for runs.

    The harness supplies it, remembers each result and prints no warnings. Keywords are as in
    `pyrepro.run`; `program` names another program than the one being examined.
    """

    @property
    def arithmetic(self) -> str | None:
        """What a legacy run uses unless it says otherwise; ``None`` is the program's default."""

    def __call__(self, case: str | None = None, /, **options: Any) -> Result: ...
