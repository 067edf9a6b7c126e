"""The bundled types of generation, for readers and writers, which have no workspace."""

import csv
import re
from functools import cache

from efdb import bundled


@cache
def known_types() -> list[dict[str, str]]:
    path = bundled.DATA / "impact" / "electricity" / "generation_type.csv"
    lines = path.read_text(encoding="utf-8").splitlines()
    return list(csv.DictReader(line for line in lines if not line.startswith("#")))


def is_known_type(name: str) -> bool:
    return _key(name) in _known_keys()


@cache
def _known_keys() -> set[str]:
    return {_key(known["name"]) for known in known_types()}


def _key(name: str) -> str:
    return re.sub(r"[\W_]+", "", name.casefold())
