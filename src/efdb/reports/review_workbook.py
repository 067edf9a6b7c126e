"""The review workbook: the mapped file, then the sheets on which a person decides."""

from collections.abc import Mapping, Sequence
from typing import Any

from duckdb import DuckDBPyRelation

from efdb.formats.common.flows import original
from efdb.formats.common.flows.links import list_names
from efdb.formats.common.writer import Export
from efdb.formats.glad import mapping_writer, rule_writer
from efdb.formats.method_table import mapped_writer
from efdb.formats.review_workbook.layout import (
    APPLIES_TO,
    CANDIDATE_COUNT,
    CARRIED_FROM,
    CONDITIONS,
    EARLIER,
    FLOWS,
    GUIDE,
    RATINGS,
    REVIEW,
    SIGNATURE,
    VERDICTS,
)
from efdb.mapping.kinds import is_method_mapping
from efdb.mapping.run import latest, standing_rules
from efdb.messages import progress, warn
from efdb.review import explanation, findings, stakes
from efdb.storage import catalog
from efdb.storage.catalog import Dataset
from efdb.storage.queries import Sql, query
from efdb.storage.session import Session
from efdb.tables.files import check_target, replacing

_TO_FILL = dict.fromkeys(["NewFactor", "MatchCondition", *SIGNATURE.values()])
_BOTH_SIDES = {
    "Status": "status",
    "CAS": "source.cas",
    "TargetCAS": "target.cas",
    "Unit": "source.unit",
    "TargetUnit": "target.unit",
    "Factor": "conversion_factor",
    "Condition": "match_condition",
}
_CANDIDATES = range(1, CANDIDATE_COUNT + 1)
# Each sheet's columns with their SQL; None marks a column for the reviewer to fill.
_REVIEW: dict[str, str | None] = {
    "Flowable": "source.name",
    "Target": "if(status = 'split', array_to_string(part_names, ' + '), target.name)",
    "Doubt": "if(is_settled, 'settled', doubt)",
    "Verdict": None,
    "NewTarget": None,
    **{f"Candidate{n}": f"labels[{n}]" for n in _CANDIDATES},
    **_BOTH_SIDES,
    "Confidence": "worst_confidence",
    "Evidence": "coalesce(evidence, nullif(map_type, 'NO_MAPPING'))",
    "Flows": "size",
    "Contexts": "contexts",
    "Notes": """nullif(concat_ws(
        '. ',
        coalesce(details, reason),
        nullif(conversion, reason),
        'Assumed: ' || assumptions,
        if(len(target_names) >
            if(status = 'split', len(part_names), (target.name is not null)::int),
            'By indicator it goes to ' || checks.listing(target_names, 4), null),
        if(gaps > 0 and gaps < size, format('Unmapped in {} of its contexts', gaps), null),
        'Large factor for ' || heavy_indicator
    ), '')""",
    "WhyNot": "reasons",
    "Earlier": "verdict || coalesce(': ' || signature, '')",
    **_TO_FILL,
    "Group": "number",
    "Scope": "scope",
    "FlowId": "source_flow_id",
    "TargetId": "target_flow_id",
    **{f"CandidateId{n}": f"ids[{n}]" for n in _CANDIDATES},
    "ShareOfDoubt": "round(share_of_doubt, 4)",
    "ShareOfScores": "round(share_of_scores, 4)",
    "MattersFor": "if(stake > 0, staked_indicator, null)",
    "Assumption": "assumptions",
    "Convention": "conventions",
}
_FLOWS: dict[str, str | None] = {
    "Flowable": "source.name",
    "Context": "source.context",
    "Target": "target.name",
    "TargetContext": "target.context",
    "Verdict": None,
    "NewTarget": None,
    "NewTargetId": None,
    **_BOTH_SIDES,
    "Notes": "nullif(concat_ws(': ', coalesce(reason, checks.listing(indicators, 3)), ties), '')",
    **_TO_FILL,
    "Group": "number",
    "FlowId": "source_flow_id",
    "TargetId": "target_flow_id",
    "Order": "precedence",
}
_HIDDEN = {"Scope", "Order", *(f"CandidateId{n}" for n in _CANDIDATES)}
# What a reviewer needs at first. The other columns of that sheet are folded into groups.
_IN_VIEW = {
    *("Flowable", "Target", "Doubt", "Verdict", "NewTarget", "Notes"),
    *("Factor", *(f"Candidate{n}" for n in _CANDIDATES)),
}
_WIDTHS = {
    **dict.fromkeys(["Flowable", "Target", "Context", "TargetContext", "FlowId", "TargetId"], 36),
    **dict.fromkeys(["Doubt", "NewTarget", *(f"Candidate{n}" for n in _CANDIDATES)], 24),
    **dict.fromkeys(["Contexts", "Notes", "WhyNot", "MattersFor", "Assumption", "Convention"], 50),
}
_CHOICES = {
    "Verdict": list(VERDICTS),
    "MatchCondition": CONDITIONS[::-1],  # a list that starts with = would be taken for a formula
    "SourceRating": RATINGS,
    "TargetRating": RATINGS,
}
_GUIDE = [
    (REVIEW, "One row for each flowable, the doubtful ones first. Fill in the yellow cells."),
    ("More columns", "The + signs above that sheet unfold evidence, units, ids and signatures."),
    (FLOWS, "One row for each flow. A verdict here makes an exception to that on its Group."),
    (EARLIER, "If present, the verdicts of earlier rounds. They hold until you give another."),
    *VERDICTS.items(),
    ("NewFactor", "Target amount per source amount, or N/A. Blank keeps or derives the factor."),
    ("MatchCondition", "The source is =, ~, <, > or <> the target."),
    ("Ratings", "Each side's confidence: A ideal, B acceptable, C needs further action."),
    ("LastUpdated", "If blank, the day on which the workbook is ingested."),
    ("ShareOfDoubt", "With an inventory: the row's part of all that could change its scores."),
    ("ShareOfScores", "With an inventory: the row's part of those scores as they are."),
    ("When done", "Save, run `efdb ingest` on this file, and map again."),
]


