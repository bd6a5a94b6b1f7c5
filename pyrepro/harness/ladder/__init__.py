"""`compare` and `converge`. ``docs/architecture.md`` has a map of this folder."""
