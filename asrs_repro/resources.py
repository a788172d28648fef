"""Where the notebooks, data and book sources are: inside the wheel, or beside the package."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_BUNDLE = _PACKAGE / "_bundle"

IS_CHECKOUT = not _BUNDLE.is_dir()
ROOT = _PACKAGE.parent if IS_CHECKOUT else _BUNDLE
BOOK = ROOT / "book"
DATA = ROOT / "data"
EXAMPLES = ROOT / "examples"
NOTEBOOKS = ROOT / "notebooks"
