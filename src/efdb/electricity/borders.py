"""From the readings of a file of physical flows to one flow for each border, direction and step."""

from efdb.errors import InputError
from efdb.messages import counted
from efdb.storage import catalog
from efdb.storage.catalog import Dataset
from efdb.storage.queries import query
from efdb.storage.session import Session


def finish(session: Session, exchanges: Dataset) -> Dataset:
    (settled,) = query("electricity/settled_flows")
    session.execute(f"create or replace temp table settled as {settled}")
    conflict, borders, start, end = session.rows(
        "select min(conflict), count(distinct [exporter, importer]), min(period_start),"
        " max(period_end) from settled"
    )[0]
    if conflict:
        raise InputError(f"{conflict}: another row gives this flow a different value. Keep one.")
    if not borders:
        raise InputError(f"'{exchanges.name}' has no flow from one country or zone to another.")
    session.insert("border_flow", exchanges.id, "select * exclude (conflict) from settled")
    session.execute("drop table settled; delete from core.border_reading")
    summary = (
        f"{counted(borders, 'direction')} of borders, {start:%Y-%m-%d %H:%M} to"
        f" {end:%Y-%m-%d %H:%M} UTC"
    )
    return catalog.describe(session, exchanges, summary)
