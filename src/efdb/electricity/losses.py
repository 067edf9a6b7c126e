"""What the grid loses between the plants and the consumer."""

from efdb.errors import InputError, some
from efdb.messages import note
from efdb.storage.catalog import Dataset
from efdb.storage.queries import query
from efdb.storage.session import Session
from efdb.tables.countries import location_of
from efdb.tables.numbers import plain_number


def grid_losses(session: Session, mix: Dataset, setting: str | None) -> dict[str, float]:
    """By location of the table `wanted_source`, from `7%`, `0.07` or `CH=7%,FR=6%,5%`."""
    if mix.properties.get("has_losses"):
        if setting:
            raise InputError(f"'{mix.name}' includes its grid losses already. Leave out `losses`.")
        return dict(session.rows(*query("electricity/own_losses", mix_id=mix.id)))
    if not setting:
        return {}
    locations = session.column("select distinct location from wanted_source order by 1")
    given: dict[str, float] = {}
    for part in setting.split(","):
        place, _, text = (each.strip() for each in part.rpartition("="))
        value = plain_number(text.removesuffix("%").strip())
        value = value / 100 if value is not None and text.endswith("%") else value
        place = place and location_of(place)
        if value is None or not 0 <= value < 1 or place in given or place not in ("", *locations):
            raise InputError(
                f"'{part}' is not a grid loss. Write one as 7% or 0.07, or as CH=7% for one of"
                f" {some(locations, 12)}."
            )
        given[place] = value
    if "" not in given and (without := [each for each in locations if each not in given]):
        note(f"No grid losses are added for {some(without)}.")
    return {location: given.get(location, given.get("", 0)) for location in locations}
