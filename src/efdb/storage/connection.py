"""Opens the workspace file for one transaction, creating or upgrading it on the way."""

import re
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

import duckdb

from efdb.errors import WorkspaceError
from efdb.messages import progress, warn
from efdb.storage import catalog, identity, logic, migrations, template
from efdb.storage.session import Session

_FILE_FAULTS = (
    duckdb.IOException,
    duckdb.FatalException,
    duckdb.OutOfMemoryException,
    duckdb.SerializationException,
    duckdb.TransactionException,
)


@contextmanager
def writing(path: Path) -> Iterator[Session]:
    """A transaction that is committed if the block ends well and leaves no trace otherwise."""
    is_new = not path.exists() or (path.is_file() and path.stat().st_size == 0)
    if is_new:
        _make_way(path)
        if empty := template.find(_build):
            template.copy(empty, path)
    is_discardable = False
    try:
        with _backed_up(path) as session:
            # Asked under the lock: another process may have filled it meanwhile.
            version = migrations.format_version(session, path)
            is_discardable = is_new and (
                version == 0 or not session.value("select count(*) from core.dataset")
            )
            session.execute("begin")
            _bring_up_to_date(session, version)
            yield session
            progress("Saving")
            catalog.delete_unreachable(session)
            session.execute("commit")
            is_discardable = False
    finally:
        if is_discardable:
            _delete(path)


@contextmanager
def reading(path: Path) -> Iterator[Session]:
    """A read-only session, which other readers can share. A missing file reads as empty."""
    if not path.exists():
        warn(f"There is no workspace at {path} yet; `efdb ingest` creates it.")
        empty = template.find(_build)
        with _connect(empty, read_only=bool(empty)) as session:
            if not empty:
                _bring_up_to_date(session, version=0)
            yield session
        return
    with _connect(path, read_only=True) as session:
        is_latest = migrations.format_version(session, path) == migrations.latest_version()
        if is_latest and logic.is_installed(session):
            yield session
            return
    with writing(path):
        pass
    with _connect(path, read_only=True) as session:
        yield session


@contextmanager
def _backed_up(path: Path) -> Iterator[Session]:
    """A session that may write, on a file that has a backup if its format is an earlier one."""
    with _connect(path, read_only=False) as session:
        try:
            version = migrations.format_version(session, path)
        except WorkspaceError:
            # Closing would otherwise fold a log into the file that we refuse.
            session.execute("pragma disable_checkpoint_on_shutdown")
            raise
        if version in (0, migrations.latest_version()):
            yield session
            return
    # Not while it is open: closing the copied file would also drop this process's lock on it.
    migrations.back_up(path, version)
    with _connect(path, read_only=False) as session:
        yield session


def _build(path: Path) -> None:
    # Every table takes at least a block, so a quarter of DuckDB's usual size keeps the file small.
    with closing(duckdb.connect(path, config={"default_block_size": 2**16})) as connection:
        connection.execute("begin")
        _bring_up_to_date(Session(connection), version=0)
        connection.execute("commit; checkpoint")


def _bring_up_to_date(session: Session, version: int) -> None:
    migrations.migrate(session, version)
    logic.install(session)
    identity.refresh(session)


def _make_way(path: Path) -> None:
    if not path.parent.is_dir():
        raise WorkspaceError(f"Cannot create {path}: the folder {path.parent} does not exist.")
    if path.name.partition(".")[0].lower() in migrations.SCHEMAS:
        raise WorkspaceError(
            f"A workspace cannot be called {path.name}: DuckDB would confuse it with the schema"
            " of that name. Choose another file name."
        )
    _delete(path)


def _delete(path: Path) -> None:
    """With the log that a killed command leaves, which DuckDB would replay into the next file."""
    path.unlink(missing_ok=True)
    path.with_name(path.name + ".wal").unlink(missing_ok=True)


@contextmanager
def _connect(path: Path | None, *, read_only: bool) -> Iterator[Session]:
    """Without a path, a database in memory."""
    try:
        # The prefix stops DuckDB from opening a CSV or SQLite file as if it were a database.
        connection = duckdb.connect(f"duckdb:{path.absolute()}" if path else "", read_only)
    except duckdb.Error as error:
        raise WorkspaceError(_why_not_opened(path, str(error))) from error
    try:
        with closing(connection):
            connection.execute("set enable_progress_bar = false; set TimeZone = 'UTC'")
            session = Session(connection)
            session.plan_without()
            yield session
    except _FILE_FAULTS as error:
        raise WorkspaceError(
            f"Work on {path} stopped, and the workspace keeps its earlier content:"
            f" {str(error).splitlines()[0]}"
        ) from error


def _why_not_opened(path: Path | None, cause: str) -> str:
    if re.search("lock on file|different configuration|being used by another", cause):
        holder = re.search(r"PID (\d+)", cause)
        who = f"another program (process {holder[1]})" if holder else "another connection"
        return f"The workspace {path} is locked by {who}. Close it or wait, then try again."
    return f"Cannot open {path} as a workspace: {cause.splitlines()[0]}"
