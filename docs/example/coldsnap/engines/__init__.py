"""The ways to solve the problem. No engine takes its numerics from another."""
