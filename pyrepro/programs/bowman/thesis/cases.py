"""The runs that Bowman (1982) reports."""

from pyrepro.formats.thesis import read_cases

CASES = read_cases(__file__)
