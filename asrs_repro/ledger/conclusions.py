"""The one rule that turns claims into the outcome of a conclusion."""

from collections.abc import Iterable, Mapping, Sequence
from fnmatch import fnmatchcase

from asrs_repro.ledger.account import Conclusion, Decided, Part
from asrs_repro.ledger.claim import Claim, Place
from asrs_repro.ledger.terms import Agreement, Outcome

STATES = {True: "true", False: "false", None: "open"}
_FOUND = {True: "Confirmed", False: "Not confirmed", None: "Cannot be checked"}


def conclude(
    name: str,
    statement: str,
    parts: Sequence[Part],
    claims: Sequence[Claim],
    reasons: Mapping[Outcome, str] | None = None,
) -> Conclusion:
    """Decide a conclusion from its study's ``claims``.

    It holds if every part is true, and holds in part if some are true and some false. With a
    false part and no true one it does not hold. Otherwise it is unsettled.

    ``reasons`` explains an outcome to the reader. One that it lacks gets a list of the parts, so
    a conclusion that turns never keeps the old explanation.
    """
    if not parts:
        raise ValueError(f"conclusion {name!r} has no part")
    decided = tuple(_decide(part, claims) for part in parts)
    outcome = _outcome({each.is_true for each in decided})
    listed = " ".join(f"{_FOUND[each.is_true]}: {each.part.says}." for each in decided)
    place = Place(claims[0].place.study, "conclusion", name)
    return Conclusion(place.id, statement, outcome, (reasons or {}).get(outcome, listed), decided)


def _outcome(states: set[bool | None]) -> Outcome:
    if False in states:
        return Outcome.HOLDS_IN_PART if True in states else Outcome.DOES_NOT_HOLD
    return Outcome.UNSETTLED if None in states else Outcome.HOLDS


def _decide(part: Part, claims: Sequence[Claim]) -> Decided:
    chosen = {c.id: c.agreement for glob in part.claims.split() for c in _matching(glob, claims)}
    if not chosen:
        raise ValueError(f"no claim decides whether {part.says}")
    accepted = {Agreement.MATCH, Agreement.CLOSE} if part.or_close else {Agreement.MATCH}
    agreeing = sum(agreement in accepted for agreement in chosen.values())
    unknown = sum(agreement == Agreement.UNKNOWN for agreement in chosen.values())
    is_true: bool | None = agreeing / len(chosen) >= part.share
    if not is_true and (agreeing + unknown) / len(chosen) >= part.share:
        is_true = None
    return Decided(part, tuple(chosen), agreeing, is_true)


def _matching(glob: str, claims: Iterable[Claim]) -> list[Claim]:
    found = [c for c in claims if not c.repeats and fnmatchcase(c.id.partition("/")[2], glob)]
    if not found:
        raise ValueError(f"no claim matches {glob!r}")
    return found
