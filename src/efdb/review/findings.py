"""Runs the checks on one dataset."""

from collections.abc import Sequence

from efdb.errors import InputError, suggestion
from efdb.mapping.kinds import has_factors
from efdb.messages import progress
from efdb.review import plausibility
from efdb.storage import logic, lookups
from efdb.storage.catalog import Dataset
from efdb.storage.session import Session, quote_name

SEVERITIES = ("error", "warning", "note")
IN_ORDER = (
    f"order by list_position({list(SEVERITIES)}, severity),"
    f" list_position({plausibility.CHECKS}, check_name), check_name, excess desc, flowable, detail"
)


def check_names(session: Session) -> list[str]:
    """Every view in the schema `checks` that has a severity, the user's own included."""
    return session.column(
        "select table_name from duckdb_columns()"
        " where schema_name = 'checks' and column_name = 'severity' order by table_name"
    )


def find(
    session: Session, dataset: Dataset, only: Sequence[str] = (), skip: Sequence[str] = ()
) -> None:
    """Fill the temporary table `finding`. Each view is asked for this dataset alone."""
    has_flows = lookups.count(session, "context", dataset.id)
    if not has_flows and dataset.kind not in ("mapping", "rules", "result"):
        raise InputError(f"'{dataset.name}' is of kind {dataset.kind} and has no flows to check.")
    names = check_names(session)
    for name in (*only, *skip):
        if name not in names:
            raise InputError(f"There is no check '{name}'.{suggestion(name, names)}")
    session.execute(
        "create or replace temp table finding (severity varchar, check_name varchar,"
        " flowable varchar, detail varchar, flow_ids varchar[], excess double)"
    )
    for name in dict.fromkeys(only or names):
        if name not in skip and _applies(name, dataset):
            progress(f"Checking {name}")
            excess = "excess" if name in plausibility.CHECKS else "null"
            session.execute(
                f"insert into finding select severity, ?, flowable, detail, flow_ids, {excess}"
                f" from checks.{quote_name(name)} where dataset_id = {dataset.id:d}",
                name,
            )


def _applies(name: str, dataset: Dataset) -> bool:
    """Planning a check takes longer than running it on nothing."""
    file = logic.bundled_files().get(f"checks.{name}")
    return {
        "lists": dataset.kind not in ("mapping", "rules", "result"),
        "inventories": dataset.kind in ("inventory", "result"),
        "results": dataset.kind == "result",
        "tables": dataset.kind == "mrio",
        "factors": has_factors(dataset),
        "mappings": dataset.kind in ("mapping", "mapped-method", "rules"),
    }.get(file.path.parent.name if file else "", True)
