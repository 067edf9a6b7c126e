"""Generation per production type, and physical flows."""

from efdb.formats.entsoe import documents, frames, monthly_files, physical_flows, web_export

READERS = [
    *documents.READERS,
    monthly_files.READER,
    physical_flows.READER,
    web_export.READER,
    frames.READER,
]
