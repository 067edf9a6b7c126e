"""Tells how a result's activities were linked and divided. The views have each case."""

from difflib import get_close_matches
from typing import Any, NamedTuple

from efdb.errors import some
from efdb.inventory import share_findings
from efdb.inventory.reach import Reach
from efdb.inventory.share_findings import short
from efdb.messages import counted, note, warn
from efdb.storage.catalog import Dataset
from efdb.storage.queries import Sql, query
from efdb.storage.session import Session

_EXAMPLES = 3
# inventory.background tells of these links.
_OF_BACKGROUNDS = "(provider_key is null and candidates is null)"


class _Doubt(NamedTuple):
    product: str
    unit: str
    named: str | None
    is_known: bool  # the inventory has the provider that is named
    taken: str | None
    taken_location: str | None
    rival: tuple[str | None, str | None]
    exchanges: int
    activity_keys: list[str]


def report(
    session: Session, result: Dataset, inventory_id: int, allocation: str, reach: Reach
) -> dict[str, Any]:
    """Warns, and returns the counts for the result's properties."""
    share_findings.conservation(session, result.id, inventory_id, reach)
    doubts: dict[str, list[_Doubt]] = {}
    for kind, *cells in session.rows(
        *query(
            "inventory/link_doubts",
            result_id=result.id,
            inventory_id=inventory_id,
            is_told_elsewhere=Sql(
                _OF_BACKGROUNDS if result.properties.get("backgrounds") else "false"
            ),
        )
    ):
        doubts.setdefault(kind, []).append(_Doubt(*cells))
    _missed(session, inventory_id, doubts.get("missed", []), reach)
    _left_out(session, result, doubts, reach)
    rules = share_findings.rules(session, result.id, inventory_id, allocation, reach)
    _assumed(doubts, reach)
    if summed := session.column(
        *query("inventory/misplaced_totals", result_id=result.id, inventory_id=inventory_id)
    ):
        warn(
            f"In {counted(len(summed), 'cradle-to-gate activity')}, flows of the whole supply chain"
            f" take the regional factors of the activity's own location: {_names(summed)}. Give"
            " the exchanges their locations, or score the unit processes.",
            "regional factors on whole supply chains",
            reach(summed),
        )
    if idle := session.column(*query("inventory/zero_outputs", result_id=result.id)):
        warn(
            f"No score for {counted(len(idle), 'item')} of zero output: {some(map(repr, idle))}.",
            "items of zero output",
            reach(idle),
        )
    links = dict(session.rows(*query("inventory/links_by_status", result_id=result.id)))
    return {"links": links, "allocated": rules}


def _missed(session: Session, inventory_id: int, doubts: list[_Doubt], reach: Reach) -> None:
    if not doubts:
        return
    names = session.column(*query("inventory/provider_names", inventory_id=inventory_id))
    doubts = sorted(doubts, key=lambda doubt: doubt.taken is None)
    cases = [_miss(doubt, names) for doubt in doubts[:_EXAMPLES]]
    rest = f"; and {len(doubts) - _EXAMPLES:,} more" if len(doubts) > _EXAMPLES else ""
    advice = " With --set link=unnamed nobody stands in." if doubts[0].taken else ""
    warn(
        f"The named provider is not used in {_exchanges(doubts)}: {'; '.join(cases)}{rest}."
        f"{advice} See v1.link.",
        "named providers that are not used",
        _effect(doubts, reach),
    )


def _miss(doubt: _Doubt, names: list[str]) -> str:
    named, product = short(doubt.named), short(doubt.product)
    outcome = f"comes from {short(doubt.taken)}" if doubt.taken else "is left out"
    if doubt.is_known:
        return f"{named} supplies no {product} in {doubt.unit}, which {outcome}"
    nearest = _nearest(doubt.named or "", names, 0.6)
    return f"{named} is not in the inventory{nearest}, so {product} {outcome}"


def _left_out(
    session: Session, result: Dataset, doubts: dict[str, list[_Doubt]], reach: Reach
) -> None:
    if unlinked := doubts.get("unlinked"):
        made = session.column(*query("inventory/made_products", result_name=result.name))
        products = list(dict.fromkeys(doubt.product for doubt in unlinked))
        cases = [
            short(name) + (_hint(name, made) if rank < _EXAMPLES else "")
            for rank, name in enumerate(products)
        ]
        warn(
            f"Left out {_exchanges(unlinked)} with no provider: {some(cases, _EXAMPLES)}."
            " See v1.link; --background links to another database.",
            "exchanges with no provider",
            _effect(unlinked, reach),
        )
    if ties := doubts.get("tie"):
        warn(
            f"Left out {_exchanges(ties)} with several equal providers:"
            f" {_names([doubt.product for doubt in ties])}. See v1.link.",
            "exchanges with several equal providers",
            _effect(ties, reach),
        )


def _assumed(doubts: dict[str, list[_Doubt]], reach: Reach) -> None:
    if found := doubts.get("treatable"):
        warn(
            f"Sent {_exchanges(found)} of co-products without a share to treatment, as another"
            f" activity treats them: {_names([doubt.product for doubt in found])}. Give each a"
            " share, or keep them all as products with --set treatable=product.",
            "co-products sent to treatment",
            _effect(found, reach),
        )
    if found := doubts.get("choice"):
        choices = {
            doubt.product: f"{doubt.product!r} from {_placed(doubt.taken, doubt.taken_location)}"
            f" rather than {_placed(*doubt.rival)}"
            for doubt in reversed(found)
        }
        cases = [choices[name] for name in dict.fromkeys(doubt.product for doubt in found)]
        warn(
            f"Chose between several makers in {_exchanges(found)}: {some(cases, 2)}. Name a"
            " provider to decide. See candidate_ids in v1.link.",
            "choices between makers",
            _effect(found, reach),
        )
    if found := doubts.get("credit"):
        note(
            "An input of what is treated and never made is credited with that treatment, in"
            f" {_exchanges(found)}: {_names([doubt.product for doubt in found])}.",
            "credited treatments",
            _effect(found, reach),
        )
    if found := doubts.get("runs"):
        cases = [f"1 {doubt.unit} of {doubt.taken!r}" for doubt in found]
        note(
            "A provider without a reference product supplies one unit in each run:"
            f" {some(dict.fromkeys(cases), _EXAMPLES)}.",
            "providers without a product",
            _effect(found, reach),
        )


def _effect(doubts: list[_Doubt], reach: Reach) -> float:
    return reach(key for doubt in doubts for key in doubt.activity_keys)


def _hint(product: str, made: list[str]) -> str:
    if product in made:
        return " (what has that name is another flow, a treatment or a run)"
    return _nearest(product, made, 0.9)


def _nearest(name: str, names: list[str], likeness: float) -> str:
    by_folded = {other.casefold(): other for other in names if other != name}
    near = get_close_matches(name.casefold(), by_folded, 2, likeness)
    return f" (nearest: {', '.join(repr(by_folded[key]) for key in near)})" if near else ""


def _placed(item: str | None, location: str | None) -> str:
    return short(item) + (f" in {location}" if location else "")


def _exchanges(doubts: list[_Doubt]) -> str:
    return counted(sum(doubt.exchanges for doubt in doubts), "exchange")


def _names(names: list[str]) -> str:
    return some(map(short, dict.fromkeys(names)), _EXAMPLES)
