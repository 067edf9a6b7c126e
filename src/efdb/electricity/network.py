"""Flow tracing: what enters a location mixes fully, and leaves it in those proportions.

With generation G, imports F from traced locations and O from others, a location's supply is
S = G + ΣF + O. One kWh of it holds K = (diag(S) − Fᵀ)⁻¹ of each MW that is fed in anywhere.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Numbers = NDArray[np.float64]
Indexes = NDArray[np.intp]

OUTSIDE = -1
_CELLS_AT_ONCE = 2**22
# A step in which exports exceed the supply, as rounding and gaps allow, still needs a weight.
_LEAST_CONSUMED = 1e-6


def on_steps(
    edges: NDArray[np.int64], rows: Mapping[str, NDArray[np.int64]], width: int
) -> Numbers:
    """Steps by series, NaN where no row covers a step. Where rows overlap, the shorter counts."""
    first, last = (
        np.searchsorted(edges, rows[key]).clip(max=len(edges) - 1) for key in ("starts", "ends")
    )
    values, spans = np.full((len(edges) - 1, width), np.nan), last - first
    for span in np.flatnonzero(np.bincount(spans))[::-1]:
        (own,) = np.nonzero(spans == span)
        for offset in range(span):
            values[first[own] + offset, rows["series"][own]] = rows["power"][own]
    return values


@dataclass(frozen=True)
class Network:
    """Locations are numbered, and an end of a border that is not traced is OUTSIDE."""

    size: int
    generation: Numbers  # steps by sources, in MW
    source_at: Indexes
    flows: Numbers  # steps by borders, in MW
    exporters: Indexes
    importers: Indexes
    hours: Numbers
    is_known: NDArray[np.bool_]  # steps by locations: whether its generation is


@dataclass(frozen=True)
class Traced:
    values: Numbers  # steps by locations by factors, per kWh
    consumed: Numbers  # steps by locations, in MWh; 0 where it is not known
    origins: Numbers  # locations by sources, in MWh over all steps; last, the imports from others


def trace(network: Network, factors: Numbers) -> Traced:
    """`factors` has a row for each source, and a last one for the imports from others."""
    size, steps = network.size, len(network.hours)
    located = np.eye(size)[network.source_at]
    values, consumed = np.empty((steps, size, factors.shape[1])), np.empty((steps, size))
    origins = np.zeros((size, len(factors)))
    at_once = max(_CELLS_AT_ONCE // size**2, 1)
    for part in (slice(start, start + at_once) for start in range(0, steps, at_once)):
        generation, is_known = network.generation[part], network.is_known[part]
        # The last row and column are those of OUTSIDE.
        sent = np.zeros((len(generation), size + 1, size + 1))
        ends = (np.arange(len(sent))[:, None], network.exporters, network.importers)
        np.add.at(sent, ends, network.flows[part])
        inner = sent[:, :-1, :-1] * is_known[:, :, None]
        imports = sent[:, :, :-1].sum(axis=1)
        others = (imports - inner.sum(axis=1)).clip(0)
        supply = np.where(is_known, generation @ located + imports, 1)
        system = np.eye(size) * supply[:, None] - inner.transpose(0, 2, 1) * is_known[:, :, None]
        held = np.linalg.inv(system)
        fed = np.stack([generation @ (located * own[:, None]) for own in factors[:-1].T], axis=2)
        values[part] = held @ (fed + others[:, :, None] * factors[-1])
        used = np.maximum(supply - sent[:, :-1].sum(axis=2), _LEAST_CONSUMED * supply)
        consumed[part] = used * is_known * network.hours[part, None]
        held *= consumed[part][:, :, None]
        for location in range(size):
            (own,) = np.nonzero(network.source_at == location)
            origins[:, own] += held[:, :, location].T @ generation[:, own]
        origins[:, -1] += np.einsum("tij,tj->i", held, others)
    return Traced(values, consumed, origins)
