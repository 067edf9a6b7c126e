"""Electricity impact vectors and generation mixes."""

from efdb.readers.electricity import entsoe, mapping_workbook, mix_table, unit_vector

READERS = [mapping_workbook.READER, entsoe.READER, mix_table.READER, unit_vector.READER]
