"""An openLCA JSON-LD package (schema 2) with one impact method."""

from collections.abc import Iterator

from efdb.formats.common.identifiers import made_id
from efdb.formats.common.methods.content import Content, Flow, Indicator
from efdb.formats.common.outgoing.package import Put, zipped
from efdb.formats.common.writer import Export
from efdb.formats.openlca.entities import Entities, Json, entity
from efdb.messages import note, warn
from efdb.storage.queries import query


def write(export: Export) -> None:
    content, level = Content(export), export.settings["level"]
    base_units = dict(export.session.rows(*query("exports/base_units")))
    name = content.name if level == "midpoint" else f"{content.name} ({level})"
    indicators = content.indicators(level)
    with zipped(export.path) as put:
        package = _Package(put, content, base_units)
        categories = {each.label: package.category(name, each) for each in indicators}
        package.add(
            entity("ImpactMethod", made_id("method", name), name),
            description=content.description,
            impactCategories=list(categories.values()),
            nwSets=[] if level == "total" else list(_weighting_sets(content, name, categories)),
        )
    if level == "midpoint" and content.of_level("damage"):
        note("openLCA has no damage step. --set level=damage writes the damages as a method.")


class _Package(Entities):
    def __init__(self, put: Put, content: Content, base_units: dict[str, str]) -> None:
        super().__init__(put)
        self._flows, self._base_units = content.flows, base_units
        self._subjects: dict[str, tuple[Json, float]] = {}

    def category(self, method: str, indicator: Indicator) -> Json:
        factors = []
        for flow_id, location, value in indicator.factors:
            if flow_id not in self._subjects:
                self._subjects[flow_id] = self._flow(self._flows[flow_id])
            subject, size = self._subjects[flow_id]
            factor = subject | {"value": value / size}
            if location:
                factor["location"] = self.location(location)
            factors.append(factor)
        identifier = made_id("category", method, indicator.label)
        return self.add(
            entity("ImpactCategory", identifier, indicator.label),
            category=method,
            refUnit=indicator.unit,
            impactFactors=factors,
        )

    def _flow(self, flow: Flow) -> tuple[Json, float]:
        """What a factor says of its flow, and the size of the flow's unit in the unit said."""
        quantity, unit, size = self._unit(flow)
        reference = self.flow(flow, quantity)
        return {"flow": reference, "flowProperty": quantity, "unit": unit}, size

    def _unit(self, flow: Flow) -> tuple[Json, Json, float]:
        """openLCA's reference units are named but not written, so no import can change them."""
        from olca_schema import units

        choices = [(flow.standard_unit, 1.0)]
        if flow.scale is not None and flow.dimension in self._base_units:
            choices.append((self._base_units[flow.dimension], flow.scale))
        for symbol, size in choices:
            if (unit := units.unit_ref(symbol)) and (quantity := units.property_ref(symbol)):
                return (
                    entity("FlowProperty", quantity.id, quantity.name),
                    entity("Unit", unit.id, unit.name),
                    size,
                )
        return *self.new_unit(flow.unit), 1.0


def _weighting_sets(content: Content, method: str, categories: dict[str, Json]) -> Iterator[Json]:
    steps = content.of_level("normalised") + content.of_level("weighted")
    for set_name in dict.fromkeys(score.set_name for score in steps):
        name = set_name or content.name
        whole = [score for score in steps if score.set_name == set_name]
        scores = [score for score in whole if score.basis in categories]
        units = {score.unit for score in scores if score.level == "weighted"}
        if len(scores) < len(whole):
            extent = "in part" if scores else "not"
            warn(f"The set '{name}' is {extent} written: it has factors for another level.")
        totals = [total for total in content.of_level("total") if total.set_name == set_name]
        if len(totals) > 1 and len(units) > 1:
            warn(f"The weights of '{name}' are not written: openLCA would add different units.")
            scores, units = [score for score in scores if score.level != "weighted"], set()
        # openLCA divides by its normalisation factor, and gives 0 where that is 0.
        factors: dict[str, Json] = {}
        for score in scores:
            entry = factors.setdefault(score.basis, {"impactCategory": categories[score.basis]})
            if score.level == "weighted":
                entry["weightingFactor"] = score.factor
            else:
                entry["normalisationFactor"] = 1 / score.factor if score.factor else 0.0
        if factors:
            unit = min(filter(None, units), default=None)
            stated = {"weightedScoreUnit": unit} if unit else {}
            header = entity("NwSet", made_id("set", method, name), name)
            yield header | stated | {"factors": list(factors.values())}
