"""Run the notebooks with Papermill, and build the book from them."""

import sys
from importlib import import_module


def load_nbformat_quickly() -> None:
    """For processes that are wholly ours: leave out a checker of addresses that takes 2 s to load.

    JupyterLab installs it, and jsonschema then loads it, although notebooks hold no address.
    """
    if "rfc3987_syntax" not in sys.modules:
        sys.modules["rfc3987_syntax"] = None  # type: ignore[assignment]
        import_module("nbformat")
        del sys.modules["rfc3987_syntax"]
