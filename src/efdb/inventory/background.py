"""Links a model to the items of other results, and tells how that went."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from efdb.errors import some
from efdb.inventory.reach import Reach
from efdb.inventory.share_findings import short
from efdb.messages import counted, note, warn
from efdb.storage.catalog import Dataset
from efdb.storage.queries import query
from efdb.storage.session import Session

_EXAMPLES = 3


class _Choice(NamedTuple):
    activity_key: str
    asked: str
    own_unit: str
    result_id: int
    item: str
    location: str | None
    unit: str
    considered: int
    demand: float | None
    is_credit: bool | None
    rivals: list[dict[str, Any]] | None


def link(session: Session, result: Dataset, inventory: Dataset, results: Sequence[Dataset]) -> None:
    """Leaves the choices in the temporary table `background_choice`, for `report`."""
    ids = [background.id for background in results]
    session.execute(
        "create or replace temp table background_choice as"
        f" from impact.background_link({result.id:d}, {inventory.id:d}, {ids})"
    )
    session.execute(*query("background/store_links", result_id=result.id))
    session.insert(
        "background_indicator", result.id, f"from impact.background_indicator({result.id:d}, {ids})"
    )


def report(
    session: Session, result: Dataset, inventory: Dataset, results: Sequence[Dataset], reach: Reach
) -> None:
    names = {background.id: background.name for background in results}
    choices = [
        _Choice(*row)
        for row in session.rows(
            "select activity_key, coalesce(provider, product), own_unit, result_id, item, location,"
            " unit, considered, demand, is_credit, rivals from background_choice order by 2, 1"
        )
    ]
    _missing(session, result, inventory, list(names), reach)
    _doubtful(choices, names, reach)
    used = {c.result_id for c in choices if c.demand is not None and not c.rivals}
    for background in results:
        if background.id in used:
            drawn_on = reach(c.activity_key for c in choices if c.result_id == background.id)
            _indicators(session, result, background, drawn_on)
        else:
            note(f"Nothing is taken from the background '{background.name}'.")


def _missing(
    session: Session, result: Dataset, inventory: Dataset, ids: list[int], reach: Reach
) -> None:
    missing = session.rows(
        *query("background/unlinked", result_id=result.id, inventory_id=inventory.id)
    )
    cases = []
    for rank, (name, location, _) in enumerate(missing):
        case = short(name) + (f" in {location}" if location else "")
        if rank < _EXAMPLES:
            near = session.rows(*query("background/nearest", result_ids=ids, text=name))
            offers = [repr(label) + (f" for {title}" if title else "") for label, title, _ in near]
            case += f" (nearest: {', '.join(offers)})" if offers else ""
        cases.append(case)
    if cases:
        keys = [key for *_, own in missing for key in own]
        warn(
            f"The score is incomplete: no background has {some(cases, _EXAMPLES)}. `efdb find`"
            " gives the names to use, and v1.link has all that is unlinked.",
            "inputs that no background has",
            reach(keys),
        )


def _doubtful(choices: list[_Choice], names: dict[int, str], reach: Reach) -> None:
    def label(result_id: int, item: str, location: str | None) -> str:
        source = f" of {names[result_id]}" if len(names) > 1 else ""
        return repr(item + (f" ({location})" if location else "")) + source

    def taken(choice: _Choice) -> str:
        return label(choice.result_id, choice.item, choice.location)

    def tell(found: list[_Choice], cases: list[str], sentence: str, topic: str) -> None:
        if found:
            text = sentence.format(some(dict.fromkeys(cases), _EXAMPLES))
            warn(text, topic, reach(choice.activity_key for choice in found))

    ties = [choice for choice in choices if choice.rivals]
    tell(
        ties,
        [
            f"{short(c.asked)} could be"
            f" {some([taken(c), *(label(*r.values()) for r in c.rivals or ())], _EXAMPLES)}"
            for c in ties
        ],
        "The score is incomplete, as a name is ambiguous: {}. Write one of these as the provider,"
        " or name its source in a column 'background'.",
        "ambiguous inputs",
    )
    settled = [choice for choice in choices if not choice.rivals]
    strange = [choice for choice in settled if choice.demand is None]
    tell(
        strange,
        [f"{short(c.asked)} is in {c.own_unit}, but {taken(c)} is per {c.unit}" for c in strange],
        "The score is incomplete, as a unit does not convert: {}. Give the amount in that unit.",
        "inputs whose unit does not convert",
    )
    chosen = [choice for choice in settled if choice.demand is not None and choice.considered > 1]
    tell(
        chosen,
        [f"{short(c.asked)} from {taken(c)}, of {c.considered}" for c in chosen],
        "Chose between several makers: {}. Write the provider as 'name (location)' to decide.",
        "choices between makers",
    )
    credits = [choice for choice in settled if choice.is_credit]
    tell(
        credits,
        [taken(choice) for choice in credits],
        "An input of a waste is credited with its treatment: {}. If the waste is sent there, give"
        " its row the type 'waste'.",
        "credited treatments",
    )


def _indicators(session: Session, result: Dataset, background: Dataset, drawn_on: float) -> None:
    pairs = session.rows(
        "select indicator, counterpart, remark from core.background_indicator"
        " join core.indicator using (dataset_id, indicator)"
        " where dataset_id = ? and result_id = ? order by position",
        *(result.id, background.id),
    )
    if taken := [
        f"its {other!r} adds to {own!r}" + (f", although {remark}" if remark else "")
        for own, other, remark in pairs
        if other and other.casefold() != own.casefold()
    ]:
        note(f"From '{background.name}', {some(taken, _EXAMPLES)}.")
    if lacking := [(own, remark) for own, other, remark in pairs if not other]:
        lacking.sort(key=lambda pair: pair[1].startswith("it has no"))
        cases = some((f"{own!r} ({remark})" for own, remark in lacking), 2)
        warn(
            f"'{background.name}' gives nothing for {len(lacking)} of"
            f" {counted(len(pairs), 'indicator')}: {cases}. Those scores say so in `lacks`.",
            f"indicators that {background.name} lacks",
            drawn_on * len(lacking) / len(pairs),
        )
