"""Installs the views and macros of `sql/` and the knowledge tables of `data/`, on change only."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from graphlib import TopologicalSorter
from itertools import pairwise
from pathlib import Path

import duckdb

from efdb import bundled
from efdb.messages import progress
from efdb.storage import knowledge
from efdb.storage.session import Session

STAGE_SCHEMAS = {
    "identity": "identity",
    "matching": "matching",
    "checks": "checks",
    "impact": "impact",
    "public": "v1",
}


@dataclass(frozen=True)
class LogicFile:
    name: str
    stage: str
    path: Path
    text: str

    @property
    def checksum(self) -> str:
        return hashlib.sha256(self.text.encode()).hexdigest()[:16]

    @property
    def object_type(self) -> str:
        if self.path.suffix == ".csv":
            return "table"
        return "view" if "create or replace view" in self.text else "macro"


@cache
def bundled_files() -> dict[str, LogicFile]:
    """By qualified name. A file defines the object of its own name, in any subfolder."""
    files: dict[str, LogicFile] = {}
    for stage, schema in STAGE_SCHEMAS.items():
        found = [(schema, path) for path in (bundled.SQL / stage).rglob("*.sql")]
        found += [("knowledge", path) for path in (bundled.DATA / stage).rglob("*.csv")]
        for owner, path in sorted(found):
            name = f"{owner}.{path.stem}"
            if name in files:
                raise ValueError(f"{path} and {files[name].path} both define {name}")
            files[name] = LogicFile(name, stage, path, path.read_text(encoding="utf-8"))
    return files


@cache
def dependencies(name: str) -> frozenset[str]:
    """The bundled objects that one file names."""
    from sqlglot import TokenType, tokenize

    file = bundled_files()[name]
    if file.object_type == "table":
        return frozenset()
    named = {
        f"{before.text}.{after.text}"
        for (before, dot), (_, after) in pairwise(pairwise(tokenize(file.text, read="duckdb")))
        if dot.token_type == TokenType.DOT
    }
    return frozenset(named & bundled_files().keys() - {name})


def is_installed(session: Session) -> bool:
    return _installed(session) == {name: f.checksum for name, f in bundled_files().items()}


def install(session: Session) -> None:
    files, installed = bundled_files(), _installed(session)
    for name in installed.keys() - files.keys():
        _drop(session, name)
    changed = {name for name, file in files.items() if installed.get(name) != file.checksum}
    rebuilt = list(_with_dependents(changed))
    for file in rebuilt:
        progress("Installing views")
        if file.object_type == "table":
            knowledge.load(session, file.name, file.path)
        else:
            try:
                session.execute(file.text)
            except duckdb.ProgrammingError as error:
                error.add_note(f"in {file.path}")
                raise
    if rebuilt:
        session.execute(
            "insert or replace into core.logic"
            " select unnest($1), unnest($2), unnest($3), unnest($4), unnest($4)",
            [file.name for file in rebuilt],
            [file.stage for file in rebuilt],
            [file.object_type for file in rebuilt],
            [file.checksum for file in rebuilt],
        )
    knowledge.record_checksums(session)


def _installed(session: Session) -> dict[str, str]:
    return dict(session.rows("select name, file_checksum from core.logic"))


def _with_dependents(changed: set[str]) -> Iterator[LogicFile]:
    """The changed files and all that read them, each after what it reads."""
    if not changed:
        return
    files, stale = bundled_files(), set(changed)
    graph = {name: sorted(dependencies(name)) for name in files}
    for name in TopologicalSorter(graph).static_order():
        if name in stale or stale & dependencies(name):
            stale.add(name)
            yield files[name]


def _drop(session: Session, name: str) -> None:
    object_type = session.value("delete from core.logic where name = ? returning object_type", name)
    # A knowledge table may hold users' rows, so only a migration drops one.
    if object_type == "view":
        session.execute(f"drop view if exists {name}")
    elif object_type == "macro":
        session.execute(f"drop macro if exists {name}")
