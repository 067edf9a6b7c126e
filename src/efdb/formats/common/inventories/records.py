"""What every inventory format is read into. The fields are the columns of the `core` tables."""

from dataclasses import dataclass, field
from typing import Any

import pyarrow as pa

UNKNOWN_UNIT = "unknown"
# Keys and values of `extra` that views read.
PROVIDER_NAME, STORED_RESULT, FLOW_PROPERTY = "provider name", "stored result", "flow property"
PROVIDER_LOCATION = "provider location"

Extra = dict[str, str] | None


@dataclass(slots=True)
class Flow:
    flow_id: str
    name: str
    unit: str
    context: str = ""
    cas: str | None = None
    formula: str | None = None
    synonyms: str | None = None
    directionality: str | None = None
    alt_unit: str | None = None
    alt_factor: float | None = None
    extra: Extra = None
    # Any other column of `shapes.FLOW`.
    more: dict[str, Any] | None = None


@dataclass(slots=True)
class Product:
    product_id: str
    name: str
    unit: str
    unit_id: str | None = None
    category: str | None = None
    is_waste: bool = False


@dataclass(slots=True)
class Exchange:
    """`amount` is None where the file gives none."""

    item: Flow | Product
    amount: float | None
    unit: str
    is_input: bool | None
    is_reference: bool = False
    is_avoided: bool = False
    provider_id: str | None = None
    location: str | None = None
    comment: str | None = None
    extra: Extra = None


@dataclass(slots=True)
class Share:
    """The part of an activity, or of one of its exchanges, that a product bears."""

    product_id: str
    method: str
    share: float
    exchange: Exchange | None = None


@dataclass(slots=True)
class Activity:
    activity_key: str
    activity_id: str
    name: str
    location: str | None = None
    activity_type: int | None = None
    is_aggregated: bool = False
    allocation_method: str | None = None
    isic: str | None = None
    technology_level: str | None = None
    start_date: str | None = None
    end_date: str | None = None
    comment: str | None = None
    extra: Extra = None
    exchanges: list[Exchange] = field(default_factory=list)
    shares: list[Share] = field(default_factory=list)


def extra_of(values: dict[str, str | None]) -> Extra:
    return {key: value for key, value in sorted(values.items()) if value} or None


def _texts(names: str) -> dict[str, pa.DataType]:
    return dict.fromkeys(names.split(), pa.string())


_MAP = pa.map_(pa.string(), pa.string())
ACTIVITY = pa.schema(
    _texts("activity_key activity_id name location allocation_method isic technology_level")
    | _texts("start_date end_date comment")
    | {"activity_type": pa.int32(), "is_aggregated": pa.bool_(), "extra": _MAP}
)
PRODUCT = pa.schema(_texts("product_id name unit unit_id category") | {"is_waste": pa.bool_()})
EXCHANGE = pa.schema(
    _texts("activity_key flow_id product_id")
    | {"position": pa.int32(), "amount": pa.float64()}
    | dict.fromkeys(("is_input", "is_reference", "is_avoided"), pa.bool_())
    | _texts("unit provider_id location comment")
    | {"extra": _MAP}
)
ALLOCATION = pa.schema(
    _texts("activity_key product_id method")
    | {"exchange_position": pa.int32(), "share": pa.float64()}
)
