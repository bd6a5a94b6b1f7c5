"""What `compare` returns."""

from dataclasses import asdict, replace
from functools import partial
from html import escape
from typing import Any

import numpy as np

from pyrepro.core.arrays import Array
from pyrepro.core.notebook import html_columns
from pyrepro.core.units import difference_unit, fields_in_si, si_unit, text_in_si, to_si
from pyrepro.harness.ladder import summary
from pyrepro.harness.ladder.records import Cause, FixEffect, Ladder, Points, Rung, Stage
from pyrepro.harness.ladder.waterfall import waterfall_columns


class Comparison(Ladder):
    """One problem on each rung of the ladder. ``comparison["legacy"]`` is a rung."""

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
        x, y, level = (self.units[name] for name in ("x", "y", "headline"))
        change, miss = difference_unit(level), difference_unit(y)

        def points(pairs: Points) -> Points:
            return [(to_si(at, x)[0], to_si(value, y)[0]) for at, value in pairs]

        def changes(record: Any, *names: str) -> Any:
            return fields_in_si(record, **dict.fromkeys(names, change))

        def rung(old: Rung) -> Rung:
            new = fields_in_si(
                old, value=level, error=change, measured_rms=miss, measured_bias=miss
            )
            return replace(new, result=old.result and old.result.in_si())

        def step(old: FixEffect) -> Any:
            run_alone = old.run_alone and partial(_alone_in_si, old, change)
            return changes(replace(old, run_alone=run_alone), "added", "cumulative")

        def stage(old: Stage) -> Stage:
            command = f"{old.command.removesuffix(' --units si')} --units si"
            return replace(fields_in_si(old, value=level, error=change), command=command)

        return replace(
            fields_in_si(self, unexplained=change, unexplained_error=change, flaw_change=change),
            units={name: si_unit(unit) for name, unit in self.units.items()},
            published=points(self.published),
            measured=points(self.measured),
            rungs=[rung(one) for one in self.rungs],
            steps=[step(one) for one in self.steps],
            stages=[stage(one) for one in self.stages],
            causes=[changes(c, "change", "share", "least", "most", "curve") for c in self.causes],
            interactions=[changes(one, "before", "after") for one in self.interactions],
            grid_flaw=text_in_si(self.grid_flaw),
            grid_doubt=text_in_si(self.grid_doubt),
            warnings=[text_in_si(one) for one in self.warnings],
        )

    def _repr_html_(self) -> str:
        waterfall = html_columns(f"{self.program}: {self.headline_label}", waterfall_columns(self))
        return f"{waterfall}<p>{escape(self.summary)}</p>"

    def table(self) -> dict[str, list[float | None]]:
        """Columns side by side, at the first rung's x. Other rungs are interpolated to it."""
        rungs = {rung.name: rung for rung in self.rungs if rung.result}
        printed = _on_rows(self.published, self.times, 1e-3)
        measured = _on_rows(self.measured, self.times, 1e-4)
        xs = np.union1d(self.times, [*printed, *measured])

        columns: dict[str, list[Any]] = {self.x: xs.tolist()}
        if printed:
            columns["published"] = [printed.get(x) for x in xs.tolist()]
        # The refined columns come last, so that the others keep the places that scripts know.
        for name in sorted(rungs, key=lambda name: name == "refined"):
            columns[name] = rungs[name].sampled(xs).tolist()
            if rungs[name].error is not None:
                columns[f"{name}_error"] = rungs[name].sampled(xs, "error").tolist()
        if measured:
            columns["measured"] = [measured.get(x) for x in xs.tolist()]
        return {
            name: [None if value is None or np.isnan(value) else value for value in values]
            for name, values in columns.items()
        }

    def as_dict(self) -> dict[str, Any]:
        """The object that ``--format json`` prints. It reads each step's ``alone``."""
        keys = ("id", "alone", "added", "cumulative", "failure")
        return {
            "program": self.program,
            "inputs": list(self.results.values())[-1].inputs,
            "units": self.units,
            "headline": self.headline,
            "rungs": [_rung_as_dict(rung, bool(self.measured)) for rung in self.rungs],
            "table": self.table(),
            "attribution": [{key: getattr(step, key) for key in keys} for step in self.steps],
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
    change, failure = step.by_itself
    return None if change is None else to_si(change, unit)[0], failure


def _cause_as_dict(cause: Cause) -> dict[str, Any]:
    shares = () if cause.share is None else ("share", "least", "most", "minor")
    return {key: getattr(cause, key) for key in ("kind", "id", "change", "stated", *shares)}


def _on_rows(points: Points, rows: Array, slack: float) -> dict[float, float]:
    """Points by their x, moved to a row where only the rounding of a time keeps them off it."""
    placed: dict[float, float] = {}
    for x, y in points:
        nearest = float(rows[np.abs(rows - x).argmin()])
        is_near = abs(nearest - x) <= slack * abs(x) and placed.get(nearest, y) == y
        placed[nearest if is_near else x] = y
    return placed


def _rung_as_dict(rung: Rung, is_measured: bool) -> dict[str, Any]:
    summary = {"name": rung.name, "value": rung.value, "failure": rung.failure or None}
    summary["error"] = rung.error
    if is_measured:
        summary |= {"measured_rms": rung.measured_rms, "measured_bias": rung.measured_bias}
    if result := rung.result:
        how = {"engine": result.engine, "arithmetic": result.arithmetic, "fixes": result.fixes}
        return summary | how | {"energy": result.energy.as_dict() if result.energy else None}
    return summary
