"""What `assess` asks of a calculation, and which calculation serves which kind of subject."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from importlib import import_module

from efdb.errors import InputError
from efdb.messages import counted, warn
from efdb.storage import catalog
from efdb.storage.catalog import Dataset
from efdb.storage.session import Session

# Each module has `assess(session, request) -> Dataset`, and is imported only when it is needed.
CALCULATIONS = {
    "inventory": "efdb.inventory.assess",
    "mrio": "efdb.mrio.assess",
    "mix": "efdb.electricity.assess",
}


@dataclass(frozen=True)
class Request:
    subject: Dataset
    method: Dataset
    name: str
    origin: Dataset | None = None
    factor_sets: Sequence[Dataset] = ()
    rules: Sequence[Dataset] = ()
    profile: str = "safe"
    settings: Mapping[str, str] = field(default_factory=dict)

    @property
    def inputs(self) -> list[tuple[str, Dataset]]:
        """For the result's provenance; a calculation adds what else it uses."""
        return [
            ("subject", self.subject),
            ("method", self.method),
            *([("origin", self.origin)] if self.origin else []),
            *(("factors", factor_set) for factor_set in self.factor_sets),
            *(("rules", rule_set) for rule_set in self.rules),
        ]


def assess(session: Session, request: Request) -> Dataset:
    if request.origin and request.subject.kind != "mrio":
        raise InputError("--origin is for input-output tables only.")
    for _, used in request.inputs:
        if used.is_computed and (changes := catalog.why_stale(session, used)):
            warn(f"'{used.name}' is out of date: {changes}.")
    result = import_module(CALCULATIONS[request.subject.kind]).assess(session, request)
    _report_incomplete_scores(session, result, request)
    return result


def _report_incomplete_scores(session: Session, result: Dataset, request: Request) -> None:
    """A total must never look whole when it is not."""
    for label, lacks in session.rows(
        "select distinct indicator, lacks from v1.score_term"
        " where dataset = ? and lacks is not null and level in ('damage', 'total') order by 1",
        result.name,
    ):
        warn(f"'{label}' lacks {lacks}; v1.left_out says why.")
    for factor_set in request.factor_sets:
        if number := session.value(
            "select count(*) from v1.left_out"
            " where dataset = ? and factor_set = ? and reason not like 'overridden%'",
            *(result.name, factor_set.name),
        ):
            warn(f"'{factor_set.name}': {counted(number, 'factor')} unused; see v1.left_out.")
