"""The activities of a plain table."""

import json
from collections import defaultdict
from collections.abc import Iterator, Mapping, MutableSequence, Sequence

from efdb.formats.common.inventories.inventory import inventory
from efdb.formats.common.inventories.records import Activity, Exchange, Extra, Flow, Product, Share
from efdb.formats.common.shapes import stable_id
from efdb.formats.inventory_table import facts, files, namesakes
from efdb.formats.inventory_table.cells import row_list
from efdb.formats.inventory_table.facts import Role
from efdb.formats.inventory_table.items import read_items, read_roles
from efdb.formats.inventory_table.rows import Rows
from efdb.storage.parsed import Parsed
from efdb.tables.source import Source


def read(source: Source) -> Parsed:
    rows = files.read_rows(source)
    roles = read_roles(rows)
    items = read_items(rows, roles)
    namesakes.move_places_of_inputs(rows, roles)
    groups = namesakes.told_apart(rows, roles, items, _rows_by_activity(rows))
    providers = _providers_by_name(rows, groups, items, roles)

    def activities() -> Iterator[Activity]:
        for key, group in groups.items():
            activity = _activity(rows, key, group)
            for row in group:
                if (item := items[row]) and (role := roles[row]):
                    exchange = _exchange(rows, row, item, role, providers)
                    activity.exchanges.append(exchange)
                    activity.shares += _shares(rows, row, exchange, role)
            methods = {share.method for share in activity.shares}
            if len(methods) == 1 and "allocation_method" not in rows:
                activity.allocation_method = methods.pop()
            yield activity

    return inventory(source.label, activities(), lambda: filter(None, items))


def _rows_by_activity(rows: Rows) -> Mapping[str, Sequence[int]]:
    """By key. An activity is its name and location, unless an id tells more apart.

    A row with neither activity nor amount only defines a flow.
    """
    described: dict[tuple[str | None, ...], MutableSequence[int]] = defaultdict(row_list)
    keys = ("activity_key", "activity_id", "activity", "location")
    for row, identity in enumerate(zip(*(rows[key] for key in keys), strict=True)):
        if identity[2]:
            described[identity].append(row)
        elif any(identity) or rows["amount"][row] is not None or "flow_id" not in rows:
            rows.fail(row, "activity", "needs a value")
    uses: dict[str | None, set[str]] = {}
    for _, given_id, name, location in described:
        uses.setdefault(given_id, set()).add(stable_id(name, location))
    groups: dict[str, MutableSequence[int]] = defaultdict(row_list)
    for (key, given_id, name, location), group in described.items():
        if key is None and given_id and len(uses[given_id]) == 1:
            key = given_id
        groups[key or stable_id("activity", given_id, name, location)].extend(group)
    return {key: row_list(sorted(group)) for key, group in groups.items()}


def _activity(rows: Rows, key: str, group: Sequence[int]) -> Activity:
    if rows["activity_key"][group[0]]:
        rows.one("activity", group)
        rows.one("location", group)
    kind = rows.one("activity_type", group)
    if kind not in (None, *range(11)):
        row = next(row for row in group if rows["activity_type"][row] is not None)
        rows.fail(row, "activity_type", "is not an activity type from 0 to 10")
    return Activity(
        key,
        rows.one("activity_id", group) or key,
        min(rows["activity"][row] for row in group),
        min(filter(None, (rows["location"][row] for row in group)), default=None),
        activity_type=None if kind is None else int(kind),
        is_aggregated=bool(rows.one("is_aggregated", group)),
        comment=rows.one("activity_comment", group),
        extra=rows.extra(group, facts.ACTIVITY_EXTRA),
        **{name: rows.one(name, group) for name in facts.ACTIVITY_TEXTS},
    )


# The activities that have a name, each with the products that it makes or treats.
_Providers = dict[str, dict[str, set[str]]]


def _providers_by_name(
    rows: Rows,
    groups: Mapping[str, Sequence[int]],
    items: list[Flow | Product | None],
    roles: list[Role | None],
) -> _Providers:
    if "provider" not in rows:
        return {}
    providers: _Providers = {}
    for key, group in groups.items():
        made = {
            item.product_id
            for row in group
            if isinstance(item := items[row], Product)
            and (role := roles[row])
            and (role.is_reference or not role.is_input)
        }
        name, location = rows["activity"][group[0]], rows["location"][group[0]]
        for title in (name, f"{name} ({location})"):
            providers.setdefault(title.casefold(), {})[key] = made
    ids = {*groups, *filter(None, rows["activity_id"])}
    return {name: found for name, found in providers.items() if name not in ids}


def _provider(rows: Rows, row: int, item: Flow | Product, providers: _Providers) -> str | None:
    given = rows["provider"][row]
    if not given or not isinstance(item, Product) or given.casefold() not in providers:
        return given
    named = providers[given.casefold()]
    fitting = [key for key, made in named.items() if item.product_id in made] or list(named)
    if len(fitting) > 1:
        rows.fail(
            row, "provider", f"names {len(fitting)} activities. Write 'name (location)' or an id"
        )
    return fitting[0]


def _exchange(
    rows: Rows, row: int, item: Flow | Product, role: Role, providers: _Providers
) -> Exchange:
    if rows["amount"][row] is None:
        rows.fail(row, "amount", "needs a value")
    is_input = role.is_input
    if direction := rows["direction"][row]:
        sides = facts.DIRECTIONS | {"resource": True, "emission": False}
        if direction.lower() not in sides:
            rows.fail(row, "direction", "is not input or output")
        is_input = sides[direction.lower()]
    if role.is_avoided and isinstance(item, Product):
        is_input = not item.is_waste
    return Exchange(
        item,
        rows["amount"][row],
        rows["unit"][row],
        is_input,
        role.is_reference,
        role.is_avoided,
        _provider(rows, row, item, providers),
        rows["exchange_location"][row],
        rows["comment"][row],
        _extra(rows, row),
    )


def _extra(rows: Rows, row: int) -> Extra:
    extra = rows.extra([row])
    return (
        {**(extra or {}), "background": rows["background"][row]}
        if rows["background"][row]
        else extra
    )


def _can_bear(product: Product, role: Role, share: float) -> bool:
    if role.is_reference or role == facts.ROLES["coproduct"]:
        return True
    return role == facts.ROLES["input"] and product.is_waste and share > 0


def _shares(rows: Rows, row: int, exchange: Exchange, role: Role) -> Iterator[Share]:
    for key, method in facts.SHARES.items():
        if (share := rows[key][row]) is not None:
            if not isinstance(exchange.item, Product):
                rows.fail(row, key, "is a share on an elementary flow. Move it to a product")
            # An export, which has allocation_method, repeats whatever its source file gave.
            if not 0 <= share <= 1 and "allocation_method" not in rows:
                rows.fail(row, key, "is not a share from 0 to 1")
            if "allocation_method" in rows or _can_bear(exchange.item, role, share):
                yield Share(exchange.item.product_id, method, share)
            elif share:
                rows.fail(
                    row,
                    key,
                    "is a share on what the activity neither makes nor treats. Remove it, or give"
                    " the row the type coproduct or treated",
                )
    if cell := rows["exchange_shares"][row]:
        try:
            shares = [
                Share(str(product), str(method), float(share), exchange)
                for method, product, share in json.loads(cell)
            ]
        except (ValueError, TypeError, RecursionError):
            rows.fail(row, "exchange_shares", "is not a JSON list of [method, id, share]")
        yield from shares
