"""The tables, figure style and chapter parts that all notebooks share."""

from asrs_repro.display import show
from asrs_repro.display.chapter import Chapter, settings_of
from asrs_repro.display.place import Place

__all__ = ["Chapter", "Place", "settings_of", "show"]
