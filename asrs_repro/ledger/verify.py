"""Find the claims and conclusions that left the stored ledger."""

from decimal import Decimal, InvalidOperation

import pandas as pd

_COMPARED = (
    *("published", "recomputed", "tolerance", "verdict"),
    *("kind", "agreement", "basis", "cause", "repeats"),
)


def moved_claims(stored: pd.DataFrame, fresh: pd.DataFrame) -> list[str]:
    """A line for each claim that is new or gone, or whose values or judgement changed."""
    # A ledger that was saved with fewer columns is compared in those that it has.
    fields = [field for field in _COMPARED if field in stored and field in fresh]
    before = {claim["id"]: claim for claim in stored.to_dict("records")}
    after = {claim["id"]: claim for claim in fresh.to_dict("records")}
    lines = [f"{claim_id}: no longer computed" for claim_id in before if claim_id not in after]
    for claim_id, new in after.items():
        if claim_id not in before:
            lines.append(f"{claim_id}: not in the stored ledger")
            continue
        old = before[claim_id]
        changes = [
            f"{field} {old[field]} -> {new[field]}"
            for field in fields
            if old[field] != new[field]
            and not (field == "recomputed" and _rounded_the_other_way(old[field], new[field]))
        ]
        if changes:
            lines.append(f"{claim_id}: {'; '.join(changes)}")
    return lines


def changed_agreement(stored: pd.DataFrame, fresh: pd.DataFrame) -> list[str]:
    """The ids of the claims that come nearer or less near than in the stored ledger."""
    return [name for name, *_ in _changes(stored, fresh, "agreement")]


def turned_conclusions(stored: pd.DataFrame, fresh: pd.DataFrame) -> list[str]:
    """A line for each conclusion whose outcome changed, or that is new or gone."""
    changes = _changes(stored, fresh, "outcome")
    return [f"{name}: turned, {old} -> {new}" for name, old, new in changes]


def _changes(stored: pd.DataFrame, fresh: pd.DataFrame, column: str) -> list[tuple[str, str, str]]:
    before, after = (frame.set_index("id")[column].to_dict() for frame in (stored, fresh))
    both = (
        (name, before.get(name, "absent"), after.get(name, "absent")) for name in before | after
    )
    return [(name, old, new) for name, old, new in both if old != new]


def _rounded_the_other_way(old: str, new: str) -> bool:
    """Another processor may round the last of our extra digits the other way."""
    try:
        first, second = Decimal(old), Decimal(new)
    except InvalidOperation:
        return False
    exponent = first.as_tuple().exponent
    if not isinstance(exponent, int) or exponent > -4 or not second.is_finite():
        return False
    return abs(first - second) <= Decimal(1).scaleb(exponent)
