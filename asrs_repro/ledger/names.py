"""A paper's items, rows and columns in words, for the ready sentences."""

from pydantic import BaseModel


class Names(BaseModel, extra="forbid", frozen=True):
    """The ``[names]`` table of a ``ledger.toml``."""
