"""What the writers of methods and of processes both put into a JSON-LD package."""

import json
from typing import Any

from efdb.formats.common.identifiers import as_uuid, made_id
from efdb.formats.common.methods.content import Flow
from efdb.formats.common.outgoing.package import Put
from efdb.formats.common.outgoing.records import full_context
from efdb.formats.openlca import facts

Json = dict[str, Any]


def entity(kind: str, identifier: str | None, name: str | None) -> Json:
    return {"@type": kind, "@id": identifier, "name": name}


def stated(**fields: Any) -> Json:
    return {key: value for key, value in fields.items() if value is not None}


class Entities:
    def __init__(self, put: Put) -> None:
        self._put = put
        self._written: set[str] = set()
        put("olca-schema.json", b'{"version": 2}')

    def add(self, reference: Json, **fields: Any) -> Json:
        """Writes it, unless that has been done, and returns the reference."""
        member = f"{facts.FOLDERS[reference['@type']]}/{reference['@id']}.json"
        if member not in self._written:
            self._written.add(member)
            self._put(member, json.dumps(reference | stated(**fields), ensure_ascii=False).encode())
        return reference

    def location(self, code: str | None) -> Json | None:
        return (
            self.add(entity("Location", made_id(code.lower()), code), code=code) if code else None
        )

    def flow(self, flow: Flow, quantity: Json, *others: Json, **fields: Any) -> Json:
        path = full_context(flow._replace(context=facts.ROOT_AS_READ.sub("", flow.context)))
        return self.add(
            entity("Flow", as_uuid("flow", flow.flow_id), flow.name),
            flowType=facts.ELEMENTARY_FLOW,
            category=f"{facts.ROOT_CATEGORY}/{path}".rstrip("/"),
            cas=flow.cas,
            formula=flow.formula,
            synonyms=flow.synonyms,
            flowProperties=[*only_property(quantity), *others],
            **fields,
        )

    def new_unit(self, symbol: str) -> tuple[Json, Json]:
        """A flow property and its unit, for one that converts to none of openLCA's."""
        unit = entity("Unit", made_id("unit", symbol), symbol)
        group = self.add(
            entity("UnitGroup", made_id("unit group", symbol), f"Units of {symbol}"),
            units=[unit | {"conversionFactor": 1.0, "isRefUnit": True}],
        )
        quantity = entity("FlowProperty", made_id("flow property", symbol), f"Amount in {symbol}")
        return self.add(quantity, flowPropertyType="PHYSICAL_QUANTITY", unitGroup=group), unit


def only_property(quantity: Json) -> list[Json]:
    return [{"flowProperty": quantity, "conversionFactor": 1.0, "isRefFlowProperty": True}]
