"""Names, provenance and removal of datasets."""

import hashlib
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from efdb.errors import InputError, NameTakenError, UnknownNameError, some, suggestion
from efdb.storage import lookups
from efdb.storage.queries import query
from efdb.storage.session import Session, quote_name
from efdb.version import __version__


@dataclass(frozen=True)
class Dataset:
    id: int
    name: str
    kind: str
    format: str | None
    checksum: str
    properties: dict[str, Any]

    @property
    def is_computed(self) -> bool:
        return self.format is None


def select(session: Session, condition: str, *parameters: object) -> list[Dataset]:
    """The rows of core.dataset that meet an SQL condition, by name."""
    rows = session.rows(
        "select dataset_id, name, kind, format, checksum, properties from core.dataset"
        f" where {condition} order by name",
        *parameters,
    )
    return [Dataset(*row[:5], json.loads(row[5])) for row in rows]  # type: ignore[call-arg]


def by_id(session: Session, dataset_id: int) -> Dataset:
    return select(session, "dataset_id = ?", dataset_id)[0]


def find(session: Session, name: str) -> Dataset | None:
    found = select(session, "is_current and name = ?", name)
    return found[0] if found else None


def get(session: Session, name: str, *kinds: str) -> Dataset:
    """The dataset of that name, which must be of one of `kinds` if any are given."""
    dataset = find(session, name)
    if dataset is None:
        names = session.column("select name from core.dataset where is_current")
        hint = suggestion(name, names) or " The workspace is empty: `efdb ingest` a file first."
        raise UnknownNameError(f"There is no dataset '{name}'.{hint}")
    if kinds and dataset.kind not in kinds:
        raise InputError(f"'{name}' is of kind {dataset.kind}; this needs {' or '.join(kinds)}.")
    return dataset


def inputs(session: Session, dataset: Dataset, role: str) -> list[Dataset]:
    """What `dataset` was made from in one role, in the versions of that time."""
    return select(
        session,
        "dataset_id in (select input_id from core.dataset_input where dataset_id = ? and role = ?)",
        dataset.id,
        role,
    )


def add(
    session: Session,
    name: str,
    kind: str,
    *,
    checksum: str,
    format: str | None = None,
    file: str | None = None,
    properties: Mapping[str, Any] | None = None,
    owner: Dataset | None = None,
    replace: bool = False,
) -> Dataset:
    """Register a dataset. One with an owner is hidden and lives as long as the owner."""
    if not name.strip():
        raise InputError("A dataset needs a name that is not blank. Give one with --name.")
    if owner is None and (earlier := find(session, name)):
        if not replace:
            raise NameTakenError(
                f"The name '{name}' is taken. Choose another with --name, or pass --replace."
            )
        _retire(session, earlier)
    dataset_id = session.value(
        *query(
            "catalog/add_dataset",
            name=name,
            kind=kind,
            format=format,
            file=file,
            checksum=checksum,
            properties=json.dumps(properties or {}),
            is_current=owner is None,
            owner_id=owner.id if owner else None,
            version=__version__,
        )
    )
    return by_id(session, dataset_id)


def add_computed(
    session: Session,
    name: str,
    kind: str,
    *,
    inputs: Sequence[tuple[str, Dataset]],
    stages: Sequence[str],
    properties: Mapping[str, Any] | None = None,
) -> Dataset:
    """Register a mapping or result with what makes it: (role, dataset) pairs, and the stages
    (folders of `sql/` and `data/`) that it runs. It replaces an earlier one of its kind and name.
    """
    earlier = find(session, name)
    if earlier and not (earlier.is_computed and earlier.kind == kind):
        raise NameTakenError(
            f"The name '{name}' is taken by a dataset of kind {earlier.kind}."
            " Choose another with --name."
        )
    logic = "select name, checksum from core.logic where list_contains(?, stage) order by name"
    recipe = [
        sorted((role, d.checksum, str(d.properties.get("read_with"))) for role, d in inputs),
        session.rows(logic, list(stages)),
        properties,
    ]
    checksum = hashlib.sha256(json.dumps(recipe, sort_keys=True).encode()).hexdigest()
    dataset = add(session, name, kind, checksum=checksum, properties=properties, replace=True)
    for role, used in inputs:
        session.insert(
            "dataset_input", dataset.id, "select ? as role, ? as input_id", role, used.id
        )
    session.insert("dataset_logic", dataset.id, logic, list(stages))
    return dataset


def describe(
    session: Session, dataset: Dataset, summary: str, properties: Mapping[str, Any] | None = None
) -> Dataset:
    """Set the line that `efdb list` shows, and add to the properties."""
    session.execute(
        "update core.dataset set summary = ?, properties = ? where dataset_id = ?",
        summary,
        json.dumps({**dataset.properties, **(properties or {})}),
        dataset.id,
    )
    return by_id(session, dataset.id)


def why_stale(session: Session, dataset: Dataset) -> str | None:
    """What has changed since a computed dataset was made; None if nothing has."""
    if not (stale := lookups.listed(session, "stale", dataset.name)):
        return None
    # After an upgrade these are dozens, and their names tell a user nothing.
    logic = set(session.column("select distinct name || ' has changed' from core.dataset_logic"))
    changes = stale.split("; ")
    inputs = [change for change in changes if change not in logic]
    if len(changes) - len(inputs) < 2:
        return stale
    return "; ".join([*inputs, "efdb's logic has changed, as v1.provenance shows"])


def current_among(session: Session, ids: str, *parameters: object) -> list[Dataset]:
    """The current datasets whose ids a query gives, by name."""
    return select(session, f"is_current and dataset_id in ({ids})", *parameters)


def remove(session: Session, dataset: Dataset, *, cascade: bool) -> list[str]:
    """Remove a dataset, with `cascade` also those made from it, and return their names."""
    dependents = current_among(session, *query("catalog/dependents", name=dataset.name))
    if dependents and not cascade:
        raise InputError(
            f"'{dataset.name}' was used to make {some(repr(d.name) for d in dependents)}."
            " Remove those first, or pass --cascade to remove them with it."
        )
    _retire(session, dataset)
    names = [dataset.name]
    for dependent in dependents:
        names += remove(session, dependent, cascade=True)
    return list(dict.fromkeys(names))


def _retire(session: Session, dataset: Dataset) -> None:
    session.execute("update core.dataset set is_current = false where dataset_id = ?", dataset.id)


def delete_unreachable(session: Session) -> None:
    """Delete the hidden datasets that no current one owns or was made from."""
    unreachable = session.column(*query("catalog/unreachable_datasets"))
    if not unreachable:
        return
    for table in session.column(
        "select table_name from duckdb_columns()"
        " where schema_name = 'core' and column_name = 'dataset_id'"
    ):
        session.execute(
            f"delete from core.{quote_name(table)}"
            f" where dataset_id in ({', '.join(map(str, unreachable))})"
        )
