"""The tables of one run, and what the user says of how they are written."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from efdb.errors import InputError, suggestion
from efdb.ledger.request import ROLES
from efdb.tables.patterns import find_files


@dataclass(frozen=True)
class Inputs:
    ledger: Any  # paths, folders and patterns, or frames
    accounts: Any = None
    shared: Any = None
    time_format: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    read_options: Mapping[str, Any] = field(default_factory=dict)
    concordances: Sequence[Any] = ()
    rates: Any = None
    price_index: Any = None

    def __post_init__(self) -> None:
        for role in self.columns:
            if role not in ROLES:
                raise InputError(f"--column cannot name '{role}'.{suggestion(role, ROLES)}")

    @cached_property
    def sources(self) -> list[Any]:
        """The ledger's files, and then its frames."""
        given = self.ledger if isinstance(self.ledger, list | tuple) else [self.ledger]
        if not given:
            raise InputError("Name at least one file of the ledger.")
        frames = [each for each in given if not _is_path(each)]
        return [*find_files(filter(_is_path, given), "the ledger"), *frames]

    def paths(self) -> set[Path]:
        """Every file that is read."""
        tables = [*self.sources, self.accounts, self.shared, self.rates, self.price_index]
        tables += [split_columns(each)[0] for each in self.concordances]
        return {Path(each).resolve() for each in tables if _is_path(each)}


def split_columns(concordance: Any) -> tuple[Any, list[str]]:
    """`FILE::FROM::TO`, or such a tuple, names the two columns of a concordance."""
    parts = concordance.split("::") if isinstance(concordance, str) else concordance
    table, *columns = parts if isinstance(parts, list | tuple) else [parts]
    if len(columns) not in (0, 2):
        raise InputError("Name both columns of a concordance, as in FILE::FROM::TO, or neither.")
    return table, columns


def _is_path(table: Any) -> bool:
    return isinstance(table, str | os.PathLike)
