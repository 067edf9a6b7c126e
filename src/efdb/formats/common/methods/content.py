"""A method, or a list mapped onto one, in the shape that other tools' formats start from."""

from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from efdb.errors import InputError, some
from efdb.formats.common.writer import Export
from efdb.mapping.kinds import is_method_mapping, method_id
from efdb.messages import counted, warn
from efdb.settings import Setting
from efdb.storage import catalog, lookups
from efdb.storage.queries import query, subquery

FACTORS = Setting("factors", None, "A further set of damage, normalisation and weighting factors")
LEVEL = Setting(
    "level",
    "midpoint",
    "Which factors to write; midpoint is all of the method's own",
    ["midpoint", "endpoint", "damage", "total"],
)


class Flow(NamedTuple):
    """`scale` is the size of the unit in the base unit of its dimension; None if it is unknown."""

    flow_id: str
    name: str
    cas: str | None
    formula: str | None
    synonyms: str | None
    context: str
    directionality: str | None
    compartment: str
    subcompartment: str | None
    direction: str | None
    medium: str | None
    facets: dict[str, str]
    unit: str
    standard_unit: str
    dimension: str
    scale: float | None
    alt_unit: str | None
    alt_factor: float | None

    @property
    def second_unit(self) -> tuple[str, float] | None:
        """Such as MJ, and how many of them one of its own unit is."""
        return (self.alt_unit, self.alt_factor) if self.alt_unit and self.alt_factor else None


class Factor(NamedTuple):
    flow_id: str
    location: str | None
    value: float


@dataclass
class Indicator:
    label: str
    unit: str | None
    factors: list[Factor] = field(default_factory=list)


class Score(NamedTuple):
    """A row of impact.score that is neither an own indicator nor left out."""

    level: str
    set_name: str | None
    label: str
    unit: str | None
    basis: str
    factor: float
    terms: list[dict[str, str | float]]
    lacks: list[str] | None


class Content:
    def __init__(self, export: Export) -> None:
        self._session, self._dataset = export.session, export.dataset
        self.name = export.dataset.name
        self._method_id = method_id(export.session, export.dataset)
        further = export.settings.get("factors")
        further_id = (
            catalog.get(self._session, further, "factors", "method").id if further else None
        )
        self._scores = subquery(
            "exports/chosen_scores",
            dataset_id=export.dataset.id,
            method_id=self._method_id,
            further_id=further_id,
        )
        self._warn_of_open_matches()

    @property
    def description(self) -> str:
        if not is_method_mapping(self._dataset):
            return f"The method '{self.name}', written by efdb."
        flows, method = (
            catalog.by_id(self._session, i).name for i in (self._list_id, self._method_id)
        )
        return f"The method '{method}' on the flows of '{flows}', mapped by efdb."

    @property
    def is_mapped(self) -> bool:
        """Whether a flow without a factor is known to have none, rather than not listed."""
        return self._dataset.kind != "method"

    @property
    def list_format(self) -> str | None:
        """The format in which the flows came."""
        return catalog.by_id(self._session, self._list_id).format

    @cached_property
    def flows(self) -> dict[str, Flow]:
        """By id, those without factors too."""
        rows = self._session.rows(*query("exports/described_flows", list_id=self._list_id))
        return {row[0]: Flow(*row) for row in rows}

    @cached_property
    def scores(self) -> list[Score]:
        rows = self._session.rows(*query("exports/derived_scores", scores=self._scores))
        return [Score(*row) for row in rows]

    def of_level(self, level: str) -> list[Score]:
        return [score for score in self.scores if score.level == level]

    def indicators(self, level: str = "midpoint") -> list[Indicator]:
        """With their factors per flow."""
        found = self._own(level) + (self._derived(level) if level != "midpoint" else [])
        if not found:
            step = "weighting" if level == "total" else "damage"
            raise InputError(
                f"'{self.name}' has no {step} factors that fit its indicators."
                " Ingest a table of them, and name it with --set factors=NAME."
            )
        if not any(indicator.factors for indicator in found):
            raise InputError(
                f"No flow of '{self.name}' has a factor, so there is nothing to write."
            )
        return found

    def warn_of_gaps(self, scores: list[Score]) -> None:
        for score in scores:
            if score.lacks:
                warn(f"'{score.label}' lacks {some(map(repr, sorted(score.lacks)))}.")

    @cached_property
    def _list_id(self) -> int:
        if is_method_mapping(self._dataset):
            return lookups.sides(self._session, self._dataset.id).source_id
        return self._dataset.id

    def _own(self, level: str) -> list[Indicator]:
        headings = self._session.rows(
            *query("exports/own_indicators", method_id=self._method_id, level=level)
        )
        factors = (
            "select indicator, flow_id, location, value"
            " from impact.flow_factor where dataset_id = ?"
        )
        return self._filled(headings, factors, self._dataset.id)

    def _derived(self, level: str) -> list[Indicator]:
        self.warn_of_gaps(self.of_level(level))
        return self._filled(
            [(score.label, score.unit) for score in self.of_level(level)],
            *query("exports/derived_factors", scores=self._scores, level=level),
        )

    def _filled(
        self, headings: list[tuple[str, str | None]], text: str, *parameters: object
    ) -> list[Indicator]:
        if not headings:
            return []
        factors = defaultdict(list)
        for label, *factor in self._session.rows(text, *parameters):
            factors[label].append(Factor(*factor))
        order = {flow_id: position for position, flow_id in enumerate(self.flows)}
        return [
            Indicator(
                label,
                unit,
                sorted(factors[label], key=lambda f: (order[f.flow_id], f.location or "")),
            )
            for label, unit in headings
        ]

    def _warn_of_open_matches(self) -> None:
        count = self._session.value(*query("exports/open_match_count", dataset_id=self._dataset.id))
        if count:
            warn(
                f"Factors are missing for {counted(count, 'flow')} with an ambiguous or"
                " unconvertible match; --format matches lists them."
            )
