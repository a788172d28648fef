"""The notebooks of the book, and the papers behind them."""

import difflib
from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Paper:
    """How the book names a paper, and its key in ``book/references.bib``."""

    name: str
    subject: str
    reference: str
    is_groundwork: bool = False  # derived afresh, but not counted: we hold no copy
    sequels: tuple[str, ...] = ()  # further notebooks, which follow its chapter


# In the book's order. Each study has a notebook of the same name.
STUDIES = {
    "bozer_white": Paper(
        "Bozer and White (1984)", "travel times in one aisle", "bozer1984", is_groundwork=True
    ),
    "lerher": Paper(
        "Lerher et al. (2010)",
        "travel times with acceleration",
        "lerher2010",
        sequels=("lerher_derivation",),
    ),
    "multi_cycle": Paper("The multi-cycle paper", "rack shape for several forks", "multicycle"),
    "hamzaoui": Paper("Hamzaoui et al. (2021)", "exact rack design", "hamzaoui"),
    "cunkas": Paper("Cunkas and Ozer (2019)", "where to store two loads", "cunkas2019"),
    "rajkovic": Paper("Rajković et al. (2017)", "double-deep design", "rajkovic2017"),
}
CHAPTERS = tuple(name for study, paper in STUDIES.items() for name in (study, *paper.sequels))
# Slowest first, so that a parallel build does not end by waiting for one notebook.
_SLOW = ("cunkas", "hamzaoui", "multi_cycle", "rajkovic")
_OWN = ("which_model", "your_method", "your_warehouse", "primer")
NOTEBOOKS = tuple(dict.fromkeys((*_SLOW, *CHAPTERS, *_OWN)))
_COUNTS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")
_PAPERS = sum(not paper.is_groundwork for paper in STUDIES.values())
PAPER_COUNT = _COUNTS[_PAPERS] if len(_COUNTS) > _PAPERS else str(_PAPERS)
# A slip of a letter or two passes; another word, such as "cranes" for "cycles", does not.
_NEAR = 0.75


def evidence_page(study: str) -> str:
    """The page that the book makes of the last part of a study's notebook."""
    return f"{study}_evidence"


def require(kind: str, name: str, known: Iterable[str], suggestions: int = 1) -> None:
    """Raise ``ValueError`` for a name that is not ``known``, and suggest any that is near."""
    choices = list(known)
    if name not in choices:
        near = difflib.get_close_matches(name.lower(), choices, n=suggestions, cutoff=_NEAR)
        verb = "is" if len(near) == 1 else "are"
        hint = f"; the nearest {verb} {', '.join(map(repr, near))}" if near else ""
        raise ValueError(f"unknown {kind} {name!r}{hint}")
