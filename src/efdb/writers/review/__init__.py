"""The review workbook, the HTML report of a mapping, and other tools' mapping formats."""

from efdb.review.explanation import MAPPING_KINDS
from efdb.writers.review import openlca, randonneur, report, workbook
from efdb.writers.writer import Writer, of_kind

_IS_MAPPING = of_kind(*MAPPING_KINDS)

WRITERS: list[Writer] = [
    Writer(
        "review",
        "The mapped file, and sheets on which to review it",
        _IS_MAPPING,
        workbook.write,
        [".xlsx"],
        [".xlsx"],
    ),
    Writer(
        "report",
        "Coverage, findings and each row's explanation, in one page",
        _IS_MAPPING,
        report.write,
        [".html"],
        [".html"],
    ),
    Writer("openlca", "openLCA's mapping CSV", _IS_MAPPING, openlca.write, [".csv"]),
    Writer(
        "randonneur",
        "A randonneur migration",
        _IS_MAPPING,
        randonneur.write,
        [".json"],
        settings=randonneur.SETTINGS,
    ),
]
