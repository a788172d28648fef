"""The one rule that turns claims into the outcome of a conclusion."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from fnmatch import fnmatchcase

from asrs_repro.ledger.account import Conclusion, Decided, Part
from asrs_repro.ledger.claim import Claim, Place
from asrs_repro.ledger.terms import Agreement, Basis, Outcome

STATES = {True: "true", False: "false", None: "open"}
_FOUND = {True: "Confirmed", False: "Not confirmed", None: "Cannot be checked"}


def conclude(
    name: str,
    statement: str,
    parts: Sequence[Part],
    claims: Sequence[Claim],
    reasons: Mapping[Outcome, str] | None = None,
    untested: Collection[str] = (),
    repaired: Collection[str] = (),
) -> Conclusion:
    """Decide a conclusion from its study's ``claims``.

    It holds if every part is true, and holds in part if some are true and some false. With a
    false part and no true one it does not hold. Otherwise it is unsettled.

    ``reasons`` explains an outcome to the reader. One that it lacks gets a list of the parts, so
    a conclusion that turns never keeps the old explanation. A fit cannot confirm what it was
    fitted to, so the ids of claims that rest on an ``untested`` one count neither way. Those
    that rest on a ``repaired`` misprint count as corrected.
    """
    if not parts:
        raise ValueError(f"conclusion {name!r} has no part")
    decided = tuple(_decide(part, claims, untested, repaired) for part in parts)
    outcome = _outcome({each.is_true for each in decided})
    listed = " ".join(f"{_FOUND[each.is_true]}: {each.part.says}." for each in decided)
    place = Place(claims[0].place.study, "conclusion", name)
    return Conclusion(place.id, statement, outcome, (reasons or {}).get(outcome, listed), decided)


def _outcome(states: set[bool | None]) -> Outcome:
    if False in states:
        return Outcome.HOLDS_IN_PART if True in states else Outcome.DOES_NOT_HOLD
    return Outcome.UNSETTLED if None in states else Outcome.HOLDS


def _decide(
    part: Part, claims: Sequence[Claim], untested: Collection[str], repaired: Collection[str]
) -> Decided:
    chosen = {c.id: c for glob in part.claims.split() for c in _matching(glob, claims)}
    if not chosen:
        raise ValueError(f"no claim decides whether {part.says}")
    agreeing = sum(_agrees(part, claim) is True for claim in chosen.values())
    found = Decided(part, tuple(chosen), agreeing, None)
    bases = {name: Basis.CORRECTED if name in repaired else c.basis for name, c in chosen.items()}
    admitted: set[Basis] = set()
    for basis in Basis:
        admitted.add(basis)
        votes = [
            _agrees(part, claim) if bases[name] in admitted and name not in untested else None
            for name, claim in chosen.items()
        ]
        if (is_true := _by_share(votes, part.share)) is not None:
            return replace(found, is_true=is_true, basis=basis)
    if _by_share([_agrees(part, claim) for claim in chosen.values()], part.share) is None:
        return found
    return replace(found, basis=Basis.FITTED, needs_fit=True)


def _agrees(part: Part, claim: Claim) -> bool | None:
    if claim.agreement == Agreement.UNKNOWN:
        return None
    return claim.agreement == Agreement.MATCH or (
        part.or_close and claim.agreement == Agreement.CLOSE
    )


def _by_share(votes: Sequence[bool | None], share: float) -> bool | None:
    """Whether enough agree, or None if the open votes could still decide it."""
    if votes.count(True) / len(votes) >= share:
        return True
    return None if (len(votes) - votes.count(False)) / len(votes) >= share else False


def _matching(glob: str, claims: Iterable[Claim]) -> list[Claim]:
    found = [c for c in claims if not c.repeats and fnmatchcase(c.id.partition("/")[2], glob)]
    if not found:
        raise ValueError(f"no claim matches {glob!r}")
    return found
