"""From the readings of a mix file to one run of steps for each country."""

from efdb.errors import InputError, some
from efdb.messages import counted, note, progress, warn
from efdb.storage import catalog
from efdb.storage.catalog import Dataset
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
        "select list(distinct location order by location), count(distinct generation_type),"
        " count(distinct (location, period_start)) filter (where share is not null),"
        " min(period_start), max(period_end) from core.generation where dataset_id = ?",
        mix.id,
    )[0]
    _report_gaps(session, mix, is_fatal=not steps)
    summary = (
        f"{some(countries, 6)}: {counted(types, 'generation type')}, {counted(steps, 'step')},"
        f" {start:%Y-%m-%d %H:%M} to {end:%Y-%m-%d %H:%M} UTC"
    )
    return catalog.describe(session, mix, summary)


def _refuse_conflicts(session: Session, mix: Dataset) -> None:
    for name, start, places in session.rows(
        "select chosen.generation_type || '_' || origin, period_start,"
        " list(distinct format('{}, row {}', file, file_row) order by"
        " format('{}, row {}', file, file_row))"
        " from (from chosen where highest != lowest order by all limit 1) as chosen"
        " join core.generation_reading as reading"
        " using (location, area, area_type, origin, period_start, period_end)"
        " where dataset_id = ? and"
        " impact.label_key(chosen.generation_type) = impact.label_key(reading.generation_type)"
        " group by all",
        mix.id,
    ):
        raise InputError(
            f"{' and '.join(places[:3])} give different values for {name} at"
            f" {start:%Y-%m-%d %H:%M} UTC. Keep one, or if the clocks went back then, name the"
            " file's time zone with --set timezone=Europe/Paris or the like."
        )


def _report_readings(session: Session, mix: Dataset) -> None:
    read, kept, repeats, negative = session.rows(
        "select (select count(*) from core.generation_reading where dataset_id = ?),"
        " coalesce(sum(copies), 0), sum(copies - 1), count(*) filter (where highest < 0)"
        " from chosen",
        mix.id,
    )[0]
    passed_over = read - kept + mix.properties.get("passed_over", 0)
    if kept and passed_over:
        note(
            f"'{mix.name}': area types overlap, so each country is read from one of them and"
            f" {counted(passed_over, 'value')} of the others are passed over."
        )
    for area_type, areas in session.rows(
        "select area_type, list(distinct format('{} for {}', area, location)"
        " order by format('{} for {}', area, location))"
        " from chosen where area_type != 'CTY' group by all order by all"
    ):
        warn(
            f"'{mix.name}': {_AREA_TYPES[area_type]} stand for a country that has no rows of its"
            f" own, and may cover more or less than it: {some(areas, 8)}."
        )
    if silent := session.column(
        "select distinct location from core.generation_reading where dataset_id = ?"
        " except select location from chosen where highest > 0 order by all",
        mix.id,
    ):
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
    for status, *facts in session.rows(
        """
        with step as (
            select location, period_start, period_end, count(share) = 0 as is_unusable,
                list(generation_type) filter (where status != 'reported') as types,
                count(*) filter (where status = 'reported') = 0 as is_blank,
                case
                    when bool_or(status = 'missing') then 'missing'
                    when is_unusable then 'idle'
                    else min(status)
                end as outcome
            from core.generation where dataset_id = ? group by all
        )
        select outcome, location, sum(epoch(period_end - period_start)) / 3600, min(period_start),
            list_sort(list_distinct(flatten(list(if(is_blank, ['all types'], types)))))
        from step where outcome != 'reported' group by all order by all
        """,
        mix.id,
    ):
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
