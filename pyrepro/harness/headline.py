"""Reading a run: its curve at any time, and the one number that stands for it."""

from dataclasses import replace
from functools import partial

import numpy as np

from pyrepro import programs
from pyrepro.core.arrays import Array
from pyrepro.core.errors import InputError
from pyrepro.core.program import Headline
from pyrepro.core.result import Result

CLOCK_SLACK = 1e-4  # a step typed as 0.16667 h puts the row for 2 h at 2.00004 h
SHOWN_SLACK = 5e-4  # the times of the rows are shown to four digits


def sampled(result: Result, times: Array, output: str | None = None) -> Array:
    """The curve, or another output, at other times; NaN outside its span, or in a rest."""
    program = programs.get(result.program)
    x, y = program.series
    own = result[x]
    is_known = (own[0] * (1 - CLOCK_SLACK) <= times) & (times <= own[-1] * (1 + CLOCK_SLACK))
    if program.running:
        is_known &= np.interp(times, own, program.running(result)) > 0.99
    return np.where(is_known, np.interp(times, own, result[output or y]), np.nan)


def headline_of(baseline: Result, at: float | None = None, in_words: bool = True) -> Headline:
    """The program's headline, read where `baseline` ends: a fix can change how long a run lasts."""
    program = programs.get(baseline.program)
    if program.headline and at is None:
        return program.headline
    x, y = program.series
    times, unit = baseline[x], baseline.units[x]
    end = times[-1] if at is None else at
    when = f"day {end:.4g}" if unit == "day" else f"{end:.4g} {unit}"
    name = program.y_in_words if in_words and program.y_in_words else y
    return Headline(f"{name} at {when}", partial(_value_at, x, y, end), baseline.units[y])


def _value_at(x: str, y: str, time: float, result: Result) -> float:
    return float(np.interp(time, result[x], result[y]))


def time_while_running(baseline: Result, other: Result, at: float | None) -> float | None:
    """When to read two runs: at the time chosen or the last row, but never while the flow rests.

    It is ``None`` for a program whose headline is not of one instant.
    """
    program = programs.get(baseline.program)
    if program.headline and at is None:
        return None
    x = program.series[0]
    rows, unit = baseline[x].astype(float), baseline.units[x]
    time = float(rows[-1] if at is None else np.clip(at, rows[0], rows[-1]))
    if not program.running or program.running(other).all():
        return time
    running = rows[~np.isnan(sampled(other, rows))]
    if not len(running):
        raise InputError("no row falls within a spell of flow; shorten the rows or the rests")
    nearest = float(running[np.abs(running - time).argmin()])
    if at is not None and np.isnan(sampled(other, np.array([time]))).any():
        raise InputError(f"a row next to {at:g} {unit} is in a rest; try at = {nearest:.6g}")
    return nearest if at is None else time


def check_time(result: Result, at: float | None) -> list[str]:
    """Refuse a time that is outside the run, and warn of one that is not that of a row."""
    x = programs.get(result.program).series[0]
    times, unit = result[x], result.units[x]
    if at is None or np.isclose(at, times, SHOWN_SLACK, 0).any():
        return []
    # Hopkins's last row falls short of the hours that were asked for, by part of a cycle.
    if not at <= times[-1] + np.diff(times, prepend=0).max():
        raise InputError(f"the run ends at {times[-1]:.6g} {unit}, so at = {at:g} is outside it")
    if at < times[0]:
        raise InputError(f"the first row is at {times[0]:.6g} {unit}, so at = {at:g} is too early")
    if at > times[-1]:
        return [f"at = {at:g} is after the last row, so {times[-1]:.4g} {unit} is read instead"]
    return [
        f"at = {at:g} is between the rows at {times[times < at][-1]:.4g} and "
        f"{times[times > at][0]:.4g} {unit}, so every value is read off a straight line, which "
        "the reference engine's error does not allow for"
    ]


def error_of(result: Result, headline: Headline) -> float:
    """The reference engine's estimate of its own error, where the headline is read."""
    y = programs.get(result.program).series[1]
    shifted = replace(result, outputs=result.outputs | {y: result[y] + result["error"]})
    return abs(headline.of(shifted) - headline.of(result))
