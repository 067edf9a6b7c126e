"""Plain look-ups about one dataset that many modules need."""

from typing import Any, NamedTuple

from efdb.storage.session import Session


class Sides(NamedTuple):
    source_id: int
    target_id: int
    profile: str | None


def count(session: Session, table: str, dataset_id: int, what: str = "*") -> int:
    """The dataset's rows in a table of `core`, or the filled cells of a column."""
    return session.value(f"select count({what}) from core.{table} where dataset_id = ?", dataset_id)


def stored(session: Session, column: str, dataset_id: int) -> Any:
    return session.value(f"select {column} from core.dataset where dataset_id = ?", dataset_id)


def listed(session: Session, column: str, name: str) -> Any:
    """What `efdb list` says of the current dataset of that name."""
    return session.value(f"select {column} from v1.dataset where name = ?", name)


def sides(session: Session, mapping_id: int) -> Sides:
    text = "select source_id, target_id, profile from core.mapping where dataset_id = ?"
    return Sides(*session.rows(text, mapping_id)[0])


def indicator_units(session: Session, dataset_id: int) -> dict[str, str | None]:
    """In the order of the dataset's file."""
    text = "select indicator, unit from core.indicator where dataset_id = ? order by position"
    return dict(session.rows(text, dataset_id))


def has_derived_scores(session: Session, dataset_id: int) -> bool:
    """Far quicker to ask than v1.score_term."""
    return session.value(f"select {dataset_id:d} in (select dataset_id from impact.factor_source)")
