"""Tells by which rule each activity was divided, and whether the parts make the whole."""

from collections import Counter

from efdb.errors import some
from efdb.inventory.reach import Reach
from efdb.messages import counted, note, warn
from efdb.storage.queries import query
from efdb.storage.session import Session

_FROM_FILE = ("own", "declared")
_WITHOUT_FACTORS = ("reference", "substitution")


def conservation(session: Session, result_id: int, inventory_id: int, reach: Reach) -> None:
    uneven = session.rows(
        *query("inventory/unconserved", result_id=result_id, inventory_id=inventory_id)
    )
    if uneven:
        cases = [
            f"{short(activity)} hands out {total * 100:.6g}% of {short(exchange)}"
            + (f" (and {counted(number - 1, 'other exchange')})" if number > 1 else "")
            for activity, exchange, total, number in uneven
        ]
        warn(
            f"The shares of {counted(len(uneven), 'activity')} do not add up to 1, and are used as"
            f" given: {some(cases, 2)}. See v1.exchange_share.",
            "shares that do not add up to 1",
            reach(activity for activity, *_ in uneven),
        )
    if zero := session.column(
        *query("inventory/zero_shares", result_id=result_id, inventory_id=inventory_id)
    ):
        warn(
            f"A share of 0 on an only product is taken as blank, so it bears all: {_some(zero)}.",
            "shares of 0",
            reach(zero),
        )


def rules(
    session: Session, result_id: int, inventory_id: int, asked: str, reach: Reach
) -> dict[str, int]:
    """Returns how many activities each rule has divided."""
    activities = session.rows(
        *query("inventory/allocations", result_id=result_id, inventory_id=inventory_id)
    )
    groups: dict[str, list[str]] = {}
    as_asked: Counter[str] = Counter()
    for rule, item, named, references in activities:
        if message := _departure(rule, asked, named, references):
            groups.setdefault(message, []).append(item)
        else:
            as_asked[rule] += 1
    for message, items in sorted(groups.items(), key=lambda group: -len(group[1])):
        warn(message.format(_several(len(items)), _some(items)), "allocation rules", reach(items))
    if undivided := session.rows(
        *query("inventory/undivided_exchanges", result_id=result_id, inventory_id=inventory_id)
    ):
        exchanges = counted(sum(number for _, number in undivided), "exchange")
        warn(
            f"The reference product bears all of {exchanges}"
            " without shares, beside others that have them:"
            f" {_some([item for item, _ in undivided])}. See v1.exchange_share.",
            "exchanges without shares",
            reach(item for item, _ in undivided),
        )
    for rule, number in as_asked.items():
        meaning = ": each bears all, so burdens are counted more than once" * (rule == "none")
        note(f"Allocation is '{rule}' in {_several(number)}{meaning}.", "allocation rules")
    return dict(Counter(rule for rule, *_ in activities))


def _departure(rule: str, asked: str, named: str | None, references: int) -> str | None:
    """How a rule differs from what the user or the file asks for, with room for count and names."""
    if rule in _WITHOUT_FACTORS and references > 1:
        return (
            "Several reference products share by quantity, or equally if their dimensions differ,"
            " in {}: {}. Give them shares; give separate activities each an activity_id. See"
            " v1.product_share."
        )
    if rule == asked or (asked in _FROM_FILE and rule == named):
        return None
    if asked == "own" and named == "none":
        return (
            f"Allocation is '{rule}' in {{}} whose file says no allocation: {{}}. With --allocation"
            " declared each product bears all, as in openLCA."
        )
    if rule == "reference":
        return (
            "For want of allocation factors, the reference product bears all in {}: {}. Choose a"
            " rule with --allocation. See v1.product_share."
        )
    if asked not in _FROM_FILE:
        return f"Allocation is '{rule}' in {{}} where '{asked}' cannot be: {{}}."
    if named:
        return f"Allocation is '{rule}' in {{}} whose own method has no factors: {{}}."
    return None


def _several(number: int) -> str:
    return f"{counted(number, 'activity')} with several products"


def _some(names: list[str]) -> str:
    return some(map(short, names), 3)


def short(name: str | None) -> str:
    """Quoted, without the middle of a very long name."""
    return repr(f"{name[:45]}...{name[-30:]}" if name and len(name) > 80 else name)
