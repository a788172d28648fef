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


def macros(path: Path, filters: dict[str, Any] | None = None, **names: Any) -> Any:
    """Those of a template that escapes nothing. It may use ``names``, and ``format`` as ``fmt``."""
    from jinja2 import Environment, StrictUndefined

    jinja = Environment(undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    jinja.filters |= {"fmt": format, **(filters or {})}
    return jinja.from_string(path.read_text(encoding="utf-8"), names).module
