"""What makes one score: a tree of inputs and flows, and what the whole supply chain leaves open."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from efdb.inventory.factorisation import Matrix, Vectors
from efdb.inventory.solved import Solved, Thing
from efdb.inventory.system import System
from efdb.messages import counted
from efdb.storage import catalog
from efdb.storage.catalog import Dataset
from efdb.storage.queries import query
from efdb.storage.session import Session

_LISTED = 5


@dataclass(frozen=True)
class Line:
    """`section` is tree, flows, doubts or missing. `factor` is the score of one unit."""

    section: str
    depth: int
    kind: str
    name: str
    place: str | None = None
    amount: float | None = None
    unit: str | None = None
    factor: float | None = None
    value: float | None = None
    note: str | None = None

    @property
    def size(self) -> float:
        return abs(self.value or 0)


def _line(kind: str, thing: Thing, amount: float, factor: float | None, note: str | None) -> Line:
    value = None if factor is None else float(amount * factor)
    factor = None if factor is None else float(factor)
    return Line("tree", 0, kind, *thing[:2], float(amount), thing.unit, factor, value, note)


def _column(matrix: Matrix, key: int) -> list[tuple[int, float]]:
    span = slice(*matrix.indptr[key : key + 2])
    return list(zip(matrix.indices[span].tolist(), matrix.data[span].tolist(), strict=True))


class Explainer:
    """Parts smaller than `floor` are one line, but for the first level of a model's own inputs."""

    def __init__(self, session: Session, depth: int, floor: float) -> None:
        self._session, self._depth, self._floor = session, depth, floor
        self._beneath: dict[tuple[int, int], Solved | None] = {}

    def lines(
        self, result: Dataset, item_id: str, thing: Thing, weights: Mapping[str, float]
    ) -> list[Line]:
        if result.properties.get("subject_kind") != "inventory":
            return list(self._parts(result, thing, weights, 1, 1))
        solved = Solved(self._session, result, weights)
        demand = np.zeros(len(solved.keys))
        demand[key := solved.keys[item_id]] = 1
        return [*self._tree(solved, key, 1, 1), *_summary(list(self._chain(solved, demand)))]

    def _tree(self, solved: Solved, key: int, amount: float, depth: int) -> Iterator[Line]:
        if depth > self._depth:
            return
        model, sites = solved.model, solved.sites
        children: list[tuple[Line, Iterator[Line]]] = []
        for row, size in _column(model.requirements, key):
            line = _line("input", solved.items[row], amount * size, solved.scores[row], None)
            children.append((line, self._tree(solved, row, amount * size, depth + 1)))
        for row, size in _column(model.supplies.demands, key):
            below = self._drawn(solved, row, amount * size, depth + 1)
            children.append((_drawn_line(solved, row, amount * size), below))
        for row, size in _column(model.emissions, key):
            if solved.factors[row] or sites[row].doubt:
                thing, doubt = sites[row].thing, sites[row].doubt
                line = _line("flow", thing, amount * size, solved.factors[row], doubt)
                children.append((line, iter(())))
        children.sort(key=lambda child: (-child[0].size, child[0].name))
        shows_all = depth == 1 and len(children) <= 4 * _LISTED
        rest = []
        for line, below in children:
            if shows_all or (line.size >= self._floor and line.value):
                yield replace(line, depth=depth)
                yield from below if line.size >= self._floor and line.value else ()
            else:
                rest.append(line.value or 0)
        if any(rest):
            yield Line("tree", depth, "rest", counted(len(rest), "smaller part"), value=sum(rest))
        unlinked = solved.unlinked.get(key, []) if depth == 1 else []
        for thing, size, reason in unlinked[:_LISTED]:
            yield replace(_line("unlinked", thing, amount * size, None, reason), depth=depth)
        if others := unlinked[_LISTED:]:
            yield Line("tree", depth, "rest", counted(len(others), "other unlinked input"))

    def _drawn(self, solved: Solved, row: int, amount: float, depth: int) -> Iterator[Line]:
        drawn = solved.drawn[row]
        if depth > self._depth:
            return
        if beneath := self._solved(solved, drawn.result_id):
            yield from self._tree(beneath, beneath.keys[drawn.item_id], amount, depth)
        else:
            result = catalog.by_id(self._session, drawn.result_id)
            yield from self._parts(result, drawn.thing, solved.weights_in(result.id), amount, depth)

    def _solved(self, model: Solved, result_id: int) -> Solved | None:
        """A background, if it is an inventory's result and has not changed since."""
        if (key := (model.result.id, result_id)) not in self._beneath:
            used = catalog.by_id(self._session, result_id)
            latest, weights = catalog.find(self._session, used.name), model.weights_in(result_id)
            self._beneath[key] = None
            is_inventory = used.properties.get("subject_kind") == "inventory"
            if is_inventory and weights and latest and latest.checksum == used.checksum:
                self._beneath[key] = Solved(self._session, latest, weights)
        return self._beneath[key]

    def _parts(
        self, result: Dataset, thing: Thing, weights: Mapping[str, float], amount: float, depth: int
    ) -> Iterator[Line]:
        asked = query(
            "explanation/parts",
            result_name=result.name,
            item=thing.name,
            location=thing.place,
            terms=[*weights],
            weights=[*weights.values()],
        )
        parts, rest = self._session.rows(*asked) if weights else (), []
        for name, place, size, unit, factor, value, note in parts:
            value = value and amount * value
            if value is None or abs(value) >= self._floor:
                yield Line(
                    "tree",
                    depth,
                    "part",
                    name,
                    place,
                    size and size * amount,
                    unit,
                    factor,
                    value,
                    note,
                )
            else:
                rest.append(value)
        if any(rest):
            yield Line("tree", depth, "rest", counted(len(rest), "smaller part"), value=sum(rest))

    def _chain(self, solved: Solved, demand: Vectors) -> Iterator[Line]:
        """Every flow, doubt and gap over the supply chain of that demand, unsummed."""
        model = solved.model
        supply = System(model.requirements).supply(demand)
        amounts, drawn = model.emissions @ supply, model.supplies.demands @ supply
        for key in np.flatnonzero(amounts).tolist():
            site, amount = solved.sites[key], amounts[key]
            if solved.factors[key]:
                yield replace(
                    _line("flow", site.thing, amount, solved.factors[key], None), section="flows"
                )
            if site.doubt:
                change = max(site.low, site.high, key=abs)
                yield replace(
                    _line("doubt", site.thing, amount, change, site.doubt), section="doubts"
                )
            if site.absence:
                yield replace(
                    _line("no factor", site.thing, amount, None, site.absence), section="missing"
                )
        for key, products in solved.unlinked.items():
            for thing, size, reason in products if supply[key] else ():
                yield replace(
                    _line("unlinked", thing, size * supply[key], None, reason), section="missing"
                )
        demands: dict[Solved, Vectors] = {}
        for row in np.flatnonzero(drawn).tolist():
            line = _drawn_line(solved, row, drawn[row])
            if not solved.is_drawn_whole[row]:
                yield replace(line, section="missing", kind="no value")
            if beneath := self._solved(solved, solved.drawn[row].result_id):
                own = demands.setdefault(beneath, np.zeros(len(beneath.keys)))
                own[beneath.keys[solved.drawn[row].item_id]] += drawn[row]
            elif line.value:
                yield replace(line, section="flows")
        for beneath, own in demands.items():
            yield from self._chain(beneath, own)


