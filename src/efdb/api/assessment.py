"""`assess`, and which calculation serves which kind of subject."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from importlib import import_module
from pathlib import Path
from typing import Any

from duckdb import DuckDBPyRelation

from efdb.api import backgrounds
from efdb.api.mapping import convention_set, rule_sets
from efdb.errors import InputError, some
from efdb.formats.long_tables.results import impact_rows
from efdb.mapping import unit_doubts
from efdb.mapping.assessment import Request
from efdb.messages import counted, gathering, note, warn
from efdb.review import caveats, plausibility
from efdb.storage import catalog, lookups
from efdb.storage.catalog import Dataset
from efdb.storage.queries import query
from efdb.storage.session import Session
from efdb.tables.files import check_target

# Each module has `assess(session, request) -> Dataset`, and is imported only when it is needed.
CALCULATIONS = {
    "inventory": "efdb.inventory.assess",
    "mrio": "efdb.mrio.assess",
    "mix": "efdb.electricity.assess",
}


def run(
    session: Session,
    subject: str,
    method: str,
    *,
    name: str | None,
    output: Path | None,
    format: str | None,
    origin: str | None,
    exchanges: str | None,
    factors: Sequence[str],
    background: Sequence[str],
    rules: Any,
    profile: str,
    conventions: Any,
    groups: bool,
    settings: Mapping[str, str] | None,
) -> DuckDBPyRelation:
    if output is not None:
        check_target(output)
    if catalog.get(session, subject).kind == "result":
        raise InputError(
            f"'{subject}' is a result, and has its scores already: see `efdb show {subject}` and"
            f" v1.impact. To use them in a model, pass --background {subject}."
        )
    request = Request(
        subject=catalog.get(session, subject, *CALCULATIONS),
        method=catalog.get(session, method),
        name=name or f"{subject}_by_{method}",
        origin=catalog.get(session, origin, "mrio") if origin else None,
        exchanges=catalog.get(session, exchanges, "exchanges") if exchanges else None,
        factor_sets=[catalog.get(session, each, "factors", "method") for each in factors],
        rules=rule_sets(session, rules),
        profile=profile,
        conventions=convention_set(session, conventions),
        groups=groups,
        settings=settings or {},
    )
    beneath = backgrounds.resolve(session, request, background, _assess_quietly)
    with gathering() as gathered:
        result = _assess(session, replace(request, backgrounds=beneath))
    caveats.tell(result, caveats.store(session, result, gathered))
    if output is not None:
        from efdb.api.export import write_dataset

        write_dataset(session, result, output, format)
    summary = lookups.listed(session, "summary", result.name)
    note(f"Stored the result '{result.name}': {summary}.")
    if output is not None:
        note(f"Wrote {output}.")
    return impact_rows(session, result)


def _assess_quietly(session: Session, request: Request) -> Dataset:
    with gathering() as gathered:
        result = _assess(session, request)
    caveats.store(session, result, gathered)
    return result


def _assess(session: Session, request: Request) -> Dataset:
    if request.origin and request.subject.kind != "mrio":
        raise InputError("--origin is for input-output tables only.")
    if request.exchanges and request.subject.kind != "mix":
        raise InputError("--exchanges is for electricity mixes only.")
    if request.conventions and request.subject.kind == "mix":
        raise InputError("--conventions is about mapping flows, and a mix has none.")
    for _, used in request.inputs:
        if used.is_computed and (changes := catalog.why_stale(session, used)):
            warn(f"'{used.name}' is out of date: {changes}.")
    result = import_module(CALCULATIONS[request.subject.kind]).assess(session, request)
    unit_doubts.report(session, result)
    if request.subject.kind != "inventory":
        _store_cover(session, result, request)
    _report_incomplete_scores(session, result, request)
    if request.backgrounds:
        backgrounds.report(session, result)
    if request.subject.kind == "inventory" and result.properties["mapping"]:
        plausibility.mention_worst(session, result, request.subject)
    return result


def _store_cover(session: Session, result: Dataset, request: Request) -> None:
    """Only an inventory's ranges are computed. Another score has none, unless nothing is open."""
    if request.subject.kind == "mrio":
        cause = "Ties or assumptions"
        rows = query(
            "gaps/mrio_cover",
            result_id=result.id,
            result_name=result.name,
            has_components=request.method.format == "lc-impact",
        )
    else:
        cause, rows = "Stand-ins or inventories", query("gaps/mix_cover", result_id=result.id)
    session.insert("result_cover", result.id, *rows)
    if unsettled := session.column(*query("gaps/unsettled_indicators", result_id=result.id)):
        note(
            f"{cause} enter {some(map(repr, unsettled), 3)}. Their range is not computed, so `low`"
            " and `high` are empty there."
        )


def _report_incomplete_scores(session: Session, result: Dataset, request: Request) -> None:
    """A total must never look whole when it is not."""
    if not lookups.has_derived_scores(session, result.id):
        return
    for label, lacks in session.rows(*query("results/incomplete_scores", result_name=result.name)):
        warn(f"'{label}' lacks {lacks}; v1.left_out says why.")
    for factor_set in request.factor_sets:
        if number := session.value(
            *query(
                "results/left_out_count", result_name=result.name, factor_set_name=factor_set.name
            )
        ):
            warn(f"'{factor_set.name}': {counted(number, 'factor')} unused; see v1.left_out.")
