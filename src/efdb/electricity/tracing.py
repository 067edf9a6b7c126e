"""The electricity that a location consumes, from what each generates and what crosses borders."""

from collections.abc import Mapping, Sequence
from datetime import UTC, datetime
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray
from threadpoolctl import threadpool_limits

from efdb.electricity.network import OUTSIDE, Network, Numbers, Traced, on_steps, trace
from efdb.electricity.vectors import AVERAGE, FACTORS
from efdb.errors import InputError, some
from efdb.messages import counted, note, progress, warn
from efdb.storage.catalog import Dataset
from efdb.storage.queries import query
from efdb.storage.session import Session
from efdb.tables.countries import location_of

_OTHERS = ("Mix", "Other")


def choose_locations(session: Session, mix: Dataset, exchanges: Dataset, named: str | None) -> None:
    """Leaves in the table `wanted_source` the sources of the locations to trace."""
    origins = dict(
        session.rows("select location, count(distinct origin) from wanted_source group by 1")
    )
    if not mix.properties["has_amounts"] or max(origins.values(), default=0) > 1:
        raise InputError(
            f"'{mix.name}' has shares, or imports already. Tracing needs what each country"
            " generates, in MW or MWh."
        )
    linked = set(
        session.column(
            "select distinct unnest([exporter, importer]) from core.border_flow"
            " where dataset_id = ?",
            exchanges.id,
        )
    )
    chosen = (
        {location_of(each.strip()) for each in named.split(",")} if named else {*origins} & linked
    )
    for dataset, offered in ((mix, origins.keys()), (exchanges, linked)):
        if not chosen or chosen - offered:
            raise InputError(
                f"'{dataset.name}' has nothing for {some(sorted(chosen - offered or linked))}."
                f" It has {some(sorted(offered), 40)}. --set countries= names those to trace."
            )
    if not named and (apart := sorted(origins.keys() - chosen)):
        warn(f"There is no result for {some(apart)}, for which '{exchanges.name}' has no flows.")
    session.execute(
        "delete from wanted_source where not list_contains(?, location)", sorted(chosen)
    )


