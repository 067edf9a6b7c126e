"""The columns of the plain table, and the words that its `type` and `direction` take."""

from dataclasses import dataclass

from efdb.tables.columns import Column

ACTIVITY_EXTRA, FLOW_EXTRA, EXCHANGE_EXTRA = "activity.extra.", "flow.extra.", "exchange.extra."
EXTRAS = {"exchange": EXCHANGE_EXTRA, "flow": FLOW_EXTRA, "activity": ACTIVITY_EXTRA}
SHARES = {f"{method}_share": method for method in ("stated", "physical", "economic", "causal")}
ACTIVITY_TEXTS = ("allocation_method", "isic", "technology_level", "start_date", "end_date")
FLOW_TEXTS = ("formula", "synonyms", "directionality", "alt_unit")
MORE_FLOW_TEXTS = ("secondary_cas", "class", "external_reference")
PRODUCT_HEADERS = ("reference product", "reference flow", "reference product name")

COLUMNS = [
    Column(
        "activity",
        ["activity", "activity_name", "process", "process_name"],
        required=True,
        told_apart_by=PRODUCT_HEADERS,
    ),
    Column(
        "flow",
        ["flow", "flow_name", "flowable", "elementary_flow_name", "exchange", "substance", "input"],
        required=True,
    ),
    Column("context", ["context", "compartment"], required=True),
    Column("amount", ["amount", "quantity", "value"], required=True, is_amount=True),
    Column("unit", ["unit", "unit_name"], required=True),
    Column("subcompartment", ["subcompartment"]),
    Column("location", ["location", "geography", "activity_location"]),
    Column("type", ["type", "exchange_type"]),
    Column("flow_id", ["flow_id", "FlowUUID", "elementary_flow_id"]),
    Column("cas", ["cas", "CASNo", "cas_number"]),
    Column("provider", ["provider", "provider_id"]),
    Column("exchange_location", ["exchange_location", "provider_location"]),
    Column("stated_share", ["stated_share", "allocation"]),
    *(
        Column(key, [key])
        for key in (
            *("direction", "comment", "background", "exchange_shares"),
            *("activity_id", "activity_key", "activity_type", "activity_comment", "is_aggregated"),
            *("flow_unit", "alt_factor", "is_preferred", "unit_id", "category", "is_waste"),
            *list(SHARES)[1:],
            *ACTIVITY_TEXTS,
            *FLOW_TEXTS,
            *MORE_FLOW_TEXTS,
        )
    ),
]
SPELLINGS = [spelling for column in COLUMNS for spelling in column.headers]
ALWAYS_WRITTEN = ("activity", "location", "type", "flow", "context", "amount", "unit")


@dataclass(frozen=True)
class Role:
    """`is_input` holds unless the row has a direction."""

    is_input: bool | None
    is_product: bool = True
    is_reference: bool = False
    is_avoided: bool = False
    is_waste: bool = False


ELEMENTARY = Role(None, is_product=False)
# These also serve as the context of a table that has no type.
PRODUCT_CONTEXTS = {
    **dict.fromkeys(
        ("reference", "referenceproduct", "product", "production"), Role(False, is_reference=True)
    ),
    **dict.fromkeys(("technosphere", "productinput"), Role(True)),
    **dict.fromkeys(("coproduct", "byproduct"), Role(False)),
    **dict.fromkeys(("avoided", "avoidedproduct", "substitution"), Role(True, is_avoided=True)),
}
ROLES = {
    **PRODUCT_CONTEXTS,
    **dict.fromkeys(("elementary", "elementaryflow", "biosphere"), ELEMENTARY),
    "emission": Role(False, is_product=False),
    "resource": Role(True, is_product=False),
    "input": Role(True),
    "output": Role(False),
    "waste": Role(False, is_waste=True),
    "treated": Role(True, is_reference=True, is_waste=True),
}
TYPE_NAMES = "elementary, reference, input, coproduct, avoided, waste or treated"
DIRECTIONS = {"input": True, "in": True, "output": False, "out": False}
