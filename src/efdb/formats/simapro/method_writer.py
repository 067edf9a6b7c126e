"""A SimaPro method in CSV, with its damage categories and normalisation and weighting sets."""

import math
from collections import defaultdict
from collections.abc import Iterator

from efdb.errors import OutputError, some
from efdb.formats.common.methods.content import Content, Indicator, Score
from efdb.formats.common.writer import Export
from efdb.formats.simapro import facts
from efdb.formats.simapro.lines import Line, substance_lists, write_lines
from efdb.formats.simapro.substances import Substance, Substances, unit_size
from efdb.messages import counted, note, warn


def write(export: Export) -> None:
    content = Content(export)
    factors = _Factors(content)
    categories = [(each, factors.of(each)) for each in content.indicators()]
    factors.report()
    if not any(values for _, values in categories):
        raise OutputError(f"Cannot write {export.path}: SimaPro has a place for none of the flows.")
    damages, sets = content.of_level("damage"), _sets(content)
    content.warn_of_gaps(damages + content.of_level("total"))
    lines = list(_method(content, damages, sets))
    for indicator, values in categories:
        lines += [
            [facts.IMPACT_CATEGORY],
            [indicator.label, indicator.unit or "-"],
            [],
            [facts.SUBSTANCES],
        ]
        lines += [
            [*s[:3], factors.cas.get(s), value, s.unit] for s, value in sorted(values.items())
        ]
        lines.append([])
    lines += [*_damage_categories(damages), *_weighting_sets(sets), [facts.END], []]
    lines += substance_lists({s: factors.cas.get(s) for _, values in categories for s in values})
    write_lines(export, "methods", "Methods", lines)


class _Factors:
    """Turns factors on flows into factors on substances, and counts what that changes."""

    def __init__(self, content: Content) -> None:
        self.cas: dict[Substance, str] = {}
        self._content = content
        are_native = (content.list_format or "").startswith("simapro")
        self._substances = Substances(content.flows.values(), are_native=are_native)
        self._siblings = defaultdict(list)
        for substance in set(self._substances.of_flow.values()):
            self._siblings[substance._replace(subcompartment=facts.UNSPECIFIED)].append(substance)
        self._homeless: set[str] = set()
        self._disputed: set[str] = set()
        self._moved: set[str] = set()
        self._zero_count = 0

    def of(self, indicator: Indicator) -> dict[Substance, float]:
        offered: dict[Substance, list[float]] = defaultdict(list)
        regional: dict[Substance, list[float]] = defaultdict(list)
        for flow_id, location, value in indicator.factors:
            if (substance := self._substances.of_flow.get(flow_id)) is None:
                self._homeless.add(flow_id)
                continue
            flow = self._content.flows[flow_id]
            if flow_id in self._substances.stand_ins:
                self._moved.add(f"'{flow.context}' as '{substance.subcompartment}'")
            if location and not flow.name.endswith(f", {location}"):
                name = facts.PLACE_IN_NAME.format(name=substance.name, place=location)
                substance = substance._replace(name=name)
            (regional if location else offered)[substance].append(
                value / unit_size(flow, substance)
            )
            if flow.cas:
                self.cas.setdefault(substance, flow.cas.zfill(11))
        offered = regional | offered  # a flow that has the place in its own name comes first
        values = {s: v[0] for s, v in offered.items() if math.isclose(min(v), max(v), rel_tol=1e-9)}
        self._disputed.update(substance.name for substance in offered.keys() - values.keys())
        if self._content.is_mapped:
            # SimaPro would give these the factor of the unspecified subcompartment.
            bare = [
                s
                for v in values
                if values[v]
                for s in self._siblings.get(v, ())
                if s not in offered
            ]
            self._zero_count += len(bare)
            values |= dict.fromkeys(bare, 0.0)
        return values

    def report(self) -> None:
        if self._homeless:
            contexts = sorted({self._content.flows[each].context for each in self._homeless})
            warn(
                f"Left out {counted(len(self._homeless), 'flow')} in contexts for which SimaPro"
                f" has no compartment of their own: {some(map(repr, contexts), 3)}."
            )
        if self._disputed:
            warn(
                "Left out the factors on which flows of one name and SimaPro compartment disagree:"
                f" {some(map(repr, sorted(self._disputed)))}."
            )
        if self._moved:
            note(
                f"SimaPro has only narrower subcompartments, so wrote {some(sorted(self._moved))}."
            )
        if self._zero_count:
            note(
                f"Wrote {counted(self._zero_count, 'factor')} of 0 for flows that have none, to"
                " keep SimaPro from using that of the unspecified subcompartment."
            )


