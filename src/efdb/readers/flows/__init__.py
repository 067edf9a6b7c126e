"""Flow lists, methods, mapped files and rules as plain tables."""

from efdb.readers.flows import flow_list, glad_mapping, mapped_method, method, rules

READERS = [
    rules.READER,
    glad_mapping.READER,
    mapped_method.READER,
    method.READER,
    flow_list.READER,
]
