"""From the readings of a mix file to one run of steps for each country."""

from efdb.errors import InputError, some
from efdb.messages import counted, note, progress, warn
from efdb.storage import catalog
from efdb.storage.catalog import Dataset
from efdb.storage.queries import query
from efdb.storage.session import Session

_AREA_TYPES = {"CTY": "whole-country rows", "CTA": "control areas", "BZN": "bidding zones"}


def finish(session: Session, mix: Dataset) -> Dataset:
    """Settle a mix that has just been loaded into core.generation, and report on it."""
    progress("Settling areas, steps and gaps")
    session.execute(
        f"create or replace temp table chosen as from impact.chosen_reading({mix.id:d})"
    )
    _refuse_conflicts(session, mix)
    _report_readings(session, mix)
    session.insert(
        "generation",
        mix.id,
        "from impact.settled_generation('chosen', ?, ?)",
        mix.properties["gaps"],
        mix.properties["has_amounts"],
    )
    session.execute("drop table chosen")
    session.execute("delete from core.generation_reading")
    countries, types, steps, start, end = session.rows(
        *query("electricity/mix_extent", mix_id=mix.id)
    )[0]
    _report_gaps(session, mix, is_fatal=not steps)
    if mix.properties["has_amounts"] and (
        falls := session.column(*query("electricity/sudden_falls", mix_id=mix.id))
    ):
        warn(
            f"'{mix.name}': a main type of generation drops to 0, and no other takes over, in"
            f" {counted(len(falls), 'step')}: {some(falls, 3)}. It is read as real. If it is a gap"
            " in the data, clear those cells."
        )
    summary = (
        f"{some(countries, 6)}: {counted(types, 'generation type')}, {counted(steps, 'step')},"
        f" {start:%Y-%m-%d %H:%M} to {end:%Y-%m-%d %H:%M} UTC"
    )
    return catalog.describe(session, mix, summary)


def _refuse_conflicts(session: Session, mix: Dataset) -> None:
    for name, start, places in session.rows(*query("electricity/first_conflict", mix_id=mix.id)):
        raise InputError(
            f"{' and '.join(places[:3])} give different values for {name} at"
            f" {start:%Y-%m-%d %H:%M} UTC. Keep one, or if the clocks went back then, name the"
            " file's time zone with --set timezone=Europe/Paris or the like."
        )


def _report_readings(session: Session, mix: Dataset) -> None:
    read, kept, repeats, negative = session.rows(
        *query("electricity/reading_counts", mix_id=mix.id)
    )[0]
    passed_over = read - kept + mix.properties.get("passed_over", 0)
    if kept and passed_over:
        note(
            f"'{mix.name}': area types overlap, so each country is read from one of them and"
            f" {counted(passed_over, 'value')} of the others are passed over."
        )
    for area_type, areas in session.rows(*query("electricity/stand_in_areas")):
        warn(
            f"'{mix.name}': {_AREA_TYPES[area_type]} stand for a country that has no rows of its"
            f" own, and may cover more or less than it: {some(areas, 8)}."
        )
    if silent := session.column(*query("electricity/idle_locations", mix_id=mix.id)):
        warn(f"'{mix.name}' has no generation at all for {some(silent)}.")
    if repeats:
        note(f"'{mix.name}': {counted(repeats, 'repeated value')} dropped; the latest counts.")
    if negative:
        warn(
            f"'{mix.name}': {counted(negative, 'negative value')} taken for consumption, and so"
            " for no generation."
        )


def _report_gaps(session: Session, mix: Dataset, *, is_fatal: bool) -> None:
    gaps: dict[str, list[str]] = {}
    for status, *facts in session.rows(*query("electricity/gaps", mix_id=mix.id)):
        location, hours, first, types = facts
        which = f"; {some(types, 3)}" if types and status != "idle" else ""
        gaps.setdefault(status, []).append(
            f"{location} ({hours:,.6g} h, first at {first:%Y-%m-%d %H:%M} UTC{which})"
        )
    advice = "--set gaps=interpolate or gaps=zero fills them"
    if is_fatal:
        cause = (
            f": there are gaps in {some(gaps['missing'])}. {advice}" if "missing" in gaps else ""
        )
        raise InputError(f"'{mix.name}' has no complete step with generation{cause}.")
    if mix.properties["gaps"] == "interpolate":
        advice = "Nothing is interpolated before a type's first value or after its last"
    sentences = {
        "missing": f"steps with a gap get no impact: {{}}. {advice}; v1.generation lists them.",
        "idle": "steps without generation get no impact: {}.",
        "interpolated": "gaps were interpolated: {}.",
        "assumed zero": "gaps were taken for zero: {}.",
    }
    for status, places in gaps.items():
        warn(f"'{mix.name}': " + sentences[status].format(some(places)))
