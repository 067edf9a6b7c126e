"""What stops an inventory from being converted or scored, and what a mapping changes unseen."""

from efdb.errors import InputError, some
from efdb.messages import counted, note
from efdb.storage.catalog import Dataset
from efdb.storage.queries import query
from efdb.storage.session import Session


def refuse_strange_units(session: Session, inventory: Dataset, *, with_products: bool) -> None:
    faults = session.rows(
        *query("inventory/first_unit_fault", inventory_id=inventory.id, with_products=with_products)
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
        example = session.value(*query("inventory/first_used_flow", inventory_id=inventory.id))
        raise InputError(
            f"No flow of '{inventory.name}', such as {example}, has a factor in '{method.name}'."
            f" Is it the wrong method or list? `efdb map {inventory.name} {method.name}` gives the"
            " reason for each flow."
        )


def note_changed_properties(session: Session, mapping: Dataset) -> None:
    changes = session.column(*query("conversion/changed_properties", mapping_id=mapping.id))
    if changes:
        note(f"{some(changes, 1)}. `efdb check {mapping.name}` lists such changes.")
