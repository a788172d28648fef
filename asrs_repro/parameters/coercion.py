"""Turn text from a command line or a YAML file into the type that a parameter declares."""

import re
import unicodedata
from itertools import pairwise
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from asrs_repro.inputs.numbers import ambiguous, looks_grouped, parse_number
from asrs_repro.inputs.units import convert, split_unit

_NOTHING = {"", "~", "none", "null"}
_ROW = re.compile(r"[\[(][^][()]*[\])]")
_BOOLEANS = dict.fromkeys(("true", "yes", "on", "1"), True) | dict.fromkeys(
    ("false", "no", "off", "0"), False
)


def is_nothing(value: Any) -> bool:
    return value is None or (isinstance(value, str) and value.strip().lower() in _NOTHING)


def coerce(
    value: Any, annotation: Any, unit: str = "", typed: list[str] | None = None, typical: float = 0
) -> Any:
    """Convert ``value`` where its meaning is plain, and leave range checks to pydantic.

    Numbers come back in ``unit``, and each unit that was written is added to ``typed``. A mark
    before three digits is ambiguous where the number, read as thousands, is nearer to ``typical``.
    """
    typed = [] if typed is None else typed
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin in (Union, UnionType) and is_nothing(value) and NoneType in arguments:
        return None
    if origin in (Annotated, Union, UnionType):
        return coerce(value, arguments[0], unit, typed, typical)
    if origin is list:
        items = _items(value, arguments[0])
        _refuse_split_thousands(value, items, typical)
        return [coerce(item, arguments[0], unit, typed, typical) for item in items]
    if origin is Literal and isinstance(value, str):
        return unicodedata.normalize("NFKC", value).strip().lower()
    if annotation is bool and isinstance(value, str):
        return _BOOLEANS.get(value.strip().lower(), value)
    if annotation in (int, float):
        return _quantity(value, annotation is int, unit, typed, typical)
    if annotation is str and isinstance(value, int | float):
        # Plain Papermill turns ``-p title 7`` into a number.
        return str(value)
    return value


def _quantity(value: Any, whole: bool, declared: str, typed: list[str], typical: float) -> Any:
    digits, unit = split_unit(value) if isinstance(value, str) else (value, "")
    if whole and not declared:
        digits, unit = value, ""
    number = _number(digits, whole)
    if unit:
        try:
            number = convert(number, unit, declared)
        except ValueError as error:
            raise ValueError(f"{value!r} is refused: {error}") from None
        typed.append(unit)
    is_share = declared in ("", "%")
    has_point = isinstance(digits, str) and "." in digits and looks_grouped(digits)
    if has_point and not is_share and _suits_thousands(number, typical):
        raise ambiguous(digits)
    return number


def _suits_thousands(number: float, typical: float) -> bool:
    """Whether a thousand times ``number`` is off ``typical`` by a smaller factor than it is."""
    return 1000 * number**2 < typical**2


def _refuse_split_thousands(value: Any, items: list[Any], typical: float) -> None:
    """Raise where a comma has cut a number such as 20,000 into two items."""
    is_bare = isinstance(value, str) and re.fullmatch(r"[\d,]+", value.strip())
    for first, second in pairwise(map(str, items)):
        is_cut = first.isdecimal() and looks_grouped(both := f"{first},{second}")
        if is_cut and (second[0] == "0" or (is_bare and _suits_thousands(int(first), typical))):
            raise ValueError(
                f"the comma in {both!r} is ambiguous: write {first}{second} for one number, "
                f"or [{first}, {int(second)}] for two"
            )


def _number(value: Any, whole: bool) -> Any:
    # Pydantic would read NumPy's truth values, dates and time spans as numbers.
    if isinstance(value, bool) or (hasattr(value, "dtype") and value.dtype.kind in "bmM"):
        raise ValueError(f"must be a number, got {value}")
    if not isinstance(value, str):
        return value
    if whole and looks_grouped(value):
        # Nobody writes a count with three decimals after a comma; after a point they might.
        if "." in value:
            raise ambiguous(value)
        value = value.replace(",", "")
    if re.fullmatch(r"\s*[+-]?[0-9]{1,30}\s*", value):
        return int(value)
    number = parse_number(value)
    if whole and not number.is_integer():
        raise ValueError(f"must be a whole number, got {value!r}")
    return int(number) if whole else number


def _items(value: Any, item_type: Any) -> list[Any]:
    while get_origin(item_type) is Annotated:
        item_type = get_args(item_type)[0]
    if get_origin(item_type) is list:
        return _rows(value)
    if isinstance(value, list | tuple):
        return list(value)
    if not isinstance(value, str):
        return [value]
    text = value.strip()
    inner = text.strip("[]()").strip()
    if ";" in inner or re.search(r",\s", inner):
        parts = re.split(r";|,\s", inner)
    else:
        if inner == text and item_type is float and re.fullmatch(r"-?\d+,\d+", inner):
            raise ValueError(
                f"{text!r} is ambiguous: write [{text.replace(',', ', ')}] for two numbers "
                f"or {text.replace(',', '.')} for one"
            )
        parts = inner.split(",")
    # A mark after a number, with none before it, is feet or inches.
    return [re.sub(r"^(['\"])(.*)\1$", r"\2", part.strip()) for part in parts if part.strip()]


def _rows(value: Any) -> list[Any]:
    """The inner lists of a list of lists, each still to be read."""
    items = list(value) if isinstance(value, list | tuple) else [value]
    if all(isinstance(item, list | tuple) for item in items):
        return items
    # YAML cuts [(1, 2), (3, 4)] at every comma.
    text = ", ".join(map(str, items))
    if _ROW.sub("", text).strip("[](),; \n") or not (rows := _ROW.findall(text)):
        raise ValueError(f"{text!r:.60} is unclear: write pairs, like [[0.2, 0.8], [0.8, 0.2]]")
    return rows
