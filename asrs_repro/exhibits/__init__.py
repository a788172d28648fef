"""Figures, tables and equations: their numbers, and the files that a reader takes away.

A notebook and the build both use this package, so it imports no heavy library.
"""

from pathlib import Path


def resource(name: str) -> str:
    """A stylesheet, script or template of this package."""
    return Path(__file__).with_name(name).read_text(encoding="utf-8")


STYLESHEET, SCRIPT = resource("tables.css"), resource("page.js")
