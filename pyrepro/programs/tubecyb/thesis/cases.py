"""Values that recur in the runs that Leary (1984) reports."""

from pyrepro.formats.thesis import read_cases

NIGHTS = {"60cfm": 1, "120cfm": 2, "240cfm": 4}  # ft/s
TABLE_1 = next(case.inputs for case in read_cases(__file__) if case.name == "table1")
