"""Runs the checks, explanations and comparisons of `sql/checks/`."""
