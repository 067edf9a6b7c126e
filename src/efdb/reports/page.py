"""Renders a Jinja template that extends `base.html`, as one file that works offline."""

import json
from pathlib import Path
from typing import Any

from efdb.tables.files import replacing
from efdb.version import __version__

_TEMPLATES = Path(__file__).with_name("templates")


def write_page(path: Path, name: str, title: str, data: Any = None, **values: Any) -> None:
    """`values` are escaped for `name.html`. With `data`, `name.js` runs on it and draws charts."""
    from jinja2 import Environment, FileSystemLoader, StrictUndefined

    environment = Environment(
        loader=FileSystemLoader(_TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["number"] = _number
    scripts = ("charts.js", f"{name}.js") if data else ()
    text = json.dumps(data, ensure_ascii=False, separators=(",", ":")) if data else ""
    page = environment.get_template(f"{name}.html").stream(
        title=title,
        version=__version__,
        # Without a <, no text can close the script element that holds it.
        data=text.replace("<", "\\u003c"),
        scripts=[(_TEMPLATES / script).read_text(encoding="utf-8") for script in scripts],
        **values,
    )
    with replacing(path) as draft:
        page.dump(str(draft), encoding="utf-8")


def _number(value: float | None) -> str:
    if value is None:
        return ""
    return f"{value:,.0f}" if isinstance(value, int) or 1e3 <= abs(value) < 1e12 else f"{value:.4g}"
