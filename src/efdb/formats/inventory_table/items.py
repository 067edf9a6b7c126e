"""The flows and products that the rows of a plain table name."""

import re
from collections import Counter, defaultdict
from collections.abc import MutableSequence, Sequence
from functools import cache
from unicodedata import normalize

from efdb.formats.common.inventories.records import UNKNOWN_UNIT, Flow, Product
from efdb.formats.common.inventories.vocabulary import dimension, unit_key
from efdb.formats.common.shapes import stable_id
from efdb.formats.inventory_table import facts
from efdb.formats.inventory_table.cells import row_list
from efdb.formats.inventory_table.facts import Role
from efdb.formats.inventory_table.rows import Rows
from efdb.messages import warn
from efdb.tables.columns import fold_header


def read_roles(rows: Rows) -> list[Role | None]:
    """None for a row that names no flow."""
    fold = cache(fold_header)
    roles: list[Role | None] = []
    cells = zip(rows["flow"], rows["type"], rows["context"], strict=True)
    for row, (name, kind, context) in enumerate(cells):
        if name is None:
            # An export gives an activity without exchanges such a row, with its id.
            cells_of_flow = (rows[key][row] for key in ("amount", "context", "unit", "flow_id"))
            if not rows["activity_id"][row] or any(cell is not None for cell in cells_of_flow):
                rows.fail(row, "flow", "needs a value")
            roles.append(None)
        elif kind:
            if fold(kind) not in facts.ROLES:
                rows.fail(row, "type", f"is not {facts.TYPE_NAMES}")
            role = facts.ROLES[fold(kind)]
            is_side = fold(kind) in facts.DIRECTIONS
            if is_side and context and fold(context) not in facts.PRODUCT_CONTEXTS:
                role = Role(role.is_input, is_product=False)
            if not role.is_product and "context" not in rows:
                rows.fail(row, "type", "needs a context, such as air. Add a column 'context'")
            roles.append(role)
        elif context:
            roles.append(facts.PRODUCT_CONTEXTS.get(fold(context), facts.ELEMENTARY))
        else:
            rows.fail(
                row, "context", "needs a value. For a product, fill in a column 'type' instead"
            )
    return roles


def read_items(rows: Rows, roles: list[Role | None]) -> list[Flow | Product | None]:
    """Without an id, a product is known by its name; a flow by name, context, unit and CAS."""
    make_id = cache(_made_id)
    groups: dict[tuple[bool, str], MutableSequence[int]] = defaultdict(row_list)
    for row, role in enumerate(roles):
        if role is None:
            continue
        if rows["unit"][row] is None:
            rows.fail(row, "unit", "needs a value")
        if given := rows["flow_id"][row]:
            item_id = given
        elif role.is_product:
            item_id = make_id("product", rows["flow"][row], None, None, None, None)
        else:
            unit = rows["flow_unit"][row] or rows["unit"][row]
            described = rows["directionality"][row], unit, rows["cas"][row]
            item_id = make_id("flow", rows["flow"][row], _context(rows, row), *described)
        groups[role.is_product, item_id].append(row)
    items: list[Flow | Product | None] = [None] * len(roles)
    strange: dict[str, int] = {}
    for (is_product, item_id), group in groups.items():
        item = _product(rows, roles, item_id, group) if is_product else _flow(rows, item_id, group)
        _check_units(rows, item, group)
        if not is_product and not dimension(item.unit) and item.unit != UNKNOWN_UNIT:
            strange.setdefault(item.unit, group[0])
        for row in group:
            items[row] = item
    for unit, row in list(strange.items())[:5]:
        warn(
            f"{rows.place(row, 'unit')}: '{unit}' is not a built-in unit, so it converts to"
            " no other. Correct it, or add it to knowledge.unit."
        )
    return items


def _made_id(
    kind: str,
    name: str,
    context: str | None,
    direction: str | None,
    unit: str | None,
    cas: str | None,
) -> str:
    # Ids ignore letter case, but mg is not Mg.
    exact_unit = unit if unit is None or unit.islower() else f"{unit} {unit.encode().hex()}"
    return stable_id(kind, name, context, direction, exact_unit, cas)


def _context(rows: Rows, row: int) -> str:
    return _joined(rows["context"][row], rows["subcompartment"][row])


@cache
def _joined(context: str | None, subcompartment: str | None) -> str:
    return re.sub(r"\s*/\s*", "/", "/".join(filter(None, (context, subcompartment))))


def _spelling(rows: Rows, key: str, group: Sequence[int]) -> str:
    """Rows of one flow may differ in letter case and spacing alone."""
    spellings = sorted({rows[key][row] for row in group} - {None})
    if len({re.sub(r"\s+", "", normalize("NFKC", s).casefold()) for s in spellings}) > 1:
        rows.one(key, group)
    return spellings[0] if spellings else ""


def _unit(rows: Rows, group: Sequence[int], preferred: Sequence[int]) -> str:
    """The stated unit, or else the commonest among those that are built in."""
    counts = Counter(rows["unit"][row] for row in preferred or group)
    usual = min(counts, key=lambda unit: (not dimension(unit), -counts[unit], unit))
    return rows.one("flow_unit", group) or usual


def _flow(rows: Rows, flow_id: str, group: Sequence[int]) -> Flow:
    flow = Flow(
        flow_id,
        _spelling(rows, "flow", group),
        _unit(rows, group, []),
        _joined(_spelling(rows, "context", group), _spelling(rows, "subcompartment", group)),
        cas=rows.one("cas", group),
        alt_factor=rows.one("alt_factor", group),
        extra=rows.extra(group, facts.FLOW_EXTRA),
        more={key: rows.one(key, group) for key in (*facts.MORE_FLOW_TEXTS, "is_preferred")},
        **{key: rows.one(key, group) for key in facts.FLOW_TEXTS},
    )
    flow.directionality = flow.directionality and flow.directionality.lower()
    return flow


def _product(
    rows: Rows, roles: list[Role | None], product_id: str, group: Sequence[int]
) -> Product:
    own = [(row, role) for row in group if (role := roles[row])]
    made = [row for row, role in own if role == facts.ROLES["coproduct"]]
    # A treatment alone does not turn another activity's co-product into a waste.
    is_waste = bool(rows.one("is_waste", group)) or any(
        role.is_waste and not (made and role.is_reference) for _, role in own
    )
    unshared = [row for row in made if not any(rows[key][row] for key in facts.SHARES)]
    if is_waste and unshared and "is_waste" not in rows:
        warn(
            f"{rows.place(unshared[0], 'flow')}: the co-product '{rows['flow'][unshared[0]]}' is a"
            " waste in other rows, so it goes to treatment. Give it a share or another name."
        )
    return Product(
        product_id,
        _spelling(rows, "flow", group),
        _unit(rows, group, [row for row, role in own if role.is_reference]),
        rows.one("unit_id", group),
        rows.one("category", group),
        is_waste,
    )


def _check_units(rows: Rows, item: Flow | Product, group: Sequence[int]) -> None:
    first_rows = {rows["unit"][row]: row for row in reversed(group)}
    alternative = item.alt_unit if isinstance(item, Flow) else None
    for unit, row in first_rows.items():
        if unit_key(unit) == unit_key(item.unit) or unit in (alternative, UNKNOWN_UNIT):
            continue
        if not dimension(unit):
            rows.fail(
                row, "unit", f"is not a known unit. Give the amount of '{item.name}' in {item.unit}"
            )
        if dimension(unit) != dimension(item.unit):
            warn(
                f"{rows.place(row, 'unit')}: {unit} does not convert to {item.unit}, the unit"
                f" of '{item.name}'."
            )
