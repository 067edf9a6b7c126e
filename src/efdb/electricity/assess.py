"""The impact of one kWh of a generation mix, by country and period."""

from efdb.electricity import vectors
from efdb.electricity.losses import grid_losses
from efdb.electricity.vectors import FACTORS
from efdb.errors import InputError, some, suggestion
from efdb.mapping.assessment import Request
from efdb.messages import counted, note, warn
from efdb.settings import Setting, resolve
from efdb.storage import catalog
from efdb.storage.catalog import Dataset
from efdb.storage.queries import query
from efdb.storage.session import Session
from efdb.tables.time_zones import zone_name

SETTINGS = [
    Setting(
        "period",
        "step",
        "The time for which each value holds; step is the mix's own",
        ["step", "hour", "day", "week", "month", "quarter", "year"],
    ),
    Setting("fallback", None, "same-type, omit or a row of the vector; several with commas"),
    Setting("timezone", None, "Where days and longer periods begin; default: as in the mix"),
    Setting("losses", None, "The kWh lost for each one delivered: 7%, or CH=7%,FR=6%"),
    Setting("countries", None, "With --exchanges, those to trace: AT,CH,DE; default: all"),
    Setting("flow_gaps", "zero", "What a border's missing flows are", ["zero", "interpolate"]),
]
_FALLBACKS = ["same-type", "omit"]


def assess(session: Session, request: Request) -> Dataset:
    mix, vector = request.subject, request.method
    if vector.kind != "vector":
        raise InputError(
            f"'{vector.name}' is of kind {vector.kind}. A mix is assessed with a vector: ingest a"
            " mapping workbook or a functional unit vector."
        )
    if request.rules:
        raise InputError("--rules is for elementary flows, and a mix has none.")
    settings = resolve(SETTINGS, request.settings, "a mix")
    if not request.exchanges and (unused := {"countries", "flow_gaps"} & {*request.settings}):
        raise InputError(f"The setting '{min(unused)}' is for tracing. Pass --exchanges as well.")
    period = settings["period"]
    zone = zone_name(settings.get("timezone") or mix.properties["timezone"])
    vectors.compute_factors(session, vector)
    fallbacks = _fallbacks(session, vector, settings.get("fallback"))
    linked = vectors.linked_results(session, vector)
    for used in linked:
        if changes := catalog.why_stale(session, used):
            warn(f"'{used.name}' is out of date: {changes}.")
        if used.name == request.name:
            raise InputError(
                f"'{vector.name}' takes impacts from '{used.name}'. Use another --name."
            )
    result = catalog.add_computed(
        session,
        request.name,
        "result",
        inputs=[*request.inputs, *(("activities", used) for used in linked)],
        stages=["impact", "identity"] if linked else ["impact"],
        properties={
            "subject_kind": "mix",
            "period": period,
            "timezone": zone,
            "fallback": fallbacks,
        }
        | {
            key: settings[key]
            for key in ("losses", "countries", "flow_gaps")
            if key in request.settings
        },
    )
    (own_sources,) = query("electricity/own_sources", mix_id=mix.id)
    session.execute(f"create or replace temp table wanted_source as {own_sources}")
    tracing = None
    if request.exchanges:
        from efdb.electricity.tracing import Tracing, choose_locations

        choose_locations(session, mix, request.exchanges, settings.get("countries"))
        tracing = Tracing(session, mix, request.exchanges, fallbacks, settings["flow_gaps"])
        tracing.store_sources()
    losses = grid_losses(session, mix, settings.get("losses"))
    sources = query(
        "electricity/store_sources",
        locations=[*losses],
        losses=[*losses.values()],
        fallbacks=fallbacks,
    )
    session.insert("mix_source", result.id, *sources)
    _refuse_missing_factors(session, request, result)
    _report_substitutes(session, result)
    _store_indicators(session, vector, result, has_activities=bool(linked))
    per_kwh = "create or replace temp table per_kwh as {} from impact.mix_impact('steps', ?, ?)"
    if tracing:
        with session.registered("steps", tracing.steps(losses)):
            session.execute(per_kwh.format(""), period, zone)
    else:
        steps = f"with steps as (from impact.mix_step({mix.id:d}, {result.id:d}))"
        session.execute(per_kwh.format(steps), period, zone)
    basis = _basis(session, result, is_traced=bool(tracing), has_losses=any(losses.values()))
    return _store_impacts(session, mix, result, period, zone, basis)


