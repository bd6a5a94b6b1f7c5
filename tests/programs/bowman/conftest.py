import numpy as np
import pytest


@pytest.fixture
def random_inputs():
    """Seeded short runs of every variant. `wide` spans the valid ranges of sp and dim2."""

    def draw(count, wide=False):
        rng = np.random.default_rng(1982)
        for _ in range(count):
            rows, columns = rng.integers(11, 16), rng.integers(3, 7)
            yield {
                "variant": rng.choice(["constant", "sine", "annual"]),
                "surface": rng.choice(["none", "night", "always"]),
                "sp": 10 ** rng.uniform(-4, 1) if wide else rng.uniform(0.03, 0.3),
                "dim2": 10 ** rng.uniform(-5, 2) if wide else rng.uniform(0.03, 0.5),
                "radius": rng.uniform(0.25, 1),
                "deltx": rng.uniform(1, 1.5),
                "deltt": rng.choice([0.1, 0.16667, 0.25, 0.3, 0.5]),
                "kdeep": rng.integers(2, rows - 2),
                "m": rows * columns,
                "columns": columns,
                "n": rng.integers(3, 12),
                "ndays": rng.integers(2, 6),
                "nprint": rng.integers(1, 4),
            }

    return draw
