"""Runs the hierarchy of `sql/matching/`."""