def _basis(session: Session, result: Dataset, *, is_traced: bool, has_losses: bool) -> str:
    """Whether the result is of generation or of consumption."""
    has_imports = session.value(
        "select count(distinct (location, origin)) > count(distinct location) from wanted_source"
    )
    if not (is_traced or has_imports):
        note("This is what each country generates. --exchanges traces what it consumes.")
    basis = "as consumed" if is_traced or has_imports else "as generated"
    basis += ", with grid losses" * has_losses
    session.insert("item_detail", result.id, "select 'electricity' as item_id, ? as title", basis)
    return basis


def _fallbacks(session: Session, vector: Dataset, given: str | None) -> list[str]:
    if not given:
        return []
    rows = session.column(f"select distinct name from {FACTORS} where value is not null")
    known = {name.casefold(): name for name in (*rows, *_FALLBACKS)}
    choices = [given] if given.casefold() in known else [part.strip() for part in given.split(",")]
    for choice in choices:
        if choice.casefold() not in known:
            near = suggestion(choice, known.values())
            raise InputError(
                f"The fallback '{choice}' is not same-type, omit, or a complete row of"
                f" '{vector.name}' such as {vectors.AVERAGE}.{near if 'mean' in near else ''}"
            )
    return [known[choice.casefold()] for choice in choices]


def _refuse_missing_factors(session: Session, request: Request, result: Dataset) -> None:
    missing = session.column(*query("electricity/sources_without_factor", result_id=result.id))
    if missing:
        raise InputError(
            f"'{request.method.name}' has no factor for {counted(len(missing), 'type')} of"
            f" generation with output in '{request.subject.name}': {some(missing, 12)}. Add the"
            f" rows, or choose --fallback: same-type (its mean in other countries),"
            f" {vectors.AVERAGE} or another row, or omit (leave that output out). Several, with"
            " commas, are tried in turn."
        )


def _report_substitutes(session: Session, result: Dataset) -> None:
    for basis, cases in session.rows(*query("electricity/fallbacks", result_id=result.id)):
        if basis == "stand-in":
            note(f"Counted {some(cases)}.")
        else:
            verb = "left out" if basis == "omitted" else "counted"
            warn(f"For lack of a factor, {verb} {some(cases)}. v1.mix_source has the details.")


def _store_indicators(
    session: Session, vector: Dataset, result: Dataset, *, has_activities: bool
) -> None:
    own = "select indicator, position, unit, level from core.indicator where dataset_id = ?"
    session.insert("indicator", result.id, own, vector.id)
    if has_activities:
        session.execute(
            *query("electricity/fill_indicator_units", vector_id=vector.id, result_id=result.id)
        )


def _store_impacts(
    session: Session, mix: Dataset, result: Dataset, period: str, zone: str, basis: str
) -> Dataset:
    stored = session.insert("impact", result.id, *query("electricity/impact_rows"))
    if not stored:
        raise InputError(
            f"No generation of '{mix.name}' has a factor, so nothing is left to assess."
        )
    lost = session.column(*query("electricity/locations_without_result", mix_id=mix.id))
    if lost and not catalog.inputs(session, result, "exchanges"):
        warn(f"There is no result for {some(lost)}: no complete step has output with a factor.")
    if period not in ("step", "hour"):
        note(f"Each {period} begins at midnight in {zone}. --set timezone=NAME changes that.")
    if period != "step" and not mix.properties["has_amounts"]:
        note(f"'{mix.name}' has shares and no amounts, so its steps are weighted by duration.")
    if partial := session.column(*query("electricity/partial_periods")):
        warn(f"The mix covers only a part of {counted(len(partial), period)}: {some(partial, 3)}.")
    countries, periods, indicators = session.rows(*query("electricity/result_size"))[0]
    summary = (
        f"electricity in {counted(countries, 'country')}, {periods:,}"
        f" {period}{'s' * (periods != 1)}, {counted(indicators, 'indicator')}, {basis}"
    )
    return catalog.describe(session, result, summary)
