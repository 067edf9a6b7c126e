"""The item and the indicator of a result that a user's words stand for."""

from typing import NamedTuple

from efdb.errors import InputError, UnknownNameError, some, suggestion
from efdb.messages import note
from efdb.storage import lookups
from efdb.storage.catalog import Dataset
from efdb.storage.queries import query
from efdb.storage.session import Session


class Item(NamedTuple):
    item_id: str
    name: str
    location: str | None
    unit: str
    title: str | None

    @property
    def label(self) -> str:
        return self.name + (f" ({self.location})" if self.location else "")


def named_item(session: Session, result: Dataset, text: str, location: str | None = None) -> Item:
    """By its id or a name; else the only one that has all those words."""
    asked = query("review/named_items", result_id=result.id, text=text, location=location)
    found = [Item(*row) for row in session.rows(*asked)]
    if len(found) == 1:
        return found[0]
    if found:
        labels = [item.label for item in found]
        choices = labels if len({*labels}) == len(labels) else [item.item_id for item in found]
        raise InputError(
            f"'{text}' names {len(found):,} items of '{result.name}'. Write one of:"
            f" {some(map(repr, choices))}."
        )
    words = f"{text} {location or ''}"
    near = session.rows(*query("review/worded_items", result_id=result.id, text=words))
    if [row[-1] for row in near[:2]] in ([True], [True, False]):
        note(f"Taking '{text}' for '{Item(*near[0][:-1]).label}'.")
        return Item(*near[0][:-1])
    nearest = some(repr(Item(*row[:-1]).label) for row in near)
    hint = f"The nearest: {nearest}." if near else "`efdb find` searches the whole workspace."
    raise UnknownNameError(f"'{result.name}' has no item '{text}'. {hint}")


def score_terms(
    session: Session, result: Dataset
) -> dict[str, tuple[str | None, dict[str, float]]]:
    """The unit of each score, and its weights on the result's own indicators."""
    units = lookups.indicator_units(session, result.id)
    scores = {label: (unit, {label: 1.0}) for label, unit in units.items()}
    if lookups.has_derived_scores(session, result.id):
        for label, unit, term, factor in session.rows(
            "select indicator, indicator_unit, term, factor from v1.score_term where dataset = ?"
            " order by level, indicator",
            result.name,
        ):
            if label not in units:
                scores.setdefault(label, (unit, {}))[1][term] = factor
    return scores


def named_indicator(labels: list[str], text: str | None) -> str:
    """By its label, either side of the | in it, or a part. By default, climate or the first."""
    if text is None:
        words = ("climate", "warming", "gwp", "greenhouse")
        return next((own for own in labels if any(w in own.lower() for w in words)), labels[0])
    wanted = text.casefold()
    for found in (
        [label for label in labels if label.casefold() == wanted],
        [label for label in labels if wanted == label.casefold().split("|")[0]],
        [label for label in labels if wanted in label.casefold().split("|")],
        [label for label in labels if label.casefold().startswith(wanted)],
        [label for label in labels if wanted in label.casefold()],
    ):
        if len(found) == 1:
            return found[0]
        if found:
            raise InputError(f"'{text}' could be {some(map(repr, found))}. Say which.")
    raise UnknownNameError(f"There is no indicator '{text}'.{suggestion(text, labels)}")
