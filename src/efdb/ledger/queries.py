"""The queries of `sql/ledger/`. Each file is one SELECT, which others read by the file's name."""

from functools import cache

from efdb import bundled

FOLDER = bundled.SQL / "ledger"


@cache
def query(name: str) -> str:
    return next(FOLDER.rglob(f"{name}.sql")).read_text(encoding="utf-8")
