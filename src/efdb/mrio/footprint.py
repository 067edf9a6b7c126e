"""The five steps of the method, without their matrices.

With a driver's intensities s, its regional factors c, and final demand y for one product in one
region, steps 1 and 2 give the shares s∘Ly / sᵀLy. Steps 3 and 5 weight them into a mean factor
(c∘s)ᵀLy / sᵀLy, and step 4 multiplies that by the product's multiplier, its entry of sᵀL.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from efdb.mrio.drivers import Drivers
from efdb.mrio.leontief import Leontief
from efdb.mrio.table import Indexes, Numbers, Table, reciprocal

Mask = NDArray[np.bool_]

# A sum that is this small beside its terms is rounding noise, and shares of it mean nothing.
_CANCELLED = 1e-12
_CHOSEN_AT_ONCE = 500


@dataclass(frozen=True)
class Location:
    """Where the drivers of each sector's demand y occur. Arrays are drivers by sectors."""

    amount: Numbers  # sᵀLy; 0 where there are no shares
    impact: Numbers  # (c∘s)ᵀLy
    by_region: Numbers  # s∘Ly summed by region: drivers by regions by chosen sectors


@dataclass(frozen=True)
class Trace:
    """All that is needed of one table, so that its factorisation can be dropped."""

    own: Location  # y is one unit of the sector's product
    bought: Location  # y is what the sector's region buys of the product
    purchases: Numbers  # 1ᵀy for that y
    output: Numbers | None
    is_idle: Mask  # the sectors without output
    unallocated: Numbers  # c∘F of those sectors


@dataclass(frozen=True)
class Footprint:
    values: Numbers  # drivers by sectors, per unit of the table
    by_region: Numbers  # the drivers behind them: drivers by regions by chosen sectors
    caveats: dict[str, Mask]  # drivers by sectors
    is_not_produced: Mask


def trace(table: Table, drivers: Drivers, chosen: Indexes, *, ignore_negative: bool) -> Trace:
    leontief = Leontief(table)
    weights = drivers.weights[table.dataset.id]
    output = table.output
    if output is None and "Y" in table.matrices:
        output = leontief.output(table.baskets().sum(axis=1)[:, None])[:, 0]
    is_idle = np.zeros(len(table), bool) if output is None else output == 0
    totals, s = table.weighted("F", weights), table.weighted("S", weights)
    if output is not None:
        s += totals * reciprocal(output)
    c = drivers.factors_in(table.regions)[:, table.region_of]
    solved = leontief.multipliers(np.vstack([s, (c * s)[drivers.is_regional]]))
    amount = solved[: len(s)]
    impact = amount.copy()
    impact[drivers.is_regional] = solved[len(s) :]

    def by_region(demand: sparse.csc_array) -> Numbers:
        located = np.zeros((len(s), table.producer_count, len(chosen)))
        for start in range(0, len(chosen), _CHOSEN_AT_ONCE):
            part = slice(start, start + _CHOSEN_AT_ONCE)
            x = leontief.output(demand[:, chosen[part]].toarray())
            for region in range(table.producer_count):
                is_inside = table.region_of == region
                located[:, region, part] = s[:, is_inside] @ x[is_inside]
        return located

    y = table.baskets(ignore_negative=ignore_negative)[:, table.pair_of]
    bought = amount @ y
    bought[np.abs(bought) <= _CANCELLED * (np.abs(amount) @ abs(y))] = 0
    purchases = y.sum(axis=0)
    purchases[np.abs(purchases) <= _CANCELLED * abs(y).sum(axis=0)] = 0
    return Trace(
        own=Location(amount, impact, by_region(sparse.eye_array(len(table), format="csc"))),
        bought=Location(bought, impact @ y, by_region(y)),
        purchases=purchases,
        output=output,
        is_idle=is_idle,
        unallocated=(c * totals)[:, is_idle],
    )


def footprint(
    subject: Trace, origin: Trace, drivers: Drivers, chosen: Indexes, settings: Mapping[str, str]
) -> Footprint:
    """The subject's multipliers times the mean factors of the first location that has shares.

    A region may not buy a product at all, and the origin table may lack a driver. The locations
    are therefore tried in turn: purchases before own production, the origin before the subject.
    """
    is_direct = settings["variant"] == "direct"
    is_by_purchases = (subject.purchases != 0) & (settings["multiplier"] == "purchases")
    per_purchase = reciprocal(subject.purchases)
    multiplier = np.where(is_by_purchases, subject.bought.amount * per_purchase, subject.own.amount)
    locations = [
        location
        for table in (origin, subject)
        for location in ([table.own] if is_direct else [table.bought, table.own])
    ]
    values = np.where(is_by_purchases, 0, subject.own.impact)
    by_region = np.where(is_by_purchases[chosen], 0, subject.own.by_region)
    rank = np.zeros(values.shape, int)
    for order, location in reversed(list(enumerate(locations))):
        has_shares = (location.amount != 0) & (multiplier != 0)
        scale = np.divide(multiplier, location.amount, out=np.zeros_like(values), where=has_shares)
        values = np.where(has_shares, scale * location.impact, values)
        by_region = np.where(
            has_shares[:, None, chosen], scale[:, None, chosen] * location.by_region, by_region
        )
        rank[has_shares] = order
    is_regional = drivers.is_regional[:, None]
    caveats = {
        "no final demand": is_regional & (rank % 2 == 1) & (not is_direct),
        "not in the origin table": is_regional & (rank >= len(locations) // 2),
        "negative shares": is_regional & _is_out_of_range(values, multiplier, drivers),
    }
    is_zero = ~values.any(axis=0)
    return Footprint(
        np.where(is_regional, values, multiplier),
        by_region,
        caveats,
        subject.is_idle & ~is_by_purchases & is_zero,
    )


def _is_out_of_range(values: Numbers, multiplier: Numbers, drivers: Drivers) -> Mask:
    """Where a mean factor lies outside those of all regions, as only negative shares allow."""
    if not drivers.factors:
        return np.zeros(values.shape, bool)
    factors = drivers.factors_in(list(drivers.factors))
    low, high = factors.min(axis=1, keepdims=True), factors.max(axis=1, keepdims=True)
    slack = 1e-6 * np.abs(factors).max(axis=1, keepdims=True)
    mean = values * reciprocal(multiplier)
    return (multiplier != 0) & ((mean < low - slack) | (mean > high + slack))
