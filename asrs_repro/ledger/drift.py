"""Refuse a ``ledger.toml`` that has drifted apart from its study's code."""

import difflib
from collections.abc import Collection, Iterator, Sequence
from typing import Any

from asrs_repro.ledger.facts import placeholders
from asrs_repro.ledger.words import Attached, ClaimWords, Words, matches

_PATTERNS = ("claims", "excluding", "corrects", "predicts", "evidence")


def faults(
    words: Words, names: Collection[str], facts: Collection[str]
) -> Iterator[tuple[str, str, str]]:
    """The key, the problem and the text at fault, given a study's claims and its facts' names."""
    used: dict[str, str] = {}
    for key, entry in words.entries():
        for field, text in _texts(entry.model_dump(exclude={"sentence"})):
            named = [text] if field in ("only_if", "unless") else placeholders(text)
            used |= {name.partition(".")[0]: key for name in named}
            for pattern in text.split() if field in _PATTERNS else ():
                if not any(matches(pattern, name) for name in names):
                    yield key, f"the pattern {pattern!r} matches no claim", pattern
        if isinstance(entry, Attached) and not _is_used(entry, key, words, names):
            yield key, "unused entry: it covers no claim that an earlier entry does not", ""
    for fact in (name for name in facts if name not in used):
        for typo in difflib.get_close_matches(fact, used.keys() - facts, n=1, cutoff=0.75):
            yield used[typo], f"missing fact {typo!r}; the nearest is {fact!r}", typo
        yield fact, "no entry uses this fact", ""


def _texts(value: Any, field: str = "") -> Iterator[tuple[str, str]]:
    if isinstance(value, str):
        yield field, value
    elif isinstance(value, dict):
        yield from (found for name, each in value.items() for found in _texts(each, name))
    elif isinstance(value, list | tuple):
        yield from (found for each in value for found in _texts(each, field))


def _is_used(entry: Attached, key: str, words: Words, names: Collection[str]) -> bool:
    rivals: dict[str, Sequence[Attached]] = {
        "claim": words.claim,
        "tolerance": words.tolerance,
        "cause": list(words.cause.values()),
    }
    section = rivals.get(key.partition(".")[0], [entry])
    place = next(number for number, each in enumerate(section) if each is entry)
    earlier = [each for each in section[:place] if not (each.only_if or each.unless)]
    return bool(getattr(entry, "corrects", "")) or any(
        _gives(entry).difference(*(_gives(each) for each in earlier if each.covers(name)))
        for name in names
        if entry.covers(name)
    )


def _gives(entry: Attached) -> set[str]:
    if isinstance(entry, ClaimWords):
        return entry.model_fields_set - set(Attached.model_fields)
    return {"itself"}
