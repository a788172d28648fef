"""Read a number with its unit: ``280ft``, ``200 fpm``, ``0.3 min``, ``80%``.

Pint knows the units, but it would also work out ``9**9**9 m``. So it is only ever handed single
words, and it is loaded only when a unit needs converting.
"""

import re
from functools import cache
from typing import Any

from asrs_repro.inputs import meanings
from asrs_repro.inputs.numbers import parse_number

_LONGEST = 100
_NUMBER = r"[+−-]?[.,]?\d(?:[\d.,]|[ _'’\u00a0\u202f\u2009](?=\d{3}))*(?:[eE][+-]?\d+)?"
_MONEY = r"[€$£¥]|EUR|USD|GBP"
_QUANTITY = re.compile(rf"({_MONEY})?\s*({_NUMBER})\s*(.*)")
_FEET_AND_INCHES = re.compile(
    r"(\d+)\s*(?:ft\.?|feet|foot|['’′])[\s-]*(\d[\d.]*)\s*(?:in\.?|inch|inches|[\"”″]|'')", re.I
)
# One word of a unit, with the sign before it and a power of one digit after it.
_FACTOR = re.compile(r"\s*([/*·]?)\s*([a-zA-Zµ€$£¥]+|[%'’′\"”″])\.?(?:(?:\^|\*\*)?(-?[1-3]))?")
_SPELLINGS = {
    r"\bper\s+cent\b|\bpercent\b": "%",
    r"\b(per|an?)\s+": "/",
    r"^1\s*/": "/",
    r"\s+squared\b|²": "2",
    "⁻": "-",
    "¹": "1",
    "³": "3",
}
_WORDS, _UNCLEAR = meanings("units"), meanings("unclear_units")
# A working day need not have 24 hours, nor a year 365 such days: each is a dimension of its own.
_PERIODS = ("day", "week", "month", "year")


def split_unit(text: str) -> tuple[str, str]:
    """The number and the unit of ``text``. Anything else is returned whole, with no unit.

    >>> split_unit("280ft"), split_unit("5 ft 6 in"), split_unit("1e3"), split_unit("9**9**9 m")
    (('280', 'ft'), ('66.0', 'in'), ('1e3', ''), ('9**9**9 m', ''))
    """
    if len(text) > _LONGEST:
        return text, ""
    if mixed := _FEET_AND_INCHES.fullmatch(text.strip()):
        return repr(12 * int(mixed[1]) + parse_number(mixed[2])), "in"
    if quantity := _QUANTITY.fullmatch(text.strip()):
        unit = " ".join(filter(None, (quantity[1], quantity[3])))
        for spelling, plain in _SPELLINGS.items():
            unit = re.sub(spelling, plain, unit, flags=re.I)
        if unit and not _FACTOR.sub("", unit):
            return quantity[2], unit
    return text, ""


def convert(number: float, unit: str, declared: str) -> float:
    """``number`` of a ``unit`` from ``split_unit``, in the ``declared`` unit; "" is a share.

    >>> convert(240, "ft", "m"), convert(80, "%", ""), convert(2, "%", "%")
    (73.152, 0.8, 2.0)
    """
    if unit == declared:
        factor = 1.0
    elif declared in ("", "%"):
        if unit != "%":
            raise ValueError("it takes a bare number or a percentage")
        factor = 0.01
    else:
        factor = _factor(unit, declared)
    # Binary fractions would leave 240 ft a hair short of 73.152 m.
    return float(f"{number * factor:.15g}")


def symbol(unit: str) -> str:
    """A short name for a unit that ``convert`` took, such as ``ft`` for ``feet``."""
    return format(_parsed(unit), "~P")


def _factor(unit: str, declared: str) -> float:
    given, wanted = _parsed(unit), _parsed(split_unit(f"1 {declared}")[1])
    # What goes without saying may be left out: "150/h" for loads/h, or "16 h" for h/day.
    period = declared.partition("/")[2]
    readings = [given]
    if unit.startswith("/"):
        readings.append(given * _parsed("load"))
    if period in _PERIODS:
        readings += [given / _parsed(period)]
    for reading in readings:
        if reading.dimensionality == wanted.dimensionality:
            return _registry().convert(1.0, reading, wanted)
    working = "working_" in f"{given}{wanted}" and "/" in unit
    reason = ", since working hours and days vary from site to site" if working else ""
    raise ValueError(f"it does not convert to {declared}{reason}")


def _parsed(unit: str) -> Any:
    product = _registry().dimensionless
    for sign, word, power in _FACTOR.findall(unit):
        product *= _word(word) ** (int(power or 1) * (-1 if sign == "/" else 1))
    return product


def _word(word: str) -> Any:
    registry, small = _registry(), word.lower()
    if small in _UNCLEAR:
        raise ValueError(_UNCLEAR[small])
    if small in _WORDS:
        return registry.Unit(_WORDS[small])
    # "Min" is a minute, not a million inches. But "mg" and "Mg" are both masses.
    capital = word[0] + small[1:]
    found, other = _known(small), _known(capital)
    if found and other and found != other and found.dimensionality == other.dimensionality:
        if word != capital:
            raise ValueError(f"{small} and {capital} are different units, so write one of them")
        return other
    found = found or _known(word)
    # Pint also knows pure numbers such as pi, and scales that do not start at zero.
    if (
        not found
        or not found.dimensionality
        or registry.Quantity(0.0, found).to_root_units().magnitude
    ):
        raise ValueError(f"the unit {word!r} is unknown or does not fit")
    return found


def _known(spelling: str) -> Any:
    from pint.errors import PintError

    try:
        name = _registry().get_name(spelling)
    except PintError:
        return None
    return _registry().Unit(f"working_{name}" if name in _PERIODS else name)


@cache
def _registry() -> Any:
    import pint

    registry: Any = pint.UnitRegistry()
    for name in ("load", "euro", *(f"working_{period}" for period in _PERIODS)):
        registry.define(f"{name} = [{name}]")
    return registry
