"""Converts and scores inventories, with the macros of `sql/impact/inventory/`."""
