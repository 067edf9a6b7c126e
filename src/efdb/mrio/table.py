"""A stored input-output table as arrays."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from efdb.storage.catalog import Dataset
from efdb.storage.session import Session

Numbers = NDArray[np.float64]
Indexes = NDArray[np.intp]

_BATCH_RUNS = 2048
_CACHE_LIMIT = "1GB"


class Table:
    """Sectors are in the order of their labels. A pair is a region with a product that it buys."""

    def __init__(self, session: Session, dataset: Dataset) -> None:
        self._session, self.dataset = session, dataset
        sectors = self._labels("sector", "region, name, output, is_isolated")
        self.sectors = [(region, product) for region, product, _, _ in sectors]
        self.output = None if sectors[0][2] is None else np.array([row[2] for row in sectors])
        self.linked = np.flatnonzero([not row[3] for row in sectors])
        self.stressors = self._labels("stressor", "name, unit")
        buyers = [region for (region,) in self._labels("demand", "region")]
        producers = sorted({region for region, _ in self.sectors})
        # Some tables have final demand outside their regions, such as a statistical discrepancy.
        self.regions = producers + sorted(set(buyers) - set(producers))
        self.producer_count = len(producers)
        self.products = sorted({product for _, product in self.sectors})
        self.region_of = _indexes([region for region, _ in self.sectors], self.regions)
        self.product_of = _indexes([product for _, product in self.sectors], self.products)
        self.pair_of = self.region_of * len(self.products) + self.product_of
        self.buyer_of = _indexes(buyers, self.regions)
        self.matrices = set(
            session.column(
                "select distinct matrix from core.mrio_cells where dataset_id = ?", dataset.id
            )
        )

    def __len__(self) -> int:
        return len(self.sectors)

    def label(self, sector: int) -> str:
        return "'{} / {}'".format(*self.sectors[sector])

    def leontief_matrix(self) -> Numbers:
        """I − A among the linked sectors."""
        size = len(self.linked)
        place = np.zeros(len(self), np.intp)
        place[self.linked] = np.arange(size)
        matrix = np.zeros((size, size))
        key = "Z" if "Z" in self.matrices else "A"
        with _small_cache(self._session):
            for rows, lengths, columns, values in self._runs(key):
                offsets = np.repeat(place[rows] * size, lengths)
                offsets += columns if size == len(self) else place.take(columns)
                matrix.ravel()[offsets] = values
        if key == "Z":
            assert self.output is not None
            matrix *= -reciprocal(self.output[self.linked])
        else:
            matrix *= -1
        matrix.ravel()[:: size + 1] += 1
        return matrix

    def weighted(self, key: str, weights: sparse.csr_array) -> Numbers:
        """W F, W S or W F_Y, for weights W with a column for each stressor."""
        width = len(self.buyer_of) if key == "F_Y" else len(self)
        used = np.unique(weights.indices)
        return weights[:, used] @ self.stressor_rows(key, used, width)

    def stressor_rows(self, key: str, stressors: Indexes, width: int) -> Numbers:
        matrix = np.zeros((len(stressors), width))
        for rows, columns, values in self._cells(key, stressors.tolist()):
            matrix[np.searchsorted(stressors, rows), columns] = values
        return matrix

    def baskets(self, *, ignore_negative: bool = False) -> sparse.csc_array:
        """Final demand with a column y for each pair: what the region buys, from every producer."""
        rows, columns, values = self._final_demand
        pairs = self.buyer_of[columns] * len(self.products) + self.product_of[rows]
        shape = len(self), len(self.regions) * len(self.products)
        return sparse.csc_array(
            (values.clip(0) if ignore_negative else values, (rows, pairs)), shape
        )

    @cached_property
    def _final_demand(self) -> tuple[Indexes, Indexes, Numbers]:
        nothing = np.zeros(0, np.intp), np.zeros(0, np.intp), np.zeros(0)
        rows, columns, values = map(np.concatenate, zip(nothing, *self._cells("Y"), strict=True))
        return rows, columns, values

    def _cells(
        self, key: str, only_rows: list[int] | None = None
    ) -> Iterator[tuple[Indexes, Indexes, Numbers]]:
        """The non-zero cells of a matrix, a batch at a time: rows, columns and values."""
        for rows, lengths, columns, values in self._runs(key, only_rows):
            yield np.repeat(rows, lengths), columns, values

    def _runs(
        self, key: str, only_rows: list[int] | None = None
    ) -> Iterator[tuple[Indexes, Indexes, Indexes, Numbers]]:
        """The same as stored: the row and length of each run, and all their columns and values."""
        if key not in self.matrices:
            return
        runs = self._session.relation(
            "select row_position, column_positions, cells from core.mrio_cells"
            " where dataset_id = $1 and matrix = $2 and ($3 is null or row_position in $3::int[])",
            self.dataset.id,
            key,
            only_rows,
        )
        for batch in runs.to_arrow_reader(_BATCH_RUNS):
            rows, columns, cells = batch.columns
            yield (
                rows.to_numpy(),
                cells.value_lengths().to_numpy(),
                columns.flatten().to_numpy(),
                cells.flatten().to_numpy(),
            )

    def _labels(self, axis: str, columns: str) -> list[tuple[Any, ...]]:
        return self._session.rows(
            f"select {columns} from core.mrio_label"
            " where dataset_id = ? and axis = ? order by position",
            self.dataset.id,
            axis,
        )


def reciprocal(values: Numbers) -> Numbers:
    """1/x, and 0 where x is 0."""
    return np.divide(1, values, out=np.zeros_like(values), where=values != 0)


def _indexes(labels: list[str], among: list[str]) -> Indexes:
    index = {label: position for position, label in enumerate(among)}
    return np.array([index[label] for label in labels], np.intp)


@contextmanager
def _small_cache(session: Session) -> Iterator[None]:
    """DuckDB would otherwise keep a copy of every matrix that it has read."""
    session.execute(f"set memory_limit = '{_CACHE_LIMIT}'")
    yield
    session.execute("reset memory_limit")
