"""Activities that have one name and location, and no id to tell them apart."""

from collections import Counter, defaultdict
from collections.abc import Mapping, MutableSequence, Sequence

from efdb.errors import some
from efdb.formats.common.inventories.records import Flow, Product
from efdb.formats.common.shapes import stable_id
from efdb.formats.inventory_table.cells import Cells, row_list
from efdb.formats.inventory_table.facts import PRODUCT_HEADERS, Role
from efdb.formats.inventory_table.rows import Rows
from efdb.messages import counted, warn


def move_places_of_inputs(rows: Rows, roles: list[Role | None]) -> None:
    """People write where an input comes from under `location`. Where an activity has its reference
    row in one place, and nothing but inputs in others, those places are the suppliers'."""
    places: dict[str, dict[str | None, MutableSequence[int]]]
    places = defaultdict(lambda: defaultdict(row_list))
    for row, (name, place) in enumerate(zip(rows["activity"], rows["location"], strict=True)):
        if name and roles[row] and not (rows["activity_id"][row] or rows["activity_key"][row]):
            places[name][place].append(row)
    moved = []
    for name, groups in places.items():
        own = [
            place
            for place, group in groups.items()
            if not all(_needs_supplier(roles[row]) for row in group)
        ]
        if len(groups) > 1 and len(own) <= 1:
            moved.append(name)
            for place, group in groups.items():
                for row in group if [place] != own else ():
                    rows.put("exchange_location", row, rows["exchange_location"][row] or place)
                    rows.put("location", row, own[0] if own else None)
    if moved:
        warn(
            f"Inputs have another location than their activity in {some(map(repr, moved), 3)}, and"
            " it was read as their supplier's. Say so in a column 'provider_location'."
        )


def told_apart(
    rows: Rows,
    roles: list[Role | None],
    items: list[Flow | Product | None],
    groups: Mapping[str, Sequence[int]],
) -> Mapping[str, Sequence[int]]:
    """Splits the rows of an activity by the column `reference product`, where that can be meant.

    Some tables give the provider's product in that column, so it counts only if each of its values
    has a reference row.
    """
    labels = rows.further(*PRODUCT_HEADERS)
    apart: dict[str, Sequence[int]] = {}
    merged = []
    for key, group in groups.items():
        references = [row for row in group if (role := roles[row]) and role.is_reference]
        if len(references) < 2 or rows["activity_key"][group[0]]:
            apart[key] = group
            continue
        parts: dict[str, list[int]] = {}
        for row in group:
            parts.setdefault(stable_id(key, labels[row]), []).append(row)
        if len(parts) > 1 and _are_whole(parts, references, labels):
            apart |= parts
            continue
        apart[key] = group
        made = Counter(id(items[row]) for row in references)
        if max(made.values()) > 1 and not rows["activity_id"][group[0]]:
            merged.append(rows["activity"][group[0]])
    if merged:
        warn(
            f"Added up the rows of {counted(len(merged), 'activity')} whose reference product"
            f" recurs: {some(map(repr, sorted(merged)), 3)}. If they are separate activities, give"
            " each an activity_id."
        )
    return apart


def _are_whole(
    parts: Mapping[str, Sequence[int]], references: Sequence[int], labels: Cells | list[str | None]
) -> bool:
    """Each part has its label and its reference row, and at least two have more than that."""
    own = set(references)
    return sum(not own.issuperset(part) for part in parts.values()) > 1 and all(
        labels[part[0]] and own.intersection(part) for part in parts.values()
    )


def _needs_supplier(role: Role | None) -> bool:
    return bool(
        role and role.is_product and not role.is_reference and (role.is_input or role.is_waste)
    )
