"""Our numbers for the tables in ``tables.toml``."""

from functools import partial

from pyrepro.core.printed import Block, Number
from pyrepro.core.result import Runner
from pyrepro.formats.thesis import read_tables


def _outlets(table: str, run: Runner) -> list[Block]:
    """A column for each case, and a row for each time that any of them has."""
    columns, by_time = COLUMNS[table], []
    unprinted = {0.5} if table == "1" else set()
    for case in columns.values():
        result = run(case)
        times = [float(f"{hour:.4g}") for hour in result["hours"]]  # 36 steps are 6.00012 h
        rows = zip(times, result["outlet"], strict=True)
        by_time.append({time: Number(outlet, 7, f"{case}/{time}h") for time, outlet in rows})
    times = sorted(set().union(*by_time) - unprinted)
    body = [[str(time), *(column.get(time, "") for column in by_time)] for time in times]

    heading = "Outlet air (F)"
    if result.engine == "reference":
        heading += " of each case, solved on the reference engine's grid and not with these steps"
    elif result.refine > 1:
        heading += f", with each of these steps divided by {result.refine}"
    return [Block(["time (h)", *columns], body, heading)]


COLUMNS = {
    "1": {"dt = 1 min": "table1-1min", "dt = 10 min": "table1-10min", "dt = 1 h": "table1-1h"},
    "2": {f"dx = {dx} ft": f"table2-{dx}ft" for dx in (1, 5, 10)},
    "3": {f"dr = {dr} ft": f"table3-{dr}ft" for dr in (0.2, 0.4, 0.564)},
}
FILLS = {name: partial(_outlets, name) for name in COLUMNS}
TABLES = read_tables(__file__, {"4": lambda run: vars(run.inputs())}, FILLS)
