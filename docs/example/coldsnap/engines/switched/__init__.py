"""The ``numpy`` engine: the original's twin, with a switch for each defect."""
