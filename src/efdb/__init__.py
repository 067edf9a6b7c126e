"""efdb: life cycle assessment data in one DuckDB file. Start with `efdb.open(path)`."""

from efdb.errors import EfdbError, InputError, NameTakenError, UnknownNameError, WorkspaceError
from efdb.version import __version__
from efdb.workspace import Workspace, open

__all__ = [
    "EfdbError",
    "InputError",
    "NameTakenError",
    "UnknownNameError",
    "Workspace",
    "WorkspaceError",
    "__version__",
    "open",
]
