"""The scores of several items together."""

from collections.abc import Sequence

from duckdb import DuckDBPyRelation

from efdb.errors import InputError, some
from efdb.messages import warn
from efdb.review.items import Item, named_indicator, named_item, score_terms
from efdb.storage import catalog
from efdb.storage.catalog import Dataset
from efdb.storage.queries import Sql, query, subquery
from efdb.storage.session import Session


def compare(
    session: Session, result: Dataset, texts: Sequence[str], indicators: Sequence[str]
) -> DuckDBPyRelation:
    chosen = list(dict.fromkeys(_item(session, result, text) for text in texts))
    if len(chosen) < 2:
        raise InputError("Name at least two different items to compare.")
    if len(units := dict.fromkeys(item.unit for _, item in chosen)) > 1:
        warn(f"The items are per {some(units)}, so their scores are not of like amounts.")
    results = {name: catalog.get(session, name) for name, _ in chosen}
    order = [label for each in results.values() for label in score_terms(session, each)]
    wanted = [named_indicator(list(dict.fromkeys(order)), text) for text in indicators]
    scores = " union all ".join(
        subquery(
            "review/item_scores",
            place=place,
            label=label,
            result_name=name,
            item_id=item.item_id,
            location=item.location,
        )
        for place, ((name, item), label) in enumerate(zip(chosen, _labels(chosen), strict=True))
    )
    asked = query(
        "review/side_by_side", scores=Sql(f"({scores})"), indicators=wanted or None, order=order
    )
    session.execute(f"create or replace temp table compared as {asked[0]}", *asked[1:])
    return session.relation("from compared")


def _item(session: Session, result: Dataset, text: str) -> tuple[str, Item]:
    """`RESULT:ITEM` is an item of another result."""
    name, _, rest = text.partition(":")
    if rest and (other := catalog.find(session, name)) and other.kind == "result":
        result, text = other, rest.strip()
    return result.name, named_item(session, result, text)


def _labels(chosen: list[tuple[str, Item]]) -> list[str]:
    """The shortest that tell the items apart."""
    choices = (
        [item.title or item.name for _, item in chosen],
        [item.label for _, item in chosen],
        [f"{name}: {item.label}" for name, item in chosen],
    )
    distinct = (labels for labels in choices if len({*labels}) == len(labels))
    return next(distinct, [f"{name}: {item.label}, {item.item_id}" for name, item in chosen])
