"""Brightway's activities. They link by name, product and location, whatever database is named."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from efdb.errors import InputError
from efdb.formats.brightway import facts
from efdb.formats.brightway.flows import read_flow, unit_of
from efdb.formats.brightway.sections import Fields, Section, sections
from efdb.formats.common.inventories import records
from efdb.formats.common.inventories.formulas import Parameters
from efdb.formats.common.inventories.inventory import inventory
from efdb.formats.common.inventories.notices import Notices, named
from efdb.formats.common.inventories.records import Activity, Exchange, Flow, Product, Share
from efdb.formats.common.inventories.vocabulary import dimension
from efdb.formats.common.shapes import stable_id
from efdb.storage.parsed import Parsed
from efdb.tables.source import Source

# Nodes that only describe a flow or a product.
_NOT_RUN = ("product", "emission", "natural resource", "economic", "inventory indicator")
_KINDS = {
    **{kind: kind for kind in (facts.PRODUCTION, facts.TECHNOSPHERE, facts.BIOSPHERE)},
    facts.SUBSTITUTION: facts.SUBSTITUTION,
    "generic production": facts.PRODUCTION,
    "generic consumption": facts.TECHNOSPHERE,
}


class _Offer(NamedTuple):
    key: str
    product: Product
    location: str | None
    is_stand_in: bool


def read(source: Source) -> Parsed:
    return inventory(source.label, _Reader(source).activities())


class _Reader:
    def __init__(self, source: Source) -> None:
        self._notices = Notices(source)
        found = list(sections(source))
        self._sections = [
            each for each in found if each.title == "activity" and _is_run(each.fields["type"])
        ]
        project = _scope([s for s in found if s.title == "project parameters"], None)
        self._outer = _scope([s for s in found if s.title == "database parameters"], project)
        self._groups = defaultdict(list)
        for each in self._sections:
            self._groups[each.group or id(each)].append(each)
        self._flows: dict[str, Flow] = {}
        self._products: dict[str, Product] = {}
        self._offers: dict[str, list[_Offer]] = defaultdict(list)

    def activities(self) -> Iterator[Activity]:
        keyed = dict(self._keyed())
        made = {key: self._outputs(key, section) for key, section in keyed.items()}
        for key, section in keyed.items():
            if not _is_stand_in(section):
                yield self._activity(key, section, made[key])
        self._notices.report()

    def _keyed(self) -> Iterator[tuple[str, Section]]:
        codes = Counter(section.fields["code"] for section in self._sections)
        seen: dict[str, list[object]] = defaultdict(list)
        for section in self._sections:
            fields = section.fields
            if not section.name:
                raise InputError(f"{fields.place}: the activity has no name. Put it in column B.")
            identity = (fields[name] for name in ("reference product", "location", "unit"))
            code = fields["code"] if codes[fields["code"]] == 1 else None
            key = code or stable_id("activity", section.name, *identity)
            content = [row.values for row in (*section.exchanges, *section.parameters)]
            if content in seen[key]:
                self._notices.add("passed over {}", "repeated activity", named(section.name))
                continue
            seen[key].append(content)
            yield key if len(seen[key]) == 1 else stable_id(key, str(len(seen[key]))), section

    def _outputs(self, key: str, section: Section) -> list[tuple[Fields, Product]]:
        """Its production exchanges, its own product first. Without any, it makes one unit."""
        fields = section.fields
        rows = [row for row in section.exchanges if _kind(row) == facts.PRODUCTION]
        if not rows:
            amount = {"amount": fields["production amount"] or "1"}
            rows = [Fields(fields.place, amount, fields.has_decimal_comma)]
        own_names = {section.name.lower(), (fields["reference product"] or "").lower()}
        rows.sort(key=lambda row: (row["name"] or section.name).lower() not in own_names)
        made = []
        for rank, row in enumerate(rows):
            is_own = not rank or (row["name"] or "").lower() == section.name.lower()
            name = row["reference product"] or (is_own and fields["reference product"])
            unit = unit_of(row["unit"] or fields["unit"])
            apart = [key] if _is_stand_in(section) else []
            product = self._product(name or row["name"] or section.name, unit, *apart)
            product.is_waste |= fields[facts.IS_WASTE] is not None
            made.append((row, product))
            if is_own or not row["reference product"]:
                offer = _Offer(key, product, fields["location"], _is_stand_in(section))
                for label in {section.name, row["name"], fields["code"]} - {None}:
                    self._offers[str(label).lower()].append(offer)
        return made

    def _activity(self, key: str, section: Section, made: list[tuple[Fields, Product]]) -> Activity:
        fields = section.fields
        scope = _scope(self._groups[section.group or id(section)], self._outer)
        category = fields["category"] or (fields["categories"] or "").replace("::", "/")
        activity = Activity(
            key,
            key,
            section.name,
            fields["location"],
            comment=fields["comment"],
            extra=records.extra_of({"category": category, "source": fields["source"]}),
        )
        for rank, (row, product) in enumerate(made):
            amount = self._amount(row, scope, section)
            exchange = Exchange(
                product, amount, product.unit, False, not rank, comment=row["comment"]
            )
            exchange.unit = unit_of(row["unit"] or fields["unit"])
            # In Brightway's matrix, making another's product displaces that.
            if rank and (offer := self._offer(row)) and offer.key != key:
                exchange.item, exchange.provider_id = offer.product, offer.key
            elif len(made) > 1 and (percent := row.number("allocation")) is not None:
                activity.shares.append(Share(product.product_id, "stated", percent / 100))
            activity.exchanges.append(exchange)
        for row in section.exchanges:
            if _kind(row) != facts.PRODUCTION:
                activity.exchanges.append(self._exchange(row, self._amount(row, scope, section)))
        return activity

    def _amount(self, row: Fields, scope: Parameters, section: Section) -> float | None:
        case = named(row["name"] or section.name, section.name)
        return self._notices.settled(row.number("amount"), row["formula"], scope, case)

    def _exchange(self, row: Fields, amount: float | None) -> Exchange:
        name, unit, comment = row["name"] or "", unit_of(row["unit"]), row["comment"]
        if _kind(row) == facts.BIOSPHERE:
            flow = read_flow(name, row["categories"], unit, row["code"], row["directionality"])
            flow.cas, flow.formula = row["cas number"], row["chemical formula"]
            flow.alt_unit, flow.alt_factor = row[facts.SECOND_UNIT], row.number(facts.SECOND_AMOUNT)
            flow = self._flows.setdefault(flow.flow_id, flow)
            return Exchange(
                flow, amount, unit, None, location=row[facts.EXCHANGE_LOCATION], comment=comment
            )
        offer, provider, extra = self._offer(row), None, None
        if offer:
            product, provider = offer.product, None if offer.is_stand_in else offer.key
            unit = unit if row["unit"] else product.unit
        else:
            # A product of its own, so that no activity of this file is guessed to supply it.
            product = self._product(row["reference product"] or name, unit, name, row["location"])
            provider = name
            extra = records.extra_of(
                {
                    records.PROVIDER_NAME: name,
                    records.PROVIDER_LOCATION: row["location"],
                    "database": row["database"],
                }
            )
        is_avoided = _kind(row) == facts.SUBSTITUTION
        return Exchange(
            product, amount, unit, True, False, is_avoided, provider, None, comment, extra
        )

    def _offer(self, row: Fields) -> _Offer | None:
        """If several fit, it is a stand-in, which leaves the choice to `assess`."""
        code = facts.levels(row["input"])[-1:]
        offers = self._offers.get("".join(code).lower()) or [
            offer
            for offer in self._offers.get((row["name"] or "").lower(), ())
            if _agrees(row["reference product"], offer.product.name)
            and _agrees(row["location"], offer.location)
        ]
        measure = _measure(unit_of(row["unit"]))
        offers = [o for o in offers if _measure(o.product.unit) == measure] or offers
        offers = [offer for offer in offers if offer.location == row["location"]] or offers
        if len({offer.key for offer in offers}) > 1:
            self._notices.add("several activities fit {}", "link", named(row["name"] or ""))
            return offers[0]._replace(is_stand_in=True)
        return offers[0] if offers else None

    def _product(self, name: str, unit: str, *provider: str | None) -> Product:
        key = stable_id("product", name, _measure(unit), *provider)
        return self._products.setdefault(key, Product(key, name, unit))


def _measure(unit: str) -> str:
    return dimension(unit) or unit


def _agrees(asked: str | None, offered: str | None) -> bool:
    return asked is None or offered is None or asked.lower() == offered.lower()


def _is_run(kind: str | None) -> bool:
    return (kind or "").lower() not in _NOT_RUN


def _is_stand_in(section: Section) -> bool:
    """As long as nobody has filled it in, its users still lack a provider."""
    return section.fields[facts.IS_STAND_IN] is not None and len(section.exchanges) == 1


def _kind(row: Fields) -> str:
    kind = _KINDS.get((row["type"] or "").lower())
    if kind is None or not (row["name"] or row["input"] or kind == facts.PRODUCTION):
        raise InputError(
            f"{row.place}: an exchange needs a name, and as its type one of {', '.join(_KINDS)}."
            " Complete the row, or remove it."
        )
    return kind


def _scope(found: list[Section], outer: Parameters | None) -> Parameters:
    rows = (row for section in found for row in section.parameters)
    return Parameters(
        {row["name"] or "": row["formula"] or row.number("amount") for row in rows}, outer
    )
