"""A paper's rows, columns and claims in words: the ``[names]`` table of its ``ledger.toml``."""

import re
from fnmatch import fnmatchcase
from typing import Annotated

from pydantic import AfterValidator, BaseModel

NUMBER_WORDS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")
PLACEHOLDER = re.compile(r"\{\{ *(.*?) *\}\}")
PARTS = ("item", "row", "column")


def _with_known_placeholders(text: str) -> str:
    if unknown := set(PLACEHOLDER.findall(text)) - {*PARTS, "published", "recomputed"}:
        raise ValueError(f"a name cannot hold {{{{{min(unknown)}}}}}")
    return text


_Words = Annotated[str, AfterValidator(_with_known_placeholders)] | None


class Wording(BaseModel, extra="forbid", frozen=True):
    """What an author adds to the frames in ``sentence.jinja``."""

    quantity: _Words = None
    says: _Words = None
    unit: _Words = None
    finds: _Words = None
    by: _Words = None
    rests_on: _Words = None
    where: _Words = None


class Names(BaseModel, extra="forbid", frozen=True):
    """``claims`` is keyed by id patterns, and the others by regular expressions."""

    items: dict[re.Pattern[str], str] = {}
    rows: dict[re.Pattern[str], str] = {}
    columns: dict[re.Pattern[str], str] = {}
    claims: dict[str, Wording] = {}

    def wording(self, claim_id: str, used: set[str]) -> dict[str, str]:
        """Each field from the first entry that gives it. Adds those entries to ``used``."""
        place = claim_id.partition("/")[2]
        fields: dict[str, str] = {}
        for patterns, entry in self.claims.items():
            for pattern in (each for each in patterns.split() if fnmatchcase(place, each)):
                taken = {
                    *fields,
                    *(("quantity", "says") if {"quantity", "says"} & {*fields} else ()),
                }
                if new := entry.model_dump(exclude_none=True, exclude=taken):
                    fields |= new
                    used.add(f"claims {pattern}")
        return fields

    def part(self, kind: str, item: str, part: str, used: set[str]) -> str | None:
        """The words for an item, a row or a column, if there are any."""
        for pattern, words in getattr(self, f"{kind}s").items():
            if found := pattern.fullmatch(part) or pattern.fullmatch(f"{item}/{part}"):
                used.add(f"{kind}s {pattern.pattern}")
                return spelt(found.expand(words))
        return None


def spelt(text: str) -> str:
    """Counts as a person writes them.

    >>> spelt("1 aisles, 3 aisles, 10000 cells, 1 s a level and 0.5 metres")
    'one aisle, three aisles, 10,000 cells, 1 s a level and 0.5 metres'
    """
    text = re.sub(r"(?<![\w.,])1 ((?:[a-z]+ed )?[a-z]{2,})s\b", r"one \1", text)
    text = re.sub(
        r"(?<![\w.,])\d(?= (?:[a-z]+ed )?[a-z]{2,}s\b)", lambda n: NUMBER_WORDS[int(n[0])], text
    )
    return re.sub(r"(?<![\w.,])(?<!solution )\d{5,}\b", lambda n: f"{int(n[0]):,}", text)
