"""Values that recur in the runs that Hopkins (1983) reports."""

SMALL_RADIUS = 0.03433  # ft: half the 0.824 inch bore of 3/4 inch Schedule 40 pipe
TONS = 19500 / 12000  # the heat pump's cooling capacity
ON_TIMES = {5: 0.0833, 10: 0.1667, 20: 0.3333}  # h, by minutes
PRINTOUTS = (1, 2, 3)
