"""Find and read the notebooks, data and book sources: in the wheel, or beside the package."""

import tomllib
from pathlib import Path
from typing import Any

_PACKAGE = Path(__file__).resolve().parent
_BUNDLE = _PACKAGE / "_bundle"

ROOT = _BUNDLE if _BUNDLE.is_dir() else _PACKAGE.parent
BOOK = ROOT / "book"
DATA = ROOT / "data"
EXAMPLES = ROOT / "examples"
NOTEBOOKS = ROOT / "notebooks"


def toml(path: Path) -> dict[str, Any]:
    return tomllib.loads(path.read_text(encoding="utf-8"))


def macros(path: Path, **names: Any) -> Any:
    """Those of a template that escapes nothing. It may use ``names``, and ``format`` as ``fmt``."""
    import jinja2

    jinja = jinja2.Environment(trim_blocks=True, lstrip_blocks=True)
    jinja.undefined, jinja.filters["fmt"] = jinja2.StrictUndefined, format
    return jinja.from_string(path.read_text(encoding="utf-8"), names).module
