"""Warns where flows that should offset each other do not: uptake and release, say."""

from efdb.errors import some
from efdb.inventory.reach import Reach
from efdb.messages import counted, warn
from efdb.storage import lookups
from efdb.storage.catalog import Dataset
from efdb.storage.queries import query
from efdb.storage.session import Session

_ONE_SIDED = {
    "method": "{balance} {side} and {other}, but only the {side} counts in {some}",
    "inventory": "{balance} {side} and no {other}, which would offset it in {some}",
}


def report(
    session: Session, result: Dataset, inventory: Dataset, method: Dataset, reach: Reach
) -> None:
    if not session.value(f"select count(*) from matching.balance_side({inventory.id:d})"):
        return
    size = lookups.count(session, "indicator", result.id)
    for lacking_in, balance, side, other, indicators in session.rows(
        *query(
            "gaps/one_sided_scores",
            method_id=method.id,
            result_id=result.id,
            inventory_id=inventory.id,
        )
    ):
        text = _ONE_SIDED[lacking_in].format(
            balance=balance, side=side, other=other, some=some(map(repr, indicators), 2)
        )
        warn(
            f"The inventory has {text}. The factors are kept, so that score is gross, not net.",
            f"{balance} counted on one side",
            len(indicators) / size,
        )
    gross = session.column(
        *query("gaps/unscored_uptake", result_id=result.id, inventory_id=inventory.id)
    )
    if gross:
        warn(
            "The inventory's uptake of carbon dioxide is not scored, and none of its release is"
            f" marked as biogenic, so all counts as fossil in {some(map(repr, gross), 1)}. That"
            " overstates products of biomass. Name such releases 'Carbon dioxide, biogenic'.",
            "biogenic carbon counted as fossil",
            len(gross) / size,
        )
    displaced = session.rows(
        *query("gaps/displaced_activities", result_id=result.id, inventory_id=inventory.id)
    )
    if displaced:
        warn(
            f"Flows that offset each other are in different locations in"
            f" {counted(len(displaced), 'activity')}, so the difference between regional factors"
            f" counts as an impact: '{displaced[0][0]}' has {displaced[0][1]}."
            f" `efdb check {inventory.name}` lists them.",
            "offsetting flows in different places",
            reach(name for name, _ in displaced),
        )
