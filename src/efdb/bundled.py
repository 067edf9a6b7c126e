"""Where the SQL and data that ship with efdb are: inside a wheel, or at the top of a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).parent
_ROOT = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parent.parent

SCHEMA = _ROOT / "schema"
SQL = _ROOT / "sql"
DATA = _ROOT / "data"
EXAMPLES = DATA / "examples"
