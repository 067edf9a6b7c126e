"""Input-output tables, their regional methods, and rules that link the two."""

from efdb.readers.mrio import lc_impact, overrides, pymrio_table, stressor_method

READERS = [
    pymrio_table.READER,
    lc_impact.READER,
    *stressor_method.READERS,
    *overrides.READERS,
]
