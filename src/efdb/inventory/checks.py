"""What stops an inventory from being converted or scored."""

from efdb.errors import InputError
from efdb.messages import counted
from efdb.storage.catalog import Dataset
from efdb.storage.session import Session


def refuse_unusable(session: Session, inventory: Dataset, *, with_products: bool) -> None:
    if not session.value(
        "select count(flow_id) from core.exchange where dataset_id = ?", inventory.id
    ):
        raise InputError(f"'{inventory.name}' has no elementary exchanges.")
    faults = session.rows(
        "select activity, position, name, unit, own_unit, count(*) over ()"
        f" from impact.unit_fault({inventory.id:d}) where is_elementary or ?"
        " order by activity, activity_key, position limit 1",
        with_products,
    )
    for activity, position, name, unit, own_unit, number in faults:
        others = f" So it is with {counted(number - 1, 'other exchange')}." if number > 1 else ""
        raise InputError(
            f"'{inventory.name}', activity '{activity}', exchange {position}: '{name}' is given in"
            f" '{unit}', which does not convert to its unit '{own_unit}'.{others} Correct the"
            " unit, or add it to knowledge.unit."
        )


def refuse_factorless(session: Session, inventory: Dataset, method: Dataset, found: int) -> None:
    if not found:
        example = session.value(
            "select min(format('{} [{}]', name, context)) from identity.flow where dataset_id = $1"
            " and flow_id in (select flow_id from core.exchange where dataset_id = $1)",
            inventory.id,
        )
        raise InputError(
            f"No flow of '{inventory.name}', such as {example}, has a factor in '{method.name}'."
            f" Is it the wrong method or list? `efdb map {inventory.name} {method.name}` gives the"
            " reason for each flow."
        )
