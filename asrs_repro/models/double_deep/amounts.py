"""The check that all prices, sizes and masses of a warehouse share."""

from collections.abc import Iterable

from asrs_repro import checks

MAX_AMOUNT = 1e12


def store_as_floats(owner: object, names: Iterable[str]) -> None:
    """Check fields of a frozen dataclass, and keep them as floats: integer products overflow."""
    for name in names:
        amount = checks.non_negative(name, getattr(owner, name))
        if amount > MAX_AMOUNT:
            raise ValueError(f"{name} must be at most {MAX_AMOUNT:g}, got {amount:g}")
        object.__setattr__(owner, name, amount)
