"""The one pass over the ledger that totals need, and the checks that only it can make."""

from collections.abc import Mapping
from typing import Any

from efdb.errors import InputError
from efdb.ledger.engines.engine import Engine
from efdb.ledger.queries import query
from efdb.ledger.request import Request
from efdb.ledger.rows import PlainText
from efdb.messages import counted, warn
from efdb.storage.session import Session

_ALWAYS = (
    *("written_item", "location", "unit", "has_quantity"),
    *("quantity", "weight", "is_in_clock_change"),
)


def tally(
    session: Session,
    engine: Engine,
    request: Request,
    variables: Mapping[str, Any],
    time_kind: str | None,
    on_trial: PlainText | None = None,
) -> bool:
    """Leaves `entry` and `tally` in the engine, and `ledger_key` and `span_weight` in DuckDB.
    Returns False, having said nothing, if text that was read on trial is not plain."""
    has_dated, has_shared = variables["has_dated"], variables["has_shared"]
    is_timed = has_dated or has_shared
    # Grouping by a key takes time even if it is constant: together, these would double the pass.
    optional_keys = {
        "time_kind": (is_timed and not time_kind, f"'{time_kind if is_timed else 'instant'}'"),
        "slot": (has_dated, "cast(null as bigint)"),
        "span_id": (has_shared, "cast(null as integer)"),
        "has_weight": (request.allocate_by, "true"),
        "period_start": (request.period, "make_timestamp(cast(null as bigint))"),
        "money_day": (variables["has_money_day"], "cast(null as integer)"),
        "label": (request.labels, "cast(null as varchar)"),
    }
    used = [key for key, (is_used, _) in optional_keys.items() if is_used]
    unused = [f"{value} as {key}" for key, (_, value) in optional_keys.items() if key not in used]

    engine.broadcast("zone_day", "span_bucket")
    engine.define("entry", query("entry"))
    engine.define("keyed_entry", f"select {', '.join([*used, *_ALWAYS])} from entry")
    engine.keep("counted", query("counted"))
    whole_tally = f"select {', '.join(['*', *unused])} from counted"
    engine.define("tally", whole_tally)
    engine.collect("ledger_key", query("ledger_key"))
    if on_trial and session.rows(query("untidy_key"), on_trial.total_label, bool(request.timezone)):
        return False
    _check(session, engine, request)
    # To count the rows of a text would be to read it again.
    tallied = "select sum(transactions)::bigint as transactions from ledger_key"
    engine.collect("row_count", tallied if on_trial else query("row_count"))
    if request.labels:
        _unify_labels(session, engine, request, tally=whole_tally, entry=query("entry"))
    if has_shared:
        engine.collect("span_weight", query("span_weight"))
    return True


def _unify_labels(session: Session, engine: Engine, request: Request, **views: str) -> None:
    """If a group has several spellings, defines `views` again with one label for them all."""
    engine.collect("label_count", query("label_count"))
    session.execute(f"create temp table spelling as\n{query('spelling')}")
    for place, cases, first in session.rows(query("respelled")):
        examples = "; ".join(f"{each['written']!r} as {each['usual']!r}" for each in first)
        warn(
            f"--by {request.labels[place - 1]}: {counted(cases, 'name')} counted with another that"
            f" differs only in letter case, a point, spacing or Unicode form: {examples}."
        )
    if session.value("select count(*) from spelling"):
        session.execute(f"create temp table usual_label as\n{query('usual_label')}")
        engine.broadcast("usual_label")
        for name, text in views.items():
            engine.define(f"written_{name}", text)
            engine.define(name, query("relabelled").replace("written_posting", f"written_{name}"))


def _check(session: Session, engine: Engine, request: Request) -> None:
    has_rows, needs_zone, has_negative_weight = session.rows(query("ledger_check"))[0]
    if not has_rows:
        raise InputError("The ledger has a header but no rows.")
    if needs_zone and not request.timezone:
        file, row, time = engine.rows(query("first_local_time")).fetchall()[0]
        raise InputError(
            f"{file}, row {row}: '{time}' has no time zone. Name it with --timezone, such as UTC or"
            " Europe/Paris."
        )
    if has_negative_weight:
        file, row, weight = engine.rows(query("first_negative_weight")).fetchall()[0]
        raise InputError(
            f"{file}, row {row}, column '{request.allocate_by}': {weight:g} is negative, and cannot"
            " carry a share. Correct it, or allocate by another column."
        )
