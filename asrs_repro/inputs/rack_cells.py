"""The cells of a rack, and the words that files use for their states."""

import re
from dataclasses import dataclass, field
from typing import Literal

from asrs_repro.inputs import VOCABULARY, meanings

State = Literal["empty", "full", "blocked"]
# (x, y) in metres from the I/O point. A bin has its side of the aisle, 0 or 1, as a third entry.
Cell = tuple[float, ...]

MAX_METRES = 10_000
# A position typed in feet, or as a product, differs from the file's in its last digits.
_SAME_METRES = 1e-6
WORDS: dict[str, State] = meanings("states")
YES, NO = VOCABULARY["yes"], VOCABULARY["no"]


@dataclass(frozen=True)
class RackCells:
    """The state of each cell, sorted by cell. A bin list adds names, and ``notes`` on them."""

    states: dict[Cell, State]
    names: dict[Cell, str] = field(default_factory=dict)
    notes: tuple[str, ...] = ()

    def having(self, state: State) -> list[Cell]:
        """The cells in one state."""
        return [cell for cell, its_state in self.states.items() if its_state == state]

    def at(self, x: float, y: float) -> list[Cell]:
        """The cells at one position: none, one, or one on each side of the aisle."""
        near = [c for c in self.states if abs(c[0] - x) + abs(c[1] - y) <= _SAME_METRES]
        return [cell for cell in near if cell[:2] == (x, y)] or near


def plain_words(text: str) -> str:
    """``In_Use`` and ``in-use`` both become ``in use``."""
    return re.sub(r"[\s_-]+", " ", text.lower()).strip()


def depth_hint(headings: list[str]) -> str:
    """What to add to the refusal of a repeated cell, if a column tells front from rear."""
    found = [each for each in headings if re.search(r"depth|deep|tiefe|^z\b", each.lower())]
    advice = "but this chapter's racks are one deep, so keep the rows of one depth"
    return f"; the file has the column {found[0]!r:.40}, {advice}" if found else ""


def state_of(text: str, column: str) -> State:
    """The state that ``text`` names. A ``column`` named after a state also takes yes and no."""
    word = text.lower()
    if state := WORDS.get(word) or WORDS.get(plain_words(word)):
        return state
    if not word:
        raise ValueError("the state is missing")
    if word not in YES + NO:
        raise ValueError(f"the state must be empty, full or blocked, got {text!r:.40}")
    if column not in WORDS:
        raise ValueError(
            f"the state {text!r} is ambiguous: write empty or full, or name the column 'occupied'"
        )
    return "full" if (word in YES) == (WORDS[column] == "full") else "empty"
