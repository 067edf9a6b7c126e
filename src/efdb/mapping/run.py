"""Maps one dataset's flows onto another's."""

from collections.abc import Sequence

from efdb.errors import InputError, some
from efdb.mapping import conventions as sets
from efdb.mapping import formulas
from efdb.mapping.conventions import Conventions
from efdb.mapping.kinds import METHOD_KINDS
from efdb.mapping.summary import report
from efdb.messages import counted, note, progress, warn
from efdb.storage import catalog, lookups
from efdb.storage.catalog import Dataset
from efdb.storage.queries import query
from efdb.storage.session import Session

# The automatic pairs of each profile. As one query they would take far longer to plan.
_PAIR_STAGES = {
    "safe": [
        ("guarded_pair", "guarded_pair({})"),
        ("linked_pair", "safe_pair('guarded_pair')"),
        ("automatic_pair", "assumed_pair('linked_pair', {})"),
    ],
    "glad": [("automatic_pair", "glad_pair({})")],
}
PROFILES = tuple(_PAIR_STAGES)


def map_flows(
    session: Session,
    source: Dataset,
    target: Dataset,
    *,
    rules: Sequence[Dataset] = (),
    profile: str = "safe",
    conventions: Conventions | None = None,
    groups: bool = True,
    name: str | None = None,
) -> Dataset:
    """Compute and store a mapping, in place of an earlier one of its name."""
    if profile not in PROFILES:
        raise InputError(f"There is no profile '{profile}'. Choose from: {', '.join(PROFILES)}.")
    for side in (source, target):
        if not lookups.count(session, "context", side.id):
            raise InputError(f"'{side.name}' is of kind {side.kind} and has no flows to map.")
    if source.kind in METHOD_KINDS and target.kind not in METHOD_KINDS:
        source, target = target, source
    name = name or default_name(source, target)
    is_per_indicator = target.kind in METHOD_KINDS
    conventions = conventions or sets.usual(session, source, target)
    reviewed = [name, *(rule_set.name for rule_set in rules)]
    standing = standing_rules(session, source.name, target.name, reviewed)
    rule_sets = {rule_set.id: rule_set for rule_set in latest([*rules, *standing])}
    for review in standing:
        if review.id in rule_sets:
            note(f"Applying the verdicts of '{review.name}'.")
    mapping = catalog.add_computed(
        session,
        name,
        "mapping",
        inputs=[
            ("source", source),
            ("target", target),
            *(("rules", r) for r in rule_sets.values()),
            *conventions.inputs,
        ],
        stages=["identity", "matching"],
        properties={
            "source": source.name,
            "target": target.name,
            "profile": profile,
            "conventions": conventions.name,
            "is_per_indicator": is_per_indicator,
            **({} if groups else {"groups": "off"}),
        },
    )
    session.execute(
        "insert into core.mapping values (?, ?, ?, ?, ?)",
        *(mapping.id, source.id, target.id, profile, is_per_indicator),
    )
    sets.store(session, mapping, conventions)
    _run_stages(session, mapping, profile, has_rules=bool(rule_sets))
    _report_rule_problems(session, mapping)
    _report_unknown_words(session, mapping, source, target)
    summary = f"{source.name} to {target.name}: {report(session, mapping)}"
    return catalog.describe(session, mapping, summary)


def default_name(source: Dataset, target: Dataset) -> str:
    return f"{source.name}_to_{target.name}"


def standing_rules(
    session: Session, source: str, target: str, mappings: Sequence[str]
) -> list[Dataset]:
    """The rule sets whose `applies_to` property names one of `mappings`, or both lists."""
    return catalog.select(
        session,
        "is_current and kind = 'rules'"
        " and (list_contains(?, properties ->> '$.applies_to.mapping') or"
        " ((properties ->> '$.applies_to.source') = ?"
        " and (properties ->> '$.applies_to.target') = ?))",
        *(list(mappings), source, target),
    )


def latest(rule_sets: Sequence[Dataset]) -> list[Dataset]:
    """Without the reviews whose verdicts a later round carries on, and so `supersedes`."""
    outdated = {checksum for r in rule_sets for checksum in r.properties.get("supersedes", ())}
    return [rule_set for rule_set in rule_sets if rule_set.checksum not in outdated]


def _run_stages(session: Session, mapping: Dataset, profile: str, *, has_rules: bool) -> None:
    """Each stage is a macro that reads what the earlier ones stored."""
    key = mapping.id
    if has_rules:
        progress("Looking up the rules")
        session.insert("rule_use", key, f"from matching.rule_use({key})")
    progress("Matching contexts")
    session.insert("indicator_tag", key, f"from matching.indicator_tag({key})")
    session.insert("context_route", key, f"from matching.context_route({key})")
    if mapping.properties["is_per_indicator"] and profile == "safe":
        session.insert("route_exception", key, f"from matching.route_exception({key})")
    progress("Matching flowables")
    formulas.store(session, mapping)
    for table, macro in _PAIR_STAGES[profile]:
        session.execute(
            f"create or replace temp table {table} as from matching.{macro.format(key)}"
        )
    session.insert("flowable_pair", key, f"from matching.flowable_pair({key}, 'automatic_pair')")
    for table, _ in _PAIR_STAGES[profile]:
        session.execute(f"drop table temp.{table}")
    progress("Matching flows")
    session.insert("flow_location", key, f"from matching.flow_location({key})")
    with session.joining_as_written():
        session.insert("match", key, f"from matching.match({key})")


def _report_rule_problems(session: Session, mapping: Dataset) -> None:
    problems = session.rows(*query("mapping/rule_problems", mapping_name=mapping.name))
    for fault, number, example in problems:
        warn(f"{counted(number, 'rule')} {fault}, such as {example}. See v1.rule_problem.")


def _report_unknown_words(session: Session, mapping: Dataset, *sides: Dataset) -> None:
    words = session.column(
        *query(
            "mapping/unknown_context_words",
            mapping_id=mapping.id,
            side_ids=[side.id for side in sides],
        )
    )
    if words:
        warn(
            f"Unknown words in contexts: {some(words, 12)}. Add them to knowledge.context_word, or"
            " give those contexts in --rules. See v1.context."
        )
