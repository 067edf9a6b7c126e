"""A method as a table, and an inventory as a workbook, for Brightway's importers."""

from collections import Counter

from efdb.errors import InputError, some, suggestion
from efdb.formats.brightway import activity_writer, facts
from efdb.formats.common.methods.content import FACTORS, LEVEL, Content, Indicator
from efdb.formats.common.outgoing.system import inventory_writer
from efdb.formats.common.writer import (
    Export,
    Writer,
    write_columns,
)
from efdb.mapping.kinds import (
    has_factors,
)
from efdb.messages import counted, note, warn
from efdb.settings import Setting
from efdb.tables.writing import TABLE_EXTENSIONS


def write_method(export: Export) -> None:
    """The columns of bw2io's CSVLCIAImporter and ExcelLCIAImporter, which link by name."""
    content = Content(export)
    indicators = _chosen(
        content.indicators(export.settings["level"]), export.settings.get("indicator")
    )
    factors = [(each, factor) for each in indicators for factor in each.factors]
    rows = [(each, content.flows[f.flow_id], f.value) for each, f in factors if not f.location]
    if len(rows) < len(factors):
        warn(
            f"Left out {counted(len(factors) - len(rows), 'regional factor')}, which Brightway's"
            " importer would add to the global ones."
        )
    links = Counter(
        (each.label, flow.name.lower(), facts.categories(flow)) for each, flow, _ in rows
    )
    if shared := sorted({name for (_, name, _), count in links.items() if count > 1}):
        warn(
            f"Flows share their name and categories: {some(map(repr, shared))}. Link by code, or"
            " Brightway will add up their factors."
        )
    if len(indicators) > 1:
        note(
            "Brightway imports a table as one method: split this one by its column 'indicator',"
            " or write one with --set indicator=LABEL."
        )
    texts = {
        "indicator": [each.label for each, _, _ in rows],
        "indicator_unit": [each.unit for each, _, _ in rows],
        "name": [flow.name for _, flow, _ in rows],
        "categories": [facts.categories(flow) for _, flow, _ in rows],
        "unit": [flow.unit for _, flow, _ in rows],
        "code": [flow.flow_id for _, flow, _ in rows],
    }
    write_columns(export, texts, {"amount": [value for _, _, value in rows]})


def _chosen(indicators: list[Indicator], wanted: str | None) -> list[Indicator]:
    """By its label, or by either side of the | in it."""
    if wanted is None:
        return indicators
    found = [each for each in indicators if each.label == wanted] or [
        each for each in indicators if wanted.casefold() in each.label.casefold().split("|")
    ]
    if len(found) != 1:
        labels = [each.label for each in found or indicators]
        raise InputError(f"'{wanted}' does not name one indicator.{suggestion(wanted, labels)}")
    return found


WRITERS = [
    inventory_writer(
        "brightway", "An inventory for Brightway's Excel importer", ".xlsx", activity_writer.write
    ),
    Writer(
        "brightway",
        "A table for Brightway's LCIA importer",
        has_factors,
        write_method,
        TABLE_EXTENSIONS,
        settings=[Setting("indicator", None, "The one indicator to write"), LEVEL, FACTORS],
    ),
]
