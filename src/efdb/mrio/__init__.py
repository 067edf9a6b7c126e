"""Impacts per euro from an input-output table, with factors that differ by region."""