def _drawn_line(solved: Solved, row: int, amount: float) -> Line:
    source, score = solved.model.supplies.sources[row], solved.drawn_scores[row]
    if solved.is_drawn_whole[row]:
        return _line("input", solved.drawn[row].thing, amount, score, f"from {source}")
    note = f"{source} lacks {'part of ' * bool(score)}this indicator"
    return _line("input", solved.drawn[row].thing, amount, score or None, note)


def _summary(lines: list[Line]) -> Iterator[Line]:
    """The largest of each kind. Amounts of different units are ranked as they stand."""
    merged: dict[tuple[str | None, ...], Line] = {}
    for line in lines:
        if earlier := merged.get(
            key := (line.section, line.kind, line.name, line.place, line.unit)
        ):
            value = None if line.value is None else line.value + (earlier.value or 0)
            line = replace(line, amount=(line.amount or 0) + (earlier.amount or 0), value=value)
        merged[key] = line
    for section, kinds, noun in (
        ("flows", ("flow", "input"), "other flow"),
        ("doubts", ("doubt",), "smaller doubt"),
        ("missing", ("no value",), "other input without a value"),
        ("missing", ("unlinked",), "other unlinked input"),
        ("missing", ("no factor",), "other flow without a factor"),
    ):
        own = [line for line in merged.values() if line.section == section and line.kind in kinds]
        own.sort(key=lambda line: (-line.size, -abs(line.amount or 0), line.name))
        yield from (replace(line, depth=1) for line in own[:_LISTED])
        if rest := own[_LISTED:]:
            value = sum(line.value or 0 for line in rest) if section == "flows" else None
            yield Line(section, 1, "rest", _counted(len(rest), noun), value=value)


def _counted(number: int, phrase: str) -> str:
    noun, joint, rest = phrase.partition(" without ")
    return counted(number, noun) + joint + rest
