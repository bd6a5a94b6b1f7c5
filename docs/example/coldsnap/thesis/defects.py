"""COLDSNAP's catalogue. Every effect is a plain difference of two runs, so none needs code."""

from pyrepro.formats.thesis import read_defects

DEFECTS = read_defects(__file__, {})
