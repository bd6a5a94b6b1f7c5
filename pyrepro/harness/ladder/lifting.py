"""What lifting each of an author's assumptions does to the headline number."""

from dataclasses import replace
from typing import Any

from pyrepro.core.defects import Assumption, Effect
from pyrepro.core.program import Program
from pyrepro.core.units import difference_unit
from pyrepro.harness.headline import headline_of
from pyrepro.harness.ladder.runs import REFINED, Method, Runs
from pyrepro.harness.trend import NOISE


def converged_effects(runs: Runs) -> dict[str, Effect]:
    program: Program[Any] = runs.program
    lifted: tuple[str, ...] = ()
    pairs = {}
    for one in sorted(program.assumptions, key=lambda one: one.assumption is Assumption.KEPT):
        pairs[one.id] = [replace(REFINED, lifted=ids) for ids in (lifted, (*lifted, one.id))]
        lifted += (one.id,) if one.assumption is Assumption.LIFTED else ()
    runs.make([one for pair in pairs.values() for one in pair])

    headline = headline_of(runs.result(Method(runs.legacy_engine, program.default_arithmetic)))
    unit, of = difference_unit(headline.unit), f"{headline.label}, case {runs.case.name}"
    effects = {}
    for name, (before, after) in pairs.items():
        change = headline.of(runs.result(after)) - headline.of(runs.result(before))
        effects[name] = Effect(change if abs(change) > NOISE else 0.0, unit, of)
    return effects
