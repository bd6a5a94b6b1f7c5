"""The record of the source: what it prints, and what is wrong in it."""
