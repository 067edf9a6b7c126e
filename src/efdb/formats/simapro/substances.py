"""Flows as SimaPro knows them: a name, one of its fixed compartments, and one of its units."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cache
from typing import NamedTuple

from efdb.formats.common.methods.content import Flow
from efdb.formats.simapro import facts

_UNITS = {row.means: row.name for row in facts.rows("unit")}
_OWN = {(row.compartment, row.name): row for row in facts.rows("subcompartment")}


class Substance(NamedTuple):
    compartment: str
    subcompartment: str
    name: str
    unit: str


class _Place(NamedTuple):
    compartment: str
    subcompartment: str
    excess: float  # how many things the context says beyond the subcompartment
    is_stand_in: bool = False


class Substances:
    """The flows that stand for each substance: of those that fall on it, the least specific.

    A flow whose context SimaPro lacks stands for none. Flows that `are_native`, having come from
    SimaPro, keep their subcompartments and units.
    """

    def __init__(self, flows: Iterable[Flow], *, are_native: bool) -> None:
        placed = [(flow, place) for flow in flows if (place := _place(flow, are_native))]
        namesakes = defaultdict(list)
        for flow, place in placed:
            namesakes[place.compartment, flow.name.casefold()].append((flow, place))
        rivals = defaultdict(list)
        for group in namesakes.values():
            keeps_unit = are_native and len({flow.unit for flow, _ in group}) == 1
            units = [f.unit if keeps_unit else _UNITS.get(f.dimension, f.unit) for f, _ in group]
            for (flow, place), unit in zip(group, units, strict=True):
                name = group[0][0].name
                # A name has one unit in SimaPro, hence its "Water/kg" and "Water/m3".
                if len(set(units)) > 1:
                    name = facts.UNIT_IN_NAME.format(name=name, unit=unit)
                rivals[Substance(*place[:2], name, unit)].append((flow, place))
        self.of_flow: dict[str, Substance] = {}
        self.stand_ins: set[str] = set()
        # Where an exchange of any flow that has a place goes, and the flows that say more than it.
        self.nearest: dict[str, Substance] = {}
        self.coarsened: set[str] = set()
        for substance, found in rivals.items():
            least = min(place.excess for _, place in found)
            for flow, place in found:
                self.nearest[flow.flow_id] = substance
                if place.excess:
                    self.coarsened.add(flow.flow_id)
                if place.excess == least:
                    self.of_flow[flow.flow_id] = substance
                    if place.is_stand_in:
                        self.stand_ins.add(flow.flow_id)


def unit_size(flow: Flow, substance: Substance) -> float:
    """The flow's unit in that of its substance."""
    return flow.scale if flow.scale and flow.unit != substance.unit else 1.0


def _place(flow: Flow, is_native: bool) -> _Place | None:
    written = (flow.compartment, flow.subcompartment or facts.UNSPECIFIED)
    own = _OWN.get((flow.compartment, facts.UNSPECIFIED) if is_native else written)
    if own and own.direction == flow.direction:
        return _Place(*written, 0)
    return _place_of(flow.direction, flow.medium, tuple(flow.facets.items()))


@cache
def _place_of(
    direction: str | None, medium: str | None, stated: tuple[tuple[str, str], ...]
) -> _Place | None:
    facets = dict(stated)
    fitting = [
        row
        for row in facts.rows("subcompartment", "implied", "stand-in")
        if row.direction == direction
        and row.medium in ("", medium)
        and all(
            f"{facets.get(facet)}/".startswith(f"{value}/") for facet, value in row.facets.items()
        )
    ]
    if not fitting:
        return None
    row = max(fitting, key=lambda fit: (len(fit.facets) + bool(fit.medium), _is_lasting(fit)))
    is_stand_in = row.fact == "stand-in"
    # A context that is the subcompartment itself comes before one for which it stands in.
    excess = _detail(facets) - _detail(row.facets) + is_stand_in / 2
    return _Place(row.compartment, row.name, excess, is_stand_in)


def _is_lasting(row: facts.Fact) -> bool:
    """Methods often give long-term emissions no factor, so that counts most among equals."""
    return "long-term" in row.facets


def _detail(facets: Mapping[str, str]) -> int:
    """A value such as natural/forest says two things."""
    return sum(value.count("/") + 1 for value in facets.values())
