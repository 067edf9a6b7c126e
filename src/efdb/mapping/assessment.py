"""What `assess` asks of a calculation."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from efdb.mapping.conventions import Conventions
from efdb.storage.catalog import Dataset


@dataclass(frozen=True)
class Matching:
    """How flows are to be mapped, where a command maps them on the way."""

    rules: Sequence[Dataset] = ()
    profile: str = "safe"
    conventions: Conventions | None = None
    groups: bool = True


@dataclass(frozen=True)
class Request:
    subject: Dataset
    method: Dataset
    name: str
    origin: Dataset | None = None
    factor_sets: Sequence[Dataset] = ()
    rules: Sequence[Dataset] = ()
    profile: str = "safe"
    conventions: Conventions | None = None
    groups: bool = True
    settings: Mapping[str, str] = field(default_factory=dict)
    backgrounds: Sequence[Dataset] = ()  # results
    exchanges: Dataset | None = None

    @property
    def matching(self) -> Matching:
        return Matching(self.rules, self.profile, self.conventions, self.groups)

    @property
    def inputs(self) -> list[tuple[str, Dataset]]:
        """For the result's provenance; a calculation adds what else it uses."""
        return [
            ("subject", self.subject),
            ("method", self.method),
            *([("origin", self.origin)] if self.origin else []),
            *([("exchanges", self.exchanges)] if self.exchanges else []),
            *(("factors", factor_set) for factor_set in self.factor_sets),
            *(("rules", rule_set) for rule_set in self.rules),
            *(("background", result) for result in self.backgrounds),
        ]