class Tracing:
    def __init__(
        self, session: Session, mix: Dataset, exchanges: Dataset, fallbacks: list[str], gaps: str
    ) -> None:
        progress("Tracing electricity")
        self._session, self._names = session, (mix.name, exchanges.name)
        self._sources = self._kept(
            "traced_source", *query("electricity/traced_sources", fallbacks=fallbacks)
        )
        self._locations = sorted({row[1] for row in self._sources})
        self._borders = self._kept(
            "traced_border",
            *query(
                "electricity/traced_borders", exchanges_id=exchanges.id, locations=self._locations
            ),
        )
        self._indicators = session.column(f"select distinct indicator from {FACTORS} order by 1")
        made = session.execute(*query("electricity/traced_generation", mix_id=mix.id)).fetchnumpy()
        sent = session.execute(
            *query("electricity/traced_flows", exchanges_id=exchanges.id)
        ).fetchnumpy()
        self._edges = _edges(*(rows[key] for rows in (made, sent) for key in ("starts", "ends")))
        generation = on_steps(self._edges, made, len(self._sources))
        network = self._network(generation, on_steps(self._edges, sent, len(self._borders)), gaps)
        with threadpool_limits(1, "blas"):
            self._traced: Traced = trace(network, self._factors())

    def store_sources(self) -> None:
        """Replaces the table `wanted_source` with where each location's electricity came from."""
        origins = self._traced.origins
        labels = [*(row[2:4] for row in self._sources), _OTHERS]
        places, sources = np.nonzero(origins > 1e-12 * origins.sum(axis=1, keepdims=True))
        rows = {
            "location": pa.array(self._locations).take(places),
            "generation_type": pa.array([label[0] for label in labels]).take(sources),
            "origin": pa.array([label[1] for label in labels]).take(sources),
            "share": origins[places, sources] / origins.sum(axis=1)[places],
        }
        with self._session.registered("traced", pa.table(rows)):
            self._session.execute(
                "create or replace temp table wanted_source as"
                " select * replace (sum(share) as share) from traced group by all"
            )

    def steps(self, losses: Mapping[str, float]) -> pa.Table:
        """In the shape of impact.mix_step. What is omitted carries no energy."""
        values, consumed = self._traced.values, self._traced.consumed
        steps, places = np.nonzero((consumed > 0) & (values[:, :, -1] > 1e-12))
        count = len(self._indicators)
        amounts = values[steps, places] * consumed[steps, places, None]
        uplift = np.array([1 + losses.get(location, 0) for location in self._locations])
        times = pa.array(self._edges, pa.timestamp("s"))
        return pa.table(
            {
                "location": pa.array(self._locations).take(places.repeat(count)),
                "period_start": times.take(steps.repeat(count)),
                "period_end": times.take(steps.repeat(count) + 1),
                "indicator": pa.array(self._indicators).take(np.tile(np.arange(count), len(steps))),
                "burden": (amounts[:, :-1] * uplift[places, None]).ravel(),
                "energy": amounts[:, -1].repeat(count),
            }
        )

    def _kept(self, table: str, text: str, *values: object) -> list[tuple[Any, ...]]:
        self._session.execute(f"create or replace temp table {table} as {text}", *values)
        return self._session.rows(f"from {table} order by 1")

    def _factors(self) -> Numbers:
        """The last column is 1 for what has a factor, so that tracing it gives their share."""
        average = self._session.column(
            f"select value from {FACTORS} where name = ? order by indicator", AVERAGE
        )
        rows = [*(row[4] for row in self._sources), average or [None] * len(self._indicators)]
        factors = np.array(rows, float)
        return np.column_stack([np.nan_to_num(factors), ~np.isnan(factors).any(axis=1)])

    def _network(self, generation: Numbers, flows: Numbers, gaps: str) -> Network:
        def numbered(names: Sequence[str]) -> NDArray[np.intp]:
            places = {location: number for number, location in enumerate(self._locations)}
            return np.array([places.get(name, OUTSIDE) for name in names], np.intp)

        source_at = numbered([row[1] for row in self._sources])
        exporters, importers = (numbered([row[end] for row in self._borders]) for end in (1, 2))
        generation = np.nan_to_num(generation, copy=False)
        generates = generation @ np.eye(len(self._locations))[source_at] > 0
        is_covered = np.logical_not(np.isnan(flows).all(axis=1))
        hours = np.diff(self._edges) / 3600
        if not (is_open := is_covered & generates.any(axis=1)).any():
            raise InputError("'{}' and '{}' have no step in common.".format(*self._names))
        if (is_bare := ~is_covered & generates.any(axis=1)).any():
            warn(
                f"'{self._names[1]}' has no flows for {self._extent(is_bare)}, which get no result."
            )
        if unknown := [
            f"{location} ({self._extent(own)})"
            for location, own in zip(
                self._locations, (~generates & is_open[:, None]).T, strict=True
            )
            if own.any()
        ]:
            warn(
                f"Where its generation has a gap, a country's exports count as {AVERAGE}:"
                f" {some(unknown)}."
            )
        self._fill(flows, is_open, importers != OUTSIDE, gaps)
        if others := sorted({row[1] for row in self._borders} - {*self._locations}):
            note(f"Imports from {some(others, 12)} are not traced, and count as {AVERAGE}.")
        size, is_known = len(self._locations), generates & is_covered[:, None]
        return Network(size, generation, source_at, flows, exporters, importers, hours, is_known)

    def _fill(
        self, flows: Numbers, is_open: NDArray[np.bool_], is_import: NDArray[np.bool_], gaps: str
    ) -> None:
        middles, cases = (self._edges[:-1] + self._edges[1:]) / 2, []
        for border in np.flatnonzero(np.isnan(flows).any(axis=0)):
            is_gap = np.isnan(own := flows[:, border])
            if is_import[border] and (is_gap & is_open).any():
                _, exporter, importer = self._borders[border]
                case = f"{exporter} to {importer} ({self._extent(is_gap & is_open)})"
                cases.append((-np.nanmean(own) * (is_gap & is_open).sum(), case))
            known = (middles[~is_gap], own[~is_gap])
            own[is_gap] = np.interp(middles[is_gap], *known, 0, 0) if gaps == "interpolate" else 0
        if cases:
            how = "interpolated, and beyond a border's values " * (gaps == "interpolate")
            advice = " --set flow_gaps=interpolate fills them." * (gaps == "zero")
            warn(
                f"'{self._names[1]}': gaps in the imports over {counted(len(cases), 'border')} were"
                f" {how}taken for zero. The largest: {some(case for _, case in sorted(cases))}."
                + advice
            )

    def _extent(self, is_meant: NDArray[np.bool_]) -> str:
        first = datetime.fromtimestamp(int(self._edges[is_meant.argmax()]), UTC)
        hours = np.diff(self._edges)[is_meant].sum() / 3600
        return f"{hours:,.6g} h, first at {first:%Y-%m-%d %H:%M} UTC"


def _edges(*times: NDArray[np.int64]) -> NDArray[np.int64]:
    """Every moment at which some step starts or ends. Hashing is quicker than sorting them all."""
    return np.sort(pa.chunked_array([np.asarray(each) for each in times]).unique().to_numpy())
