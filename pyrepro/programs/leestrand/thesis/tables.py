"""Lee and Strand's Table 2, and the results that they give only in prose."""

from pyrepro.core.printed import Block, Number
from pyrepro.core.result import Runner
from pyrepro.formats.thesis import read_tables
from pyrepro.programs.leestrand.thesis.cases import CITIES, SWEEPS, title_of
from pyrepro.programs.leestrand.thesis.checks import SURFACE, sensitivity


def _soils(run: Runner) -> list[Block]:
    rows: list[list[Number | str]] = []
    for city in CITIES:
        inputs = run(city.name).inputs
        wave = [Number(inputs[name], 1, f"{city.name}/{name}") for name in SURFACE]
        rows.append([title_of(city), inputs["soil"], *wave])
    return [Block(["city", "soil", "Tm, average (C)", "As, amplitude (K)"], rows)]


def _results(run: Runner) -> list[Block]:
    def row(city: str) -> list[Number]:
        return [Number(sensitivity(run, city, name), 1, f"{city}/{name}") for name in SWEEPS]

    rows: list[list[Number | str]] = [[title_of(city), *row(city.name)] for city in CITIES]
    return [Block(["city", *SWEEPS], rows, "Change in the outlet at the design peak (K)")]


TABLES = read_tables(__file__, {}, {"2": _soils, "results": _results})
