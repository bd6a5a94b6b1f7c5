"""The TUBECYB runs that Leary (1984) reports."""

from pyrepro.formats.thesis import read_cases

CASES = read_cases(__file__)

NIGHTS = {"60cfm": 1, "120cfm": 2, "240cfm": 4}  # ft/s
TABLE_1 = next(case.inputs for case in CASES if case.name == "table1")
