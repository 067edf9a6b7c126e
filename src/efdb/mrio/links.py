"""Links a table's stressors to a method's factors, and reports what is left without."""

import duckdb

from efdb.errors import InputError, some
from efdb.mapping.assessment import Request
from efdb.mapping.kinds import METHOD_KINDS, is_method_mapping, method_id
from efdb.mapping.run import map_flows
from efdb.messages import counted, note, progress, warn
from efdb.storage import catalog, lookups
from efdb.storage.catalog import Dataset
from efdb.storage.queries import query
from efdb.storage.session import Session

LC_IMPACT = "lc-impact"


def choose_route(session: Session, request: Request) -> tuple[str, list[tuple[str, Dataset]]]:
    """Which of the macros `impact.mrio_<route>_link` serves the method, and the result's inputs."""
    subject, method = request.subject, request.method
    if method.id == subject.id:
        has_indicators = lookups.count(session, "indicator", subject.id)
        return "carried" if has_indicators else "own", request.inputs
    if not subject.properties.get("has_flows", True):
        raise InputError(
            f"'{subject.name}' has no amounts of its flows, to which '{method.name}' could apply."
            f" `efdb assess {subject.name} {subject.name}` gives its own indicators."
        )
    if is_method_mapping(method):
        target = catalog.by_id(session, method_id(session, method))
        others = [(role, used) for role, used in request.inputs if role != "method"]
        return "mapped", [*others, ("method", target), ("mapping", method)]
    if method.kind not in METHOD_KINDS:
        raise InputError(f"'{method.name}' is of kind {method.kind}; this needs a method.")
    if method.format == LC_IMPACT:
        return "component", request.inputs
    flow_rules = _having(session, "rule", request)
    if method.properties.get("is_keyed_by_stressor") or (
        not flow_rules and _is_keyed_by_stressor(session, subject, method)
    ):
        return "name", request.inputs
    mapping = map_flows(
        session,
        subject,
        method,
        rules=flow_rules,
        profile=request.profile,
        conventions=request.conventions,
        groups=request.groups,
    )
    note(f"Stored the mapping '{mapping.name}'.")
    return "mapped", [*request.inputs, ("mapping", mapping)]


def link_stressors(session: Session, request: Request, result: Dataset, route: str) -> None:
    progress("Linking stressors to factors")
    _report_idle_rules(session, request, route)
    if route == "component":
        _match_patterns(session, result)
    session.insert(
        "mrio_link",
        result.id,
        f"with links as (from impact.mrio_{route}_link({result.id:d}))"
        " from impact.mrio_link('links')",
    )
    _refuse_other_units(session, result)
    session.insert(
        "indicator", result.id, f"from impact.mrio_indicator({result.id:d}, {route == 'component'})"
    )
    if not lookups.count(session, "indicator", result.id):
        raise InputError(
            f"No stressor of '{request.subject.name}' has a factor in '{request.method.name}'."
            " Check that the method is meant for this table; v1.flow lists the flows of both."
        )
    if route == "component":
        _refuse_double_counts(session, result)
        _report_patterns(session, request, result)
    elif route not in ("own", "carried"):
        _report_left_out(session, request, result, route)


def _having(session: Session, table: str, request: Request) -> list[Dataset]:
    """The request's rule sets that have rows in a table."""
    filled = (
        session.column(f"select distinct dataset_id from core.{table}") if request.rules else []
    )
    return [rules for rules in request.rules if rules.id in filled]


def _is_keyed_by_stressor(session: Session, subject: Dataset, method: Dataset) -> bool:
    """Whether the method names each flow once, and most of them as the table does."""
    return session.value(
        *query("mrio/method_names_stressors", subject_id=subject.id, method_id=method.id)
    )


def _report_idle_rules(session: Session, request: Request, route: str) -> None:
    if route != "component":
        for rules in _having(session, "stressor_link", request):
            warn(f"The stressor patterns of '{rules.name}' are for LC-IMPACT, and were not used.")
    if route != "mapped" or is_method_mapping(request.method):
        for rules in _having(session, "rule", request):
            warn(f"The rules of '{rules.name}' were not used: no flows are mapped here.")
        if request.conventions:
            warn("The conventions were not used: no flows are mapped here.")


def _match_patterns(session: Session, result: Dataset) -> None:
    try:
        session.insert("mrio_pattern", result.id, f"from impact.mrio_pattern({result.id:d})")
    except duckdb.InvalidInputException as error:
        raise InputError(
            f"A pattern in knowledge.stressor_link is not a regular expression: {error}."
        ) from error


def _refuse_other_units(session: Session, result: Dataset) -> None:
    if cases := session.column(*query("mrio/unconvertible_links", result_id=result.id)):
        raise InputError(
            f"These units do not convert: {some(cases, 3)}. Correct the table's unit.txt, or add"
            " the unit to knowledge.unit."
        )


def _refuse_double_counts(session: Session, result: Dataset) -> None:
    for stressor, drivers in session.rows(
        *query("mrio/stressors_in_several_drivers", result_id=result.id)
    ):
        raise InputError(
            f"'{stressor}' would count twice, as {' and as '.join(map(repr, drivers))}."
            " Narrow the pattern of one driver."
        )


def _report_patterns(session: Session, request: Request, result: Dataset) -> None:
    known = session.column("select distinct driver from knowledge.component")
    for driver in session.column(
        f"select distinct driver from impact.mrio_stressor_link({result.id:d}) order by all"
    ):
        if driver not in known:
            warn(
                f"No component has the driver '{driver}', so its patterns were not used."
                f" The drivers are: {', '.join(sorted(known))}."
            )
    for table, patterns in session.rows(*query("mrio/unmatched_patterns", result_id=result.id)):
        warn(f"No stressor of '{table}' matches the pattern {'; '.join(patterns)}.")
    for driver, accounts in session.rows(
        *query("mrio/drivers_across_accounts", result_id=result.id)
    ):
        warn(
            f"The driver '{driver}' adds up stressors of the accounts {some(accounts)}. Check in"
            " v1.mrio_link that none is a sum of the others."
        )
    for method_indicator, flows in session.rows(
        *query("mrio/missing_method_flows", result_id=result.id)
    ):
        warn(f"'{request.method.name}' has no factor of {method_indicator} for {some(flows, 3)}.")
    if absent := session.column(*query("mrio/absent_components", result_id=result.id)):
        warn(
            f"The result and its sums lack {counted(len(absent), 'component')}:"
            f" {'; '.join(absent)}."
        )


def _report_left_out(session: Session, request: Request, result: Dataset, route: str) -> None:
    table, method = request.subject.name, request.method.name
    if stressors := session.column(*query("mrio/unlinked_stressors", result_name=result.name)):
        warn(
            f"'{method}' has no factor for {counted(len(stressors), 'stressor')} of '{table}':"
            f" {some(map(repr, stressors), 3)}. See v1.mrio_link."
        )
    if route == "name" and (
        strangers := session.column(
            *query(
                "mrio/factors_without_stressor",
                method_id=request.method.id,
                subject_id=request.subject.id,
            )
        )
    ):
        warn(
            f"'{table}' lacks {counted(len(strangers), 'stressor')} for which '{method}' has"
            f" factors: {some(map(repr, strangers), 3)}."
        )
    if absent := session.column(*query("mrio/indicators_left_out", result_id=result.id)):
        warn(
            f"No stressor counts towards {counted(len(absent), 'indicator')}, which the result"
            f" leaves out: {some(absent, 3)}."
        )
