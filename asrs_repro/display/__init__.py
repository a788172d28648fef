"""The tables, figure style and chapter parts that all notebooks share."""

from asrs_repro.display import show
from asrs_repro.display.chapter import Chapter, settings_of

__all__ = ["Chapter", "settings_of", "show"]
