"""An empty workspace in the user's cache. Copying it is far quicker than building every view."""

import hashlib
import os
import shutil
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import duckdb

from efdb import bundled
from efdb.storage import logic


def find(build: Callable[[Path], None]) -> Path | None:
    """The template for this efdb and DuckDB, built if need be; None if there is no cache."""
    digest = hashlib.sha256(duckdb.__version__.encode())
    for script in sorted(bundled.SCHEMA.glob("*.sql")):
        digest.update(script.read_bytes())
    for file in logic.bundled_files().values():
        digest.update(file.checksum.encode())
    try:
        home = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
        folder = Path(home or Path.home() / ".cache") / "efdb"
        template = folder / f"empty-{digest.hexdigest()[:16]}.duckdb"
        if not template.exists():
            folder.mkdir(parents=True, exist_ok=True)
            # A few are kept, for those who switch between versions.
            for old in sorted(folder.glob("empty-*"), key=lambda path: path.stat().st_mtime)[:-4]:
                old.unlink()
            _publish(template, build)
    except (OSError, RuntimeError, duckdb.OperationalError, duckdb.FatalException):
        return None
    return template


def copy(template: Path, path: Path) -> None:
    """Put a copy at `path`, unless a file is there or it cannot be done."""
    with suppress(OSError):
        _publish(path, lambda draft: shutil.copyfile(template, draft))


def _publish(path: Path, write: Callable[[Path], object]) -> None:
    draft = path.with_name(f"draft-{os.getpid()}-{path.name}")
    try:
        write(draft)
        # Unlike a rename, a link never replaces what another process has just made.
        with suppress(FileExistsError):
            path.hardlink_to(draft)
    finally:
        draft.unlink(missing_ok=True)
        Path(f"{draft}.wal").unlink(missing_ok=True)
