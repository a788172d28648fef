"""Where the notebooks, data and book sources are: inside the wheel, or beside the package."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_BUNDLE = _PACKAGE / "_bundle"

ROOT = _BUNDLE if _BUNDLE.is_dir() else _PACKAGE.parent
BOOK = ROOT / "book"
DATA = ROOT / "data"
EXAMPLES = ROOT / "examples"
NOTEBOOKS = ROOT / "notebooks"
