"""Seeded inputs of the kind that a user might try, for each of the five programs with a grid."""

import random

KINDS = ("day", "short", "wet", "day", "thawing")


def ordinary_input(program, seed):
    """The kind of run, and its inputs. Bowman's and Hopkins's soil has no water to freeze."""
    chance, kind = random.Random(f"{program} {seed}"), KINDS[seed % len(KINDS)]
    if program in ("bowman", "hopkins") and kind != "short":
        kind = "day"
    hours = chance.choice([1, 2, 3, 4] if kind == "short" else [12, 18, 24, 24])
    inputs = BY_PROGRAM[program](chance, kind, hours)
    return kind, {k: round(v, 4) if isinstance(v, float) else v for k, v in inputs.items()}


def _winter(chance, kind):
    """The air and the deep soil, F, and the soil's moisture."""
    if kind == "thawing":
        return chance.uniform(40, 70), chance.uniform(20, 29), chance.uniform(0.05, 0.4)
    moisture = chance.uniform(0.3, 0.5) if kind == "wet" else chance.uniform(0.05, 0.35)
    is_summer = kind != "wet" and chance.random() < 0.2
    air = chance.uniform(70, 95) if is_summer else chance.uniform(-15, 22)
    return air, chance.uniform(36, 55), moisture


def onedim(chance, kind, hours):
    air, soil, moisture = _winter(chance, kind)
    return {
        "tatm": air,
        "tfar": soil,
        "amoist": moisture,
        "velcty": chance.uniform(12000, 54000),
        "h": chance.uniform(1, 4),
        "radius": chance.uniform(0.3, 0.75),
        "rincre": chance.choice([0.2, 0.25, 0.4, 0.564]),
        "timlop": 6,
        "timex": hours,
    }


def twodim(chance, kind, hours):
    air, soil, moisture = _winter(chance, kind)
    segments = chance.choice([5, 10, 10, 25])
    frozen_start = {"tsur": soil - 2, "tfoot": soil - 1} if kind == "thawing" else {}
    return frozen_start | {
        "tatm": air,
        "tsoild": soil,
        "amoist": moisture,
        "velcty": chance.uniform(12000, 54000),
        "h": chance.uniform(1, 4),
        "xnum": segments,
        "xincre": 50 / segments,
        "timstp": 0.05,
        "timlop": 20,
        "timex": hours,
        "tdiffs": 0,
    }


def tubecyb(chance, kind, hours):
    air, soil, moisture = _winter(chance, kind)
    speed = chance.choice([3600, 3600, 7200, 14400])
    return {
        "tcuram": air,
        "tsoild": soil,
        "tavgam": min(soil - 3, 30.0),
        "imoist": moisture / 2,
        "fmoist": moisture,
        "uair": chance.uniform(1, 3),
        "velcty": speed,
        "timlop": speed // 10,
        "timex": hours,
        "tdiffd": -1e30,
    }


def bowman(chance, kind, hours):
    return {
        "variant": chance.choice(["constant", "constant", "sine", "annual"]),
        "ndays": chance.choice([1, 2] if kind == "short" else [5, 10, 20, 30]),
        "sp": chance.uniform(0.06, 0.3),
        "dim2": chance.uniform(0.06, 0.3),
        "radius": chance.uniform(0.25, 0.75),
        "kdeep": chance.choice([5, 10, 15]),
    }


def hopkins(chance, kind, hours):
    return {
        "hours": hours,
        "ontime": chance.uniform(0.08, 0.4),
        "ratio": chance.choice([0.25, 0.5, 0.75, 1]),
        "mode": chance.choice([1, 1, 2]),
        "cap": chance.uniform(10000, 24000),
        "depth": chance.uniform(150, 350),
        "ggpm": chance.uniform(3, 6),
        "cond": chance.uniform(0.5, 1.4),
        "porton": chance.choice([0, 0.25, 0.25]),
    }


BY_PROGRAM = {one.__name__: one for one in (tubecyb, onedim, twodim, bowman, hopkins)}
