"""Find the claims that left the stored ledger."""

from decimal import Decimal, InvalidOperation

import pandas as pd


def moved_claims(stored: pd.DataFrame, fresh: pd.DataFrame) -> list[str]:
    """A line for each claim that is new or gone, or whose values, tolerance or verdict changed."""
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
            for field in ("published", "recomputed", "tolerance", "verdict")
            if old[field] != new[field]
            and not (field == "recomputed" and _rounded_the_other_way(old[field], new[field]))
        ]
        if changes:
            lines.append(f"{claim_id}: {'; '.join(changes)}")
    return lines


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
