"""Argument checks for the public functions. Each raises ``ValueError`` naming the argument."""

import math
from collections.abc import Collection, Mapping, Set
from itertools import islice
from numbers import Real
from typing import Any

import numpy as np


def finite(name: str, value: object) -> float:
    """Return ``value`` as a float, refusing text, booleans, time spans, NaN and infinity."""
    # NumPy counts a time span as a whole number, of whatever its unit is.
    if isinstance(value, bool | np.timedelta64) or not isinstance(value, Real):
        raise ValueError(f"{name} must be a number, got {value!r}")
    try:
        number = float(value)
    except OverflowError:
        number = math.inf
    if not math.isfinite(number):
        raise ValueError(f"{name} must be finite, got {number}")
    return number


def positive(name: str, value: object) -> float:
    """Return ``value`` as a finite float above zero."""
    number = finite(name, value)
    if number <= 0:
        raise ValueError(f"{name} must be positive, got {value}")
    return number


def non_negative(name: str, value: object) -> float:
    """Return ``value`` as a finite float of zero or more."""
    number = finite(name, value)
    if number < 0:
        raise ValueError(f"{name} must not be negative, got {value}")
    return number


def whole(name: str, value: object, minimum: int = 1, maximum: int | None = None) -> int:
    """Return ``value`` as an int within the bounds. A float such as ``1e5`` counts as whole."""
    number = finite(name, value)
    if not number.is_integer():
        raise ValueError(f"{name} must be a whole number, got {value}")
    if number < minimum:
        raise ValueError(f"{name} must be at least {minimum:,}, got {value}")
    if maximum is not None and number > maximum:
        raise ValueError(f"{name} must be at most {maximum:,}, got {value}")
    return value if isinstance(value, int) else int(number)


def flag(name: str, value: Any) -> bool:
    """Return ``value`` as a bool, refusing text such as ``"no"``, which Python takes as true."""
    if np.ndim(value) or value not in (True, False):
        raise ValueError(f"{name} must be True or False, got {value!r}")
    return bool(value)


def share(name: str, value: object) -> float:
    """Return ``value`` as a float from 0 to 1."""
    number = finite(name, value)
    if not 0 <= number <= 1:
        raise ValueError(f"{name} must be a share from 0 to 1, got {value}")
    return number


def pair(name: str, value: Any, form: str) -> tuple[float, float]:
    """Return ``value`` as two finite floats. ``form`` says what they are, such as ``(x, y)``."""
    ordered = np.iterable(value) and not isinstance(value, str | bytes | Set | Mapping)
    items = list(islice(value, 3)) if ordered else []
    if len(items) != 2:
        raise ValueError(f"{name} must be a pair {form}, got {value!r:.60}")
    return finite(name, items[0]), finite(name, items[1])


def choice(name: str, value: object, allowed: Collection[str]) -> str:
    """Return ``value`` if it is one of the words ``allowed``."""
    if not isinstance(value, str) or value not in allowed:
        raise ValueError(f"{name} must be {' or '.join(map(repr, allowed))}, got {value!r}")
    return value
