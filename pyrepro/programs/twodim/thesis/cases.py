"""The TWODIM runs that Sulaiman (1989) reports."""

from pyrepro.formats.thesis import read_cases

CASES = read_cases(__file__)
