"""Our numbers for the tables in ``tables.toml``."""

from pyrepro.core.checks import by_id
from pyrepro.formats.thesis import Values, read_tables
from pyrepro.programs.twodim.thesis import checks

VALUES: dict[str, Values] = {
    "4": lambda run: vars(run.inputs()),
    "4.3": lambda run: by_id(checks.own_results(run)),
    "4.4": lambda run: by_id(checks.against_onedim(run)),
}
TABLES = read_tables(__file__, VALUES)
