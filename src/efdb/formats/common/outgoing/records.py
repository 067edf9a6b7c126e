"""What the writers of inventories write. Ids are UUIDs, and amounts are in the item's unit."""

import math
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from efdb.formats.common.methods.content import Flow


class Good(NamedTuple):
    """A product that is made, or a waste that is treated; never both."""

    good_id: str
    name: str
    unit: str
    category: str | None
    is_waste: bool


@dataclass(slots=True)
class Function:
    """What a process is run for. Without a share, it bears nothing and supplies nobody."""

    good: Good
    amount: float
    share: float | None
    comment: str | None
    product_id: str | None
    process_id: str
    process_name: str
    location: str | None


class AbsentProvider(NamedTuple):
    process_id: str
    name: str | None
    location: str | None
    database: str | None


class Line(NamedTuple):
    """A product comes in and a waste goes out, also where it is avoided. A flow is on its natural
    side. `shares`, by product_id, take the place of the functions' own."""

    item: Good | Flow
    amount: float
    is_input: bool
    comment: str | None
    location: str | None
    shares: dict[str, float] | None
    is_avoided: bool = False
    provider: Function | None = None
    absent_provider: AbsentProvider | None = None

    def share_of(self, function: Function) -> float:
        if self.shares is None:
            return function.share or 0.0
        return self.shares.get(function.product_id or "", 0.0)

    @property
    def provider_id(self) -> str | None:
        provider = self.provider or self.absent_provider
        return provider.process_id if provider else None

    @property
    def net_amount(self) -> float:
        return -self.amount if self.is_avoided else self.amount


@dataclass(slots=True)
class Process:
    """The reference is the first of its functions."""

    process_id: str
    name: str
    location: str | None
    activity_type: int | None
    is_aggregated: bool
    isic: str | None
    technology_level: str | None
    start_date: str | None
    end_date: str | None
    comment: str | None
    category: str | None
    rule: str = "single"
    functions: list[Function] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    # By the position of an exchange, and by an allocation method that is not in use.
    exchange_shares: dict[int, dict[str, float]] = field(default_factory=dict)
    other_shares: dict[str, dict[str, float]] = field(default_factory=dict)

    @property
    def bearers(self) -> list[Function]:
        return [function for function in self.functions if function.share is not None]

    @property
    def is_divided_whole(self) -> bool:
        """Whether no share is negative, and they add up to 1."""
        own = [function.share or 0.0 for function in self.functions]
        groups = [own, *(list(shares.values()) for shares in self.exchange_shares.values())]
        return all(min(each) >= 0 and math.isclose(sum(each), 1, rel_tol=1e-9) for each in groups)

    def part(self, function: Function) -> "Process":
        """A process for that function alone, with its share of each line."""
        lines = [
            line._replace(amount=line.amount * share, shares=None)
            for line in self.lines
            if (share := line.share_of(function))
        ]
        return replace(
            self,
            process_id=function.process_id,
            rule="single",
            functions=[replace(function, share=1.0)],
            lines=lines,
            exchange_shares={},
            other_shares={},
        )


def full_context(flow: Flow) -> str:
    """With the direction, for a format that has no other place for it."""
    if flow.directionality and flow.directionality.casefold() not in flow.context.casefold():
        return f"{flow.directionality}/{flow.context}".rstrip("/")
    return flow.context