def write(export: Export) -> None:
    from efdb.tables.sheets import add_sheet, workbook

    session, mapping = export.session, export.dataset
    check_target(export.path)
    stakes.weigh(session, mapping, export.settings["inventory"])
    _group(session, mapping)
    names = dict(zip(APPLIES_TO.values(), (mapping.name, *list_names(export)), strict=True))
    reviews = _earlier_reviews(session, mapping, *list_names(export))
    progress("Writing the workbook")
    with replacing(export.path) as draft, workbook(draft) as book:
        mapped = _mapped_file(session, mapping)
        add_sheet(book, "Mapping", mapped.columns, mapped.iter_rows())
        groups = session.relation(*query("reports/review_groups", cells=_cells(_REVIEW)))
        _add_form(book, REVIEW, _REVIEW, groups).activate()
        flows = query("reports/review_flows", cells=_cells(_FLOWS), mapping_id=mapping.id)
        _add_form(book, FLOWS, _FLOWS, session.relation(*flows))
        if reviews:
            tables = [
                rule_writer.rows(session, review).filter("Verdict is not null")
                for review in reviews
            ]
            carried = dict.fromkeys(row for table in tables for row in table.fetchall())
            add_sheet(book, EARLIER, tables[0].columns, carried)
        checksums = {c for r in reviews for c in (r.checksum, *r.properties.get("supersedes", ()))}
        facts = [*names.items(), *((CARRIED_FROM, checksum) for checksum in sorted(checksums))]
        guide = add_sheet(book, GUIDE, ["Topic", "Text"], [*_GUIDE, *facts])
        guide.set_column(0, 0, 18)
        guide.set_column(1, 1, 100)


def _group(session: Session, mapping: Dataset) -> None:
    findings.find(session, mapping)
    explanation.work_out(session, mapping)
    for macro, tables in (
        ("review_flow", "'outcomes', 'rivals'"),
        ("review_group", "'review_flows', 'finding', 'stakes'"),
        ("review_option", "'review_flows', 'rivals', 'suggestions'"),
    ):
        session.execute(
            f"create or replace temp table {macro}s as"
            f" from checks.{macro}({mapping.id:d}, {tables})"
        )


def _mapped_file(session: Session, mapping: Dataset) -> DuckDBPyRelation:
    if "header" in mapping.properties:
        return original.original_rows(session, mapping)
    return (mapped_writer if is_method_mapping(mapping) else mapping_writer).rows(session, mapping)


def _earlier_reviews(session: Session, mapping: Dataset, source: str, target: str) -> list[Dataset]:
    """The verdicts that mapping again would apply, which the new workbook must not lose."""
    used = catalog.inputs(session, mapping, "rules")
    given = filter(None, (catalog.find(session, rule_set.name) for rule_set in used))
    standing = standing_rules(session, source, target, [mapping.name, *(r.name for r in used)])
    reviews = latest(list({r.id: r for r in (*given, *standing) if r.format == "review"}.values()))
    for review in reviews:
        if mapping.is_computed and review.checksum not in {rule_set.checksum for rule_set in used}:
            warn(
                f"The rows do not show the verdicts of '{review.name}' yet. They are carried on;"
                " map again first to see their effect."
            )
    return reviews


def _cells(columns: Mapping[str, str | None]) -> Sql:
    return Sql(", ".join(f'{sql or "null"} as "_{title}"' for title, sql in columns.items()))


def _add_form(
    book: Any, name: str, columns: Mapping[str, str | None], table: DuckDBPyRelation
) -> Any:
    from xlsxwriter.utility import xl_rowcol_to_cell

    from efdb.tables.sheets import add_sheet

    header = list(columns)
    sheet = add_sheet(book, name, header, table.iter_rows())
    sheet.freeze_panes(1, 1)
    text = book.add_format({"num_format": "@"})
    fill = {"bg_color": "#FFF8DC", "border": 1, "border_color": "#D9D9D9"}
    typed_text, typed_number = book.add_format(fill | {"num_format": "@"}), book.add_format(fill)
    last = max(sheet.dim_rowmax, 1)

    def offer(title: str, choices: Sequence[str] | str, **options: Any) -> None:
        source = choices if isinstance(choices, str) else list(choices)
        index = header.index(title)
        sheet.data_validation(
            1, index, last, index, {"validate": "list", "source": source, **options}
        )

    for index, (title, sql) in enumerate(columns.items()):
        style = typed_number if title == "NewFactor" else typed_text
        if sql is not None:
            style = text if title.endswith(("CAS", "Condition")) else None
        width = _WIDTHS.get(title, max(len(title) + 4, 13))
        is_folded = name == REVIEW and title not in _IN_VIEW
        options = {
            "hidden": is_folded or title in _HIDDEN,
            "level": int(is_folded and title not in _HIDDEN),
        }
        sheet.set_column(index, index, width, style, options)
        if title in _CHOICES:
            offer(title, _CHOICES[title])
    if name == REVIEW:
        first, final = (
            xl_rowcol_to_cell(1, header.index(f"Candidate{n}"), col_abs=True)
            for n in (1, CANDIDATE_COUNT)
        )
        # The row's own candidates drop down, and any other name may be typed.
        offer("NewTarget", f"={first}:{final}", show_error=False)
    return sheet
