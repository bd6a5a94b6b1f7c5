"""The verbs, each written once for any program."""
