"""What `compare` returns."""

from dataclasses import asdict, replace
from functools import partial
from html import escape
from typing import Any

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.core.notebook import html_columns
from pyrepro.core.units import difference_unit, fields_in_si, si_unit, text_in_si, to_si
from pyrepro.formats.tables import with_blanks
from pyrepro.harness.ladder import summary
from pyrepro.harness.ladder.records import Cause, FixEffect, Ladder, Rung, Stage
from pyrepro.harness.ladder.waterfall import waterfall_columns

# These come last, so that the others keep the places that scripts know.
LATER_COLUMNS = ("refined", "refined_error", "measured")


class Comparison(Ladder):
    """One problem on each rung of the ladder. ``comparison["legacy"]`` is a rung."""

    method_gap = 0.0
    """Kept for older scripts. The textbook engine's method is that of ``--fix all``."""

    @property
    def summary(self) -> str:
        """What mattered, in a few sentences."""
        return summary.summary(self)

    @property
    def ledger_notes(self) -> list[str]:
        notes = (one.energy.note for one in self.results.values() if one.energy)
        return [*dict.fromkeys(filter(None, notes)), *summary.round_off_notes(self)]

    def in_si(self) -> "Comparison":
        """The same comparison in SI."""
        y, level = self.units["y"], self.units["headline"]
        change, miss = difference_unit(level), difference_unit(y)

        def changes(record: Any, *names: str) -> Any:
            return fields_in_si(record, **dict.fromkeys(names, change))

        def rung(old: Rung) -> Rung:
            new = fields_in_si(
                old, value=level, error=change, measured_rms=miss, measured_bias=miss
            )
            return replace(new, result=old.result and old.result.in_si())

        def step(old: FixEffect) -> FixEffect:
            added, cumulative = (
                one and to_si(one, change)[0] for one in (old.added, old.cumulative)
            )
            return FixEffect(old.id, added, cumulative, partial(_alone_in_si, old, change))

        def stage(old: Stage) -> Stage:
            command = f"{old.command.removesuffix(' --units si')} --units si"
            return replace(fields_in_si(old, value=level, error=change), command=command)

        return replace(
            fields_in_si(self, unexplained=change, unexplained_error=change, flaw_change=change),
            units={name: si_unit(unit) for name, unit in self.units.items()},
            published=[(at, to_si(value, y)[0]) for at, value in self.published],
            measurements=self.measurements and fields_in_si(self.measurements, y=y),
            rungs=[rung(one) for one in self.rungs],
            steps=[step(one) for one in self.steps],
            stages=[stage(one) for one in self.stages],
            causes=[changes(c, "change", "share", "least", "most") for c in self.causes],
            curves={name: to_si(curve, miss)[0] for name, curve in self.curves.items()},
            interactions=[changes(one, "before", "after") for one in self.interactions],
            grid_flaw=text_in_si(self.grid_flaw),
            grid_doubt=text_in_si(self.grid_doubt),
            warnings=[text_in_si(one) for one in self.warnings],
        )

    def _repr_html_(self) -> str:
        waterfall = html_columns(f"{self.program}: {self.headline_label}", waterfall_columns(self))
        read = f" {self.measurements.in_words(self.units['x'])}" if self.measurements else ""
        return f"{waterfall}<p>{escape(self.summary + read)}</p>"

    def table(self) -> dict[str, list[float | None]]:
        """Columns side by side, at the first rung's x. Other rungs are interpolated to it."""
        return {name: with_blanks(column) for name, column in self.columns().items()}

    def columns(self) -> dict[str, Array]:
        """`table` as arrays, with NaN for a blank."""
        points = {}
        if self.published:
            at, values = np.transpose(self.published)
            points["published"] = _on_rows(at, self.times, 1e-3), values
        if found := self.measurements:
            points["measured"] = _on_rows(found.x, self.times, 1e-4), found.y
        xs = np.unique(np.concatenate([self.times, *(at for at, _ in points.values())]))
        columns = {self.x: xs}
        for name, (at, values) in points.items():
            columns[name] = np.full(len(xs), np.nan)
            columns[name][xs.searchsorted(at)] = values
        for rung in (one for one in self.rungs if one.result):
            columns[rung.name] = rung.sampled(xs)
            if rung.error is not None:
                columns[f"{rung.name}_error"] = rung.sampled(xs, "error")
        later = {name: columns.pop(name) for name in LATER_COLUMNS if name in columns}
        return columns | later

    def as_dict(self) -> dict[str, Any]:
        """The object that ``--format json`` prints. It reads each step's ``alone``."""
        return self.around(self.table())

    def around(self, table: object) -> dict[str, Any]:
        """`as_dict`, with the table in any form."""
        return {
            "program": self.program,
            "inputs": list(self.results.values())[-1].inputs,
            "units": self.units,
            "headline": self.headline,
            "rungs": [_rung_as_dict(rung, bool(self.measurements)) for rung in self.rungs],
            "measurements": self.measurements and self.measurements.as_dict(),
            "table": table,
            "attribution": [asdict(step) for step in self.steps],
            "causes": [_cause_as_dict(cause) for cause in self.causes],
            "interactions": [asdict(one) for one in self.interactions],
            "unexplained": self.unexplained,
            "unexplained_error": self.unexplained_error,
            "grid_checked": self.grid_checked,
            "check": summary.check_text(self),
            "stages": [asdict(stage) for stage in self.stages],
            "summary": self.summary,
            "note": summary.order_text(self),
            "ledger_notes": self.ledger_notes,
            "warnings": list(self.warnings),
        }


def _alone_in_si(step: FixEffect, unit: str) -> tuple[float | None, str]:
    return step.alone and to_si(step.alone, unit)[0], step.failure


def _cause_as_dict(cause: Cause) -> dict[str, Any]:
    shares = () if cause.share is None else ("share", "least", "most", "minor")
    return {key: getattr(cause, key) for key in ("kind", "id", "change", "stated", *shares)}


def _on_rows(times: Array, rows: Array, slack: float) -> Array:
    """Each row takes its nearest time, if only the rounding of that time keeps the two apart."""
    row = np.rint(np.interp(times, rows, np.arange(len(rows)))).astype(int)
    nearest = np.rint(np.interp(rows, times, np.arange(len(times))))
    is_near = (nearest[row] == np.arange(len(times))) & (abs(rows[row] - times) <= slack * times)
    return np.where(is_near, rows[row], times)


def _rung_as_dict(rung: Rung, is_measured: bool) -> dict[str, Any]:
    summary = {"name": rung.name, "value": rung.value, "failure": rung.failure or None}
    summary["error"] = rung.error
    if is_measured:
        summary |= {key: one for key, one in vars(rung).items() if key.startswith("measured_")}
    if result := rung.result:
        how = {"engine": result.engine, "arithmetic": result.arithmetic, "fixes": result.fixes}
        return summary | how | {"energy": result.energy.as_dict() if result.energy else None}
    return summary
