"""The tables, figure style and chapter parts that all notebooks share."""

from asrs_repro.display import show
from asrs_repro.display.chapter import Chapter

__all__ = ["Chapter", "show"]
