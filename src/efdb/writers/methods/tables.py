"""Methods as plain tables: for Brightway, as endpoints per flow, and their factors on scores."""

from collections import Counter
from typing import Any

from duckdb import DuckDBPyRelation

from efdb.errors import InputError, some, suggestion
from efdb.mapping.kinds import has_factors, method_id
from efdb.messages import counted, note, warn
from efdb.storage.catalog import Dataset
from efdb.storage.session import Session
from efdb.writers.methods.content import Content, Flow, Indicator
from efdb.writers.tables import write_table
from efdb.writers.writer import Export


def aggregation_rows(session: Session, dataset: Dataset) -> DuckDBPyRelation:
    holder = method_id(session, dataset) if has_factors(dataset) else dataset.id
    if not session.value("select count(*) from core.aggregation where dataset_id = ?", holder):
        raise InputError(f"'{dataset.name}' has no damage, normalisation or weighting factors.")
    return session.relation(
        'select step, set_name as "set", indicator, indicator_unit, area, pathway, factor, unit'
        " from core.aggregation where dataset_id = ?"
        " order by step, set_name, area, indicator, pathway",
        holder,
    )


def write_endpoints(export: Export) -> None:
    """In the method input format, with the column names of ecoinvent's endpoint files."""
    content = Content(export)
    damages = content.indicators("damage")
    columns = {f"total: {damage.label}|{damage.label}": damage for damage in damages}
    columns |= {endpoint.label: endpoint for endpoint in content.indicators("endpoint")}
    values = {
        header: {(flow_id, location or ""): value for flow_id, location, value in each.factors}
        for header, each in columns.items()
    }
    order = {flow_id: position for position, flow_id in enumerate(content.flows)}
    keys = sorted(set().union(*values.values()), key=lambda key: (order[key[0]], key[1]))
    flows = [content.flows[flow_id] for flow_id, _ in keys]
    texts = {
        "elementary_flow_id": [flow.flow_id for flow in flows],
        "elementary_flow_name": [flow.name for flow in flows],
        "number": [flow.cas for flow in flows],
        "unit_name": [flow.unit for flow in flows],
        "directionality": [flow.directionality for flow in flows],
        "compartment": [flow.compartment for flow in flows],
        "subcompartment": [flow.subcompartment for flow in flows],
        "location": [location or None for _, location in keys],
    }
    _write(export, texts, {header: list(map(found.get, keys)) for header, found in values.items()})


def write_brightway(export: Export) -> None:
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
    links = Counter((each.label, flow.name.lower(), _categories(flow)) for each, flow, _ in rows)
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
        "categories": [_categories(flow) for _, flow, _ in rows],
        "unit": [flow.unit for _, flow, _ in rows],
        "code": [flow.flow_id for _, flow, _ in rows],
    }
    _write(export, texts, {"amount": [value for _, _, value in rows]})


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


def _categories(flow: Flow) -> str:
    return "::".join(filter(None, (flow.compartment, flow.subcompartment)))


def _write(export: Export, texts: dict[str, Any], numbers: dict[str, Any]) -> None:
    import pyarrow as pa

    columns = {name: pa.array(cells, pa.string()) for name, cells in texts.items()}
    columns |= {name: pa.array(cells, pa.float64()) for name, cells in numbers.items()}
    with export.session.registered("method_rows", pa.table(columns)):
        write_table(export.session.relation("from method_rows"), export.path, export.dataset.name)