def _sets(content: Content) -> dict[str, list[Score]]:
    """SimaPro weighs the damage categories of a method that has any, all into one unit."""
    areas = {score.label for score in content.of_level("damage")}
    totals = content.of_level("total")
    sets = defaultdict(list)
    refused = defaultdict(list)
    for score in content.of_level("normalised") + content.of_level("weighted"):
        own_totals = [total for total in totals if total.set_name == score.set_name]
        is_other_unit = score.level == "weighted" and [t.unit for t in own_totals] != [
            totals[0].unit
        ]
        if areas and score.basis not in areas:
            refused["with damage categories, SimaPro applies sets to those alone"].append(
                score.label
            )
        elif is_other_unit:
            refused["SimaPro has one weighting unit for a method"].append(score.label)
        else:
            sets[score.set_name or content.name].append(score)
    for reason, labels in refused.items():
        warn(f"Left out {some(map(repr, labels), 3)}: {reason}.")
    return sets


def _method(content: Content, damages: list[Score], sets: dict[str, list[Score]]) -> Iterator[Line]:
    steps = [score for scores in sets.values() for score in scores]
    weights = [score for score in steps if score.level == "weighted"]
    uses = {
        facts.SWITCHES[facts.DAMAGE_FACTORS]: bool(damages),
        facts.SWITCHES[facts.NORMALISATION]: len(weights) < len(steps),
        facts.SWITCHES[facts.WEIGHTING]: bool(weights),
        facts.ADDITION: bool(weights),
    }
    fields: dict[str, Line] = {
        "Name": [content.name],
        "Version": ["1", "0"],
        "Comment": [content.description],
        "Category": ["Others"],
        **{switch: ["Yes" if is_used else "No"] for switch, is_used in uses.items()},
        facts.WEIGHTING_UNIT: [(weights[0].unit if weights else None) or facts.POINTS],
    }
    yield from ([facts.METHOD], [])
    for key, value in fields.items():
        yield from ([key], value, [])


def _damage_categories(damages: list[Score]) -> Iterator[Line]:
    for damage in damages:
        yield from ([facts.DAMAGE_CATEGORY], [_area(damage.label), damage.unit or "-"], [])
        yield [facts.DAMAGE_FACTORS]
        factors: dict[str, float] = defaultdict(float)
        for term in damage.terms:
            factors[str(term["term"])] += float(term["factor"])
        yield from factors.items()
        yield []


def _weighting_sets(sets: dict[str, list[Score]]) -> Iterator[Line]:
    normalises = any(score.level == "normalised" for scores in sets.values() for score in scores)
    for name, scores in sets.items():
        weights = {_area(s.basis): s.factor for s in scores if s.level == "weighted"}
        scales = {_area(s.basis): s.factor for s in scores if s.level == "normalised"}
        # Normalisation is switched on for the whole method, so a set without it needs ones.
        scales = scales or dict.fromkeys(weights if normalises else (), 1.0)
        yield from ([facts.WEIGHTING_SET], [name], [])
        for heading, factors in ((facts.NORMALISATION, scales), (facts.WEIGHTING, weights)):
            if factors:
                yield [heading]
                yield from factors.items()
                yield []


def _area(label: str) -> str:
    """SimaPro lets a damage category and an impact category share a name."""
    return label.removeprefix("damage: ")
