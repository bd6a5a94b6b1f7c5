"""Tables 1 to 3 of Sulaiman (1989), by which she chose her grid."""

from functools import partial

from pyrepro.core.printed import Block, Number
from pyrepro.core.result import Runner
from pyrepro.formats.thesis import read_tables


def _outlets(columns: dict[str, str], first_hour: float, run: Runner) -> list[Block]:
    """A column for each case, and a row for each half hour. A 1 h step leaves gaps."""
    by_time = []
    for case in columns.values():
        result = run(case)
        rows = zip((f"{hour:.1f}" for hour in result["hours"]), result["outlet"], strict=True)
        by_time.append({time: Number(outlet, 7, f"{case}/{time}h") for time, outlet in rows})
    times = [f"{half / 2:.1f}" for half in range(round(2 * first_hour), 13)]
    body = [[time, *(column.get(time, "") for column in by_time)] for time in times]
    return [Block(["time (h)", *columns], body, "Outlet air (F)")]


TIME_STEPS = {"dt = 1 min": "table1-1min", "dt = 10 min": "table1-10min", "dt = 1 h": "table1-1h"}
FILLS = {
    "1": partial(_outlets, TIME_STEPS, 1.0),
    "2": partial(_outlets, {f"dx = {dx} ft": f"table2-{dx}ft" for dx in (1, 5, 10)}, 0.5),
    "3": partial(_outlets, {f"dr = {dr} ft": f"table3-{dr}ft" for dr in (0.2, 0.4, 0.564)}, 0.5),
}
TABLES = read_tables(__file__, {}, FILLS)
