"""Electricity impact vectors and generation mixes."""

from efdb.readers.electricity import (
    entsoe,
    entsoe_web,
    generation,
    mapping_workbook,
    mix_table,
    unit_vector,
)

READERS = [
    mapping_workbook.READER,
    entsoe.READER,
    entsoe_web.READER,
    generation.READER,
    unit_vector.READER,
    mix_table.READER,
]
