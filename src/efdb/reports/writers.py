"""The reports that `export` offers. They come before any format's writer for the same ending."""

from efdb.formats.common.writer import Writer, of_kind
from efdb.mapping.kinds import MAPPING_KINDS
from efdb.reports import conversion_log, mapping_page, result_page, result_workbook, review_workbook
from efdb.review import stakes

_IS_MAPPING = of_kind(*MAPPING_KINDS)

WRITERS = [
    Writer(
        "review",
        "The mapped file, and sheets on which to review it",
        _IS_MAPPING,
        review_workbook.write,
        [".xlsx"],
        [".xlsx"],
        [stakes.SETTING],
    ),
    Writer(
        "report",
        "Coverage, findings and each row's explanation, in one page",
        _IS_MAPPING,
        mapping_page.write,
        [".html"],
        [".html"],
        [stakes.SETTING],
    ),
    result_page.WRITER,
    result_workbook.WRITER,
    conversion_log.WRITER,
]
